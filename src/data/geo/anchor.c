/* Branch and bound over squares, as in Agafonkin's polylabel, but depth first and so with no queue.
 */
#include "data/geo/anchor.h"

#include <assert.h>

#define PULL 0.12             /* toward the middle, against the distance from the sides */
#define PRECISION 0.01        /* of the polygon's size */
#define SLIVER_PRECISION 0.05 /* of that precision, while no point inside has been found */

typedef struct search {
    const wv_figure *polygon;
    wv_vec2 middle, best;
    double best_score, precision;
} search;

static double score_at(search *s, wv_vec2 point)
{
    double depth = wv_figure_depth(s->polygon, point),
           score = depth - PULL * wv_distance(point, s->middle);
    if (depth > 0.0 && score > s->best_score) {
        s->best_score = score;
        s->best = point;
    }
    return isfinite(s->best_score) ? score : depth;
}

static void refine(search *s, wv_vec2 centre, double half)
{
    wv_vec2 corners[4];
    double scores[4];
    for (int i = 0; i < 4; i++) {
        corners[i] = wv_step(centre, (wv_vec2){i & 1 ? 1 : -1, i & 2 ? 1 : -1}, 0.5 * half);
        scores[i] = score_at(s, corners[i]);
    }
    bool found = isfinite(s->best_score);
    for (int turn = 0; turn < 4 && half > (found ? 1.0 : SLIVER_PRECISION) * s->precision; turn++) {
        int best = 0;
        for (int i = 1; i < 4; i++)
            best = scores[i] > scores[best] ? i : best;
        if (scores[best] + (1.0 + PULL) * sqrt(0.5) * half >
            (isfinite(s->best_score) ? s->best_score + s->precision : 0.0))
            refine(s, corners[best], 0.5 * half);
        scores[best] = -INFINITY;
    }
}

/* For a polygon that has collapsed to a line, and has no inside. */
static wv_vec2 nearest_on(const wv_subpath *ring, wv_vec2 point)
{
    wv_vec2 nearest = ring->points[0];
    for (int i = 1; i < ring->count; i++) {
        wv_vec2 from = ring->points[i - 1], to = ring->points[i],
                own = wv_lerp(from, to, wv_project(point, from, to));
        nearest = wv_distance(own, point) < wv_distance(nearest, point) ? own : nearest;
    }
    return nearest;
}

wv_vec2 wv_find_anchor(const wv_figure *polygon, double *depth)
{
    assert(polygon->count > 0 && polygon->items[0].count > 0);
    wv_box box = wv_figure_box(polygon);
    double size = wv_max(wv_box_size(box).x, wv_box_size(box).y);
    search s = {polygon, wv_box_centre(box), nearest_on(&polygon->items[0], wv_box_centre(box)),
                -INFINITY, PRECISION * size};
    score_at(&s, s.middle);
    if (size > 0.0)
        refine(&s, s.middle, 0.5 * size);
    *depth = wv_max(0.0, wv_figure_depth(polygon, s.best));
    return s.best;
}
