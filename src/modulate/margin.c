#include "modulate/margin.h"

#include "curve/crossings.h"
#include "curve/fit.h"
#include "modulate/carry.h"
#include "modulate/own_color.h"

#include <stdlib.h>

#define FIELD_CELLS 200.0
#define SMALLEST_ISLAND 6.0 /* in cells: less would read as a speck of dirt */
#define MOST_WIDENINGS 8

static bool build_trough_field(wv_arena *arena, const wv_outline *outline,
                               const wv_anatomy *anatomy, const wv_contour *contour,
                               wv_distance_field *out)
{
    wv_site_list sites = outline->field.sites;
    sites.items = WV_COPY(arena, wv_site, sites.items, sites.count);
    if (!sites.items)
        return false;
    for (int i = 0; i < sites.count; i++) {
        wv_vec2 *point = &sites.items[i].point, normal = anatomy->relief.spots[i].normal;
        *point = wv_step(wv_add(*point, wv_squeeze(&contour->trains, *point)), normal,
                         -wv_sway_inward(&contour->trains, *point, normal));
    }
    return wv_distance_field_build(arena, sites, outline->frame / FIELD_CELLS, 0.0, out);
}

/* `caution` 0 is the smoothest, and 2 is the isoline's own polygon, which cannot cross itself. */
static bool fit_barriers(wv_arena *arena, const wv_distance_field *field, double width, int caution,
                         wv_margin *out)
{
    wv_isolines lines;
    if (!wv_find_isolines(arena, field, width, &lines))
        return false;
    *out = (wv_margin){0};
    for (const wv_vec2_list *line = lines.items; line != WV_END(lines); line++) {
        double area = 0.5 * wv_double_area(line->items, line->count);
        if (area >= 0.0 && area < SMALLEST_ISLAND)
            continue;
        wv_curve barrier;
        wv_vec2_list path = {0};
        for (int i = 0; caution >= 2 && i <= line->count; i++)
            if (!wv_path_line_to(arena, &path, line->items[i % line->count]))
                return false;
        if (caution >= 2)
            barrier = wv_curve_of_path(path);
        else if (!wv_fit_curve(arena, line->items, line->count,
                               (wv_fit_options){caution ? 0.08 : 0.16, 0.0, true, caution == 0},
                               &barrier))
            return false;
        for (int i = 0; i <= 3 * barrier.segments; i++)
            barrier.points[i] = wv_step(field->origin, barrier.points[i], field->cell);
        out->inner_area += area * field->cell * field->cell;
        if (!WV_PUSH(arena, &out->barriers, barrier))
            return false;
    }
    return true;
}

/* Crossings between `first` and the barriers; in each, curves[1] is the barrier's own index. */
static bool cross_barriers(wv_arena *arena, const wv_curve *first, int count,
                           const wv_margin *margin, wv_crossing_list *out)
{
    wv_curve_list all = {0};
    for (int c = 0; c < count + margin->barriers.count; c++)
        if (!WV_PUSH(arena, &all, c < count ? first[c] : margin->barriers.items[c - count]))
            return false;
    if (!wv_find_crossings(arena, all.items, all.count, count, out))
        return false;
    for (wv_crossing *crossing = out->items; crossing != WV_END(*out); crossing++)
        crossing->curves[1] -= count;
    return true;
}

static bool find_clear_barriers(wv_arena *arena, const wv_distance_field *field,
                                const wv_contour *contour, double *width, wv_margin *out)
{
    for (int caution = 0, widenings = 0; widenings < MOST_WIDENINGS;) {
        wv_crossing_list own = {0}, waves = {0};
        if (!fit_barriers(arena, field, *width, caution, out) ||
            !cross_barriers(arena, NULL, 0, out, &own) ||
            !cross_barriers(arena, contour->curves.items, contour->stretches.count, out, &waves))
            return false;
        if (own.count + waves.count == 0)
            return true;
        if (waves.count > 0 || ++caution > 2)
            *width += 0.25 * field->cell * (1 << widenings++);
    }
    *out = (wv_margin){0};
    return true;
}

/* A place where a curve is cut. */
typedef struct cut {
    int curve;
    double position;
    wv_vec2 point;
    bool entering; /* whether the inner curve goes on into the inside */
} cut;

static int compare_cuts(const void *a, const void *b)
{
    const cut *first = a, *second = b;
    return first->curve != second->curve ? first->curve - second->curve
                                         : wv_compare_doubles(&first->position, &second->position);
}

/* Appends the parts of `curve` between its cuts, to `inside` or `outside`. Parts end exactly on
 * the cuts' points, so that no colour leaks between them. */
