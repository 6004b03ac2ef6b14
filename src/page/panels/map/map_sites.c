#include "page/panels/map/map_sites.h"

#include "core/base/remedy.h"
#include "data/places/join.h"
#include "data/places/join_warnings.h"
#include "data/table/numbers.h"
#include "data/table/totals.h"
#include "page/panels/map/map_labels.h"
#include "page/panels/subjects.h"

#include <stdlib.h>

#define MOST_SHARED_SITES 16 /* at one point; more get new ones, so that the search stays short */
#define FEWEST_OTHERS 2      /* points, to tell that one at 0, 0 lies far from them */

typedef struct binder {
    wv_document *document;
    wv_panel *panel;
    wv_map_sites *out;
    const wv_table *table;
    wv_location *location;
    wv_dictionary keys;
    wv_error *error;
} binder;

static void collect_keys(binder *b)
{
    for (int page = 0; page < b->document->dataset.page_count; page++) {
        for (int u = 0; u < b->panel->subjects[page].count; u++) {
            wv_subject *subject = &b->panel->subjects[page].items[u];
            subject->site = wv_dictionary_add(&b->keys, subject->key);
        }
    }
}

/* Of a column that tells rows apart: one that stands for their total, or else the latest. */
static const char *likely_value(const binder *b, int column, int row)
{
    const wv_rows *rows = &b->panel->rows;
    const char *best = wv_cell(b->table, row, column);
    for (int i = 0; i < rows->count; i++) {
        const char *text = wv_cell(b->table, rows->items[i], column);
        if (wv_is_code_for_total(text))
            return text;
        best = wv_looks_like_year(text) && wv_looks_like_year(best) && strcmp(text, best) > 0
                   ? text
                   : best;
    }
    return best;
}

/* Names a column in which the two rows differ, since that is the one to filter by. */
static bool fail_for_duplicate(const binder *b, const wv_subject *first, const wv_subject *second)
{
    const wv_table *table = b->table;
    int a = first->rows.items[0], z = second->rows.items[0], column = 0;
    while (column < table->columns.count &&
           (table->columns.items[column].source < 0 ||
            strcmp(wv_cell(table, a, column), wv_cell(table, z, column)) == 0 ||
            strcmp(table->columns.items[column].name, b->location->column) == 0 ||
            (wv_looks_like_number(wv_cell(table, a, column)) &&
             !wv_looks_like_year(wv_cell(table, a, column)))))
        column++;
    wv_arena *arena = &b->document->arena;
    const char *hint =
        column == table->columns.count
            ? wv_text_format(arena, "remove one, or %s", WV_REMEDY(WV_CHOOSE_ROWS))
            : wv_text_format(arena, "%s",
                             WV_REMEDY_WITH_BOTH(
                                 WV_CHOOSE_VALUE,
                                 wv_text_format(arena, "%.60s", table->columns.items[column].name),
                                 wv_text_format(arena, "%.60s", likely_value(b, column, a))));
    bool has_total =
        column < table->columns.count && wv_is_code_for_total(likely_value(b, column, a));
    return WV_FAIL(
        b->error, WV_ERROR_CONTENT,
        "%s: lines %d and %d both have the key \"%s\", and a region takes one row; %s%s%s",
        table->name, wv_table_line(table, a), wv_table_line(table, z), first->table_key, hint,
        has_total ? "" : "; or ", has_total ? "" : WV_REMEDY(WV_MERGE_ROWS));
}

/* The region's spelling, unless it has none, or is the one that has lost its zeros. */
static const char *better_key(const char *own, const wv_region *region)
{
    bool has_more_zeros =
        *own == '0' && strlen(own) > strlen(region->key) && wv_looks_like_number(own);
    return !*region->key || has_more_zeros ? own : region->key;
}

static bool join_page(binder *b, const int *region_of_key, int page, int *subject_of_region)
{
    wv_arena *arena = &b->document->arena;
    wv_subject_list *subjects = &b->panel->subjects[page];
    int kept = 0;
    for (int u = 0; u < subjects->count; u++) {
        wv_subject subject = subjects->items[u];
        int region = region_of_key[subject.site];
        if (region < 0) {
            WV_PUSH(arena, &b->panel->unmatched_rows[page], subject.key);
            continue;
        }
        int *site = &b->out->site_of_region[region], earlier = subject_of_region[region];
        if (*site >= 0 && earlier < kept && subjects->items[earlier].site == *site)
            return fail_for_duplicate(b, &subjects->items[earlier], &subject);
        if (*site < 0)
            WV_PUSH(arena, &b->out->sites, (wv_atlas_site){.region = region});
        subject.site = *site = *site < 0 ? b->out->sites.count - 1 : *site;
        subject.key = better_key(subject.key, &b->location->regions.list.items[region]);
        subject_of_region[region] = kept;
        subjects->items[kept++] = subject;
    }
    subjects->count = kept;
    return true;
}

