#include "glyph/modulate/modulate.h"

#include "glyph/modulate/band.h"
#include "glyph/modulate/dashes.h"
#include "glyph/modulate/fences.h"
#include "glyph/modulate/margin.h"

#define DASH_DEPTH 0.04 /* of the frame, where no margin sets it */

static bool check_period(const wv_outline *outline, double amplitude, double period,
                         const char *name, wv_error *error)
{
    return amplitude == 0.0 || outline->length <= WV_MAX_PERIODS * period ||
           WV_FAIL(error, WV_ERROR_LIMIT,
                   "the %s is too short: the outline would take %.3g of them, and the limit is %d; "
                   "use a longer one",
                   name, outline->length / period, WV_MAX_PERIODS);
}

static bool has_band(const wv_outline *outline, const wv_variables *v)
{
    if (v->color_amplitude == 0.0)
        return v->is_for_medium && v->has_inner_color;
    return v->dash_band > 0.0 && v->color_period >= WV_SHORTEST_CRISP_PERIOD * outline->frame;
}

/* The paper's way: colours on the silhouette, which diffuse as far as a barrier lets them. */
static void diffuse_dashes(wv_arena *arena, const wv_outline *outline, const wv_anatomy *anatomy,
                           wv_contour *contour, const wv_variables *v, wv_curve_list *out,
                           wv_delivery *delivery)
{
    wv_margin margin = {0};
    if (v->margin > 0.0)
        wv_margin_build(arena, outline, anatomy, v->margin,
                        v->has_inner_color ? &v->inner_color : NULL, contour, &margin);
    delivery->inner_share = margin.inner_area / wv_outline_area(outline);
    double depth = margin.barriers.count ? INFINITY : DASH_DEPTH * outline->frame + v->amplitude;
    if (v->color_amplitude != 0.0)
        wv_add_dashes(arena, outline, v->color_amplitude, v->color_period, depth, contour,
                      delivery);
    wv_curves_append(arena, out, &contour->curves);
    wv_curves_append(arena, out, &margin.barriers);
    wv_curves_append(arena, out, &margin.inside);
}

bool wv_modulate(wv_arena *arena, const wv_outline *outline, const wv_anatomy *anatomy,
                 const wv_variables *variables, wv_curve_set *out, wv_delivery *delivery,
                 wv_error *error)
{
    const wv_variables *v = variables;
    if (!check_period(outline, v->amplitude, v->period, "period", error) ||
        !check_period(outline, v->color_amplitude, v->color_period, "colour period", error))
        return false;
    wv_contour contour;
    wv_train_list trains;
    int runs = v->waved == WV_WAVED_ALL ? anatomy->runs.count : anatomy->outline_runs;
    *delivery = (wv_delivery){0};
    *out = (wv_curve_set){.width = outline->width, .height = outline->height};
    wv_lay_trains(arena, outline, anatomy->runs.items, runs, v->shape, v->amplitude, v->period,
                  &trains);
    wv_contour_build(arena, outline, &anatomy->symmetry, trains, &contour);
    wv_measure_waves(arena, outline, &contour, v->amplitude, v->period, delivery);
    if (has_band(outline, v))
        wv_paint_band(arena, outline, anatomy, &contour, v, &out->curves, delivery);
    else
        diffuse_dashes(arena, outline, anatomy, &contour, v, &out->curves, delivery);
    return true;
}
