#include "data/geo/regions.h"

#include "core/base/remedy.h"
#include "data/geo/features.h"
#include "data/geo/projector.h"
#include "data/geo/topojson.h"

#include <assert.h>
#include <strings.h>

#define MOST_PROPERTIES 256 /* that are read beside the key */
#define LARGEST_SCREEN 2e4  /* pixels; coordinates past it are taken for metres */
#define MERIDIAN_SLACK 1e-3 /* degrees: a part that ends this near the 180th was cut there */
#define DEGREE_SLACK 0.5    /* degrees past the globe's ends that still count as degrees */

typedef struct source {
    wv_arena *arena;
    const wv_gdal *gdal;
    const wv_layers *layers;
    wv_regions_request request;
} source;

/* By its exact name, or else in any letter case. */
static const wv_property *find_property(const wv_layer *layer, const char *name)
{
    const wv_property *found = NULL;
    for (const wv_property *own = layer->properties.items; name && own != WV_END(layer->properties);
         own++)
        if (strcmp(own->name, name) == 0 || (!found && strcasecmp(own->name, name) == 0))
            found = own;
    return found;
}

static int count_wanted(const source *s, const wv_layer *layer, const wv_property *property)
{
    wv_dictionary seen = {0};
    WV_DEFER(wv_dictionary_free, &seen);
    wv_features features;
    wv_layer_read(&seen.arena, s->gdal, layer, property, 1, false, &features, NULL);
    for (int i = 0; i < features.count; i++) {
        const char *key = wv_fold_text(&seen.arena, features.values->items[i], true);
        if (wv_dictionary_find(s->request.wanted, key) >= 0)
            wv_dictionary_add(&seen, key);
    }
    return seen.texts.count;
}

static bool fail_for_property(const source *s, int only_layer, wv_error *error)
{
    wv_dictionary names = {0};
    WV_DEFER(wv_dictionary_free, &names);
    for (int l = 0; l < s->layers->list.count; l++) {
        const wv_layer *layer = &s->layers->list.items[l];
        for (int p = 0; (only_layer < 0 || l == only_layer) && p < layer->properties.count; p++)
            wv_dictionary_add(&names, layer->properties.items[p].name);
    }
    if (names.texts.count == 0)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "it has no properties to join by, such as \"%s\"; a Shapefile needs its "
                       ".dbf beside it, and whole",
                       s->request.property);
    char list[700];
    return WV_FAIL(
        error, WV_ERROR_CONTENT, "there is no property \"%s\" to join by; the properties are: %s",
        s->request.property, wv_text_join(list, sizeof list, names.texts.items, names.texts.count));
}

