#include "core/curve/overlay.h"

#include "core/curve/crossings.h"

#include <stdlib.h>

#define SAME_POSITION 1e-7 /* of a segment: one crossing may be found twice */
#define FLATNESS 5e-5      /* of the frame: from a curve to the polyline that stands for it */
#define WITNESSES 5        /* points that tell which side a curve is on */

typedef struct cut {
    int curve;
    double position;
    wv_vec2 point;
} cut;

static int compare_cuts(const void *a, const void *b)
{
    const cut *first = a, *second = b;
    return first->curve != second->curve ? first->curve - second->curve
                                         : wv_compare_doubles(&first->position, &second->position);
}

static void append_parts(wv_arena *arena, const wv_curve *curve, const cut *cuts, int count,
                         wv_curve_list *out)
{
    cut from = {.point = curve->points[0]};
    for (int i = 0; i <= count; i++) {
        cut to =
            i < count ? cuts[i] : (cut){.position = curve->segments, .point = wv_curve_end(curve)};
        if (fabs(to.position - round(to.position)) < SAME_POSITION)
            to.position = round(to.position);
        if (to.position - from.position < SAME_POSITION)
            continue;
        wv_curve part;
        wv_curve_part(arena, curve, from.position, to.position, &part);
        part.points[0] = from.point;
        part.points[3 * (ptrdiff_t)part.segments] = to.point;
        WV_PUSH(arena, out, part);
        from = to;
    }
}

/* A crossing at a curve's end, or one found twice, must be one point for all parts that meet. */
static wv_vec2 settle(const wv_curve *curves, const wv_crossing_list *crossings, int index)
{
    const wv_crossing *own = &crossings->items[index];
    for (int side = 0; side < 2; side++) {
        const wv_curve *curve = &curves[own->curves[side]];
        if (own->positions[side] < SAME_POSITION)
            return curve->points[0];
        if (own->positions[side] > curve->segments - SAME_POSITION)
            return wv_curve_end(curve);
    }
    for (const wv_crossing *other = crossings->items; other < own; other++)
        for (int side = 0; side < 2; side++)
            if (other->curves[side] == own->curves[side] &&
                fabs(other->positions[side] - own->positions[side]) < 2.0 * SAME_POSITION)
                return other->point;
    return own->point;
}

void wv_cut_at_crossings(wv_arena *arena, wv_curve_list *first, wv_curve_list *second)
{
    int split = first->count;
    if (split == 0 || second->count == 0)
        return;
    wv_curve_list all = {0};
    wv_crossing_list crossings = {0};
    wv_curves_append(arena, &all, first);
    wv_curves_append(arena, &all, second);
    wv_find_crossings(arena, all.items, all.count, split, &crossings);
    int count = 2 * crossings.count;
    cut *cuts = WV_NEW(arena, cut, count);
    for (int i = 0; i < crossings.count; i++) {
        wv_crossing *at = &crossings.items[i];
        at->point = settle(all.items, &crossings, i);
        for (int side = 0; side < 2; side++)
            cuts[2 * i + side] = (cut){at->curves[side], at->positions[side], at->point};
    }
    qsort(cuts, (size_t)count, sizeof *cuts, compare_cuts);
    *first = *second = (wv_curve_list){0};
    for (int c = 0, start = 0, end = 0; c < all.count; c++, start = end) {
        while (end < count && cuts[end].curve == c)
            end++;
        wv_curve_list *out = c < split ? first : second;
        if (end > start)
            append_parts(arena, &all.items[c], cuts + start, end - start, out);
        else
            WV_PUSH(arena, out, all.items[c]);
    }
}

void wv_enclosure_build(wv_arena *arena, const wv_curve *curves, int count, double frame,
                        wv_enclosure *out)
{
    wv_chunk_curves(arena, curves, count, FLATNESS * frame, &out->chunks);
}

bool wv_encloses_point(const wv_enclosure *enclosure, wv_vec2 point)
{
    bool is_inside = false;
    for (const wv_chunk *c = enclosure->chunks.items; c != WV_END(enclosure->chunks); c++) {
        if ((c->box.min.y > point.y) == (c->box.max.y > point.y) || c->box.max.x < point.x)
            continue;
        for (int i = 0; i < c->sides; i++)
            is_inside ^= wv_ray_crosses(point, c->points[i], c->points[i + 1]);
    }
    return is_inside;
}

static double clearance(const wv_enclosure *enclosure, wv_vec2 point)
{
    double least = INFINITY;
    for (const wv_chunk *c = enclosure->chunks.items; c != WV_END(enclosure->chunks); c++) {
        if (!wv_boxes_meet(c->box, wv_box_grown((wv_box){point, point}, least)))
            continue;
        for (int i = 0; i < c->sides; i++)
            least = wv_min(least, wv_segment_distance(point, c->points[i], c->points[i + 1]));
    }
    return least;
}

/* A curve that grazes the enclosure has points on either side, so the clearest decides. */
bool wv_encloses_curve(const wv_enclosure *enclosure, const wv_curve *curve)
{
    wv_vec2 points[WITNESSES];
    int votes = 0;
    for (int i = 0; i < WITNESSES; i++) {
        points[i] = wv_curve_at(curve, curve->segments * (i + 0.5) / WITNESSES);
        votes += wv_encloses_point(enclosure, points[i]);
    }
    if (votes % WITNESSES == 0)
        return votes > 0;
    int clearest = 0;
    double most = 0.0;
    for (int i = 0; i < WITNESSES; i++) {
        double own = clearance(enclosure, points[i]);
        clearest = own > most ? i : clearest;
        most = wv_max(most, own);
    }
    return wv_encloses_point(enclosure, points[clearest]);
}

double wv_enclosed_area(const wv_enclosure *enclosure)
{
    double area = 0.0;
    for (const wv_chunk *c = enclosure->chunks.items; c != WV_END(enclosure->chunks); c++)
        for (int i = 0; i < c->sides; i++)
            area += 0.5 * wv_cross(c->points[i], c->points[i + 1]);
    return area;
}