/* What follows is about the rows that are drawn. */
static void keep_joined_rows(const binder *b)
{
    wv_panel *panel = b->panel;
    bool *is_joined = WV_NEW(&b->document->arena, bool, b->table->row_count);
    for (int page = 0; page < b->document->dataset.page_count; page++)
        for (const wv_subject *own = panel->subjects[page].items;
             own != WV_END(panel->subjects[page]); own++)
            for (int i = 0; i < own->rows.count; i++)
                is_joined[own->rows.items[i]] = true;
    wv_rows joined = {0};
    for (int i = 0; i < panel->rows.count; i++)
        if (is_joined[panel->rows.items[i]])
            WV_PUSH(&b->document->arena, &joined, panel->rows.items[i]);
    panel->rows = joined;
}

static bool has_values(const binder *b, int column)
{
    for (int i = 0; i < b->panel->rows.count; i++)
        if (!wv_is_missing(wv_cell(b->table, b->panel->rows.items[i], column)))
            return true;
    return false;
}

/* The World Bank's last column is a year that it has no figures for yet. */
static bool check_for_empty_year(const binder *b)
{
    const wv_string_list *wanted = &b->document->dataset.design->options.wanted;
    for (int i = 0, column = 0; b->location->regions.builtin && i < wanted->count; i++) {
        if (!wv_looks_like_year(wanted->items[i]) ||
            !wv_table_find(b->table, wanted->items[i], &column, NULL) ||
            b->table->columns.items[column].source < 0 || has_values(b, column))
            continue;
        int near = -1;
        for (int c = 0; c < b->table->columns.count; c++)
            if (wv_looks_like_year(b->table->columns.items[c].name) &&
                b->table->columns.items[c].source >= 0 && has_values(b, c) &&
                (near < 0 || abs(c - column) < abs(near - column)))
                near = c;
        return WV_FAIL(b->error, WV_ERROR_CONTENT,
                       "%s: column \"%s\" has no value for any of the places; take %s",
                       b->table->name, wanted->items[i],
                       near < 0 ? "another" : b->table->columns.items[near].name);
    }
    return true;
}

static bool bind_regions(binder *b)
{
    wv_arena *arena = &b->document->arena;
    wv_location *location = b->location;
    if (!wv_panel_list_subjects(b->document, b->panel, location->column, b->error))
        return false;
    collect_keys(b);
    int count = location->regions.list.count,
        *region_of_key = wv_join_places(arena, location->gazetteer, &b->keys.texts,
                                        location->column, &location->regions),
        *subject_of_region = WV_NEW(arena, int, count);
    b->out->site_of_region = WV_NEW(arena, int, count);
    memset(b->out->site_of_region, -1, (size_t)count * sizeof(int));
    for (int page = 0; page < b->document->dataset.page_count; page++)
        if (!join_page(b, region_of_key, page, subject_of_region))
            return false;
    if (b->out->sites.count == 0)
        return WV_FAIL(b->error, WV_ERROR_CONTENT,
                       "%s: none of the chosen rows has a region in %s; choose others",
                       b->table->name, location->source);
    wv_warn_of_join(location, b->table->name, &b->keys.texts, region_of_key,
                    b->document->options.warnings);
    keep_joined_rows(b);
    wv_label_by_regions(b->document, b->panel, b->out->sites.items);
    return check_for_empty_year(b);
}

/* Subjects at one point share a site across pages; on one page each gets its own. */
static void find_point_site(binder *b, wv_subject *subject, wv_vec2 degrees, int page,
                            wv_int_list *last_page)
{
    wv_arena *arena = &b->keys.arena;
    for (int repeat = 0; b->document->dataset.page_count > 1; repeat++) {
        const char *name = wv_text_format(arena, "%a %a %d %s", degrees.x, degrees.y,
                                          repeat < MOST_SHARED_SITES ? repeat : b->out->sites.count,
                                          b->panel->shows_labels ? subject->label : "");
        subject->site = wv_dictionary_add(&b->keys, name);
        if (subject->site >= last_page->count)
            break;
        if (last_page->items[subject->site] != page) {
            last_page->items[subject->site] = page;
            return;
        }
    }
    subject->site = b->out->sites.count;
    WV_PUSH(arena, last_page, page);
    WV_PUSH(&b->document->arena, &b->out->sites, (wv_atlas_site){.region = -1, .degrees = degrees});
}

