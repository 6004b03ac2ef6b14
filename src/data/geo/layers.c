#include "data/geo/layers.h"

#include "core/base/dictionary.h"
#include "core/base/glib_releases.h"
#include "media/files/code_page.h"
#include "media/files/decode.h"
#include "media/files/json.h"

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

/* What a .dbf says of its encoding is often wrong. Valid UTF-8 is no accident, and the mark for
 * "ANSI" means whatever code page its author had. */
static const char *declared_encoding(const wv_gdal *gdal, OGRLayerH layer)
{
    const char *name = gdal->GDALGetMetadataItem(layer, "ENCODING_FROM_CPG", "SHAPEFILE");
    if (!name) {
        name = gdal->GDALGetMetadataItem(layer, "ENCODING_FROM_LDID", "SHAPEFILE");
        name = name && strcmp(name, "ISO-8859-1") != 0 ? name : NULL;
    }
    return name && *name && strcmp(name, "UTF-8") != 0 ? wv_wider_code_page(name) : NULL;
}

/* All at once, since one name says little of its encoding. */
static void decode_all(wv_arena *arena, const char *declared, wv_string_list *texts)
{
    GString *joined = g_string_new(NULL);
    WV_DEFER(wv_string_free, joined);
    for (int i = 0; i < texts->count; i++)
        g_string_append_c(g_string_append(joined, texts->items[i]), '\x1f');
    wv_bytes bytes = {(unsigned char *)joined->str, joined->len};
    const char *doubt = NULL;
    if (wv_utf8_valid_length(joined->str, joined->len) == joined->len)
        return;
    if (!declared || !wv_decode_text(arena, &bytes, declared, NULL, NULL))
        wv_decode_text(arena, &bytes, NULL, &doubt, NULL);
    char *rest = wv_text_copy(arena, (const char *)bytes.data, bytes.size);
    wv_utf8_repair(rest);
    for (int i = 0; i < texts->count; i++)
        texts->items[i] = rest ? strsep(&rest, "\x1f") : "";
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
                      .encoding = declared_encoding(gdal, handle),
                      .is_topology = has_driver(gdal, dataset, "TopoJSON"),
                      .has_sound_syntax = has_driver(gdal, dataset, "GeoJSON")};
    OGRFeatureDefnH fields = gdal->OGR_L_GetLayerDefn(handle);
    wv_string_list names = {0};
    for (int field = 0; field < gdal->OGR_FD_GetFieldCount(fields); field++)
        WV_PUSH(arena, &names, gdal->OGR_Fld_GetNameRef(gdal->OGR_FD_GetFieldDefn(fields, field)));
    decode_all(arena, layer.encoding, &names);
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

/* A .json may be anything, but a Shapefile that fails to open must not go unnoticed. */
static bool add_members(wv_layers *layers, const char *path, bool with_ids, wv_error *error)
{
    wv_string_list files = wv_gdal_list_archive(&layers->arena, layers->gdal, path);
    wv_dictionary sources = {0};
    WV_DEFER(wv_dictionary_free, &sources);
    for (int i = 0; i < files.count && sources.texts.count < MOST_SOURCES; i++) {
        const char *source = source_of(&layers->arena, files.items[i]);
        if (source)
            wv_dictionary_add(&sources, source);
    }
    for (int i = 0; i < sources.texts.count; i++)
        if (!add_source(layers, path, sources.texts.items[i], with_ids, error) &&
            wv_path_has_extension(sources.texts.items[i], ".shp"))
            return false;
    if (files.count == 0)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "%s: the archive is cut short or damaged; download it again", path);
    return layers->datasets.count > 0;
}

bool wv_layers_open(const char *path, bool with_ids, wv_layers *out, wv_error *error)
{
    *out = (wv_layers){wv_gdal_load(error)};
    wv_error first = {0};
    if (!out->gdal)
        return false;
    if (add_source(out, path, NULL, with_ids, &first) ||
        (first.status == WV_ERROR_CONTENT && wv_path_has_extension(path, ".zip") &&
         add_members(out, path, with_ids, &first)))
        return true;
    return WV_FAIL(error, first.status, "%s", first.message);
}

void wv_layers_close(wv_layers *layers)
{
    for (int i = 0; i < layers->datasets.count; i++)
        wv_gdal_close(layers->datasets.items[i]);
    wv_arena_free(&layers->arena);
    *layers = (wv_layers){0};
}

static const char *json_id(wv_arena *arena, const char *native)
{
    json_t *feature = native ? json_loads(native, 0, NULL) : NULL,
           *id = json_object_get(feature, "id");
    WV_DEFER(json_decref, feature);
    return json_is_integer(id) ? wv_text_format(arena, "%lld", (long long)json_integer_value(id))
           : json_is_real(id) || json_is_string(id)
               ? wv_text_format(arena, "%s", wv_json_scalar_text(arena, id))
               : "";
}

static const char *value_of(wv_arena *arena, const wv_gdal *gdal, OGRFeatureH feature, int field)
{
    if (field == WV_FEATURE_NUMBER)
        return wv_text_format(arena, "%lld", (long long)gdal->OGR_F_GetFID(feature));
    const char *raw = field == WV_FEATURE_JSON_ID
                          ? json_id(arena, gdal->OGR_F_GetNativeData(feature))
                          : gdal->OGR_F_GetFieldAsString(feature, field);
    return g_strstrip(g_strdelimit(wv_text_copy(arena, raw, strlen(raw)), "\x1f", ' '));
}

bool wv_layer_read(wv_arena *arena, const wv_gdal *gdal, const wv_layer *layer,
                   const wv_property *properties, int count, bool with_shapes, wv_features *out,
                   wv_error *error)
{
    *out = (wv_features){.values = WV_NEW(arena, wv_string_list, count + 1)};
    gdal->OGR_L_ResetReading(layer->handle);
    for (;; out->count++) {
        wv_error fault = {0};
        OGRFeatureH feature = wv_gdal_next_feature(gdal, layer->handle, &fault);
        WV_DEFER(wv_feature_destroy, feature);
        if (fault.status != WV_OK && !(feature && layer->has_sound_syntax))
            return WV_FAIL(error, WV_ERROR_CONTENT,
                           "it is cut short or damaged at feature %d (%.200s); download or export "
                           "it again",
                           out->count + 1, fault.message);
        if (!feature)
            break;
        if (fault.status != WV_OK && !out->fault) /* GDAL reads ahead, so it may be a later one */
            out->fault = wv_text_format(arena, "a feature is faulty (%.200s)", fault.message);
        for (int i = 0; i < count; i++)
            WV_PUSH(arena, &out->values[i], value_of(arena, gdal, feature, properties[i].field));
        wv_figure_list shape = {0};
        if (with_shapes) {
            wv_figures_of_feature(arena, gdal, feature, &shape);
            WV_PUSH(arena, &out->shapes, shape);
        }
    }
    for (int i = 0; i < count; i++)
        decode_all(arena, layer->encoding, &out->values[i]);
    return true;
}
