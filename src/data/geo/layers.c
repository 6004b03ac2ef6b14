#include "data/geo/layers.h"

#include "core/base/dictionary.h"
#include "data/geo/shapefile.h"
#include "media/files/decode.h"

#include <unistd.h>

#define MOST_SOURCES 200 /* files and folders of boundaries in one archive */
#define KIND "boundaries as GeoJSON, TopoJSON, a Shapefile or a GeoPackage"

/* Formats that are plain files. Others can name further sources, such as servers. */
static const char *const drivers[] = {
    "GeoJSON",     "GeoJSONSeq", "TopoJSON", "ESRIJSON", "ESRI Shapefile", "GPKG", "FlatGeobuf",
    "OpenFileGDB", "KML",        "LIBKML",   "GML",      "MapInfo File",   "GPX",  "DXF",
    "OGR_GMT",     NULL};

static bool has_driver(const wv_gdal *gdal, GDALDatasetH dataset, const char *name)
{
    return strcmp(gdal->GDALGetDriverShortName(gdal->GDALGetDatasetDriver(dataset)), name) == 0;
}

static bool has_id_field(const wv_gdal *gdal, OGRLayerH layer)
{
    return gdal->OGR_FD_GetFieldIndex(gdal->OGR_L_GetLayerDefn(layer), "id") >= 0;
}

/* GDAL numbers features without an id from 0, and does not say which it has done. */
static bool has_own_numbers(const wv_gdal *gdal, OGRLayerH layer)
{
    bool differs = false;
    gdal->OGR_L_ResetReading(layer);
    OGRFeatureH feature = NULL;
    for (GIntBig index = 0; !differs && (feature = gdal->OGR_L_GetNextFeature(layer)); index++) {
        differs = gdal->OGR_F_GetFID(feature) != index;
        gdal->OGR_F_Destroy(feature);
    }
    return differs;
}

static bool has_json_ids(const wv_gdal *gdal, OGRLayerH layer)
{
    gdal->OGR_L_ResetReading(layer);
    OGRFeatureH feature = gdal->OGR_L_GetNextFeature(layer);
    const char *json = feature ? gdal->OGR_F_GetNativeData(feature) : NULL;
    bool has_id = json && strstr(json, "\"id\"");
    gdal->OGR_F_Destroy(feature);
    return has_id;
}

static void add_layer(wv_layers *layers, GDALDatasetH dataset, OGRLayerH handle, bool with_ids)
{
    const wv_gdal *gdal = layers->gdal;
    wv_arena *arena = &layers->arena;
    wv_layer layer = {gdal->OGR_L_GetName(handle), handle,
                      .encoding = wv_shapefile_encoding(gdal, handle),
                      .is_topology = has_driver(gdal, dataset, "TopoJSON"),
                      .has_sound_syntax = has_driver(gdal, dataset, "GeoJSON")};
    if (has_driver(gdal, dataset, "ESRI Shapefile"))
        layer.fault = wv_shapefile_fault(arena, gdal, dataset, handle);
    OGRFeatureDefnH fields = gdal->OGR_L_GetLayerDefn(handle);
    wv_string_list names = {0};
    for (int field = 0; field < gdal->OGR_FD_GetFieldCount(fields); field++)
        WV_PUSH(arena, &names, gdal->OGR_Fld_GetNameRef(gdal->OGR_FD_GetFieldDefn(fields, field)));
    wv_decode_together(arena, layer.encoding, &names);
    for (int field = 0; field < names.count; field++)
        WV_PUSH(arena, &layer.properties, (wv_property){names.items[field], field});
    const char *number = gdal->OGR_L_GetFIDColumn(handle);
    with_ids = with_ids && !has_id_field(gdal, handle);
    if (*number && gdal->OGR_FD_GetFieldIndex(fields, number) < 0)
        WV_PUSH(arena, &layer.properties, (wv_property){number, WV_FEATURE_NUMBER});
    else if (with_ids && has_driver(gdal, dataset, "GeoJSONSeq") && has_own_numbers(gdal, handle))
        WV_PUSH(arena, &layer.properties, (wv_property){"id", WV_FEATURE_NUMBER});
    else if (with_ids && layer.has_sound_syntax && has_json_ids(gdal, handle))
        WV_PUSH(arena, &layer.properties, (wv_property){"id", WV_FEATURE_JSON_ID});
    WV_PUSH(arena, &layers->list, layer);
}

