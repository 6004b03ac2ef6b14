/* One frame of the window. The drawing's units are pixels here. */
#include "apps/view/viewer.h"

#include "core/base/clock.h"
#include "media/canvas/raster.h"
#include "media/canvas/theme.h"
#include "media/canvas/transform.h"
#include "media/canvas/typeset.h"
#include "media/formats/cairo_image.h"

#define FILL_SHARE 0.86 /* of the window, that the fitted picture takes */
#define TEXT_SIZE 13.0
#define MOST_KNOTS 20000 /* that get a dot in one frame */
#define KNOT_RADIUS 1.8
#define CURVE_WIDTH 1.2
#define CURVE_COLOR 0x00a2ff
#define BARRIER_COLOR 0xff2d55
#define FARTHEST 4e6     /* past the window: cairo's fixed-point coordinates end at twice this */
#define SIDE_MARGIN 10.0 /* beside the read-out */
#define END_MARGIN 6.0   /* above and below it */

static bool rebuild(wv_viewer *viewer, wv_error *error)
{
    wv_glyph glyph;
    viewer->is_stale = false;
    if (!viewer->icon)
        return true;
    wv_arena_reset(&viewer->glyph_arena);
    if (!wv_glyph_build(&viewer->glyph_arena, viewer->icon, &viewer->variables, viewer->levels.size,
                        wv_default_padding(&viewer->levels, viewer->variables.amplitude), &glyph,
                        error))
        return false;
    viewer->curves = glyph.curves;
    return true;
}

static wv_scene scene_in(const wv_viewer *viewer, int width, int height)
{
    const wv_curve_set *set = &viewer->curves;
    double unit = wv_min_int(width, height),
           scale =
               FILL_SHARE * wv_min(width / set->width, height / set->height) * viewer->camera[0][0];
    return (wv_scene){
        set,
        width,
        height,
        scale,
        {round(0.5 * width + unit * viewer->camera[2][0] - 0.5 * scale * set->width),
         round(0.5 * height + unit * viewer->camera[2][1] - 0.5 * scale * set->height)}};
}

/* Curves are blue, barriers red, and the knots dots. */
static void draw_overlay(const wv_scene *scene, wv_drawing *out)
{
    wv_box visible = {{0, 0}, {scene->width, scene->height}};
    int knots = 0;
    for (int c = 0; c < scene->set->curves.count; c++) {
        const wv_curve *curve = &scene->set->curves.items[c];
        wv_color color = wv_color_from_hex(
            curve->sides[WV_LEFT].count && curve->sides[WV_RIGHT].count ? CURVE_COLOR
                                                                        : BARRIER_COLOR);
        for (int segment = 0; segment < curve->segments; segment++) {
            wv_vec2 p[4];
            for (int i = 0; i < 4; i++)
                p[i] = wv_step(scene->offset, wv_curve_segment(curve, segment)[i], scene->scale);
            if (!wv_boxes_meet(visible, wv_box_of(p, 4)) ||
                !wv_box_holds(wv_box_grown(visible, FARTHEST), wv_box_of(p, 4)))
                continue;
            wv_draw_figure(out, wv_figure_of_points(out, p, 4, true, false),
                           (wv_paint){.stroke = color, .width = CURVE_WIDTH});
            if (knots++ < MOST_KNOTS)
                wv_draw_circle(out, p[0], KNOT_RADIUS, (wv_paint){.fill = color});
        }
    }
}

static void draw_readout(const wv_viewer *viewer, const wv_theme *theme, wv_vec2 size,
                         wv_drawing *out)
{
    char status[300];
    wv_text_style style = {.color = theme->ink, .halo = theme->paper, .size = TEXT_SIZE};
    double top =
        END_MARGIN + wv_draw_text(out, wv_viewer_status(viewer, status, sizeof status), style,
                                  (wv_vec2){SIDE_MARGIN, END_MARGIN}, size.x - 2.0 * SIDE_MARGIN);
    style.color = theme->accent;
    wv_draw_text(out, viewer->notice, style, (wv_vec2){SIDE_MARGIN, top},
                 size.x - 2.0 * SIDE_MARGIN);
    style.color = theme->muted;
    const char *help =
        wv_drawing_format(out,
                          "%.0f ms on %s\nShift steps down · drag and wheel, or arrows and + − · "
                          "[0] fit · [k] curves and knots · [s] save · [q] quit",
                          1e3 * viewer->frame_seconds, wv_renderer_name(viewer->renderer));
    wv_draw_text(
        out, help, style,
        (wv_vec2){SIDE_MARGIN, size.y - END_MARGIN -
                                   wv_text_size(out, help, style, size.x - 2.0 * SIDE_MARGIN).y},
        size.x - 2.0 * SIDE_MARGIN);
}

bool wv_viewer_paint(wv_viewer *viewer, int width, int height, wv_frame *out, wv_error *error)
{
    double start = wv_seconds();
    if (!wv_image_check_size(width, height, error) || (viewer->is_stale && !rebuild(viewer, error)))
        return false;
    wv_scene scene = scene_in(viewer, width, height);
    if (viewer->wants_saving)
        wv_viewer_save(viewer, &scene);
    if (!wv_solve_part(viewer->renderer, &scene, true, &out->part, error))
        return false;
    viewer->frame_seconds = wv_seconds() - start;
    wv_color own = {0};
    wv_theme light = wv_theme_of(false),
             theme = wv_theme_of(viewer->icon && wv_icon_only_color(viewer->icon, &own) &&
                                 wv_theme_hides(&light, own));
    out->paper = theme.paper;
    wv_drawing_clear(&viewer->drawing);
    if (viewer->shows_curves)
        draw_overlay(&scene, &viewer->drawing);
    draw_readout(viewer, &theme, (wv_vec2){width, height}, &viewer->drawing);
    out->overlay = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    return wv_cairo_check(cairo_surface_status(out->overlay), error) &&
           wv_raster_paint(out->overlay, 1.0, &viewer->drawing, 1, error);
}

void wv_frame_release(wv_frame *frame)
{
    wv_image_release(&frame->part.image);
    cairo_surface_destroy(frame->overlay);
}