static bool split_curve(wv_arena *arena, const wv_curve *curve, const cut *cuts, int count,
                        wv_curve_list *inside, wv_curve_list *outside)
{
    const double apart = 1e-7;
    cut from = {.point = curve->points[0], .entering = !cuts[0].entering};
    for (int i = 0; i <= count; i++) {
        cut to =
            i < count ? cuts[i] : (cut){.position = curve->segments, .point = wv_curve_end(curve)};
        if (fabs(to.position - round(to.position)) < apart)
            to.position = round(to.position);
        if (to.position - from.position < apart) {
            from.entering = to.entering;
            continue;
        }
        wv_curve part;
        if (!wv_curve_part(arena, curve, from.position, to.position, &part))
            return false;
        part.points[0] = from.point;
        part.points[3 * (ptrdiff_t)part.segments] = to.point;
        wv_curve_list *list = from.entering ? inside : outside;
        if (!WV_PUSH(arena, list, part))
            return false;
        from = to;
    }
    return true;
}

/* Splits `curves` at `cuts`. A curve without
 * any goes inside if it is deeper in `field` than `width`. */
static bool split_all(wv_arena *arena, wv_curve_list curves, cut *cuts, int count,
                      const wv_distance_field *field, double width, wv_curve_list *inside,
                      wv_curve_list *outside)
{
    qsort(cuts, (size_t)count, sizeof *cuts, compare_cuts);
    for (int c = 0, start = 0, end = 0; c < curves.count; c++, start = end) {
        const wv_curve *curve = &curves.items[c];
        while (end < count && cuts[end].curve == c)
            end++;
        bool deep = end == start;
        for (int i = 0; deep && i <= 2; i++)
            deep = wv_nearest_to(field, wv_curve_at(curve, 0.5 * i * curve->segments)).distance >
                   width;
        wv_curve_list *list = deep ? inside : outside;
        if (!(end > start ? split_curve(arena, curve, cuts + start, end - start, inside, outside)
                          : WV_PUSH(arena, list, *curve)))
            return false;
    }
    return true;
}

static bool split_at_barriers(wv_arena *arena, const wv_distance_field *field, double width,
                              wv_contour *contour, wv_margin *margin)
{
    int first = contour->stretches.count;
    wv_curve_list barriers = margin->barriers,
                  inner = {WV_COPY(arena, wv_curve, contour->curves.items + first,
                                   contour->curves.count - first),
                           contour->curves.count - first, 0};
    wv_crossing_list crossings = {0};
    if (!inner.items || !cross_barriers(arena, inner.items, inner.count, margin, &crossings))
        return false;
    cut *inner_cuts = WV_NEW(arena, cut, crossings.count),
        *barrier_cuts = WV_NEW(arena, cut, crossings.count);
    if (!inner_cuts || !barrier_cuts)
        return false;
    for (int i = 0; i < crossings.count; i++) {
        const wv_crossing *at = &crossings.items[i];
        bool entering =
            wv_cross(wv_curve_direction(&barriers.items[at->curves[1]], at->positions[1]),
                     wv_curve_direction(&inner.items[at->curves[0]], at->positions[0])) > 0.0;
        inner_cuts[i] = (cut){at->curves[0], at->positions[0], at->point, entering};
        barrier_cuts[i] = (cut){at->curves[1], at->positions[1], at->point, entering};
    }
    contour->curves.count = first;
    margin->barriers = (wv_curve_list){0};
    return split_all(arena, inner, inner_cuts, crossings.count, field, width, &margin->inside,
                     &contour->curves) &&
           split_all(arena, barriers, barrier_cuts, crossings.count, field, width,
                     &margin->barriers, &margin->barriers);
}

bool wv_margin_build(wv_arena *arena, const wv_outline *outline, const wv_anatomy *anatomy,
                     double width, const wv_color *inner_color, wv_contour *contour, wv_margin *out)
{
    wv_distance_field field;
    if (!build_trough_field(arena, outline, anatomy, contour, &field) ||
        !find_clear_barriers(arena, &field, contour, &width, out))
        return false;
    if (out->barriers.count == 0)
        return true;
    wv_color_probe probe;
    if ((!inner_color && !wv_color_probe_build(arena, &contour->curves, outline->frame, &probe)) ||
        (contour->curves.count > contour->stretches.count &&
         !split_at_barriers(arena, &field, width, contour, out)))
        return false;
    if (inner_color)
        out->inside.count = 0;
    for (wv_curve *barrier = out->barriers.items; barrier != WV_END(out->barriers); barrier++)
        if (!(inner_color
                  ? wv_side_of_color(arena, *inner_color, &barrier->sides[WV_RIGHT])
                  : wv_color_probe_along(arena, &probe, barrier, &barrier->sides[WV_RIGHT])))
            return false;
    return true;
}