/* `member` is a file or folder within the archive at `path`; or NULL. */
static bool add_source(wv_layers *layers, const char *path, const char *member, bool with_ids,
                       wv_error *error)
{
    const wv_gdal *gdal = layers->gdal;
    /* The GML driver would leave a file beside the user's; @ hides the option from the others. */
    static const char *const options[] = {"@WRITE_GFS=NO", NULL};
    wv_gdal_source source = {path, member, GDAL_OF_VECTOR, drivers, options, KIND};
    WV_RESERVE_ONE(&layers->arena, &layers->datasets);
    GDALDatasetH dataset = wv_gdal_open(gdal, source, error);
    if (dataset && with_ids && has_driver(gdal, dataset, "GeoJSON") &&
        gdal->GDALDatasetGetLayerCount(dataset) == 1 &&
        !has_id_field(gdal, gdal->GDALDatasetGetLayer(dataset, 0))) {
        gdal->GDALClose(dataset);
        source.options = (const char *const[]){"NATIVE_DATA=YES", NULL};
        dataset = wv_gdal_open(gdal, source, error);
    }
    if (!dataset)
        return false;
    WV_PUSH(&layers->arena, &layers->datasets, dataset);
    for (int l = 0; l < gdal->GDALDatasetGetLayerCount(dataset); l++)
        add_layer(layers, dataset, gdal->GDALDatasetGetLayer(dataset, l), with_ids);
    return true;
}

/* The member that GDAL should open for this file of an archive; NULL if it holds no boundaries. */
static const char *source_of(wv_arena *arena, const char *file)
{
    static const char *const endings[] = {".shp",      ".geojson", ".json", ".topojson",
                                          ".geojsonl", ".gpkg",    ".fgb",  ".kml",
                                          ".gml",      ".tab",     ".mif"};
    const char *database = strcasestr(file, ".gdb/");
    if (strstr(file, "__MACOSX/") || *file == '.' || strstr(file, "/."))
        return NULL;
    if (database)
        return wv_text_copy(arena, file, (size_t)(database - file) + strlen(".gdb"));
    for (int i = 0; i < WV_COUNT_OF(endings); i++)
        if (wv_path_has_extension(file, endings[i]))
            return wv_text_copy(arena, file, strlen(file));
    return NULL;
}

/* Layers of one name in several folders are told apart by those. */
static void add_folder_to_names(wv_layers *layers, int first, const char *member)
{
    const char *slash = strrchr(member, '/');
    for (int l = first; slash && l < layers->list.count; l++)
        for (int other = 0; other < first; other++)
            if (strcmp(layers->list.items[l].name, layers->list.items[other].name) == 0)
                layers->list.items[l].name =
                    wv_text_format(&layers->arena, "%.*s/%s", (int)(slash - member), member,
                                   layers->list.items[l].name);
}

/* A .json may be anything, but a Shapefile that fails to open must not go unnoticed. */
static bool add_archive(wv_layers *layers, const char *path, bool with_ids, wv_error *error)
{
    wv_string_list files = wv_gdal_list_archive(&layers->arena, layers->gdal, path);
    wv_dictionary sources = {0};
    WV_DEFER(wv_dictionary_free, &sources);
    bool has_top = add_source(layers, path, NULL, with_ids, error);
    for (int i = 0; i < files.count && sources.texts.count < MOST_SOURCES; i++) {
        const char *source = source_of(&layers->arena, files.items[i]);
        if (source && (!has_top || (strchr(source, '/') && wv_path_has_extension(source, ".shp"))))
            wv_dictionary_add(&sources, source);
    }
    for (int i = 0; i < sources.texts.count; i++) {
        int first = layers->list.count;
        if (!add_source(layers, path, sources.texts.items[i], with_ids, error) &&
            wv_path_has_extension(sources.texts.items[i], ".shp"))
            return false;
        add_folder_to_names(layers, first, sources.texts.items[i]);
    }
    if (files.count == 0 && !has_top && access(path, R_OK) == 0)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "%s: the archive is cut short or damaged; download it again", path);
    return layers->datasets.count > 0;
}

bool wv_layers_open(const char *path, bool with_ids, wv_layers *out, wv_error *error)
{
    *out = (wv_layers){wv_gdal_load(error)};
    return out->gdal &&
           (wv_path_has_extension(path, ".zip") ? add_archive(out, path, with_ids, error)
                                                : add_source(out, path, NULL, with_ids, error));
}

void wv_layers_close(wv_layers *layers)
{
    for (int i = 0; i < layers->datasets.count; i++)
        wv_gdal_close(layers->datasets.items[i]);
    wv_arena_free(&layers->arena);
    *layers = (wv_layers){0};
}
