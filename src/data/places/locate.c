#include "data/places/locate.h"

#include "core/base/remedy.h"
#include "data/geo/group_borders.h"
#include "data/places/find_builtin.h"
#include "data/places/find_join.h"
#include "data/places/join.h"
#include "data/places/key_columns.h"
#include "data/places/neighbours.h"

#include <strings.h>

#define ONE_POINT_EACH                                                                             \
    0.8 /* regions for each point, from which the points are only their middles */

typedef struct locator {
    wv_arena *arena;
    wv_table *table;
    const wv_rows *rows;
    wv_location_request request;
    wv_warnings *warnings;
    wv_location *out;
    wv_error *error;
} locator;

static const char *kept(const locator *l, const char *text)
{
    return wv_text_copy(l->arena, text, strlen(text));
}

static bool read_file(const locator *l, const char *layer)
{
    wv_dictionary cells = {0}, keys = {0};
    WV_DEFER(wv_dictionary_free, &cells);
    WV_DEFER(wv_dictionary_free, &keys);
    int column = 0;
    if (l->out->column && wv_table_find(l->table, l->out->column, &column, NULL))
        wv_list_keys(l->table, column, l->rows, &cells);
    for (int i = 0; i < cells.texts.count; i++)
        wv_dictionary_add(&keys, wv_fold_text(&keys.arena, cells.texts.items[i], true));
    if (!wv_regions_read(
            l->arena,
            (wv_regions_request){l->out->source, layer, l->out->property, &keys, l->warnings},
            &l->out->regions, l->error))
        return false;
    wv_find_group_borders(l->arena, &l->out->regions);
    wv_add_neighbours(l->arena, l->out->gazetteer, &l->out->regions);
    return true;
}

static bool take_points(const locator *l, const char *lon, const char *lat)
{
    const wv_builtin *set = l->out->source ? wv_find_builtin(l->out->source, l->out->source) : NULL;
    l->out->lon = kept(l, lon);
    l->out->lat = kept(l, lat);
    if (l->out->source && !set)
        return read_file(l, l->request.layer);
    if (set)
        wv_builtin_read(l->arena, l->out->gazetteer, set, &l->out->regions);
    else
        wv_read_land(l->arena, &l->out->regions);
    return true;
}

static bool take_found_points(const locator *l, const char *lon, const char *lat)
{
    wv_warn(l->warnings, "%s: placed the rows by \"%s\" and \"%s\"; %s", l->table->name, lon, lat,
            WV_REMEDY(WV_OTHER_PLACES));
    return take_points(l, lon, lat);
}

static bool take_builtin(const locator *l, const wv_builtin *set, const char *name)
{
    int column = 0;
    if (!wv_find_key_column(l->table, name, &column, l->error))
        return false;
    l->out->source = set->name;
    l->out->column = kept(l, name);
    l->out->property = NULL;
    wv_builtin_read(l->arena, l->out->gazetteer, set, &l->out->regions);
    wv_warn_of_disagreement(l->out->gazetteer, l->table, l->rows, column, set->kind, l->warnings);
    return true;
}

static int count_values(const locator *l, const char *name)
{
    wv_dictionary values = {0};
    WV_DEFER(wv_dictionary_free, &values);
    int column = 0;
    if (wv_table_find_text(l->table, name, &column, NULL))
        wv_list_keys(l->table, column, l->rows, &values);
    return values.texts.count;
}

