#include "glyph/trace/small_outlines.h"

#include "glyph/trace/faults.h"
#include "glyph/trace/matching.h"

#include <string.h>

#define STRAY 0.12       /* undivided pixels from a point to the polygon */
#define LONGEST_SIDE 3.0 /* undivided pixels; the search takes nodes away, but adds none */
#define LARGEST_HOOK 1.0 /* undivided pixels */
#define MOST_NODES 2000  /* bounds the time, as does the next */
#define MOST_SEARCHES 5
#define EVEN_CONTRAST 0.2  /* how much it may vary along a chain, which knows only one */
#define FARTHEST_POINT 0.5 /* pixels from its crack */

/* Marks the points between two corners that must be corners too (Douglas and Peucker). */
static void mark_corners(const wv_vec2 *points, int first, int last, int zoom, bool *is_corner)
{
    int farthest = (first + last) / 2;
    double stray = STRAY * zoom;
    bool splits = wv_distance(points[first], points[last]) > LONGEST_SIDE * zoom;
    for (int i = first + 1; i < last; i++) {
        double distance = wv_segment_distance(points[i], points[first], points[last]);
        if (distance > stray) {
            stray = distance;
            farthest = i;
            splits = true;
        }
    }
    if (!splits || last - first < 2)
        return;
    is_corner[farthest] = true;
    mark_corners(points, first, farthest, zoom, is_corner);
    mark_corners(points, farthest, last, zoom, is_corner);
}

static bool has_even_contrast(const wv_boundary *boundary, wv_color contrast)
{
    double size = wv_color_gap(contrast, (wv_color){0}), deviation = 0.0;
    for (int i = 0; i < boundary->cracks.count; i++)
        deviation += fabs(boundary->cracks.items[i].contrast - size);
    return deviation < EVEN_CONTRAST * size * boundary->cracks.count;
}

/* A polygon along the boundary, with more corners than it will need. */
static void guess_chain(wv_arena *arena, const wv_segmentation *s, const wv_boundary *boundary,
                        const wv_vec2 *junctions, wv_chain *out)
{
    bool closed = boundary->junctions[0] < 0;
    int last = boundary->cracks.count + !closed; /* a loop's last point is its first */
    wv_vec2 *points = WV_NEW(arena, wv_vec2, last + 1);
    bool *is_corner = WV_NEW(arena, bool, last + 1);
    *out = (wv_chain){.nodes = WV_NEW(arena, wv_node, last + 1),
                      .closed = closed,
                      .contrast = s->patches.items[boundary->labels[WV_RIGHT]].color -
                                  s->patches.items[boundary->labels[WV_LEFT]].color};
    for (int i = 0; i < boundary->cracks.count; i++) {
        const wv_crack *crack = &boundary->cracks.items[i];
        points[i + !closed] = wv_step(crack->middle, crack->leftward,
                                      wv_clamp(crack->offset, -FARTHEST_POINT, FARTHEST_POINT));
    }
    if (!closed)
        points[0] = junctions[boundary->junctions[0]];
    points[last] = closed ? points[0] : junctions[boundary->junctions[1]];
    is_corner[0] = true;
    is_corner[last] = !closed;
    mark_corners(points, 0, last, s->picture->zoom, is_corner);
    for (int i = 0; i <= last; i++)
        if (is_corner[i])
            out->nodes[out->count++].point = points[i];
    out->is_movable = has_even_contrast(boundary, out->contrast) &&
                      (closed ? out->count >= 3 : boundary->junctions[0] != boundary->junctions[1]);
}

/* A junction that is stuck beside its place makes a chain double back to it. Without the node at
 * that hook, the next search pulls the junction along. */
static bool remove_hook(wv_chain *chain, wv_vec2 place, int zoom)
{
    int nearest = -1;
    double least = LARGEST_HOOK * zoom;
    for (int i = !chain->closed; i < chain->count - !chain->closed; i++) {
        if (wv_distance(chain->nodes[i].point, place) < least) {
            least = wv_distance(chain->nodes[i].point, place);
            nearest = i;
        }
    }
    if (nearest < 0 || !chain->is_movable || (chain->closed && chain->count <= 3))
        return false;
    chain->count--;
    memmove(chain->nodes + nearest, chain->nodes + nearest + 1,
            (size_t)(chain->count - nearest) * sizeof(wv_node));
    return true;
}

static void remove_hooks(wv_arena *arena, const wv_boundaries *boundaries, int zoom,
                         wv_chain *chains, bool *found_any)
{
    wv_curve *curves = WV_NEW(arena, wv_curve, boundaries->list.count);
    bool *is_mended = WV_NEW(arena, bool, boundaries->list.count);
    for (int i = 0; i < boundaries->list.count; i++)
        wv_chain_to_curve(arena, &chains[i], &curves[i]);
    wv_fault_list faults = {0};
    wv_find_faults(arena, boundaries, curves, &faults);
    *found_any = false;
    for (const wv_fault *fault = faults.items; fault != WV_END(faults); fault++)
        if (!is_mended[fault->curve] && remove_hook(&chains[fault->curve], fault->place, zoom))
            *found_any = is_mended[fault->curve] = true;
}

wv_chain *wv_find_small_outlines(wv_arena *arena, const wv_segmentation *s,
                                 const wv_boundaries *boundaries, wv_vec2 *junctions)
{
    wv_chain *chains = WV_NEW(arena, wv_chain, boundaries->list.count);
    int nodes = 0;
    for (int i = 0; i < boundaries->list.count; i++) {
        guess_chain(arena, s, &boundaries->list.items[i], junctions, &chains[i]);
        nodes += chains[i].count;
    }
    for (int i = 0; i < boundaries->list.count; i++)
        chains[i].is_movable &= nodes <= MOST_NODES;
    bool is_due = nodes <= MOST_NODES;
    for (int search = 1; is_due; search++) {
        is_due = false;
        wv_match_pixels(arena, s, boundaries, search > 1, chains, junctions);
        if (search < MOST_SEARCHES)
            remove_hooks(arena, boundaries, s->picture->zoom, chains, &is_due);
    }
    return chains;
}
