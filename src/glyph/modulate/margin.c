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

/* Of the silhouette's curves, with any of the edges. */
static void find_crossings(wv_arena *arena, const wv_outline *outline, const wv_contour *contour,
                           bool skips_holes, const wv_curve_list *edges, wv_crossing_list *out)
{
    wv_curve_list all = {0};
    for (int c = 0; c < contour->stretches.count; c++)
        if (!skips_holes || outline->loops.items[contour->stretches.items[c].loop].is_outermost)
            WV_PUSH(arena, &all, contour->curves.items[c]);
    int split = all.count;
    wv_curves_append(arena, &all, edges);
    wv_find_crossings(arena, all.items, all.count, split, out);
}

void wv_find_margin_edges(wv_arena *arena, const wv_outline *outline, const wv_anatomy *anatomy,
                          const wv_contour *contour, wv_margin_plan plan, wv_curve_list *out)
{
    wv_distance_field field;
    build_trough_field(arena, outline, anatomy, contour, plan.skips_holes, &field);
    for (int widenings = 0; widenings < MOST_WIDENINGS; widenings++) {
        wv_borders borders;
        wv_crossing_list crossings = {0};
        wv_find_isolines(arena, &field, plan.width, plan.narrowest, &borders);
        wv_fit_borders(arena, &borders, out);
        find_crossings(arena, outline, contour, plan.skips_holes, out, &crossings);
        if (crossings.count == 0)
            return;
        plan.width += ldexp(FIRST_WIDENING * field.cell, widenings);
    }
    out->count = 0;
}

static void split_at_barriers(wv_arena *arena, const wv_enclosure *inside, wv_contour *contour,
                              wv_margin *margin)
{
    int first = contour->stretches.count, count = contour->curves.count - first;
    assert(count >= 0);
    wv_curve_list inner = {WV_COPY(arena, wv_curve, contour->curves.items + first, count), count,
                           count};
    wv_cut_at_crossings(arena, &inner, &margin->barriers);
    contour->curves.count = first;
    for (const wv_curve *curve = inner.items; curve != WV_END(inner); curve++) {
        wv_curve_list *list = wv_encloses_curve(inside, curve) ? &margin->inside : &contour->curves;
        WV_PUSH(arena, list, *curve);
    }
}

void wv_margin_build(wv_arena *arena, const wv_outline *outline, const wv_anatomy *anatomy,
                     double width, const wv_color *inner_color, wv_contour *contour, wv_margin *out)
{
    assert(width > 0.0);
    *out = (wv_margin){0};
    wv_find_margin_edges(arena, outline, anatomy, contour, (wv_margin_plan){.width = width},
                         &out->barriers);
    if (out->barriers.count == 0)
        return;
    wv_color_probe probe;
    wv_enclosure inside;
    if (!inner_color)
        wv_color_probe_build(arena, &contour->curves, outline->frame, &probe);
    wv_enclosure_build(arena, out->barriers.items, out->barriers.count, outline->frame, &inside);
    split_at_barriers(arena, &inside, contour, out);
    out->inner_area = wv_enclosed_area(&inside);
    if (inner_color)
        out->inside.count = 0;
    for (wv_curve *barrier = out->barriers.items; barrier != WV_END(out->barriers); barrier++)
        if (inner_color)
            wv_side_of_color(arena, *inner_color, &barrier->sides[WV_RIGHT]);
        else
            wv_color_probe_along(arena, &probe, barrier, &barrier->sides[WV_RIGHT]);
}
