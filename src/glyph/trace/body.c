#include "glyph/trace/body.h"

#include "glyph/trace/shadows.h"
#include "glyph/trace/soft_edges.h"
#include "glyph/trace/subpixels.h"

#define TRACEABLE_BLUR 1.0              /* sigma in pixels; a softer picture is traced smaller */
#define SHORTEST_SOFT_SIDE 64           /* pixels; but not smaller than this, or details would go */
#define SOFT_NOISE (3 * WV_LEVEL)       /* enlarging rings beside edges, as compression does */
#define FAINTEST_SHADOW (12 * WV_LEVEL) /* alpha; a fainter one is not missed */
#define LONGEST_SMALL_SIDE 100       /* pixels; covers the usual sizes of toolbars and map pins */
#define LONGEST_SMALL_SHADED_SIDE 64 /* pixels; a larger one has room enough */

static void sharpen(wv_arena *arena, wv_picture *picture, double sigma, double *haze_share)
{
    picture->noise = SOFT_NOISE;
    if (picture->has_background)
        wv_sharpen_on_paper(arena, picture, sigma);
    else
        wv_sharpen_silhouette(arena, picture, sigma, haze_share);
}

void wv_isolate_body(wv_arena *arena, const wv_image *image, wv_background background,
                     wv_picture *picture, wv_body_findings *out)
{
    double sigma = 0.0, haze_share = 0.0;
    /* A dense glow measures as a blur, until it is gone. */
    wv_measure_blur(arena, picture, &sigma);
    wv_clear_shadows(arena, picture, sigma > 0.0, &out->shadow_share);
    out->was_soft = sigma > 0.0 && out->shadow_share <= WV_NOTABLE_SHADOW;
    if (!out->was_soft)
        return;
    int side = wv_max_int(image->width, image->height);
    sigma *= picture->shrink;
    int shrink = (int)wv_min(round(sigma / TRACEABLE_BLUR), (double)side / SHORTEST_SOFT_SIDE);
    if (shrink > picture->shrink)
        wv_picture_prepare(arena, image, (side + shrink - 1) / shrink, background, picture);
    sharpen(arena, picture, sigma / picture->shrink, &haze_share);
    wv_clear_shadows(arena, picture, false, &out->shadow_share);
    out->shadow_share += haze_share;
}

/* Flat colours can be told apart within a pixel. Shading only needs room to show as smooth. */
void wv_divide_if_small(wv_arena *arena, bool was_soft, wv_picture *picture)
{
    wv_picture whole = *picture;
    int side = wv_max_int(whole.width, whole.height) - 2 * WV_PICTURE_BORDER;
    if (side > LONGEST_SMALL_SIDE || whole.shrink > 1)
        return;
    wv_palette palette;
    if (wv_find_palette(&whole, &palette)) {
        wv_divide_flat_pixels(arena, &whole, &palette, picture);
        return;
    }
    double haze_share = 0.0;
    if (!was_soft && side <= LONGEST_SMALL_SHADED_SIDE) {
        wv_divide_shaded_pixels(arena, &whole, picture);
        sharpen(arena, picture, TRACEABLE_BLUR, &haze_share);
    }
}

double wv_share_left_out(const wv_segmentation *s)
{
    double all = 0.0, left_out = 0.0;
    int count = s->picture->width * s->picture->height;
    for (int at = 0, end = 0; at < count; at = end) {
        end = wv_plain_end(s->picture, at, count);
        double alpha = s->picture->pixels[at][WV_ALPHA];
        all += alpha * (end - at);
        if (s->labels[at] == WV_OUTSIDE && s->is_core[at] && alpha > FAINTEST_SHADOW)
            left_out += alpha * (end - at);
    }
    return all > 0.0 ? left_out / all : 0.0;
}
