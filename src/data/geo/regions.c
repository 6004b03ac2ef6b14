#include "data/geo/regions.h"

#include "core/base/remedy.h"
#include "data/geo/projector.h"

#include <string.h>
#include <strings.h>

#define DEGREE_SLACK 0.5 /* degrees past the globe's ends that still count as degrees */

/* Formats that are plain files. Others can name further sources, such as servers. */
static const char *const drivers[] = {
    "GeoJSON",     "GeoJSONSeq", "TopoJSON", "ESRIJSON", "ESRI Shapefile", "GPKG", "FlatGeobuf",
    "OpenFileGDB", "KML",        "LIBKML",   "GML",      "MapInfo File",   "GPX",  "DXF",
    "OGR_GMT",     NULL};

typedef struct source {
    wv_arena *arena;
    const wv_gdal *gdal;
    GDALDatasetH dataset;
    wv_regions_request request;
} source;

static const char *field_name(const source *s, OGRLayerH layer, int field)
{
    return s->gdal->OGR_Fld_GetNameRef(
        s->gdal->OGR_FD_GetFieldDefn(s->gdal->OGR_L_GetLayerDefn(layer), field));
}

static int field_count(const source *s, OGRLayerH layer)
{
    return s->gdal->OGR_FD_GetFieldCount(s->gdal->OGR_L_GetLayerDefn(layer));
}

/* -1 when the layer has no such property, and -2 when none was asked for. */
static int find_field(const source *s, OGRLayerH layer)
{
    int found = s->request.property ? -1 : -2;
    for (int field = 0; s->request.property && field < field_count(s, layer); field++)
        if (strcmp(field_name(s, layer, field), s->request.property) == 0 ||
            (found < 0 && strcasecmp(field_name(s, layer, field), s->request.property) == 0))
            found = field;
    return found;
}

static int count_matches(const source *s, OGRLayerH layer, int field)
{
    wv_dictionary seen = {0};
    WV_DEFER(wv_dictionary_free, &seen);
    s->gdal->OGR_L_ResetReading(layer);
    for (OGRFeatureH feature = NULL;
         field >= 0 && (feature = s->gdal->OGR_L_GetNextFeature(layer));) {
        WV_DEFER(wv_feature_destroy, feature);
        const char *key =
            wv_fold_text(&seen.arena, s->gdal->OGR_F_GetFieldAsString(feature, field), true);
        if (wv_dictionary_find(s->request.wanted, key) >= 0)
            wv_dictionary_add(&seen, key);
    }
    return seen.texts.count;
}

static bool fail_for_property(const source *s, int only_layer, wv_error *error)
{
    wv_dictionary names = {0};
    WV_DEFER(wv_dictionary_free, &names);
    for (int l = 0; l < s->gdal->GDALDatasetGetLayerCount(s->dataset); l++) {
        OGRLayerH layer = s->gdal->GDALDatasetGetLayer(s->dataset, l);
        for (int field = 0; (only_layer < 0 || l == only_layer) && field < field_count(s, layer);
             field++)
            wv_dictionary_add(&names, field_name(s, layer, field));
    }
    char list[700];
    wv_error_set(
        error, WV_ERROR_CONTENT, "there is no property \"%s\" to join by; the properties are: %s",
        s->request.property, wv_text_join(list, sizeof list, names.texts.items, names.texts.count));
    return false;
}

