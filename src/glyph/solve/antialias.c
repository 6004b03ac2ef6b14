/* A pixel is cut into wedges at the ends of its shadows, and within a wedge the shadows are nested
 * triangles, whose areas are exact. The result is a mix of colours that are really there, so
 * hairlines keep their weight and curves that cross cannot overshoot.
 * shaders/antialias.comp does the same on the GPU. */
#include "glyph/solve/antialias.h"

#include "core/curve/wide.h"
#include "glyph/solve/shadows.h"

#include <assert.h>
#include <string.h>

enum {
    QUARTER_TURN = WV_FULL_TURN / 4,
    AT_ONCE = 4, /* wedges; so few shadows fall on most pixels that branches would cost more */
    MOST_BEARINGS = 2 * WV_EXACT_SHADOWS + WV_EVEN_WEDGES
};

typedef float floats __attribute__((vector_size(4 * AT_ONCE)));
typedef int32_t words __attribute__((vector_size(4 * AT_ONCE), aligned(4), may_alias));

/* From the pixel's centre, in half pixels. */
typedef struct points {
    floats x, y;
} points;

/* A shadow, unpacked, with the same in every lane. */
typedef struct layer {
    points normal;
    floats distance;
    words start, width;
} layer;

static inline floats choose(words mask, floats if_set, floats otherwise)
{
    return (floats)((mask & (words)if_set) | (~mask & (words)otherwise));
}

static inline points border_at(words bearings)
{
    floats along =
        __builtin_convertvector(bearings & (QUARTER_TURN - 1), floats) * (2.0F / QUARTER_TURN) -
        1.0F;
    words is_upright = (bearings & QUARTER_TURN) != 0;
    words sign = ((bearings & 2 * QUARTER_TURN) != 0) & INT32_MIN;
    floats one = (floats){0} + 1.0F;
    return (points){(floats)((words)choose(is_upright, one, along) ^ sign),
                    (floats)((words)choose(is_upright, along, -one) ^ sign)};
}

static inline layer unpack(const wv_shadow *shadow)
{
    words zero = {0};
    return (layer){border_at(zero + shadow->normal),
                   (floats){0} + ((float)shadow->distance + 0.5F) * (2.0F / WV_FULL_TURN),
                   zero + shadow->start, zero + (uint16_t)(shadow->end - shadow->start)};
}

/* A barrier has no colour of its own, so it shows that of the next pixel behind it. */
static const uint8_t *color_of(const wv_shadow *shadow, const wv_image *image)
{
    if (!(shadow->y & WV_OF_A_BARRIER))
        return shadow->color;
    int side = shadow->normal / QUARTER_TURN;
    return wv_image_at(
        image, wv_clamp_int(shadow->x + (side == 1) - (side == 3), 0, image->width - 1),
        wv_clamp_int(wv_shadow_row(shadow) + (side == 2) - (side == 0), 0, image->height - 1));
}

/* Returns the number of wedges. Some may be empty, and so are those that fill the last group. */
static int wedge_bearings(const wv_shadow *shadows, int count, int32_t bearings[MOST_BEARINGS])
{
    if (count > WV_EXACT_SHADOWS) {
        for (int i = 0; i <= WV_EVEN_WEDGES; i++)
            bearings[i] = i * (WV_FULL_TURN / WV_EVEN_WEDGES);
        return WV_EVEN_WEDGES;
    }
    /* A bearing's place is the number of lower keys. The low bits make all keys differ. */
    const int spread = 64, total = 4 + 2 * count;
    int32_t keys[MOST_BEARINGS];
    *(words *)keys = (words){0, 1, 2, 3} * (QUARTER_TURN * spread + 1);
    for (int i = 0; i < count; i++) {
        keys[4 + 2 * i] = shadows[i].start * spread + 4 + 2 * i;
        keys[5 + 2 * i] = shadows[i].end * spread + 5 + 2 * i;
    }
    keys[total] = keys[total + 1] = WV_FULL_TURN * spread;
    for (int first = 0; first < total; first += AT_ONCE) {
        words own = {keys[first], keys[first + 1], keys[first + 2], keys[first + 3]}, places = {0};
        for (int i = 0; i < total; i++)
            places -= own > keys[i];
        for (int lane = 0; lane < AT_ONCE; lane++)
            bearings[places[lane]] = own[lane] / spread;
    }
    *(words *)(bearings + total) = (words){0} + WV_FULL_TURN;
    return total;
}

/* How far out the piece lies, as a share of the way to `border`, is `distance` over this. */
static inline floats full_way(const layer *piece, points border)
{
    floats full = piece->normal.x * border.x + piece->normal.y * border.y;
    return choose(full > piece->distance, full, piece->distance);
}

/* The share of each wedge that lies in front of the piece. */
static inline floats lit_share(const layer *piece, points start, points end)
{
    return piece->distance * piece->distance / (full_way(piece, start) * full_way(piece, end));
}

static inline float total_of(floats values)
{
    return (values[0] + values[2]) + (values[1] + values[3]);
}

