/* A pixel is cut into wedges at the ends of its shadows, and within a wedge the shadows are nested
 * triangles, whose areas are exact. The result is a mix of colours that are really there, so
 * hairlines keep their weight and curves that cross cannot overshoot.
 * shaders/antialias.comp does the same on the GPU. */
#include "glyph/solve/antialias.h"

#include "glyph/solve/shadows.h"

#include <assert.h>
#include <string.h>

enum {
    QUARTER_TURN = WV_FULL_TURN / 4
};

/* From the pixel's centre, in half pixels. */
typedef struct point {
    float x, y;
} point;

/* A shadow, unpacked. */
typedef struct layer {
    wv_color change; /* from the centre's colour to its own */
    point normal;
    float distance;
    uint16_t start, width;
} layer;

static point border_at(unsigned bearing)
{
    unsigned side = bearing / QUARTER_TURN % 4;
    float along = (float)(bearing % QUARTER_TURN) * (2.0F / (float)QUARTER_TURN) - 1.0F;
    point p = side & 1 ? (point){1.0F, along} : (point){along, -1.0F};
    return side & 2 ? (point){-p.x, -p.y} : p;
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

static int wedge_bearings(const wv_shadow *shadows, int count, unsigned *bearings)
{
    unsigned step = WV_FULL_TURN / (count > WV_EXACT_SHADOWS ? WV_EVEN_WEDGES : 4);
    int total = 0;
    for (unsigned bearing = 0; bearing <= WV_FULL_TURN; bearing += step)
        bearings[total++] = bearing;
    for (int i = 0; count <= WV_EXACT_SHADOWS && i < 2 * count; i++) {
        unsigned bearing = i & 1 ? shadows[i / 2].end : shadows[i / 2].start;
        int slot = total++;
        for (; slot > 0 && bearings[slot - 1] > bearing; slot--)
            bearings[slot] = bearings[slot - 1];
        bearings[slot] = bearing;
    }
    return total;
}

/* The share of the way to `border` that lies in front of the piece. */
static float reach(const layer *piece, point border)
{
    float full = piece->normal.x * border.x + piece->normal.y * border.y;
    return piece->distance / (full > piece->distance ? full : piece->distance);
}

/* How the wedge's mean colour differs from the centre's. */
static wv_color shade_wedge(const layer *layers, int count, unsigned start, unsigned end)
{
    struct {
        float lit; /* the share of the wedge in front of the piece */
        int layer;
    } nested[WV_MOST_SHADOWS];
    int depth = 0;
    for (int i = 0; i < count; i++) {
        if ((uint16_t)((start + end) / 2 - layers[i].start) >= layers[i].width)
            continue;
        float lit = reach(&layers[i], border_at(start)) * reach(&layers[i], border_at(end));
        int slot = depth++;
        for (; slot > 0 && nested[slot - 1].lit > lit; slot--)
            nested[slot] = nested[slot - 1];
        nested[slot].lit = lit;
        nested[slot].layer = i;
    }
    wv_color change = {0};
    for (int i = 0; i < depth; i++)
        change += layers[nested[i].layer].change *
                  ((i + 1 < depth ? nested[i + 1].lit : 1.0F) - nested[i].lit);
    return change;
}

static wv_color shade_pixel(const wv_image *image, const wv_shadow *shadows, int count)
{
    wv_color mean = wv_pixel_load(wv_image_at(image, shadows->x, wv_shadow_row(shadows)));
    layer layers[WV_MOST_SHADOWS];
    for (int i = 0; i < count; i++)
        layers[i] = (layer){wv_pixel_load(color_of(&shadows[i], image)) - mean,
                            border_at(shadows[i].normal),
                            ((float)shadows[i].distance + 0.5F) * (2.0F / WV_FULL_TURN),
                            shadows[i].start, (uint16_t)(shadows[i].end - shadows[i].start)};
    unsigned bearings[2 * WV_EXACT_SHADOWS + WV_EVEN_WEDGES];
    int bearing_count = wedge_bearings(shadows, count, bearings);
    for (int i = 0; i + 1 < bearing_count; i++)
        if (bearings[i + 1] > bearings[i])
            mean += shade_wedge(layers, count, bearings[i], bearings[i + 1]) *
                    ((float)(bearings[i + 1] - bearings[i]) / WV_FULL_TURN);
    return mean;
}

void wv_antialias(wv_arena *arena, const wv_edges *edges, wv_image *image)
{
    assert(image->width == edges->width && image->height == edges->height);
    wv_shadows shadows;
    wv_cast_shadows(arena, edges, &shadows);
    /* A pixel's first shadow holds it until the end, as barriers read their neighbours' centres. */
    for (int i = 0, count = 0; i < shadows.count; i += count) {
        count = wv_shadows_in_pixel(&shadows, i);
        wv_pixel_store(shadows.items[i].color,
                       shade_pixel(image, &shadows.items[i], wv_min_int(count, WV_MOST_SHADOWS)));
    }
    for (int i = shadows.count - 1; i >= 0; i--) /* backwards, so that the first one stays */
        memcpy(wv_image_at(image, shadows.items[i].x, wv_shadow_row(&shadows.items[i])),
               shadows.items[i].color, 4);
}
