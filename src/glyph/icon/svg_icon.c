#include "glyph/icon/svg_icon.h"

#include "core/base/remedy.h"
#include "glyph/trace/background.h"
#include "glyph/trace/crop.h"

#define PROBE_PIXELS 512     /* the longer side of a picture that only finds the drawing */
#define FILTER_REACH 0.3     /* of the drawing's side: how far a shadow may lie beyond the shapes */
#define FARTHEST_LOOK 2.0    /* frames beyond the frame, for parts that are cut off */
#define HARMLESS_BLEED 0.005 /* of the frame's side, and of the drawing's area */
#define MOST_CROP_ROUNDS 4   /* each draws the last one's find larger */
#define LARGE_FIND 0.5       /* of the probe's side: a drawing this large is found exactly enough */

static double longer_side(wv_box box)
{
    return wv_max(box.max.x - box.min.x, box.max.y - box.min.y);
}

static wv_box common_part(wv_box a, wv_box b)
{
    return (wv_box){{wv_max(a.min.x, b.min.x), wv_max(a.min.y, b.min.y)},
                    {wv_min(a.max.x, b.max.x), wv_min(a.max.y, b.max.y)}};
}

static bool holds(wv_box box, wv_vec2 point)
{
    return wv_boxes_meet(box, (wv_box){point, point});
}

/* Goes by pixels, since shapes that reach out are often clipped or unpainted. */
static bool warn_if_cut_off(const wv_svg *svg, wv_svg_extent extent, wv_warnings *warnings,
                            wv_error *error)
{
    double side = longer_side(extent.frame);
    wv_box frame = wv_box_grown(extent.frame, HARMLESS_BLEED * side);
    if (!warnings || (holds(frame, extent.ink.min) && holds(frame, extent.ink.max)))
        return true;
    wv_box view = common_part(wv_box_with(wv_box_with(frame, extent.ink.min), extent.ink.max),
                              wv_box_grown(frame, FARTHEST_LOOK * side));
    wv_image probe = {0};
    WV_DEFER(wv_image_release, &probe);
    if (!wv_svg_draw(svg, view, PROBE_PIXELS, &probe, error))
        return false;
    int inside = 0, outside = 0;
    double pixel = longer_side(view) / PROBE_PIXELS;
    for (int y = 0; y < probe.height; y++) {
        for (int x = 0; x < probe.width; x++) {
            int alpha = wv_image_at(&probe, x, y)[WV_ALPHA];
            bool is_inside = holds(frame, wv_step(view.min, (wv_vec2){x + 0.5, y + 0.5}, pixel));
            *(is_inside ? &inside : &outside) += alpha;
        }
    }
    if (inside == 0 || outside > HARMLESS_BLEED * inside)
        wv_warn(warnings,
                "part of the drawing lies outside the frame (the viewBox) and is cut "
                "off; %s",
                WV_REMEDY(WV_CROP_ICON));
    return true;
}

/* Each round draws the last one's find, so that even a speck on a page is found exactly. */
static bool fit_view(const wv_svg *svg, wv_svg_extent extent, wv_background background,
                     wv_box *view, wv_error *error)
{
    /* A background is known by the border, so then the view must stay on the page. */
    wv_box limit = background == WV_BACKGROUND_BORDER
                       ? extent.frame
                       : wv_box_grown(extent.ink, FILTER_REACH * longer_side(extent.ink));
    *view = limit;
    for (int round = 0; round < MOST_CROP_ROUNDS; round++) {
        wv_image probe = {0};
        WV_DEFER(wv_image_release, &probe);
        if (!wv_svg_draw(svg, *view, PROBE_PIXELS, &probe, error))
            return false;
        wv_box found;
        wv_find_drawing(&probe, background, &found, NULL);
        if (!(found.max.x > found.min.x))
            return true;
        double pixel = longer_side(*view) / PROBE_PIXELS;
        wv_box box = {wv_step(view->min, found.min, pixel), wv_step(view->min, found.max, pixel)};
        *view =
            common_part(limit, wv_box_grown(box, wv_max(pixel, WV_CROP_MARGIN * longer_side(box))));
        if (longer_side(found) > LARGE_FIND * PROBE_PIXELS)
            break;
    }
    return true;
}

/* Exports often put a white page beneath the drawing, which would take the waves. */
static void warn_of_page(const wv_image *image, wv_warnings *warnings)
{
    wv_box drawing;
    wv_color paper = wv_pixel_load(wv_image_at(image, 0, 0));
    if (!warnings || !wv_is_paper(paper))
        return;
    wv_find_drawing(image, WV_BACKGROUND_BORDER, &drawing, &paper);
    if (wv_is_paper(paper))
        wv_warn(warnings,
                "it is filled with %s up to its frame, so the frame is the outline; if that is "
                "only the page, %s",
                wv_color_format(paper).text, WV_REMEDY(WV_REMOVE_PAGE));
}

bool wv_svg_icon_draw(wv_bytes bytes, wv_svg_options options, int pixels, wv_trace_options *tracing,
                      wv_image *out, wv_error *error)
{
    bool is_automatic = tracing->background == WV_BACKGROUND_AUTO;
    if (is_automatic) /* an SVG says itself what is transparent */
        tracing->background = WV_BACKGROUND_KEEP;
    wv_svg *svg = NULL;
    wv_svg_extent extent = {0};
    bool ok = wv_svg_open(bytes, options, &svg, &extent, error);
    WV_DEFER(wv_svg_close, svg);
    wv_box view = extent.frame;
    ok = ok &&
         (tracing->crop || !extent.has_frame
              ? fit_view(svg, extent, tracing->background, &view, error)
              : warn_if_cut_off(svg, extent, options.warnings, error)) &&
         wv_svg_draw(svg, view, pixels, out, error);
    if (ok && is_automatic)
        warn_of_page(out, options.warnings);
    tracing->crop = false;
    return ok;
}
