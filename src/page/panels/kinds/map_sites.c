#include "page/panels/kinds/map_sites.h"

#include "core/base/remedy.h"
#include "data/places/join.h"
#include "data/table/numbers.h"
#include "page/panels/subjects.h"

#define MOST_SHARED_SITES 16 /* at one point; more get new ones, so that the search stays short */

typedef struct binder {
    wv_document *document;
    wv_panel *panel;
    wv_map_sites *out;
    const wv_table *table;
    const char *column, *path;
    wv_dictionary keys, folded_keys;
    wv_error *error;
} binder;

static void collect_keys(binder *b)
{
    for (int page = 0; page < b->document->dataset.page_count; page++) {
        for (int u = 0; u < b->panel->subjects[page].count; u++) {
            wv_subject *subject = &b->panel->subjects[page].items[u];
            int known = b->keys.texts.count;
            subject->site = wv_dictionary_add(&b->keys, subject->key);
            const char *folded = subject->site == known
                                     ? wv_fold_text(&b->folded_keys.arena, subject->key, true)
                                     : "";
            if (*folded)
                wv_dictionary_add(&b->folded_keys, folded);
        }
    }
}

static bool fail_for_no_match(binder *b, wv_regions_request request)
{
    const char *better = NULL;
    int matches = 0;
    wv_regions_best_property(&b->document->arena, request, &better, &matches, NULL);
    char hint[200] = "join columns that hold the same keys";
    if (better)
        snprintf(hint, sizeof hint, "the property %s matches %d of them, so join by %s=%s", better,
                 matches, b->column, better);
    return WV_FAIL(b->error, WV_ERROR_CONTENT,
                   "no key in column \"%s\" of %s (such as \"%.60s\") is a value of %s in %s (such "
                   "as \"%.60s\"); %s",
                   b->column, b->table->name, b->keys.texts.items[0], request.property,
                   request.path, b->out->regions.list.items[0].key, hint);
}

/* Names a column in which the two rows differ, since that is the one to filter by. */
static bool fail_for_duplicate(const binder *b, const wv_subject *first, const wv_subject *second)
{
    const wv_table *table = b->table;
    int a = first->rows.items[0], z = second->rows.items[0], column = 0;
    while (column < table->columns.count &&
           (table->columns.items[column].source < 0 ||
            strcmp(wv_cell(table, a, column), wv_cell(table, z, column)) == 0 ||
            wv_looks_like_number(wv_cell(table, a, column))))
        column++;
    wv_arena *arena = &b->document->arena;
    const char *hint =
        column == table->columns.count
            ? wv_text_format(arena, "remove one, or %s", WV_REMEDY(WV_CHOOSE_ROWS))
            : wv_text_format(arena, "%s",
                             WV_REMEDY_WITH_BOTH(
                                 WV_CHOOSE_VALUE,
                                 wv_text_format(arena, "%.60s", table->columns.items[column].name),
                                 wv_text_format(arena, "%.60s", wv_cell(table, a, column))));
    return WV_FAIL(b->error, WV_ERROR_CONTENT,
                   "%s: lines %d and %d both have the key \"%s\", and a region takes one row; %s",
                   table->name, wv_table_line(table, a), wv_table_line(table, z), first->key, hint);
}

/* The region's spelling, unless it is the one that has lost its zeros. */
static const char *better_key(const char *own, const char *regions)
{
    return *own == '0' && strlen(own) > strlen(regions) ? own : regions;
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
        subject.key = better_key(subject.key, b->out->regions.list.items[region].key);
        subject_of_region[region] = kept;
        subjects->items[kept++] = subject;
    }
    subjects->count = kept;
    return true;
}