static bool find_builtin(const locator *l, const wv_builtin *set)
{
    const char *column = l->out->column, *lon = NULL, *lat = NULL;
    if (set && column)
        return take_builtin(l, set, column);
    wv_builtin_choice found =
        wv_find_builtin_for(l->out->gazetteer, l->table, l->rows, (wv_builtin_choice){set, column});
    if (!column && wv_find_coordinates(l->table, &lon, &lat) &&
        (!found.set ||
         (!l->request.prefers_regions && found.places < ONE_POINT_EACH * count_values(l, lon)))) {
        if (found.set)
            wv_warn(l->warnings, "%s: several rows share a place in \"%s\"; for a map of those, %s",
                    l->table->name, found.column, WV_REMEDY(WV_MERGE_ROWS));
        return take_found_points(l, lon, lat);
    }
    if (!found.set)
        return WV_FAIL(l->error, WV_ERROR_ARGUMENT, "%s: %s%s%s holds the names or codes of %s; %s",
                       l->table->name, column ? "nothing in \"" : "no column", column ? column : "",
                       column ? "\"" : "",
                       set ? set->name : "countries, US states or counties, or German states",
                       WV_REMEDY(WV_NAME_PLACES));
    if (found.rival)
        return WV_FAIL(l->error, WV_ERROR_ARGUMENT,
                       "%s: the keys in \"%s\" fit the boundaries %s as well as %s; %s",
                       l->table->name, found.column, found.set->name, found.rival->name,
                       WV_REMEDY_WITH_BOTH(WV_CHOOSE_REGIONS, found.set->name, found.rival->name));
    wv_warn(l->warnings, "%s: joined the column \"%s\" to the built-in boundaries %s; %s",
            l->table->name, found.column, found.set->name, WV_REMEDY(WV_OTHER_PLACES));
    return take_builtin(l, found.set, found.column);
}

/* A column alone means the property of its name, if that has any of its keys. */
static bool has_namesake(const locator *l, const wv_region_survey *survey)
{
    wv_region_survey namesakes = {0};
    for (int p = 0; l->out->column && p < survey->count; p++)
        if (strcasecmp(survey->items[p].name, l->out->column) == 0)
            WV_PUSH(l->arena, &namesakes, survey->items[p]);
    return namesakes.count > 0 && wv_find_join(&namesakes, NULL, l->table, l->rows,
                                               (wv_join_choice){l->out->column, l->request.layer})
                                      .property;
}

static bool find_in_file(const locator *l)
{
    wv_location *out = l->out;
    wv_region_survey survey = {0};
    if (!wv_regions_survey(l->arena, out->source, &survey, l->error))
        return false;
    if (has_namesake(l, &survey)) {
        out->property = out->column;
        return read_file(l, l->request.layer);
    }
    const char *lon = NULL, *lat = NULL;
    wv_join_choice found = wv_find_join(&survey, out->gazetteer, l->table, l->rows,
                                        (wv_join_choice){out->column, l->request.layer});
    if (!out->column && wv_find_coordinates(l->table, &lon, &lat) &&
        (!found.property ||
         (!l->request.prefers_regions && found.matches < ONE_POINT_EACH * count_values(l, lon))))
        return take_found_points(l, lon, lat);
    if (!found.property && out->column) { /* the reader, or the join, says what is amiss */
        out->property = out->column;
        return read_file(l, l->request.layer);
    }
    if (!found.property)
        return WV_FAIL(l->error, WV_ERROR_CONTENT,
                       "no column of %s shares a key with a property of %s; %s", l->table->name,
                       out->source, WV_REMEDY(WV_NAME_PLACES));
    out->column = kept(l, found.column);
    out->property = found.property;
    wv_warn(l->warnings, "%s: joined the column \"%s\" to the property %s of %s; %s",
            l->table->name, found.column, found.property, out->source, WV_REMEDY(WV_OTHER_PLACES));
    if (found.rival)
        wv_warn(l->warnings,
                "%s: the join is doubtful: the property %s has as many of the keys, for other "
                "regions; %s",
                l->table->name, found.rival,
                WV_REMEDY_WITH_BOTH(WV_JOIN_BY, found.column, found.rival));
    return read_file(l, found.layer);
}

