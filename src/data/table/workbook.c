#include "data/table/cells.h"

#include "core/base/remedy.h"
#include "data/gdal/loader.h"

#include <string.h>

static bool read_sheet(const wv_gdal *gdal, OGRLayerH layer, wv_cells *out, wv_error *error)
{
    bool ok = true;
    int width = gdal->OGR_FD_GetFieldCount(gdal->OGR_L_GetLayerDefn(layer));
    for (OGRFeatureH row = NULL; ok && (row = gdal->OGR_L_GetNextFeature(layer));
         gdal->OGR_F_Destroy(row)) {
        ok = wv_cells_add_row(out, (int)gdal->OGR_F_GetFID(row), error);
        for (int column = 0; ok && column < width; column++) {
            const char *text = gdal->OGR_F_GetFieldAsString(row, column);
            ok = wv_cells_add(out, WV_CELL_TEXT, text, strlen(text), error);
        }
    }
    return ok;
}

bool wv_read_workbook(const char *path, const char *sheet, wv_warnings *warnings, wv_cells *out,
                      wv_error *error)
{
    const wv_gdal *gdal = wv_gdal_load(error);
    GDALDatasetH book =
        gdal ? wv_gdal_open(gdal, path, GDAL_OF_VECTOR, (const char *const[]){"XLSX", "ODS", NULL},
                            "a table saved as XLSX, ODS, CSV or JSON", error)
             : NULL;
    if (!book)
        return false;
    WV_DEFER(wv_gdal_close, book);
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    wv_string_list names = {0};
    for (int i = 0; i < gdal->GDALDatasetGetLayerCount(book); i++)
        WV_PUSH(&arena, &names, gdal->OGR_L_GetName(gdal->GDALDatasetGetLayer(book, i)));
    int index = 0;
    bool ok =
        !sheet || wv_choose("sheet", sheet, strlen(sheet), names.items, names.count, &index, error);
    for (; ok && index < names.count; index++) {
        ok = read_sheet(gdal, gdal->GDALDatasetGetLayer(book, index), out, error);
        if (sheet || out->row_count > 0)
            break;
    }
    char list[400];
    if (!ok)
        wv_error_prefix(error, "%s", path);
    else if (!sheet && index + 1 < names.count)
        wv_warn(warnings, "%s: read the sheet \"%s\"; %s", path, names.items[index],
                WV_REMEDY_WITH(WV_CHOOSE_SHEET,
                               wv_text_join(list, sizeof list, names.items, names.count)));
    return ok;
}
