#include "modulate/modulate.h"

#include "modulate/dashes.h"
#include "modulate/margin.h"

#define DASH_DEPTH 0.04 /* of the frame, where no margin sets it */

static void measure_dashes(const wv_outline *outline, double period, wv_delivery *out)
{
    double dashed = 0.0, total = 0.0;
    for (const wv_loop *loop = outline->loops.items; loop != WV_END(outline->loops); loop++) {
        int periods = wv_loop_periods(outline, loop, period, WV_FEWEST_DASHES);
        dashed += periods ? loop->table.length : 0.0;
        total += periods;
    }
    out->color_period = dashed / total;
    out->dash_share = dashed / outline->length;
}

static bool append_curves(wv_arena *arena, const wv_curve_list *curves, wv_curve_set *out)
{
    for (int c = 0; c < curves->count; c++)
        if (!WV_PUSH(arena, &out->curves, curves->items[c]))
            return false;
    return true;
}

static bool check_period(const wv_outline *outline, double amplitude, double period,
                         const char *name, wv_error *error)
{
    return amplitude == 0.0 || outline->length <= WV_MAX_PERIODS * period ||
           WV_FAIL(error, WV_ERROR_LIMIT,
                   "the %s is too short: the outline would take %.3g of them, and the limit is %d; "
                   "use a longer one",
                   name, outline->length / period, WV_MAX_PERIODS);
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
    wv_margin margin = {0};
    wv_train_list trains;
    *delivery = (wv_delivery){0};
    bool ok = wv_lay_trains(arena, outline, anatomy->runs.items,
                            v->waved == WV_WAVED_ALL ? anatomy->runs.count : anatomy->outline_runs,
                            v->shape, v->amplitude, v->period, &trains) &&
              wv_contour_build(arena, outline, &anatomy->symmetry, trains, &contour) &&
              wv_measure_waves(arena, outline, &contour, v->amplitude, v->period, delivery);
    if (ok && v->margin > 0.0)
        ok = wv_margin_build(arena, outline, anatomy, v->margin,
                             v->has_inner_color ? &v->inner_color : NULL, &contour, &margin);
    if (ok && v->color_amplitude > 0.0)
        ok = wv_add_dashes(arena, outline, v->color_amplitude, v->color_period,
                           margin.barriers.count ? INFINITY
                                                 : DASH_DEPTH * outline->frame + v->amplitude,
                           &contour);
    *out = (wv_curve_set){.width = outline->width, .height = outline->height};
    if (!ok || !append_curves(arena, &contour.curves, out) ||
        !append_curves(arena, &margin.barriers, out) || !append_curves(arena, &margin.inside, out))
        return WV_FAIL_MEMORY(error);

    delivery->inner_share = margin.inner_area / wv_outline_area(outline);
    if (v->color_amplitude > 0.0)
        measure_dashes(outline, v->color_period, delivery);
    return true;
}