/* Keys that fit another property letter for letter are not looked up: the user has slipped. */
static bool check_join(const locator *l)
{
    wv_location *out = l->out;
    wv_dictionary keys = {0};
    WV_DEFER(wv_dictionary_free, &keys);
    int column = 0;
    if (!wv_find_key_column(l->table, out->column, &column, l->error))
        return false;
    wv_list_keys(l->table, column, l->rows, &keys);
    const int *regions = wv_join_keys(&keys.arena, &keys.texts, &out->regions);
    for (int k = 0; k < keys.texts.count; k++)
        if (regions[k] >= 0)
            return true;
    wv_region_survey survey = {0};
    if (!out->regions.builtin)
        wv_regions_survey(&keys.arena, out->source, &survey, NULL);
    wv_join_choice better =
        wv_find_join(&survey, NULL, l->table, l->rows, (wv_join_choice){out->column});
    regions = better.property ? regions
                              : wv_join_places(&keys.arena, out->gazetteer, &keys.texts,
                                               out->column, &out->regions);
    for (int k = 0; k < keys.texts.count; k++)
        if (regions[k] >= 0)
            return true;
    return WV_FAIL(
        l->error, WV_ERROR_CONTENT,
        "no key in column \"%s\" of %s (such as \"%.60s\") is a %s%s in %s (such as \"%.60s\"); %s",
        out->column, l->table->name, keys.texts.count ? keys.texts.items[0] : "",
        out->property ? "value of " : "name or code", out->property ? out->property : "",
        out->source, out->regions.list.items[0].key,
        better.property
            ? wv_text_format(&keys.arena, "the property %s matches %d of them, so join by %s=%s",
                             better.property, better.matches, out->column, better.property)
            : "join columns that hold the same keys");
}

/* A GeoJSON file of polygons is its own boundaries. */
static bool has_own_shapes(const locator *l)
{
    int column = 0;
    return l->request.table_path && strcmp(l->request.table_path, "-") != 0 &&
           wv_table_find(l->table, "geometry.type", &column, NULL) &&
           strstr(wv_cell(l->table, l->rows->items[0], column), "Polygon");
}

bool wv_locate(wv_arena *arena, wv_table *table, const wv_rows *rows, wv_location_request request,
               wv_warnings *warnings, wv_location *out, wv_error *error)
{
    locator l = {arena, table, rows, request, warnings, out, error};
    const char *equals = request.join ? strrchr(request.join, '=') : NULL;
    out->source = request.regions;
    if (request.lon && request.lat)
        return take_points(&l, request.lon, request.lat);
    out->source = !out->source && has_own_shapes(&l) ? request.table_path : out->source;
    out->column =
        equals ? wv_text_copy(arena, request.join, (size_t)(equals - request.join)) : request.join;
    out->property = equals ? equals + 1 : NULL;
    if (out->column && !wv_find_key_column(table, out->column, &(int){0}, error))
        return false;
    const wv_builtin *set = out->source ? wv_find_builtin(out->source, out->source) : NULL;
    bool ok = set || !out->source ? find_builtin(&l, set)
              : equals            ? read_file(&l, request.layer)
                                  : find_in_file(&l);
    return ok && (!out->column || check_join(&l));
}

int *wv_regions_of_rows(wv_arena *arena, wv_location *location, const wv_table *table, int column,
                        const wv_rows *rows)
{
    wv_dictionary keys = {0};
    WV_DEFER(wv_dictionary_free, &keys);
    int *out = WV_NEW(arena, int, table->row_count);
    memset(out, -1, (size_t)table->row_count * sizeof *out);
    for (int i = 0; i < rows->count; i++)
        out[rows->items[i]] = wv_dictionary_add(&keys, wv_cell(table, rows->items[i], column));
    const int *regions = wv_join_places(&keys.arena, location->gazetteer, &keys.texts,
                                        table->columns.items[column].name, &location->regions);
    for (int i = 0; i < rows->count; i++)
        out[rows->items[i]] = regions[out[rows->items[i]]];
    return out;
}