static bool choose_layer(const source *s, OGRLayerH *out, wv_error *error)
{
    wv_string_list names = {0};
    for (int l = 0; l < s->gdal->GDALDatasetGetLayerCount(s->dataset); l++)
        WV_PUSH(s->arena, &names,
                s->gdal->OGR_L_GetName(s->gdal->GDALDatasetGetLayer(s->dataset, l)));
    int named = -1, best = -1, most = -1;
    if (s->request.layer && !wv_choose("layer", s->request.layer, strlen(s->request.layer),
                                       names.items, names.count, &named, error))
        return false;
    for (int l = 0; l < names.count; l++) {
        OGRLayerH layer = s->gdal->GDALDatasetGetLayer(s->dataset, l);
        int field = find_field(s, layer);
        if (field == -1 || (named >= 0 && l != named))
            continue;
        int matches = names.count > 1 && named < 0 ? count_matches(s, layer, field) : 0;
        if (matches > most) {
            most = matches;
            best = l;
        }
    }
    if (best < 0)
        return names.count > 0 ? fail_for_property(s, named, error)
                               : WV_FAIL(error, WV_ERROR_CONTENT,
                                         "it has no layers; give a file of boundaries");
    char list[400];
    if (names.count > 1 && named < 0)
        wv_warn(s->request.warnings, "%s: took the layer \"%s\"%s; %s", s->request.path,
                names.items[best], s->request.property ? ", which the join matches best" : "",
                WV_REMEDY_WITH(WV_CHOOSE_LAYER,
                               wv_text_join(list, sizeof list, names.items, names.count)));
    *out = s->gdal->GDALDatasetGetLayer(s->dataset, best);
    return true;
}

static void add_feature(const source *s, OGRFeatureH feature, int field, wv_dictionary *keys,
                        wv_int_list *region_of_key, wv_regions *out)
{
    const char *raw = field >= 0 ? s->gdal->OGR_F_GetFieldAsString(feature, field) : "";
    raw += strspn(raw, " \t");
    size_t length = strlen(raw);
    while (length > 0 && raw[length - 1] == ' ')
        length--;
    char *key = wv_text_copy(s->arena, raw, length);
    wv_utf8_repair(key);
    int number = *key ? wv_dictionary_add(keys, key) : -1;
    bool is_new = !*key || number == region_of_key->count;
    if (*key && is_new)
        WV_PUSH(s->arena, region_of_key, out->list.count);
    if (is_new)
        WV_PUSH(s->arena, &out->list, (wv_region){.key = key});
    wv_region *region =
        &out->list.items[is_new ? out->list.count - 1 : region_of_key->items[number]];
    region->features++;
    wv_figures_of_geometry(s->arena, s->gdal, s->gdal->OGR_F_GetGeometryRef(feature),
                           &region->parts);
}

/* Removes the borders within a region. Faulty polygons, which GEOS refuses, keep them. */
static void dissolve(const source *s, wv_region *region)
{
    OGRGeometryH all = s->gdal->OGR_G_CreateGeometry(wkbMultiPolygon);
    for (int p = 0; p < region->parts.count; p++)
        if (region->parts.items[p].items[0].closed)
            s->gdal->OGR_G_AddGeometryDirectly(
                all, wv_polygon_of_rings(s->gdal, region->parts.items[p].items,
                                         region->parts.items[p].count));
    OGRGeometryH merged = s->gdal->OGR_G_UnionCascaded(all);
    wv_figure_list parts = {0};
    wv_figures_of_geometry(s->arena, s->gdal, merged, &parts);
    if (parts.count > 0)
        region->parts = parts;
    s->gdal->OGR_G_DestroyGeometry(merged);
    s->gdal->OGR_G_DestroyGeometry(all);
}

