#include "glyph/solve/cuts.h"

#include <assert.h>
#include <stdint.h>

#define NEAREST_CUT 0.01   /* in pixels: it bounds the weight 1 / t */
#define BORDER_REACH 0.501 /* in pixels: a curve on the picture's very border colours it */

/* Of a crossing's fields; the limits on a picture and on its edges keep them within these. */
#define X_BITS 15
#define EDGE_BITS 23
#define NEXT_BITS 26

/* Where an edge cuts the link to a pixel from the one before it, in its row or its column. */
typedef struct crossing {
    double distance; /* from the pixel before */
    uint64_t x : X_BITS, edge : EDGE_BITS;
    uint64_t next : NEXT_BITS; /* in its row; 0 ends the list, so the first item is not used */
} crossing;

typedef struct crossing_rows {
    const wv_edges *edges;
    crossing *items;
    int count;
    int *first[2]; /* for each row, of links along it and of links down into it; one row more */
} crossing_rows;

static wv_vec2 turned(wv_vec2 point, bool transposed)
{
    return transposed ? (wv_vec2){point.y, point.x} : point;
}

/* Finds where one edge crosses the rows of pixel centres or, `transposed`, their columns. */
static inline void cross_lines(crossing_rows *rows, int index, bool transposed)
{
    const wv_edge *edge = &rows->edges->list.items[index];
    wv_vec2 from = turned(edge->from, transposed), to = turned(edge->to, transposed);
    int lines = transposed ? rows->edges->width : rows->edges->height;
    int length = transposed ? rows->edges->height : rows->edges->width;
    int first = wv_max_int(0, wv_floor_int(wv_min(from.y, to.y) + 0.5));
    int end = wv_min_int(lines, wv_floor_int(wv_max(from.y, to.y) + 0.5));
    for (int line = first; line < end; line++) {
        double at = from.x + (line + 0.5 - from.y) / (to.y - from.y) * (to.x - from.x) - 0.5;
        if (!(at > -BORDER_REACH && at < length - 1 + BORDER_REACH))
            continue;
        int after = wv_floor_int(at) + 1,
            *head = &rows->first[transposed][transposed ? after : line];
        rows->items[rows->count] =
            (crossing){at - (after - 1), (unsigned)(transposed ? line : after), (unsigned)index,
                       (unsigned)*head};
        *head = rows->count++;
    }
}

/* The nearest crossing in each direction from one pixel, of those that `links` has a bit for. */
typedef struct nearest {
    double distances[WV_DIRECTIONS];
    int edges[WV_DIRECTIONS];
    unsigned links;
} nearest;

/* The pixels of a row, and one before and after it. */
typedef struct row_of_pixels {
    nearest *pixels;
    uint64_t *touched; /* a bit for each */
} row_of_pixels;

static inline void offer(row_of_pixels row, unsigned slot, int direction, double distance, int edge)
{
    nearest *pixel = &row.pixels[slot];
    if (!(pixel->links >> direction & 1) || distance < pixel->distances[direction]) {
        pixel->distances[direction] = distance;
        pixel->edges[direction] = edge;
    }
    pixel->links |= 1U << direction;
    row.touched[slot / 64] |= 1ULL << (slot % 64);
}

static void gather_row(const crossing_rows *rows, int y, row_of_pixels row)
{
    const crossing *items = rows->items;
    for (int i = rows->first[0][y]; i; i = items[i].next) {
        offer(row, items[i].x, WV_EAST, items[i].distance, items[i].edge);
        offer(row, items[i].x + 1U, WV_WEST, 1.0 - items[i].distance, items[i].edge);
    }
    for (int i = rows->first[1][y]; i; i = items[i].next)
        offer(row, items[i].x + 1U, WV_NORTH, 1.0 - items[i].distance, items[i].edge);
    for (int i = rows->first[1][y + 1]; i; i = items[i].next)
        offer(row, items[i].x + 1U, WV_SOUTH, items[i].distance, items[i].edge);
}

static wv_cut make_cut(const wv_edges *edges, int x, int y, const nearest *found)
{
    wv_cut cut = {.x = x, .links = found->links};
    for (unsigned links = cut.links; links; links &= links - 1) {
        int direction = __builtin_ctz(links);
        bool transposed = direction >= WV_NORTH, is_before = direction & 1;
        const wv_edge *edge = &edges->list.items[found->edges[direction]];
        const double from[2] = {edge->from.y, edge->from.x}, to[2] = {edge->to.y, edge->to.x};
        double way = to[transposed] - from[transposed];
        /* Going down, the traveller has the west on the right; going east, the north on the left.
         */
        wv_side side =
            edge->curve->sides[((way > 0.0) != transposed) == is_before ? WV_RIGHT : WV_LEFT];
        if (side.count == 0)
            continue;
        double along = ((transposed ? x : y) + 0.5 - from[transposed]) / way;
        float weight = (float)(1.0 / wv_max(found->distances[direction], NEAREST_CUT));
        wv_color color = wv_side_at(side, wv_edge_position(edge, (float)along));
        /* A running mean leaves equal colours exactly as they are. */
        cut.color = cut.anchor > 0.0F
                        ? wv_color_mix(cut.color, color, weight / (cut.anchor + weight))
                        : color;
        cut.anchor += weight;
    }
    return cut;
}

void wv_cut_links(wv_arena *arena, const wv_edges *edges, wv_cuts *out)
{
    int width = edges->width, height = edges->height, words = (width + 2 + 63) / 64;
    size_t bound = (size_t)edges->length + 2 * (size_t)edges->list.count + 2;
    assert(width < 1 << X_BITS && edges->list.count <= 1 << EDGE_BITS && bound <= 1 << NEXT_BITS);
    crossing_rows rows = {edges,
                          WV_NEW(arena, crossing, bound),
                          1,
                          {WV_NEW(arena, int, height + 1), WV_NEW(arena, int, height + 1)}};
    for (int i = 0; i < edges->list.count; i++) {
        cross_lines(&rows, i, false);
        cross_lines(&rows, i, true);
    }
    assert((size_t)rows.count <= bound);

    row_of_pixels row = {WV_NEW(arena, nearest, width + 2), WV_NEW(arena, uint64_t, words)};
    *out = (wv_cuts){width, height, .row_start = WV_NEW(arena, int, height + 1)};
    int room = wv_min_int(2 * rows.count, width * height), count = 0;
    out->pixels = WV_NEW(arena, wv_cut, room);
    for (int y = 0; y < height; y++) {
        gather_row(&rows, y, row);
        for (int word = 0; word < words; word++) {
            for (; row.touched[word]; row.touched[word] &= row.touched[word] - 1) {
                int slot = 64 * word + __builtin_ctzll(row.touched[word]);
                if (slot > 0 && slot <= width)
                    out->pixels[count++] = make_cut(edges, slot - 1, y, &row.pixels[slot]);
                row.pixels[slot].links = 0;
            }
        }
        out->row_start[y + 1] = count;
    }
    wv_arena_shrink(arena, out->pixels + count);
}
