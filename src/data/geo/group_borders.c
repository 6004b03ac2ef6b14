#include "data/geo/group_borders.h"

#include <stdlib.h>
#include <string.h>

#define MOST_EDGES 500000 /* past it, sorting them would be felt */
#define LEAST_MEMBERS 3   /* of a group, on average */

typedef struct edge {
    wv_vec2 ends[2]; /* in order, so that both neighbours give the same */
    const char *group;
} edge;

typedef WV_LIST(edge) edge_list;

/* As Eurostat, the US Census, Germany's BKG, GADM and Natural Earth call them. -1 for none. */
static int find_group_property(const wv_regions *regions)
{
    static const char *const names[] = {"CNTR_CODE", "STATEFP", "SN_L",
                                        "GID_0",     "GID_1",   "ADM0_A3"};
    for (int n = 0; n < WV_COUNT_OF(names); n++) {
        int p = wv_find_region_property(regions, names[n]);
        wv_dictionary groups = {0};
        WV_DEFER(wv_dictionary_free, &groups);
        for (int r = 0; p >= 0 && r < regions->list.count; r++)
            wv_dictionary_add(&groups, regions->list.items[r].values[p]);
        if (groups.texts.count > 1 && LEAST_MEMBERS * groups.texts.count <= regions->list.count)
            return p;
    }
    return -1;
}

static int compare_edges(const void *a, const void *b)
{
    return memcmp(a, b, offsetof(edge, group));
}

static void add_edges(wv_arena *arena, const wv_figure *part, const char *group, edge_list *edges)
{
    for (const wv_subpath *ring = part->items; ring != WV_END(*part); ring++) {
        for (int i = 0; i < ring->count && edges->count <= MOST_EDGES; i++) {
            wv_vec2 a = ring->points[i], b = ring->points[(i + 1) % ring->count];
            bool is_in_order = a.x < b.x || (a.x == b.x && a.y < b.y);
            WV_PUSH(arena, edges, (edge){{is_in_order ? a : b, is_in_order ? b : a}, group});
        }
    }
}

void wv_find_group_borders(wv_arena *arena, wv_regions *regions)
{
    int property = find_group_property(regions);
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    edge_list edges = {0};
    for (const wv_region *own = regions->list.items; property >= 0 && own != WV_END(regions->list);
         own++)
        for (int p = 0; p < own->parts.count; p++)
            add_edges(&scratch, &own->parts.items[p], own->values[property], &edges);
    if (edges.count == 0 || edges.count > MOST_EDGES)
        return;
    qsort(edges.items, (size_t)edges.count, sizeof *edges.items, compare_edges);
    for (const edge *own = edges.items + 1; own != WV_END(edges); own++)
        if (compare_edges(own - 1, own) == 0 && strcmp(own[-1].group, own->group) != 0)
            WV_PUSH(arena, &regions->borders,
                    (wv_subpath){WV_COPY(arena, wv_vec2, own->ends, 2), 2});
}
