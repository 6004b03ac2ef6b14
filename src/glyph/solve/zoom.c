/* The whole canvas is solved coarsely, and gives its colours to a curve round a smaller window,
 * and so on down. Each window is larger than needed, so the errors at its edge fade unseen. */
#include "glyph/solve/zoom.h"

#include "core/base/figure.h"

#include <string.h>

#define COARSE_PIXELS 640.0 /* on the longer side of each coarser window */
#define WIDENING 1.0        /* of a window's size on each side, to the next coarser */
#define SPARE_PIXELS 48.0   /* round the part that is asked for */
#define STOP_SPACING 2.0    /* in pixels, between the colours on a window's edge */

/* Pixels of the whole picture at one scale. */
typedef struct window {
    wv_scene scene;
    wv_color *colors;
} window;

static wv_scene scene_of(const wv_curve_set *set, wv_box pixels, double scale)
{
    wv_vec2 low = {wv_max(0.0, floor(pixels.min.x)), wv_max(0.0, floor(pixels.min.y))};
    wv_vec2 high = {wv_min(round(set->width * scale), ceil(pixels.max.x)),
                    wv_min(round(set->height * scale), ceil(pixels.max.y))};
    return (wv_scene){set, (int)wv_max(0.0, high.x - low.x), (int)wv_max(0.0, high.y - low.y),
                      scale, wv_scale(low, -1.0)};
}

static wv_color color_at(const window *coarse, wv_vec2 point)
{
    wv_vec2 pixel = wv_step(coarse->scene.offset, point, coarse->scene.scale);
    return wv_unpremultiply(
        coarse->colors[(int)wv_clamp(pixel.y, 0, coarse->scene.height - 1) * coarse->scene.width +
                       (int)wv_clamp(pixel.x, 0, coarse->scene.width - 1)]);
}

static void add_side(wv_arena *arena, const window *coarse, wv_vec2 from, wv_vec2 to, double scale,
                     wv_curve_set *set)
{
    wv_vec2_list path = {0};
    wv_stop_list stops = {0};
    int steps = (int)(wv_distance(from, to) * scale / STOP_SPACING) + 1;
    wv_path_line_to(arena, &path, from);
    wv_path_line_to(arena, &path, to);
    for (int i = 0; i <= steps; i++)
        WV_PUSH(
            arena, &stops,
            (wv_stop){(double)i / steps, color_at(coarse, wv_lerp(from, to, (double)i / steps))});
    wv_curve curve = wv_curve_of_path(path);
    curve.sides[WV_LEFT] = curve.sides[WV_RIGHT] = (wv_side){stops.items, stops.count};
    WV_PUSH(arena, &set->curves, curve);
}

static bool draw_window(wv_renderer *renderer, wv_arena *arena, wv_scene scene,
                        const wv_draw_options *options, wv_image *out, wv_error *error)
{
    wv_curve_set set = *scene.set;
    wv_box box = wv_box_at(wv_scale(scene.offset, -1.0 / scene.scale),
                           wv_scale((wv_vec2){scene.width, scene.height}, 1.0 / scene.scale));
    double pixel = 1.0 / scene.scale, size = wv_max(wv_box_size(box).x, wv_box_size(box).y);
    const bool is_cut[4] = {box.min.y > 0.0, box.max.x < set.width - pixel,
                            box.max.y<set.height - pixel, box.min.x> 0.0};
    if (!is_cut[0] && !is_cut[1] && !is_cut[2] && !is_cut[3])
        return wv_draw(renderer, &scene, options, out, error);
    wv_box wide = wv_box_grown(box, WIDENING * size);
    double scale =
        COARSE_PIXELS / wv_min((1.0 + 2.0 * WIDENING) * size, wv_max(set.width, set.height));
    window coarse = {
        scene_of(scene.set, (wv_box){wv_scale(wide.min, scale), wv_scale(wide.max, scale)}, scale),
        NULL};
    wv_image rounded = {0};
    WV_UNDO(wv_image_release, &rounded);
    set.curves.capacity = set.curves.count; /* so that pushing copies the list */
    coarse.colors = WV_NEW(arena, wv_color, coarse.scene.width * coarse.scene.height + 1);
    bool ok = draw_window(renderer, arena, coarse.scene,
                          &(wv_draw_options){.no_blur = true,
                                             .no_antialiasing = true,
                                             .exact = coarse.colors,
                                             .texture = &(unsigned){0}},
                          &rounded, error);
    wv_image_release(&rounded);
    wv_box inner = wv_box_grown(box, -pixel);
    const wv_vec2 sides[4][2] = {{{box.min.x, inner.min.y}, {box.max.x, inner.min.y}},
                                 {{inner.max.x, box.min.y}, {inner.max.x, box.max.y}},
                                 {{box.min.x, inner.max.y}, {box.max.x, inner.max.y}},
                                 {{inner.min.x, box.min.y}, {inner.min.x, box.max.y}}};
    for (int side = 0; ok && side < 4; side++)
        if (is_cut[side])
            add_side(arena, &coarse, sides[side][0], sides[side][1], scene.scale, &set);
    scene.set = &set;
    return ok && wv_draw(renderer, &scene, options, out, error);
}

bool wv_solve_part(wv_renderer *renderer, const wv_scene *scene, bool may_stay_on_gpu,
                   wv_solved_part *out, wv_error *error)
{
    wv_vec2 corner = {-round(scene->offset.x), -round(scene->offset.y)};
    wv_scene part = scene_of(
        scene->set,
        wv_box_grown(wv_box_at(corner, (wv_vec2){scene->width, scene->height}), SPARE_PIXELS),
        scene->scale);
    *out = (wv_solved_part){0};
    if (part.width == 0 || part.height == 0)
        return true;
    out->left = (int)(-part.offset.x - corner.x);
    out->top = (int)(-part.offset.y - corner.y);
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    return draw_window(renderer, &arena, part,
                       &(wv_draw_options){.texture = may_stay_on_gpu ? &out->texture : NULL},
                       &out->image, error);
}

bool wv_draw_part(wv_renderer *renderer, const wv_scene *scene, wv_image *out, wv_error *error)
{
    wv_solved_part part = {0};
    WV_DEFER(wv_image_release, &part.image);
    *out = (wv_image){0};
    if (!wv_image_check_size(scene->width, scene->height, error) ||
        !wv_solve_part(renderer, scene, false, &part, error) ||
        !wv_image_create(out, scene->width, scene->height, error))
        return false;
    int from = wv_max_int(0, part.left), to = wv_min_int(out->width, part.left + part.image.width);
    for (int y = wv_max_int(0, part.top);
         from < to && y < wv_min_int(out->height, part.top + part.image.height); y++)
        memcpy(wv_image_at(out, from, y), wv_image_at(&part.image, from - part.left, y - part.top),
               4 * (size_t)(to - from));
    return true;
}
