#include "glyph/trace/crop.h"

#include "core/base/figure.h"

#include <string.h>

#define LONGEST_SIDE 2048                 /* pixels; a larger picture is searched in blocks */
#define FAINTEST_ON_PAPER (16 * WV_LEVEL) /* above the grain of a scan */
#define SAMPLES_PER_SEGMENT 8             /* for a box round the curves, and not their handles */
#define NOISE_ALLOWANCE 4.0F              /* times the noise, on top of the faintest on paper */

void wv_find_drawing(const wv_image *image, wv_background background, wv_box *out, wv_color *paper)
{
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    wv_picture picture;
    wv_picture_prepare(&arena, image, LONGEST_SIDE, background, &picture);
    float faintest = picture.has_background ? FAINTEST_ON_PAPER + NOISE_ALLOWANCE * picture.noise
                                            : WV_FAINTEST_ALPHA;
    *out = WV_EMPTY_BOX;
    for (int y = 0; y < picture.height; y++) {
        for (int x = 0; x < picture.width; x++) {
            if (wv_color_gap(picture.pixels[y * picture.width + x], picture.background) <= faintest)
                continue;
            wv_vec2 corner =
                wv_scale((wv_vec2){x - WV_PICTURE_BORDER, y - WV_PICTURE_BORDER}, picture.shrink);
            *out = wv_box_with(wv_box_with(*out, corner),
                               (wv_vec2){wv_min(corner.x + picture.shrink, image->width),
                                         wv_min(corner.y + picture.shrink, image->height)});
        }
    }
    if (paper)
        *paper = picture.background;
}

void wv_crop(wv_arena *arena, const wv_image *image, wv_background background, wv_image *out)
{
    wv_box box;
    wv_color paper;
    *out = *image;
    wv_find_drawing(image, background, &box, &paper);
    wv_vec2 size = wv_box_size(box);
    if (!(size.x > 0.0))
        return;
    int margin = (int)ceil(WV_CROP_MARGIN * wv_max(size.x, size.y));
    *out = (wv_image){(int)size.x + 2 * margin, (int)size.y + 2 * margin, NULL};
    out->pixels = WV_NEW(arena, uint8_t, 4LL * out->width * out->height);
    for (int y = 0; y < out->height; y++) {
        for (int x = 0; x < out->width; x++)
            wv_pixel_store(wv_image_at(out, x, y), paper);
        if (y >= margin && y < out->height - margin)
            memcpy(wv_image_at(out, margin, y),
                   wv_image_at(image, (int)box.min.x, (int)box.min.y + y - margin),
                   4 * (size_t)size.x);
    }
}

wv_box wv_curves_box(const wv_curve_set *set)
{
    wv_box box = WV_EMPTY_BOX;
    for (const wv_curve *curve = set->curves.items; curve != WV_END(set->curves); curve++)
        for (int i = 0; i <= SAMPLES_PER_SEGMENT * curve->segments; i++)
            box = wv_box_with(box, wv_curve_at(curve, (double)i / SAMPLES_PER_SEGMENT));
    return box;
}

void wv_crop_curves(wv_arena *arena, wv_curve_set *set)
{
    wv_box box = wv_curves_box(set);
    box = wv_box_grown(box, WV_CROP_MARGIN * wv_max(box.max.x - box.min.x, box.max.y - box.min.y));
    set->width = box.max.x - box.min.x;
    set->height = box.max.y - box.min.y;
    wv_curve_set_transform(arena, set, 1.0, wv_scale(box.min, -1.0), set);
}
