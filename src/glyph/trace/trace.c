#include "glyph/trace/trace.h"

#include "glyph/trace/background.h"
#include "glyph/trace/blocks.h"
#include "glyph/trace/body.h"
#include "glyph/trace/crop.h"
#include "glyph/trace/outlines.h"
#include "glyph/trace/segment.h"
#include "glyph/trace/shading.h"
#include "glyph/trace/side_colors.h"

#include <assert.h>
#include <string.h>

#define SHORTEST_SIDE 12        /* pixels; a smaller picture is taken for squares */
#define ENLARGEMENT 16          /* pixels along the side of each such square */
#define LONGEST_SIDE 1024       /* pixels; a larger picture is shrunk, to bound the work */
#define LONGEST_SHADED_SIDE 768 /* pixels; less, since shading is drawn round after round */
#define MOST_BOUNDARIES 4000    /* an icon has a few hundred; a photograph is traced smaller */
#define SHADED_PARTS 50     /* a picture is shaded from one part in so many of its side squared */
#define PHOTO_SHARE 0.8     /* of the area: a photograph has more that is shaded or rough */
#define PHOTO_BOUNDARIES 60 /* and more boundaries than this */

typedef struct regions {
    wv_picture picture;
    wv_segmentation segmentation;
    wv_boundaries boundaries;
    int shaded_area, rough_area, enclosed_area;
    wv_body_findings body;
} regions;

static void measure_areas(regions *found)
{
    const wv_segmentation *s = &found->segmentation;
    int count = s->picture->width * s->picture->height;
    for (int at = 0, end = 0; at < count; at = end) {
        end = wv_label_run_end(s->labels, at, count);
        found->shaded_area += s->patches.items[s->labels[at]].flat ? 0 : end - at;
    }
    for (int at = wv_next_rough(s, 0); at; at = wv_next_rough(s, at))
        found->rough_area += s->labels[at] != WV_OUTSIDE;
}

static void find_regions(wv_arena *arena, const wv_image *image, int longest,
                         wv_trace_options options, regions *out)
{
    *out = (regions){0};
    wv_picture_prepare(arena, image, longest, options.background, &out->picture);
    if (options.for_waves)
        wv_isolate_body(arena, image, options.background, &out->picture, &out->body);
    wv_divide_if_small(arena, out->body.was_soft, &out->picture);
    wv_segment(arena, &out->picture, options.for_waves, &out->segmentation);
    if (out->picture.has_background)
        wv_find_enclosed_background(arena, &out->segmentation,
                                    options.background == WV_BACKGROUND_BORDER,
                                    &out->enclosed_area);
    wv_find_boundaries(arena, &out->segmentation, &out->boundaries);
    if (options.for_waves && !out->picture.has_background)
        out->body.shadow_share += wv_share_left_out(&out->segmentation);
    measure_areas(out);
}

/* Halves the resolution until the work is bounded. */
static void find_bounded_regions(wv_arena *arena, const wv_image *image, wv_trace_options options,
                                 regions *out)
{
    bool crowded = false;
    for (int longest = LONGEST_SIDE;;) {
        wv_arena_reset(arena);
        find_regions(arena, image, longest, options, out);
        int side = wv_max_int(out->picture.width, out->picture.height) - 2 * WV_PICTURE_BORDER;
        bool too_many = out->boundaries.list.count > MOST_BOUNDARIES;
        crowded = crowded || too_many;
        if (!too_many &&
            (side <= LONGEST_SHADED_SIDE || out->shaded_area < side * side / SHADED_PARTS))
            break;
        longest = too_many ? (side + 1) / 2 : LONGEST_SHADED_SIDE;
    }
    const wv_picture *picture = &out->picture;
    int area = (picture->width - 2 * WV_PICTURE_BORDER) * (picture->height - 2 * WV_PICTURE_BORDER);
    if (crowded || (out->shaded_area + out->rough_area > PHOTO_SHARE * area &&
                    out->boundaries.list.count > PHOTO_BOUNDARIES))
        wv_warn(options.warnings,
                "the picture looks like a photograph, so it is traced coarsely; "
                "an icon with a plain or transparent background makes a better glyph");
    if (out->body.shadow_share > WV_NOTABLE_SHADOW)
        wv_warn(options.warnings,
                "a soft shadow or glow is left out, so that the waves lie on the body; to keep "
                "it, give it a sharp edge in an editor");
    wv_warn_of_background(picture, options.background, out->enclosed_area, options.warnings);
}