static bool choose_layer(const source *s, const wv_layer **out, wv_error *error)
{
    wv_string_list names = {0};
    for (int l = 0; l < s->layers->list.count; l++)
        WV_PUSH(s->arena, &names, s->layers->list.items[l].name);
    int named = -1, best = -1, most = -1;
    if (s->request.layer && !wv_choose("layer", s->request.layer, strlen(s->request.layer),
                                       names.items, names.count, &named, error))
        return false;
    for (int l = 0; l < names.count; l++) {
        const wv_layer *layer = &s->layers->list.items[l];
        const wv_property *property = find_property(layer, s->request.property);
        int matches = 0;
        if ((s->request.property && !property) || (named >= 0 && l != named))
            continue;
        if (property && names.count > 1 && named < 0)
            matches = count_wanted(s, layer, property);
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
    *out = &s->layers->list.items[best];
    return true;
}

/* `keys` NULL gives each feature a region without a key. */
static void group_features(wv_arena *arena, const wv_features *features, const wv_string_list *keys,
                           wv_regions *out)
{
    wv_dictionary known = {0};
    WV_DEFER(wv_dictionary_free, &known);
    int *region_of_key = WV_NEW(&known.arena, int, features->count + 1);
    for (int i = 0; i < features->count; i++) {
        /* Natural Earth writes -99 where a country has no code. */
        const char *key = keys && strcmp(keys->items[i], "-99") != 0 ? keys->items[i] : "";
        int next = known.texts.count, number = *key ? wv_dictionary_add(&known, key) : next;
        if (number == next) {
            region_of_key[number] = out->list.count;
            const char **values = WV_NEW(arena, const char *, out->properties.count + 1);
            for (int p = 0; p < out->properties.count; p++)
                values[p] = features->values[p].items[i];
            WV_PUSH(arena, &out->list, (wv_region){.key = key, .values = values});
        }
        assert(region_of_key[number] < out->list.count);
        wv_region *region = &out->list.items[region_of_key[number]];
        region->features++;
        const wv_figure_list *shape = &features->shapes.items[i];
        for (int part = 0; part < shape->count; part++)
            WV_PUSH(arena, &region->parts, shape->items[part]);
    }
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

/* Moves the parts east of the 180th meridian to meet those west of it, if it cuts the region. */
static bool bring_together(wv_region *region)
{
    bool ends_west = false, starts_east = false;
    for (int p = 0; p < region->parts.count; p++) {
        wv_box box = wv_figure_box(&region->parts.items[p]);
        ends_west |= box.min.x > 0.0 && fabs(box.max.x - 180.0) < MERIDIAN_SLACK;
        starts_east |= box.max.x < 0.0 && fabs(box.min.x + 180.0) < MERIDIAN_SLACK;
    }
    for (int p = 0; ends_west && starts_east && p < region->parts.count; p++) {
        const wv_figure *part = &region->parts.items[p];
        double turn = wv_figure_box(part).max.x < 0.0 ? 360.0 : 0.0;
        for (const wv_subpath *ring = part->items; ring != WV_END(*part); ring++) {
            for (int i = 0; i < ring->count; i++) {
                double x = ring->points[i].x + turn;
                ring->points[i].x = fabs(x - 180.0) < MERIDIAN_SLACK ? 180.0 : x;
            }
        }
    }
    return ends_west && starts_east;
}

static bool to_degrees(const source *s, const wv_layer *layer, wv_regions *out, wv_error *error)
{
    OGRCoordinateTransformationH inverse =
        out->list.count > 0 ? wv_degrees_from(s->gdal, s->gdal->OGR_L_GetSpatialRef(layer->handle),
                                              out->list.items[0].parts.items[0].items[0].points[0])
                            : NULL;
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
    bool is_in_pixels = out->is_planar && layer->is_topology &&
                        wv_box_holds(wv_box_grown((wv_box){0}, LARGEST_SCREEN), box);
    for (wv_region *region = out->list.items; region != WV_END(out->list); region++) {
        for (int p = 0; is_in_pixels && p < region->parts.count; p++)
            wv_figure_flip(&region->parts.items[p]);
        if (!out->is_planar && bring_together(region))
            dissolve(s, region);
    }
    if (out->is_planar)
        wv_warn(s->request.warnings,
                "%s: its coordinates are not degrees and it names no projection, so they are drawn "
                "as %s",
                s->request.path, is_in_pixels ? "pixels on a screen, with y downward" : "they are");
    return box.min.x <= box.max.x ||
           WV_FAIL(error, WV_ERROR_CONTENT,
                   "it has no shapes, or is cut short; give a file of boundaries");
}

static void place_collapsed(const source *s, const wv_layer *layer, const wv_property *property,
                            wv_regions *regions)
{
    wv_dictionary keys = {0};
    WV_DEFER(wv_dictionary_free, &keys);
    for (const wv_region *own = regions->list.items; own != WV_END(regions->list); own++)
        if (own->parts.count == 0 && *own->key)
            wv_dictionary_add(&keys, own->key);
    const wv_figure_list *found =
        wv_find_in_topology(s->arena, s->request.path, layer->name, property->name, &keys);
    for (wv_region *own = regions->list.items; own != WV_END(regions->list); own++)
        if (wv_dictionary_find(&keys, own->key) >= 0)
            own->parts = found[wv_dictionary_find(&keys, own->key)];
}

/* As when a file has been converted, and has kept its old .prj. */
static void warn_of_false_projection(const source *s, const wv_layer *layer,
                                     const wv_regions *regions)
{
    OGRSpatialReferenceH own = s->gdal->OGR_L_GetSpatialRef(layer->handle);
    if (!own || !s->gdal->OSRIsProjected(own))
        return;
    wv_box box = WV_EMPTY_BOX;
    for (const wv_region *region = regions->list.items; region != WV_END(regions->list); region++)
        box = wv_box_union(box, wv_figure_box(&region->parts.items[0]));
    if (regions->list.count > 0 && wv_box_holds((wv_box){{-180, -90}, {180, 90}}, box))
        wv_warn(s->request.warnings,
                "%s: it names a projection, but its coordinates look like degrees; if they are, "
                "say so with ogr2ogr -a_srs EPSG:4326",
                s->request.path);
}

static void warn_of_shapeless(const source *s, const wv_string_list *keys)
{
    char list[400];
    if (keys->count > 0)
        wv_warn(s->request.warnings,
                "%s: %d region%s no shape, or one that is faulty or has collapsed: %s; use "
                "other boundaries",
                s->request.path, keys->count, keys->count == 1 ? " has" : "s have",
                wv_text_join(list, sizeof list, keys->items, keys->count));
}

static bool read_layer(const source *s, const wv_layer *layer, wv_regions *out, wv_error *error)
{
    const wv_property *property = find_property(layer, s->request.property);
    wv_features features;
    if (layer->fault)
        return WV_FAIL(error, WV_ERROR_CONTENT, "%s", layer->fault);
    WV_LIST(wv_property) wanted = {0}; /* the key's first */
    if (property)
        WV_PUSH(s->arena, &wanted, *property);
    for (int p = 0; p < wv_min_int(layer->properties.count, MOST_PROPERTIES); p++)
        if (&layer->properties.items[p] != property)
            WV_PUSH(s->arena, &wanted, layer->properties.items[p]);
    for (int p = 0; p < wanted.count; p++)
        WV_PUSH(s->arena, &out->properties, wv_text_format(s->arena, "%s", wanted.items[p].name));
    if (!wv_layer_read(s->arena, s->gdal, layer, wanted.items, wanted.count, true, &features,
                       error))
        return false;
    if (features.fault)
        wv_warn(s->request.warnings, "%s: %s, and may lack parts; export the file again",
                s->request.path, features.fault);
    group_features(s->arena, &features, property ? features.values : NULL, out);
    if (property && layer->is_topology)
        place_collapsed(s, layer, property, out);
    wv_string_list shapeless = {0};
    int kept = 0;
    for (int r = 0; r < out->list.count; r++) {
        wv_region *region = &out->list.items[r];
        if (region->features != 1)
            dissolve(s, region);
        if (region->parts.count > 0)
            out->list.items[kept++] = *region;
        else if (*region->key && wv_dictionary_find(s->request.wanted,
                                                    wv_fold_text(s->arena, region->key, true)) >= 0)
            WV_PUSH(s->arena, &shapeless, region->key);
    }
    out->list.count = kept;
    warn_of_shapeless(s, &shapeless);
    warn_of_false_projection(s, layer, out);
    return to_degrees(s, layer, out, error);
}

bool wv_regions_read(wv_arena *arena, wv_regions_request request, wv_regions *out, wv_error *error)
{
    *out = (wv_regions){0};
    wv_layers layers = {0};
    WV_DEFER(wv_layers_close, &layers);
    bool with_ids = request.property && strcasecmp(request.property, "id") == 0;
    if (!wv_layers_open(request.path, with_ids, &layers, error))
        return false;
    source s = {arena, layers.gdal, &layers, request};
    const wv_layer *layer = NULL;
    bool ok = choose_layer(&s, &layer, error) && read_layer(&s, layer, out, error);
    if (!ok)
        wv_error_prefix(error, "%s", request.path);
    return ok;
}

bool wv_regions_survey(wv_arena *arena, const char *path, wv_region_survey *out, wv_error *error)
{
    wv_layers layers = {0};
    WV_DEFER(wv_layers_close, &layers);
    if (!wv_layers_open(path, true, &layers, error))
        return false;
    for (const wv_layer *layer = layers.list.items; layer != WV_END(layers.list); layer++) {
        wv_features features;
        int count = wv_min_int(layer->properties.count, MOST_PROPERTIES);
        /* What a damaged layer has still counts: the fault is reported if it is chosen. */
        wv_layer_read(arena, layers.gdal, layer, layer->properties.items, count, false, &features,
                      NULL);
        for (int p = 0; p < count; p++)
            WV_PUSH(
                arena, out,
                (wv_property_values){wv_text_format(arena, "%s", layer->name),
                                     wv_text_format(arena, "%s", layer->properties.items[p].name),
                                     features.values[p]});
    }
    return true;
}
