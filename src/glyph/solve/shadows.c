#include "glyph/solve/shadows.h"

#include "core/base/image.h"

#include <assert.h>

#define WIDEST_SHADOW (3 * WV_FULL_TURN / 4) /* a true one goes at most half way round */

static uint16_t bearing_of(wv_vec2 v)
{
    bool is_upright = fabs(v.y) >= fabs(v.x);
    double slope = (is_upright ? -v.x : v.y) / (is_upright ? v.y : v.x);
    double eighths = is_upright ? (v.y < 0.0 ? 1.0 : 5.0) : (v.x > 0.0 ? 3.0 : 7.0);
    return isnan(slope) ? 0 : (uint16_t)(int)((eighths + slope) * (WV_FULL_TURN / 8.0) + 0.5);
}

/* What the pieces of one edge have in common. */
typedef struct caster {
    const wv_edge *edge;
    wv_vec2 along;
    uint16_t normal;       /* for a pixel on the traveller's right */
    double distance_scale; /* from a cross product with `along` */
} caster;

/* For the part of the edge from `from` to `to`, which lies in pixel x, y. */
static bool cast_shadow(const caster *c, int x, int y, double from, double to, wv_shadow *out)
{
    wv_vec2 origin = wv_sub(c->edge->from, (wv_vec2){x + 0.5, y + 0.5});
    double offset = wv_cross(origin, c->along);
    bool clockwise = offset > 0.0; /* then the centre is on the traveller's right */
    wv_side far = c->edge->curve->sides[clockwise ? WV_LEFT : WV_RIGHT];
    *out = (wv_shadow){.x = (uint16_t)x,
                       .y = (uint16_t)((unsigned)y | (far.count ? 0 : WV_OF_A_BARRIER)),
                       .start = bearing_of(wv_step(origin, c->along, clockwise ? from : to)),
                       .end = bearing_of(wv_step(origin, c->along, clockwise ? to : from)),
                       .normal = (uint16_t)(c->normal + (clockwise ? 0 : WV_FULL_TURN / 2)),
                       .distance =
                           (uint16_t)wv_min(fabs(offset) * c->distance_scale, WV_FULL_TURN - 1)};
    uint16_t width = (uint16_t)(out->end - out->start);
    /* Seen end-on, rounding may have swapped its ends. */
    if (width == 0 || width >= WIDEST_SHADOW)
        return false;
    if (far.count)
        wv_pixel_store(out->color, wv_side_at(far, wv_edge_position(c->edge, 0.5 * (from + to))));
    return true;
}

static void split_edge(const wv_edges *edges, const wv_edge *edge, wv_shadows *out)
{
    wv_vec2 along = wv_sub(edge->to, edge->from), inverse = {1.0 / along.x, 1.0 / along.y};
    caster c = {edge, along, bearing_of((wv_vec2){along.y, -along.x}),
                WV_FULL_TURN / wv_max(fabs(along.x), fabs(along.y))};
    int x = wv_floor_int(edge->from.x), y = wv_floor_int(edge->from.y);
    for (double from = 0.0; from < 1.0;) {
        double to_column = along.x != 0.0 ? (x + (along.x > 0.0) - edge->from.x) * inverse.x : 2.0;
        double to_row = along.y != 0.0 ? (y + (along.y > 0.0) - edge->from.y) * inverse.y : 2.0;
        double to = wv_min(1.0, wv_min(to_column, to_row));
        if (to > from && x >= 0 && x < edges->width && y >= 0 && y < edges->height)
            out->count += cast_shadow(&c, x, y, from, to, &out->items[out->count]);
        if (to_column < to_row)
            x += along.x > 0.0 ? 1 : -1;
        else
            y += along.y > 0.0 ? 1 : -1;
        from = to;
    }
}

/* A counting sort, which keeps the order of equals. */
static void sort_by_line(wv_arena *arena, const wv_shadow *from, int count, bool by_row, int lines,
                         wv_shadow *to)
{
    int *starts = WV_NEW(arena, int, lines + 1);
    for (int i = 0; i < count; i++)
        starts[(by_row ? wv_shadow_row(&from[i]) : from[i].x) + 1]++;
    for (int line = 0; line < lines; line++)
        starts[line + 1] += starts[line];
    for (int i = 0; i < count; i++)
        to[starts[by_row ? wv_shadow_row(&from[i]) : from[i].x]++] = from[i];
}

void wv_cast_shadows(wv_arena *arena, const wv_edges *edges, wv_shadows *out)
{
    assert(edges->width <= WV_MAX_IMAGE_SIDE && edges->height <= WV_MAX_IMAGE_SIDE);
    size_t bound = (size_t)edges->length + 3 * (size_t)edges->list.count + 1;
    *out = (wv_shadows){WV_NEW(arena, wv_shadow, bound), 0};
    for (int i = 0; i < edges->list.count; i++)
        split_edge(edges, &edges->list.items[i], out);
    assert((size_t)out->count < bound);
    wv_shadow *by_column = WV_NEW(arena, wv_shadow, out->count);
    sort_by_line(arena, out->items, out->count, false, edges->width, by_column);
    sort_by_line(arena, by_column, out->count, true, edges->height, out->items);
}