static bool read_coordinate(binder *b, const char *name, double limit, const double **values)
{
    int column = 0;
    if (!wv_table_find(b->table, name, &column, b->error) ||
        !wv_column_numbers(&b->document->arena, b->table, column, &b->panel->rows, values,
                           b->error))
        return false;
    for (int i = 0; !b->location->regions.is_planar && i < b->panel->rows.count; i++) {
        int row = b->panel->rows.items[i];
        if (fabs((*values)[row]) > limit)
            return WV_FAIL(b->error, WV_ERROR_CONTENT,
                           "%s: line %d, column \"%s\": %g is not a %s in degrees; %s",
                           b->table->name, wv_table_line(b->table, row), name, (*values)[row],
                           limit > 90.0 ? "longitude" : "latitude", WV_REMEDY(WV_SWAP_COORDINATES));
    }
    return true;
}

/* 0, 0 is what many programs write for a position that they lack. Such a point is left outside the
 * frame if it would stretch that. */
static void check_null_island(const binder *b, const double *longitudes, const double *latitudes)
{
    wv_box others = WV_EMPTY_BOX;
    int zeros = 0, first = 0, count = 0;
    for (int i = 0; !b->location->regions.is_planar && i < b->panel->rows.count; i++) {
        int row = b->panel->rows.items[i];
        wv_vec2 point = {longitudes[row], latitudes[row]};
        if (point.x == 0.0 && point.y == 0.0)
            first = zeros++ ? first : row;
        else if (!isnan(point.x + point.y) && ++count)
            others = wv_box_with(others, point);
    }
    if (zeros == 0)
        return;
    bool is_far = count >= FEWEST_OTHERS &&
                  !wv_box_holds(wv_box_grown(others, wv_length(wv_box_size(others))), (wv_box){0});
    const char *label = "";
    for (int page = 0; page < b->document->dataset.page_count; page++)
        for (const wv_subject *own = b->panel->subjects[page].items;
             own != WV_END(b->panel->subjects[page]); own++)
            label = own->rows.items[0] == first ? own->label : label;
    for (wv_atlas_site *site = b->out->sites.items; site != WV_END(b->out->sites); site++)
        site->is_astray = is_far && wv_length(site->degrees) == 0.0;
    wv_warn(b->document->options.warnings,
            "%s: line %d (\"%.60s\")%s at 0, 0, which is likely a missing position%s; leave such "
            "cells empty",
            b->table->name, wv_table_line(b->table, first), label,
            zeros > 1 ? wv_text_format(&b->document->arena, " and %d more lie", zeros - 1)
                      : " lies",
            is_far ? ", and is outside the frame" : "");
}

static bool bind_points(binder *b)
{
    const char *lon = b->location->lon, *lat = b->location->lat;
    const double *longitudes = NULL, *latitudes = NULL;
    if (!read_coordinate(b, lon, 360.0, &longitudes) ||
        !read_coordinate(b, lat, 90.0, &latitudes) ||
        !wv_panel_list_subjects(b->document, b->panel, NULL, b->error))
        return false;
    wv_int_list last_page = {0};
    int dropped = 0, first_line = 0;
    for (int page = 0; page < b->document->dataset.page_count; page++) {
        wv_subject_list *subjects = &b->panel->subjects[page];
        int kept = 0;
        for (int u = 0; u < subjects->count; u++) {
            wv_subject subject = subjects->items[u];
            wv_vec2 degrees = {longitudes[subject.rows.items[0]], latitudes[subject.rows.items[0]]};
            if (!isnan(degrees.x + degrees.y)) {
                find_point_site(b, &subject, degrees, page, &last_page);
                subjects->items[kept++] = subject;
                continue;
            }
            WV_PUSH(&b->document->arena, &b->panel->unmatched_rows[page], subject.key);
            if (dropped++ == 0)
                first_line = wv_table_line(b->table, subject.rows.items[0]);
        }
        subjects->count = kept;
    }
    check_null_island(b, longitudes, latitudes);
    if (dropped > 0)
        wv_warn(b->document->options.warnings,
                "%s: %d row(s) have no coordinates, and are not drawn; the first is on line %d",
                b->table->name, dropped, first_line);
    return b->out->sites.count > 0 ||
           WV_FAIL(b->error, WV_ERROR_CONTENT,
                   "%s: no row has both \"%s\" and \"%s\"; fill them in", b->table->name, lon, lat);
}

bool wv_bind_map_sites(wv_document *document, wv_panel *panel, wv_map_sites *out, wv_error *error)
{
    binder b = {document, panel, out, &document->dataset.table, panel->location, .error = error};
    WV_DEFER(wv_dictionary_free, &b.keys);
    bool ok = panel->location->column ? bind_regions(&b) : bind_points(&b);
    if (!ok)
        return false;
    wv_panel_count_subjects(document, panel);
    wv_panel_decide_on_labels(panel, panel->most_subjects);
    return true;
}
