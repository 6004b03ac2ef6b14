#include "glyph/solve/shadows.h"

#include "core/base/image.h"
#include "core/curve/wide.h"

#include <assert.h>

#define WIDEST_SHADOW (3 * WV_FULL_TURN / 4) /* a true one goes at most half way round */

typedef double doubles __attribute__((vector_size(16)));
typedef int64_t double_masks __attribute__((vector_size(16)));
typedef int32_t two_bearings __attribute__((vector_size(8)));

static inline doubles choose(double_masks mask, doubles if_set, doubles otherwise)
{
    return (doubles)((mask & (double_masks)if_set) | (~mask & (double_masks)otherwise));
}

/* Of two points at once, since their branches could not be predicted. The centre itself has 0. */
static inline two_bearings bearings_of(doubles x, doubles y)
{
    const doubles zero = {0};
    doubles width = (doubles)((double_masks)x & INT64_MAX),
            height = (doubles)((double_masks)y & INT64_MAX);
    double_masks is_upright = height >= width;
    doubles slope = choose(is_upright, -x, y) / choose(is_upright, y, x);
    doubles eighths = choose(is_upright, choose(y < 0.0, zero + 1.0, zero + 5.0),
                             choose(x > 0.0, zero + 3.0, zero + 7.0));
    return __builtin_convertvector(
        choose(width + height > 0.0, (eighths + slope) * (WV_FULL_TURN / 8.0) + 0.5, zero),
        two_bearings);
}

/* The part of a side between two opaque stops, where levels are simply mixed. One piece after
 * another mostly falls in the same one. */
typedef struct stretch {
    const wv_stop *stops; /* of the side */
    double from, to;
    wv_color levels, slope; /* at `from`, with a half for rounding; and for each unit of position */
} stretch;

static bool find_stretch(wv_side side, double position, stretch *out)
{
    int low = 0;
    for (int high = side.count; high - low > 1;) {
        int middle = (low + high) / 2;
        *(side.stops[middle].position <= position ? &low : &high) = middle;
    }
    const wv_stop *before = &side.stops[low], *after = before + (low + 1 < side.count);
    if (position < before->position)
        after = before;
    const wv_color least = {0, 0, 0, 1}, most = {1, 1, 1, 1};
    for (int c = 0; c < WV_CHANNELS; c++)
        if (!(before->color[c] >= least[c] && before->color[c] <= most[c] &&
              after->color[c] >= least[c] && after->color[c] <= most[c]))
            return false;
    *out = (stretch){side.stops, before->position, after->position, before->color * 255.0F + 0.5F};
    if (after > before)
        out->slope = (after->color - before->color) * (float)(255.0 / (out->to - out->from));
    else if (position < before->position)
        out->from = 0.0;
    else
        out->to = INFINITY;
    return true;
}

static void store_color(wv_side side, double position, stretch *last, uint8_t pixel[4])
{
    typedef int32_t whole_numbers __attribute__((vector_size(16)));
    if ((last->stops == side.stops && position >= last->from && position < last->to) ||
        find_stretch(side, position, last)) {
        whole_numbers levels = __builtin_convertvector(
            last->levels + last->slope * (float)(position - last->from), whole_numbers);
        for (int c = 0; c < WV_CHANNELS; c++)
            pixel[c] = (uint8_t)levels[c];
    } else {
        wv_pixel_store(pixel, wv_side_at(side, position));
    }
}

/* What the pieces of one edge have in common. */
typedef struct caster {
    const wv_edge *edge;
    wv_vec2 along;
    uint16_t normal;       /* for a pixel on the traveller's right */
    double distance_scale; /* from a cross product with `along` */
    stretch *stretches;    /* the last one on each side */
} caster;

/* For the part of the edge from `from` to `to`, which lies in pixel x, y. */
static bool cast_shadow(const caster *c, int x, int y, double from, double to, wv_shadow *out)
{
    wv_vec2 origin = wv_sub(c->edge->from, (wv_vec2){x + 0.5, y + 0.5});
    double offset = wv_cross(origin, c->along);
    bool clockwise = offset > 0.0; /* then the centre is on the traveller's right */
    int far_side = clockwise ? WV_LEFT : WV_RIGHT;
    wv_side far = c->edge->curve->sides[far_side];
    doubles ends = {from, to};
    two_bearings bearings = bearings_of(origin.x + c->along.x * ends, origin.y + c->along.y * ends);
    uint16_t swap = (uint16_t)((bearings[0] ^ bearings[1]) * !clockwise);
    *out = (wv_shadow){.x = (uint16_t)x,
                       .y = (uint16_t)((unsigned)y | (far.count ? 0 : WV_OF_A_BARRIER)),
                       .start = (uint16_t)(bearings[0] ^ swap),
                       .end = (uint16_t)(bearings[1] ^ swap),
                       .normal = (uint16_t)(c->normal + (clockwise ? 0 : WV_FULL_TURN / 2)),
                       .distance =
                           (uint16_t)wv_min(fabs(offset) * c->distance_scale, WV_FULL_TURN - 1)};
    uint16_t width = (uint16_t)(out->end - out->start);
    /* Seen end-on, rounding may have swapped its ends. */
    if (width == 0 || width >= WIDEST_SHADOW)
        return false;
    if (far.count)
        store_color(far, wv_edge_position(c->edge, 0.5 * (from + to)), &c->stretches[far_side],
                    out->color);
    return true;
}

WV_WIDE_THROUGHOUT static void split_edge(const wv_edges *edges, const wv_edge *edge,
                                          stretch stretches[2], wv_shadows *out)
{
    wv_vec2 along = wv_sub(edge->to, edge->from), inverse = {1.0 / along.x, 1.0 / along.y};
    caster c = {edge, along, (uint16_t)bearings_of((doubles){along.y}, (doubles){-along.x})[0],
                WV_FULL_TURN / wv_max(fabs(along.x), fabs(along.y)), stretches};
    int x = wv_floor_int(edge->from.x), y = wv_floor_int(edge->from.y);
    for (double from = 0.0; from < 1.0;) {
        double to_column = along.x != 0.0 ? (x + (along.x > 0.0) - edge->from.x) * inverse.x : 2.0;
        double to_row = along.y != 0.0 ? (y + (along.y > 0.0) - edge->from.y) * inverse.y : 2.0;
        double to = wv_min(1.0, wv_min(to_column, to_row));
        if (to > from && x >= 0 && x < edges->width && y >= 0 && y < edges->height)
            out->count += cast_shadow(&c, x, y, from, to, &out->items[out->count]);
        bool is_column_first = to_column < to_row;
        x += is_column_first * (along.x > 0.0 ? 1 : -1);
        y += !is_column_first * (along.y > 0.0 ? 1 : -1);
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
    stretch stretches[2] = {0};
    for (int i = 0; i < edges->list.count; i++)
        split_edge(edges, &edges->list.items[i], stretches, out);
    assert((size_t)out->count < bound);
    wv_shadow *by_column = WV_NEW(arena, wv_shadow, out->count);
    sort_by_line(arena, out->items, out->count, false, edges->width, by_column);
    sort_by_line(arena, by_column, out->count, true, edges->height, out->items);
}