/* A shadow on its own needs to be cut only at the pixel's corners. */
static float area_alone(const wv_shadow *shadow)
{
    layer piece = unpack(shadow);
    words last = piece.start + piece.width;
    words starts = (piece.start & -QUARTER_TURN) + (words){0, 1, 2, 3} * QUARTER_TURN;
    words ends = starts + QUARTER_TURN;
    starts[0] = shadow->start;
    starts += (last - starts) & (last < starts);
    ends += (last - ends) & (last < ends);
    return total_of((1.0F - lit_share(&piece, border_at(starts), border_at(ends))) *
                    __builtin_convertvector(ends - starts, floats));
}

static bool overlap(const wv_shadow *shadows, int count)
{
    bool any = false;
    for (int i = 1; i < count; i++) {
        for (int j = 0; j < i; j++) {
            const wv_shadow *a = &shadows[i], *b = &shadows[j];
            any |= ((uint16_t)(b->start - a->start) < (uint16_t)(a->end - a->start)) |
                   ((uint16_t)(a->start - b->start) < (uint16_t)(b->end - b->start));
        }
    }
    return any;
}

/* In a wedge, a shadow reaches from its piece to the next one behind it. */
static void add_wedges(const layer *layers, int count, words starts, words ends, floats *areas)
{
    const floats one = (floats){0} + 1.0F;
    points start = border_at(starts), end = border_at(ends);
    words middles = (starts + ends) >> 1;
    floats lit[WV_MOST_SHADOWS], next[WV_MOST_SHADOWS];
    for (int i = 0; i < count; i++) {
        words falls = ((middles - layers[i].start) & (WV_FULL_TURN - 1)) < layers[i].width;
        floats own = choose(falls, lit_share(&layers[i], start, end), one), behind = one;
        for (int j = 0; j < i; j++) {
            words is_nearer = own < lit[j];
            behind = choose(is_nearer & (lit[j] < behind), lit[j], behind);
            next[j] = choose(~is_nearer & (own < next[j]), own, next[j]);
        }
        lit[i] = own;
        next[i] = behind;
    }
    for (int i = 0; i < count; i++)
        areas[i] += (next[i] - lit[i]) * __builtin_convertvector(ends - starts, floats);
}

static void find_nested_areas(const wv_shadow *shadows, int count, float *out)
{
    layer layers[WV_MOST_SHADOWS];
    floats areas[WV_MOST_SHADOWS];
    for (int i = 0; i < count; i++) {
        layers[i] = unpack(&shadows[i]);
        areas[i] = (floats){0};
    }
    int32_t bearings[MOST_BEARINGS];
    for (int i = 0, wedges = wedge_bearings(shadows, count, bearings); i < wedges; i += AT_ONCE)
        add_wedges(layers, count, *(const words *)(bearings + i),
                   *(const words *)(bearings + i + 1), areas);
    for (int i = 0; i < count; i++)
        out[i] = total_of(areas[i]);
}

/* wv_pixel_load(), with all channels converted at once. */
static wv_color load_pixel(const uint8_t pixel[4])
{
    words levels = {pixel[0], pixel[1], pixel[2], pixel[3]};
    return wv_premultiply(__builtin_convertvector(levels, wv_color) * (1.0F / 255.0F));
}

static wv_color shade_pixel(const wv_image *image, const wv_shadow *shadows, int count)
{
    float areas[WV_MOST_SHADOWS]; /* of each shadow; the pixel has WV_FULL_TURN */
    bool are_nested = count > WV_EXACT_SHADOWS || overlap(shadows, count);
    if (are_nested)
        find_nested_areas(shadows, count, areas);
    wv_color centre = load_pixel(wv_image_at(image, shadows->x, wv_shadow_row(shadows)));
    wv_color change = {0};
    for (int i = 0; i < count; i++)
        change += (load_pixel(color_of(&shadows[i], image)) - centre) *
                  (are_nested ? areas[i] : area_alone(&shadows[i]));
    return centre + change * (1.0F / WV_FULL_TURN);
}

/* A pixel's first shadow holds it until the end, as barriers read their neighbours' centres. */
WV_WIDE_THROUGHOUT static void shade_pixels(const wv_image *image, const wv_shadows *shadows)
{
    for (int i = 0, count = 0; i < shadows->count; i += count) {
        count = wv_shadows_in_pixel(shadows, i);
        wv_pixel_store(shadows->items[i].color,
                       shade_pixel(image, &shadows->items[i], wv_min_int(count, WV_MOST_SHADOWS)));
    }
}

void wv_antialias(wv_arena *arena, const wv_edges *edges, wv_image *image)
{
    assert(image->width == edges->width && image->height == edges->height);
    wv_shadows shadows;
    wv_cast_shadows(arena, edges, &shadows);
    shade_pixels(image, &shadows);
    for (int i = shadows.count - 1; i >= 0; i--) /* backwards, so that the first one stays */
        memcpy(wv_image_at(image, shadows.items[i].x, wv_shadow_row(&shadows.items[i])),
               shadows.items[i].color, 4);
}
