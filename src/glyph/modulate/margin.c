#include "glyph/modulate/margin.h"

#include "core/curve/crossings.h"
#include "core/curve/isolines.h"
#include "core/curve/overlay.h"
#include "glyph/modulate/carry.h"
#include "glyph/modulate/own_color.h"

#include <assert.h>

#define FIELD_CELLS 200.0   /* across the frame */
#define MOST_WIDENINGS 8    /* tries at an edge that clears the waves; then there is none */
#define FIRST_WIDENING 0.25 /* of a cell; it doubles with each try */

static void build_trough_field(wv_arena *arena, const wv_outline *outline,
                               const wv_anatomy *anatomy, const wv_contour *contour,
                               bool skips_holes, wv_distance_field *out)
{
    wv_site_list sites = outline->field.sites;
    sites.items = WV_COPY(arena, wv_site, sites.items, sites.count);
    for (int i = 0; i < sites.count; i++) {
        wv_vec2 *point = &sites.items[i].point, normal = anatomy->relief.spots[i].normal;
        *point = wv_step(wv_add(*point, wv_squeeze(&contour->trains, *point)), normal,
                         -wv_sway_inward(&contour->trains, *point, normal));
    }
    if (skips_holes)
        wv_outermost_sites(arena, outline, sites.items, &sites);
    wv_distance_field_build(arena, sites, outline->frame / FIELD_CELLS, 0.0, out);
}

void wv_find_troughs(wv_arena *arena, const wv_outline *outline, const wv_anatomy *anatomy,
                     const wv_contour *contour, bool skips_holes, wv_troughs *out)
{
    *out = (wv_troughs){0};
    build_trough_field(arena, outline, anatomy, contour, skips_holes, &out->field);
    for (int c = 0; c < contour->stretches.count; c++)
        if (!skips_holes || outline->loops.items[contour->stretches.items[c].loop].is_outermost)
            WV_PUSH(arena, &out->silhouette, contour->curves.items[c]);
}

static bool cross_silhouette(wv_arena *arena, const wv_troughs *troughs, const wv_curve_list *edges)
{
    wv_curve_list all = {0};
    wv_crossing_list crossings = {0};
    wv_curves_append(arena, &all, &troughs->silhouette);
    wv_curves_append(arena, &all, edges);
    wv_find_crossings(arena, all.items, all.count, troughs->silhouette.count, &crossings);
    return crossings.count > 0;
}

void wv_find_margin_edges(wv_arena *arena, const wv_troughs *troughs, double width,
                          double narrowest, wv_curve_list *out)
{
    for (int widenings = 0; widenings < MOST_WIDENINGS; widenings++) {
        wv_borders borders;
        wv_find_isolines(arena, &troughs->field, width, narrowest, &borders);
        wv_fit_borders(arena, &borders, out);
        if (!cross_silhouette(arena, troughs, out))
            return;
        width += ldexp(FIRST_WIDENING * troughs->field.cell, widenings);
    }
    out->count = 0;
}

static void split_at_barriers(wv_arena *arena, const wv_enclosure *inside,
                              const wv_contour *contour, wv_margin *margin)
{
    int first = contour->stretches.count, count = contour->curves.count - first;
    assert(count >= 0);
    wv_curve_list inner = {contour->curves.items + first, count, count};
    wv_cut_at_crossings(arena, &inner, &margin->barriers);
    margin->outside.count = first;
    for (const wv_curve *curve = inner.items; curve != WV_END(inner); curve++) {
        wv_curve_list *list = wv_encloses_curve(inside, curve) ? &margin->inside : &margin->outside;
        WV_PUSH(arena, list, *curve);
    }
}

void wv_margin_build(wv_arena *arena, const wv_outline *outline, const wv_contour *contour,
                     const wv_troughs *troughs, double width, bool keeps_inside, wv_margin *out)
{
    assert(width > 0.0);
    *out = (wv_margin){0};
    wv_curves_append(arena, &out->outside, &contour->curves);
    wv_find_margin_edges(arena, troughs, width, 0.0, &out->barriers);
    if (out->barriers.count == 0)
        return;
    wv_enclosure inside;
    wv_enclosure_build(arena, out->barriers.items, out->barriers.count, outline->frame, &inside);
    split_at_barriers(arena, &inside, contour, out);
    out->inner_area = wv_enclosed_area(&inside);
    if (!keeps_inside) {
        out->inside.count = 0;
        return;
    }
    wv_color_probe probe;
    wv_color_probe_build(arena, &contour->curves, outline->frame, &probe);
    for (wv_curve *barrier = out->barriers.items; barrier != WV_END(out->barriers); barrier++)
        wv_color_probe_along(arena, &probe, barrier, &barrier->sides[WV_RIGHT]);
}
