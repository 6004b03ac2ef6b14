#include "glyph/solve/cuts.h"

#include <assert.h>
#include <string.h>

#define NEAREST_CUT 0.01   /* in pixels: it bounds the weight 1 / t */
#define BORDER_REACH 0.501 /* in pixels: a curve on the picture's very border colours it */

typedef struct crossing {
    double distance;
    float along; /* on its edge, from 0 to 1 */
    int edge;
    int next; /* in its row, or -1 */
    uint16_t x;
    uint8_t direction, side;
} crossing;

typedef struct crossing_rows {
    const wv_edges *edges;
    crossing *items;
    int count;
    int *first; /* for each row */
} crossing_rows;

static void add_crossing(crossing_rows *rows, int x, int y, crossing found)
{
    found.x = (uint16_t)x;
    found.next = rows->first[y];
    rows->first[y] = rows->count;
    rows->items[rows->count++] = found;
}

/* Finds where one edge crosses the rows of pixel centres or, `transposed`, their columns. */
static void cross_lines(crossing_rows *rows, int index, bool transposed)
{
    const wv_edge *edge = &rows->edges->list.items[index];
    wv_vec2 from = transposed ? (wv_vec2){edge->from.y, edge->from.x} : edge->from;
    wv_vec2 to = transposed ? (wv_vec2){edge->to.y, edge->to.x} : edge->to;
    int lines = transposed ? rows->edges->width : rows->edges->height;
    int length = transposed ? rows->edges->height : rows->edges->width;
    int first = wv_max_int(0, wv_floor_int(wv_min(from.y, to.y) + 0.5));
    int end = wv_min_int(lines, wv_floor_int(wv_max(from.y, to.y) + 0.5));
    /* Going down, the traveller has the west on the right; going east, the north on the left. */
    uint8_t side_before = (to.y > from.y) != transposed ? WV_RIGHT : WV_LEFT;
    for (int line = first; line < end; line++) {
        double along = (line + 0.5 - from.y) / (to.y - from.y);
        double at = from.x + along * (to.x - from.x) - 0.5;
        int before = wv_floor_int(at), after = before + 1;
        crossing found = {at - before, (float)along, index,
                          .direction = transposed ? WV_SOUTH : WV_EAST, .side = side_before};
        if (before >= 0 && before < length && (after < length || found.distance < BORDER_REACH))
            add_crossing(rows, transposed ? line : before, transposed ? before : line, found);
        found.distance = after - at;
        found.direction = transposed ? WV_NORTH : WV_WEST;
        found.side = (uint8_t)(1 - side_before);
        if (after >= 0 && after < length && (before >= 0 || found.distance < BORDER_REACH))
            add_crossing(rows, transposed ? line : after, transposed ? after : line, found);
    }
}

typedef const crossing *nearest_crossings[WV_DIRECTIONS];

static wv_cut make_cut(const wv_edges *edges, int x, const nearest_crossings nearest)
{
    wv_cut cut = {.x = x};
    for (int direction = 0; direction < WV_DIRECTIONS; direction++) {
        const crossing *found = nearest[direction];
        if (!found)
            continue;
        cut.links |= 1U << direction;
        const wv_edge *edge = &edges->list.items[found->edge];
        wv_side side = edge->curve->sides[found->side];
        if (side.count == 0)
            continue;
        float weight = (float)(1.0 / wv_max(found->distance, NEAREST_CUT));
        cut.anchor += weight;
        /* A running mean leaves equal colours exactly as they are. */
        cut.color = wv_color_mix(cut.color, wv_side_at(side, wv_edge_position(edge, found->along)),
                                 weight / cut.anchor);
    }
    return cut;
}

void wv_cut_links(wv_arena *arena, const wv_edges *edges, wv_cuts *out)
{
    assert(edges->width <= UINT16_MAX); /* a crossing's x */
    /* Pages that stay untouched cost nothing, so a bound is as good as a count. */
    size_t bound = 2 * ((size_t)edges->length + 2 * (size_t)edges->list.count + 1);
    int words = (edges->width + 63) / 64;
    crossing_rows rows = {edges, WV_NEW(arena, crossing, bound), 0,
                          WV_NEW(arena, int, edges->height)};
    nearest_crossings *nearest = WV_NEW(arena, nearest_crossings, edges->width);
    uint64_t *touched = WV_NEW(arena, uint64_t, words);
    memset(rows.first, 0xff, sizeof(int) * (size_t)edges->height);
    for (int i = 0; i < edges->list.count; i++) {
        cross_lines(&rows, i, false);
        cross_lines(&rows, i, true);
    }
    assert((size_t)rows.count <= bound);

    *out = (wv_cuts){edges->width, edges->height,
                     WV_NEW(arena, wv_cut, wv_min_int(rows.count, edges->width * edges->height)),
                     WV_NEW(arena, int, edges->height + 1)};
    int count = 0;
    for (int y = 0; y < edges->height; y++) {
        for (int i = rows.first[y]; i >= 0; i = rows.items[i].next) {
            const crossing *found = &rows.items[i];
            const crossing **slot = &nearest[found->x][found->direction];
            if (!*slot || found->distance < (*slot)->distance)
                *slot = found;
            touched[found->x / 64] |= 1ULL << (found->x % 64);
        }
        for (int word = 0; word < words; word++) {
            for (; touched[word]; touched[word] &= touched[word] - 1) {
                int x = 64 * word + __builtin_ctzll(touched[word]);
                out->pixels[count++] = make_cut(edges, x, nearest[x]);
                memset(nearest[x], 0, sizeof nearest[x]);
            }
        }
        out->row_start[y + 1] = count;
    }
}
