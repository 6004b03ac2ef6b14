#include "glyph/vector.h"

#include "core/curve/faces.h"
#include "glyph/solve/renderer.h"
#include "media/canvas/painter.h"
#include "media/formats/cairo_image.h"

#include <string.h>

#define BLEED 4 /* pixels of colour past a face's edge, for the viewer's interpolation */
#define UNDERLAY_WIDTH (1.0 / 120.0) /* of the canvas */
#define OPAQUE 0.995F                /* an alpha that hides the underlay */
#define SURELY_INSIDE 215 /* coverage out of 255: past it a pixel's centre is in the face */

/* A pixel's state. One that bleeding reaches in step n gets KNOWN + n. */
enum {
    UNKNOWN,
    KNOWN
};

static bool is_opaque(wv_side side)
{
    for (int i = 0; i < side.count; i++)
        if (side.stops[i].color[WV_ALPHA] < OPAQUE)
            return false;
    return true;
}

/* Viewers smooth each face's edge on its own, and the paper would shine through between two.
 * A stroke beneath each inner curve stops that. */
static void underlay_seams(const wv_curve_set *set, wv_drawing *out)
{
    wv_figure *silhouette = WV_NEW(&out->arena, wv_figure, 1);
    wv_find_silhouette(&out->arena, set, silhouette);
    for (int side = 0; side < 2 * set->curves.count; side++) {
        wv_side colors = set->curves.items[side / 2].sides[side % 2];
        if (!wv_side_is_transparent(colors) && !is_opaque(colors))
            return; /* it would show through */
    }
    for (int c = 0; c < set->curves.count; c++) {
        const wv_curve *curve = &set->curves.items[c];
        if (!is_opaque(curve->sides[WV_LEFT]) || !is_opaque(curve->sides[WV_RIGHT]))
            continue;
        wv_side colored = curve->sides[curve->sides[WV_RIGHT].count ? WV_RIGHT : WV_LEFT];
        wv_paint paint = {.stroke = wv_side_at(colored, 0.5 * curve->segments),
                          .width = UNDERLAY_WIDTH * wv_max(set->width, set->height)};
        wv_drawing_add(
            out, (wv_item){.kind = WV_ITEM_FIGURE,
                           .clip = silhouette,
                           .figure = {wv_figure_of_points(out, curve->points,
                                                          3 * curve->segments + 1, true, false),
                                      paint}});
    }
}

/* Marks the pixels of `patch` whose centre is surely in the face, and returns how many. */
static int mark_inside(const wv_face *face, const wv_scene *scene, wv_vec2 corner,
                       const wv_image *patch, uint8_t *state)
{
    cairo_surface_t *mask =
        cairo_image_surface_create(CAIRO_FORMAT_A8, patch->width, patch->height);
    cairo_t *cairo = cairo_create(mask);
    cairo_translate(cairo, scene->offset.x - corner.x, scene->offset.y - corner.y);
    cairo_scale(cairo, scene->scale, scene->scale);
    cairo_set_fill_rule(cairo, CAIRO_FILL_RULE_EVEN_ODD);
    wv_cairo_add_figure(cairo, &face->outline);
    cairo_fill(cairo);
    cairo_destroy(cairo);
    cairo_surface_flush(mask);
    const uint8_t *coverage = cairo_image_surface_get_data(mask);
    int count = 0;
    for (int y = 0; coverage && y < patch->height;
         y++, coverage += cairo_image_surface_get_stride(mask))
        for (int x = 0; x < patch->width; x++, state++)
            count += *state = coverage[x] > SURELY_INSIDE ? KNOWN : UNKNOWN;
    cairo_surface_destroy(mask);
    return count;
}