static void warn_of_unmatched(binder *b, const int *region_of_key)
{
    wv_arena *arena = &b->keys.arena;
    wv_warnings *warnings = b->document->options.warnings;
    wv_string_list keys = {0}, regions = {0};
    char list[400];
    for (int k = 0, told = 0; k < b->keys.texts.count; k++) {
        const char *key = b->keys.texts.items[k];
        if (region_of_key[k] < 0)
            WV_PUSH(arena, &keys, *key ? key : "(blank)");
        if (region_of_key[k] >= 0 &&
            strcmp(key, b->out->regions.list.items[region_of_key[k]].key) != 0 && !told++)
            wv_warn(
                warnings,
                "%s: some keys were joined in spite of their spelling, such as \"%s\" to \"%s\"",
                b->table->name, key, b->out->regions.list.items[region_of_key[k]].key);
    }
    for (int r = 0; r < b->out->regions.list.count; r++)
        if (b->out->site_of_region[r] < 0)
            WV_PUSH(arena, &regions,
                    *b->out->regions.list.items[r].key ? b->out->regions.list.items[r].key
                                                       : "(blank)");
    if (keys.count > 0)
        wv_warn(warnings, "%s: %d key%s in \"%s\" %s no region, and %s not drawn: %s",
                b->table->name, keys.count, keys.count == 1 ? "" : "s", b->column,
                keys.count == 1 ? "has" : "have", keys.count == 1 ? "is" : "are",
                wv_text_join(list, sizeof list, keys.items, keys.count));
    if (regions.count > 0)
        wv_warn(warnings, "%s: %d region%s no row: %s", b->path, regions.count,
                regions.count == 1 ? " has" : "s have",
                wv_text_join(list, sizeof list, regions.items, regions.count));
}

static bool bind_regions(binder *b, wv_regions_request request, const char *join)
{
    wv_arena *arena = &b->document->arena;
    const char *equals = strrchr(join, '=');
    request.property = equals ? equals + 1 : join;
    b->column = equals ? wv_text_copy(arena, join, (size_t)(equals - join)) : join;
    if (!wv_panel_list_subjects(b->document, b->panel, b->column, b->error))
        return false;
    collect_keys(b);
    if (!wv_regions_read(arena, request, &b->out->regions, b->error))
        return false;
    int count = b->out->regions.list.count,
        *region_of_key = wv_join_keys(arena, &b->keys.texts, &b->out->regions),
        *subject_of_region = WV_NEW(arena, int, count);
    b->out->site_of_region = WV_NEW(arena, int, count);
    memset(b->out->site_of_region, -1, (size_t)count * sizeof(int));
    for (int page = 0; page < b->document->dataset.page_count; page++)
        if (!join_page(b, region_of_key, page, subject_of_region))
            return false;
    if (b->out->sites.count == 0)
        return fail_for_no_match(b, request);
    warn_of_unmatched(b, region_of_key);
    return true;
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
    for (int i = 0; !b->out->regions.is_planar && i < b->panel->rows.count; i++) {
        int row = b->panel->rows.items[i];
        if (fabs((*values)[row]) > limit)
            return WV_FAIL(b->error, WV_ERROR_CONTENT,
                           "%s: line %d, column \"%s\": %g is not a %s in degrees; %s",
                           b->table->name, wv_table_line(b->table, row), name, (*values)[row],
                           limit > 90.0 ? "longitude" : "latitude", WV_REMEDY(WV_SWAP_COORDINATES));
    }
    return true;
}

static bool bind_points(binder *b, wv_regions_request request, const char *lon, const char *lat)
{
    const double *longitudes = NULL, *latitudes = NULL;
    if ((request.path &&
         !wv_regions_read(&b->document->arena, request, &b->out->regions, b->error)) ||
        !read_coordinate(b, lon, 360.0, &longitudes) ||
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
    const char *join = panel->design->layout->map.join, *lon = panel->design->layout->map.lon,
               *lat = panel->design->layout->map.lat;
    binder b = {.document = document,
                .panel = panel,
                .out = out,
                .table = &document->dataset.table,
                .path = panel->design->layout->map.regions,
                .error = error};
    if (join ? !b.path || lon || lat : !lon || !lat) {
        wv_error_set(error, WV_ERROR_ARGUMENT,
                     "a map needs regions and a join, or else lon and lat; give one pair");
        wv_error_at(error, panel->design->layout_place, NULL);
        return false;
    }
    wv_regions_request request = {b.path, panel->design->layout->map.layer, NULL, &b.folded_keys,
                                  document->options.warnings};
    WV_DEFER(wv_dictionary_free, &b.keys);
    WV_DEFER(wv_dictionary_free, &b.folded_keys);
    bool ok = join ? bind_regions(&b, request, join) : bind_points(&b, request, lon, lat);
    if (ok)
        wv_panel_count_subjects(document, panel);
    return ok;
}
