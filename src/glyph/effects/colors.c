/* The dashes, the margin and the inner colour. They share their barriers, so they are made
 * together. Presnov and Kolb, section 4.2.2. */
#include "glyph/effects/effect.h"

#include "glyph/modulate/band.h"
#include "glyph/modulate/dashes.h"
#include "glyph/modulate/fences.h"
#include "glyph/modulate/margin.h"

#define DASH_DEPTH 0.04 /* of the frame, where no margin sets it */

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

bool wv_apply_colors(wv_modulation *m, wv_error *error)
{
    const wv_variables *v = m->variables;
    if (v->color_amplitude > 0.0 && !wv_check_period(m, WV_CHANNEL_COLOR_FREQUENCY, error))
        return false;
    if (has_band(m->outline, v))
        wv_paint_band(m->arena, m->outline, m->anatomy, &m->contour, v, m->curves, m->delivery);
    else
        diffuse_dashes(m->arena, m->outline, m->anatomy, &m->contour, v, m->curves, m->delivery);
    return true;
}