static bool to_degrees(const source *s, OGRLayerH layer, wv_regions *out, wv_error *error)
{
    OGRSpatialReferenceH own = s->gdal->OGR_L_GetSpatialRef(layer);
    OGRCoordinateTransformationH inverse =
        own && s->gdal->OSRIsProjected(own) ? wv_degrees_from(s->gdal, own) : NULL;
    wv_box box = WV_EMPTY_BOX;
    long long points = 0;
    for (int r = 0; r < out->list.count; r++) {
        for (int p = 0; p < out->list.items[r].parts.count; p++) {
            const wv_figure *part = &out->list.items[r].parts.items[p];
            for (int ring = 0;
                 ring < part->count && (points += part->items[ring].count) <= WV_MAX_REGION_POINTS;
                 ring++)
                part->items[ring].count = wv_transform_points(
                    s->gdal, inverse, part->items[ring].points, part->items[ring].count);
            box = wv_box_union(box, wv_figure_box(part));
        }
    }
    if (inverse)
        s->gdal->OCTDestroyCoordinateTransformation(inverse);
    if (points > WV_MAX_REGION_POINTS)
        return WV_FAIL(error, WV_ERROR_LIMIT,
                       "it has more than %d points; simplify it, as with ogr2ogr -simplify",
                       WV_MAX_REGION_POINTS);
    out->is_planar = !wv_box_holds((wv_box){{-360.0 - DEGREE_SLACK, -90.0 - DEGREE_SLACK},
                                            {360.0 + DEGREE_SLACK, 90.0 + DEGREE_SLACK}},
                                   box);
    if (out->is_planar)
        wv_warn(s->request.warnings,
                "%s: its coordinates are not degrees and it names no projection, so they are drawn "
                "as they are",
                s->request.path);
    return box.min.x <= box.max.x ||
           WV_FAIL(error, WV_ERROR_CONTENT, "it has no shapes; give a file of boundaries");
}

static bool read_layer(const source *s, OGRLayerH layer, wv_regions *out, wv_error *error)
{
    wv_dictionary keys = {0};
    WV_DEFER(wv_dictionary_free, &keys);
    wv_int_list region_of_key = {0};
    int field = find_field(s, layer), kept = 0;
    s->gdal->OGR_L_ResetReading(layer);
    for (OGRFeatureH feature = NULL; (feature = s->gdal->OGR_L_GetNextFeature(layer));) {
        WV_DEFER(wv_feature_destroy, feature);
        add_feature(s, feature, field, &keys, &region_of_key, out);
    }
    for (int r = 0; r < out->list.count; r++) {
        wv_region *region = &out->list.items[r];
        if (region->features != 1)
            dissolve(s, region);
        if (region->parts.count > 0)
            out->list.items[kept++] = *region;
    }
    out->list.count = kept;
    return to_degrees(s, layer, out, error);
}

static bool open_source(wv_arena *arena, wv_regions_request request, source *out, wv_error *error)
{
    *out = (source){arena, wv_gdal_load(error), NULL, request};
    return out->gdal &&
           (out->dataset = wv_gdal_open(
                out->gdal, request.path, GDAL_OF_VECTOR, drivers,
                "boundaries as GeoJSON, TopoJSON, a Shapefile or a GeoPackage", error));
}

bool wv_regions_read(wv_arena *arena, wv_regions_request request, wv_regions *out, wv_error *error)
{
    source s;
    OGRLayerH layer = NULL;
    *out = (wv_regions){0};
    if (!open_source(arena, request, &s, error))
        return false;
    WV_DEFER(wv_gdal_close, s.dataset);
    bool ok = choose_layer(&s, &layer, error) && read_layer(&s, layer, out, error);
    if (!ok)
        wv_error_prefix(error, "%s", request.path);
    return ok;
}

bool wv_regions_best_property(wv_arena *arena, wv_regions_request request, const char **property,
                              int *matches, wv_error *error)
{
    source s;
    *property = NULL;
    *matches = 0;
    if (!open_source(arena, request, &s, error))
        return false;
    WV_DEFER(wv_gdal_close, s.dataset);
    for (int l = 0; l < s.gdal->GDALDatasetGetLayerCount(s.dataset); l++) {
        OGRLayerH layer = s.gdal->GDALDatasetGetLayer(s.dataset, l);
        for (int field = 0; field < field_count(&s, layer); field++) {
            int own = count_matches(&s, layer, field);
            if (own > *matches) {
                *property = wv_text_format(arena, "%s", field_name(&s, layer, field));
                *matches = own;
            }
        }
    }
    return true;
}