/* Spreads the known pixels by one, and marks the new ones with `generation`. */
static void bleed(const wv_image *patch, uint8_t *state, int generation)
{
    for (int y = 0; y < patch->height; y++) {
        for (int x = 0; x < patch->width; x++) {
            uint8_t *own = &state[(ptrdiff_t)y * patch->width + x];
            for (int side = 0; side < 4 && *own == UNKNOWN; side++) {
                int nx = wv_clamp_int(x + (side == 0) - (side == 1), 0, patch->width - 1),
                    ny = wv_clamp_int(y + (side == 2) - (side == 3), 0, patch->height - 1);
                int other = state[(ptrdiff_t)ny * patch->width + nx];
                if (other != UNKNOWN && other < generation) {
                    memcpy(wv_image_at(patch, x, y), wv_image_at(patch, nx, ny), 4);
                    *own = (uint8_t)generation;
                }
            }
        }
    }
}

/* False if the face is too thin to hold a pixel. */
static bool add_shaded_face(const wv_face *face, const wv_scene *scene, const wv_image *solved,
                            wv_drawing *out)
{
    wv_box box = wv_figure_box(&face->outline);
    wv_vec2 low = wv_step(scene->offset, box.min, scene->scale),
            high = wv_step(scene->offset, box.max, scene->scale);
    int left = wv_clamp_int((int)low.x - 1, 0, solved->width - 1),
        top = wv_clamp_int((int)low.y - 1, 0, solved->height - 1);
    wv_image patch = {wv_clamp_int((int)high.x + 2, left + 1, solved->width) - left,
                      wv_clamp_int((int)high.y + 2, top + 1, solved->height) - top, NULL};
    size_t count = (size_t)patch.width * (size_t)patch.height;
    uint8_t *state = WV_NEW(&out->arena, uint8_t, count);
    patch.pixels = WV_NEW(&out->arena, uint8_t, 4 * count);
    if (mark_inside(face, scene, (wv_vec2){left, top}, &patch, state) == 0)
        return false;
    for (int y = 0; y < patch.height; y++)
        for (int x = 0; x < patch.width; x++)
            if (state[(ptrdiff_t)y * patch.width + x] == KNOWN)
                memcpy(wv_image_at(&patch, x, y), wv_image_at(solved, left + x, top + y), 4);
    for (int step = 1; step <= BLEED; step++)
        bleed(&patch, state, KNOWN + step);
    for (size_t i = 0; i < count; i++) /* for tips too thin to be reached */
        if (state[i] == UNKNOWN)
            wv_pixel_store(patch.pixels + 4 * i, face->color);
    wv_box place =
        wv_box_at(wv_scale(wv_sub((wv_vec2){left, top}, scene->offset), 1.0 / scene->scale),
                  wv_scale((wv_vec2){patch.width, patch.height}, 1.0 / scene->scale));
    wv_drawing_add(
        out, (wv_item){.kind = WV_ITEM_IMAGE, .clip = &face->outline, .image = {patch, place}});
    return true;
}

bool wv_glyph_to_vectors(wv_renderer *renderer, const wv_glyph *glyph, int pixels, wv_drawing *out,
                         wv_error *error)
{
    wv_face_list faces;
    wv_scene scene;
    wv_find_faces(&out->arena, &glyph->curves, &faces);
    if (!wv_glyph_scene(glyph, pixels, &scene, error))
        return false;
    underlay_seams(&glyph->curves, out);
    wv_image solved = {0};
    WV_DEFER(wv_image_release, &solved);
    for (int f = 0; f < faces.count; f++) {
        const wv_face *face = &faces.items[f];
        if (!face->is_flat && !solved.pixels &&
            !wv_draw(renderer, &scene, &(wv_draw_options){.no_antialiasing = true}, &solved, error))
            return false;
        if ((face->is_flat || !add_shaded_face(face, &scene, &solved, out)) &&
            face->color[WV_ALPHA] > 0.0F)
            wv_draw_figure(out, face->outline, (wv_paint){.fill = wv_unpremultiply(face->color)});
    }
    return true;
}