static bool trace_in(wv_arena *scratch, wv_arena *arena, const wv_image *image,
                     wv_trace_options options, wv_curve_set *out, wv_error *error)
{
    regions found;
    find_bounded_regions(scratch, image, options, &found);
    if (found.boundaries.list.count == 0)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "the picture is blank (transparent, or too faint to show a shape); export "
                       "the icon again with its shape visible");
    double pixel = (double)found.picture.shrink / found.picture.zoom; /* in the image's */
    double tolerance =
        options.tolerance > 0.0 ? options.tolerance / pixel : WV_DEFAULT_TRACE_TOLERANCE;
    wv_curve_set traced = {.width = found.picture.width, .height = found.picture.height};
    wv_fit_outlines(scratch, &found.segmentation, &found.boundaries, tolerance, &traced.curves);
    assert(traced.curves.count == found.boundaries.list.count);
    for (int c = 0; c < traced.curves.count; c++)
        wv_color_edge(scratch, &found.segmentation, found.boundaries.list.items[c].labels,
                      &traced.curves.items[c]);
    if (found.shaded_area > 0 && !wv_add_shading(scratch, &found.segmentation, &traced, error))
        return false;
    double shift = -WV_PICTURE_BORDER * found.picture.shrink;
    wv_curve_set_transform(arena, &traced, pixel, (wv_vec2){shift, shift}, out);
    out->width = image->width;
    out->height = image->height;
    return true;
}

/* A few pixels have no anti-aliasing to read edges from: they are squares. */
static void enlarge(wv_arena *arena, const wv_image *image, int factor, wv_image *out)
{
    *out = (wv_image){image->width * factor, image->height * factor,
                      WV_NEW(arena, uint8_t, 4 * image->width * image->height * factor * factor)};
    for (int y = 0; y < out->height; y++)
        for (int x = 0; x < out->width; x++)
            memcpy(wv_image_at(out, x, y), wv_image_at(image, x / factor, y / factor), 4);
}

static bool trace_any_size(wv_arena *scratch, wv_arena *arena, const wv_image *image,
                           wv_trace_options options, wv_curve_set *out, wv_error *error)
{
    if (wv_max_int(image->width, image->height) >= SHORTEST_SIDE)
        return trace_in(scratch, arena, image, options, out, error);
    wv_image enlarged;
    enlarge(arena, image, ENLARGEMENT, &enlarged);
    if (!trace_in(scratch, arena, &enlarged, options, out, error))
        return false;
    wv_curve_set_transform(arena, out, 1.0 / ENLARGEMENT, (wv_vec2){0, 0}, out);
    return true;
}

bool wv_trace(wv_arena *arena, const wv_image *image, wv_trace_options options, wv_curve_set *out,
              wv_error *error)
{
    wv_arena scratch = {0}, copies = {0};
    WV_DEFER(wv_arena_free, &scratch);
    WV_DEFER(wv_arena_free, &copies);
    wv_image original = *image;
    if (options.for_waves)
        wv_undo_blocks(&copies, image, &original);
    wv_image framed = original;
    if (options.crop)
        wv_crop(&copies, &original, options.background, &framed);
    if (!trace_any_size(&scratch, arena, &framed, options, out, error))
        return false;
    if (original.width < image->width)
        wv_curve_set_transform(arena, out, (double)image->width / original.width, (wv_vec2){0, 0},
                               out);
    return true;
}
