/* The dashes, the margin and the inner colour. They share their barriers, so they are made
 * together. Presnov and Kolb, section 4.2.2. */
#include "glyph/effects/effect.h"

#include "glyph/modulate/band.h"
#include "glyph/modulate/dashes.h"
#include "glyph/modulate/fences.h"
#include "glyph/modulate/margin.h"

#define DASH_DEPTH 0.04        /* of the frame, where no margin sets it */
#define NARROWEST_INSIDE 0.025 /* of the extent: a thinner one would be a scratch along a limb */

/* Dashes alone leave a band's holes as they are. */
static const void *find_troughs(wv_arena *arena, const wv_modulation *m)
{
    wv_troughs *troughs = WV_NEW(arena, wv_troughs, 1);
    wv_find_troughs(arena, m->outline, m->anatomy, &m->contour,
                    wv_has_band(m->outline, m->variables) && !m->variables->has_inner_color,
                    troughs);
    return troughs;
}

static const void *build_margin(wv_arena *arena, const wv_modulation *m)
{
    wv_margin *margin = WV_NEW(arena, wv_margin, 1);
    if (m->variables->margin > 0.0)
        wv_margin_build(arena, m->outline, &m->contour, wv_shared(m, WV_MEMO_TROUGHS, find_troughs),
                        m->variables->margin, !m->variables->has_inner_color, margin);
    else
        margin->outside = m->contour.curves;
    return margin;
}

/* The paper's way: colours on the silhouette, which diffuse as far as a barrier lets them. */
static void diffuse_dashes(wv_modulation *m)
{
    const wv_variables *v = m->variables;
    const wv_margin *margin = wv_shared(m, WV_MEMO_MARGIN, build_margin);
    m->delivery->inner_share = margin->inner_area / wv_outline_area(m->outline);
    wv_contour outside = m->contour;
    outside.curves = (wv_curve_list){0};
    wv_curves_append(m->arena, &outside.curves, &margin->outside);
    double depth =
        margin->barriers.count ? INFINITY : DASH_DEPTH * m->outline->frame + v->amplitude;
    if (v->color_amplitude != 0.0)
        wv_add_dashes(m->arena, m->outline, v->color_amplitude, v->color_period, depth, &outside,
                      m->delivery);
    wv_curves_append(m->arena, m->curves, &outside.curves);
    for (int c = 0; c < margin->barriers.count; c++) {
        wv_curve barrier = margin->barriers.items[c];
        if (v->has_inner_color)
            wv_side_of_color(m->arena, v->inner_color, &barrier.sides[WV_RIGHT]);
        WV_PUSH(m->arena, m->curves, barrier);
    }
    wv_curves_append(m->arena, m->curves, &margin->inside);
}

static const void *build_ground(wv_arena *arena, const wv_modulation *m)
{
    wv_ground *ground = WV_NEW(arena, wv_ground, 1);
    wv_ground_build(arena, m->outline, &m->contour, m->variables->has_inner_color, ground);
    return ground;
}

static double band_width(const wv_variables *v)
{
    return v->margin > 0.0 ? v->margin : v->dash_band;
}

/* Dashes alone take a line icon's strokes whole. */
static const void *build_band(wv_arena *arena, const wv_modulation *m)
{
    wv_curve_list edges = {0};
    if (!m->anatomy->relief.is_line_art || m->variables->has_inner_color)
        wv_find_margin_edges(arena, wv_shared(m, WV_MEMO_TROUGHS, find_troughs),
                             band_width(m->variables), NARROWEST_INSIDE * m->outline->extent,
                             &edges);
    wv_band *band = WV_NEW(arena, wv_band, 1);
    wv_band_build(arena, m->outline, wv_shared(m, WV_MEMO_GROUND, build_ground), &edges, band);
    return band;
}

static const void *zone_band(wv_arena *arena, const wv_modulation *m)
{
    const wv_variables *v = m->variables;
    bool is_line_art = m->anatomy->relief.is_line_art;
    wv_dash_plan plan = {v->color_period,
                         is_line_art ? 0.5 * WV_WIDEST_STROKE * m->outline->extent : band_width(v),
                         v->has_inner_color && !is_line_art};
    wv_curve_list fences = {0};
    if (v->color_amplitude > 0.0)
        wv_build_fences(arena, m->outline, &m->anatomy->tracks, &m->contour.trains, plan, &fences);
    wv_zoned_band *zoned = WV_NEW(arena, wv_zoned_band, 1);
    wv_band_zone(arena, m->outline, wv_shared(m, WV_MEMO_MARGIN, build_band), &fences, zoned);
    return zoned;
}

static void paint_band(wv_modulation *m)
{
    const wv_zoned_band *band = wv_shared(m, WV_MEMO_ZONES, zone_band);
    wv_band_paint(m->arena, band, m->variables, m->curves);
    m->delivery->inner_share = wv_min(1.0, band->inner_area / wv_outline_area(m->outline));
    wv_measure_dashes(m->arena, m->outline, &band->dashed, m->variables->color_period, m->delivery);
}

bool wv_apply_colors(wv_modulation *m, wv_error *error)
{
    const wv_variables *v = m->variables;
    if (v->color_amplitude > 0.0 && !wv_check_period(m, WV_CHANNEL_COLOR_FREQUENCY, error))
        return false;
    if (wv_has_band(m->outline, v))
        paint_band(m);
    else
        diffuse_dashes(m);
    return true;
}
