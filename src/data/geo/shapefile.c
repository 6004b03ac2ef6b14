#include "data/geo/shapefile.h"

#include "media/files/code_page.h"

#include <glib.h>

/* What a .dbf says of its encoding is often wrong. The mark for
 * "ANSI" means whatever code page its author had. */
const char *wv_shapefile_encoding(const wv_gdal *gdal, void *layer)
{
    const char *name = gdal->GDALGetMetadataItem(layer, "ENCODING_FROM_CPG", "SHAPEFILE");
    if (!name) {
        name = gdal->GDALGetMetadataItem(layer, "ENCODING_FROM_LDID", "SHAPEFILE");
        name = name && strcmp(name, "ISO-8859-1") != 0 ? name : NULL;
    }
    return name && *name && strcmp(name, "UTF-8") != 0 ? wv_wider_code_page(name) : NULL;
}

/* Shapes and records pair off by their order. Once a spreadsheet has deleted a record, all later
 * ones belong to the wrong shape; GDAL reads as many as there are of both. */
static const char *compare_counts(wv_arena *arena, const wv_gdal *gdal, GDALDatasetH dataset,
                                  const char *name)
{
    static const size_t shx_header = 100, shx_entry = 8, dbf_count_at = 4; /* bytes */
    wv_string_list files = wv_gdal_list_files(arena, gdal, dataset);
    long long shapes = -1, records = -1;
    for (int i = 0; i < files.count; i++) {
        const char *base = strrchr(files.items[i], '/') + 1;
        uint32_t head[2] = {0};
        bool is_index = wv_path_has_extension(base, ".shx");
        if (strlen(base) != strlen(name) + strlen(".shx") || !g_str_has_prefix(base, name) ||
            !(is_index || wv_path_has_extension(base, ".dbf")))
            continue;
        size_t size = wv_gdal_read_head(gdal, files.items[i], head, sizeof head);
        if (is_index && size >= shx_header)
            shapes = (long long)((size - shx_header) / shx_entry);
        else if (!is_index && size >= sizeof head)
            records = GUINT32_FROM_LE(head[dbf_count_at / sizeof *head]);
    }
    return shapes < 0 || records < 0 || shapes == records
               ? NULL
               : wv_text_format(
                     arena,
                     "it has %lld shapes but %lld records in its .dbf, so one file is cut "
                     "short or was edited alone; download or export it again",
                     shapes, records);
}

const char *wv_shapefile_fault(wv_arena *arena, const wv_gdal *gdal, GDALDatasetH dataset,
                               void *layer)
{
    gdal->CPLErrorReset();
    if (!gdal->OGR_L_GetSpatialRef(layer) && *gdal->CPLGetLastErrorMsg())
        return "its .prj is cut short or damaged; download it again, or remove it if the "
               "coordinates are degrees";
    return compare_counts(arena, gdal, dataset, gdal->OGR_L_GetName(layer));
}
