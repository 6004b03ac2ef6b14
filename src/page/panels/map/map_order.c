#include "page/panels/map/map_order.h"

#include "data/places/builtin.h"
#include "data/table/numbers.h"

bool wv_bind_priorities(wv_document *document, const wv_panel *panel, wv_error *error)
{
    static const char *const populations[] = {"population", "pop", "Einwohner", "Bevölkerung",
                                              "población"};
    wv_map *m = panel->state;
    const wv_table *table = &document->dataset.table;
    const char *given = wv_map_design_of(panel)->priority;
    int column = 0;
    if (given)
        return wv_table_find(table, given, &column, error) &&
               wv_column_numbers(&document->arena, table, column, &panel->rows, &m->priorities,
                                 error);
    for (int i = 0; i < WV_COUNT_OF(populations) && !m->priorities; i++)
        if (wv_table_find(table, populations[i], &column, NULL))
            wv_column_numbers(&document->arena, table, column, &panel->rows, &m->priorities, NULL);
    return true;
}

typedef struct ranked {
    int site;
    enum {
        NO_VALUE,
        ORDINARY,
        NOTED
    } standing;
    double weight;
} ranked;

static int compare_ranked(const void *a, const void *b)
{
    const ranked *first = a, *second = b;
    int order = first->standing != second->standing
                    ? (int)second->standing - (int)first->standing
                    : wv_compare_doubles(&second->weight, &first->weight);
    return order ? order : first->site - second->site;
}

void wv_bind_values(wv_document *document, const wv_panel *panel)
{
    const wv_tree *tree = &panel->guide->tree;
    const wv_mapping *first = tree->ground.mapping       ? tree->ground.mapping
                              : tree->mappings.count > 0 ? tree->mappings.items[0]
                                                         : NULL;
    int column = 0;
    if (first && first->source == WV_OF_COLUMN && !first->fit.is_ordinal &&
        wv_table_find(&document->dataset.table, first->field, &column, NULL))
        wv_column_numbers(&document->arena, &document->dataset.table, column, &panel->rows,
                          &((wv_map *)panel->state)->values, NULL);
}

static bool ranks_by_extremes(const wv_panel *panel)
{
    const wv_map *m = panel->state;
    const wv_builtin *set = panel->location->regions.builtin;
    return !m->priorities && m->values && m->bound.site_of_region && m->fullness == WV_FEW_FIT &&
           wv_map_design_of(panel)->crowd != WV_MERGE && !(set && set->kind == WV_COUNTRY);
}

static double weight_of(const wv_panel *panel, const wv_subject *subject)
{
    const wv_map *m = panel->state;
    const wv_atlas_site *site = &m->bound.sites.items[subject->site];
    int row = subject->rows.items[0];
    if (m->priorities)
        return m->priorities[row];
    if (site->region < 0 || ranks_by_extremes(panel))
        return m->values ? m->values[row] : 0.0;
    const wv_territory *place = panel->location->regions.list.items[site->region].place;
    return place && place->kind == WV_COUNTRY ? place->population : site->area;
}

/* From the highest to the lowest becomes from both ends to the middle. */
static void put_extremes_first(ranked *ranks, int count)
{
    int valued = 0;
    while (valued < count && ranks[valued].standing != NO_VALUE)
        valued++;
    for (int i = 0; i < valued; i++)
        ranks[i].weight = -wv_min(i, valued - i - 0.5);
    qsort(ranks, (size_t)count, sizeof *ranks, compare_ranked);
}

static bool has_value(const wv_tree *tree, int row)
{
    bool has_mappings = false;
    for (int i = 0; i < tree->mappings.count; i++) {
        const wv_mapping *mapping = tree->mappings.items[i];
        if (mapping->source != WV_OF_COLUMN || !isnan(mapping->fit.marks[row]))
            return true;
        has_mappings = true;
    }
    return !has_mappings;
}

wv_int_list wv_order_sites(wv_arena *arena, const wv_panel *panel, int page_count)
{
    const wv_map *m = panel->state;
    int count = m->bound.sites.count;
    ranked *ranks = WV_NEW(arena, ranked, count);
    for (int s = 0; s < count; s++)
        ranks[s] = (ranked){s, NO_VALUE, -INFINITY};
    for (const wv_subject_list *page = panel->subjects; page < panel->subjects + page_count;
         page++) {
        for (const wv_subject *own = page->items; own != WV_END(*page); own++) {
            ranks[own->site].weight = fmax(ranks[own->site].weight, weight_of(panel, own));
            if (has_value(&panel->guide->tree, own->rows.items[0]))
                ranks[own->site].standing = ORDINARY;
        }
    }
    for (int s = 0; s < count; s++)
        for (const wv_map_note *note = m->notes.items; note != WV_END(m->notes); note++)
            ranks[s].standing =
                note->site == &m->bound.sites.items[s] && ranks[s].standing == ORDINARY
                    ? NOTED
                    : ranks[s].standing;
    qsort(ranks, (size_t)count, sizeof *ranks, compare_ranked);
    if (ranks_by_extremes(panel))
        put_extremes_first(ranks, count);
    wv_int_list order = {0};
    for (int i = 0; i < count; i++)
        if (ranks[i].standing != NO_VALUE || !panel->guide->omits_missing)
            WV_PUSH(arena, &order, ranks[i].site);
    return order;
}
