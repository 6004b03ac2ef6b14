#include "glyph/trace/boundaries.h"

#include <assert.h>
#include <stdlib.h>

#define WIDEST_BLUR 6         /* pixels to one side of an edge, over which its shares are summed */
#define SATURATED 0.03F       /* of a pixel: with less of the other side, it is pure */
#define FADED (4 * SATURATED) /* a share that rises again from below this had reached its end */
#define BLENDED (2 * SATURATED) /* of both sides together, from which a crack is anti-aliased */
#define FAINTEST_INK 0.1F       /* alpha; a fainter pixel is not divided by it */
#define ACROSS_SHARE 0.9F       /* of the slope along a crack; below 1, so that a diagonal counts */

#define JUNCTION (1U << 4) /* a mark, above those of the four headings */

/* A pixel corner has the index of the pixel to its lower right. Headings go clockwise from east. */
typedef struct walker {
    wv_arena *arena;
    const wv_segmentation *s;
    wv_boundaries *out;
    int steps[4];
    int left_pixel[4]; /* seen from a corner, for each heading; the right one is the next's left */
    uint8_t *marks;    /* for each corner: a bit for each heading that was walked, and JUNCTION */
    wv_int_list junctions; /* their corners, rising */
} walker;

static int left_of(const walker *w, int corner, int heading)
{
    return corner + w->left_pixel[heading & 3];
}

static bool has_crack(const walker *w, int corner, int heading)
{
    return w->s->labels[left_of(w, corner, heading)] !=
           w->s->labels[left_of(w, corner, heading + 1)];
}

static wv_vec2 corner_point(const walker *w, int corner)
{
    int row = corner / w->s->picture->width;
    return (wv_vec2){corner - row * w->s->picture->width, row};
}

/* How much of the pixel `at` is covered by the region of `other`, not by that of `own`. */
static float foreign_share(const wv_segmentation *s, int at, int own, int other)
{
    wv_color pixel = s->picture->pixels[at], from = wv_pure(s, own), to = wv_pure(s, other);
    /* Against transparency only alpha counts: the rest may belong to a third region. */
    if (from[WV_ALPHA] == 0.0F || to[WV_ALPHA] == 0.0F) {
        const wv_color alpha_only = {0, 0, 0, 1};
        return wv_explain(pixel * alpha_only, from * alpha_only, to * alpha_only).share;
    }
    if (fminf(from[WV_ALPHA], to[WV_ALPHA]) > WV_OPAQUE && pixel[WV_ALPHA] > FAINTEST_INK)
        pixel /= pixel[WV_ALPHA]; /* and between opaque regions it does not count */
    return wv_explain(pixel, from, to).share;
}

/* How far the other region reaches into this side: the sum of its shares in a line of pixels,
 * which for a straight edge is exact, however blurred. */
static float intrusion(const wv_segmentation *s, int own, int other)
{
    int step = own - other;
    float first = foreign_share(s, own, own, other), sum = first, last = first;
    if (s->labels[own + step] != s->labels[own])
        return 0.5F * first; /* one pixel wide: the far edge has the other half */
    for (int i = 1; i <= WIDEST_BLUR && last > SATURATED; i++) {
        int at = own + i * step;
        float share = s->labels[at] == s->labels[own] ? foreign_share(s, at, own, other) : 1.0F;
        if (share >= last)
            return last < FADED && i > 1 ? sum - last : first; /* the rest is the far edge's */
        sum += share;
        last = share;
    }
    return sum;
}

static wv_crack measure_crack(const walker *w, int corner, int heading)
{
    static const wv_vec2 headings[4] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    const wv_segmentation *s = w->s;
    int left = left_of(w, corner, heading), right = left_of(w, corner, heading + 1),
        along = w->steps[heading];
    float into_left = intrusion(s, left, right), into_right = intrusion(s, right, left);
    const wv_color *p = s->picture->pixels;
    wv_color difference = wv_pure(s, left) - wv_pure(s, right);
    wv_color slope_across = 2.0F * (p[left] - p[right]) + p[left + along] - p[right + along] +
                            p[left - along] - p[right - along];
    wv_color slope_along = p[left + along] + p[right + along] - p[left - along] - p[right - along];
    return (wv_crack){.middle = wv_step(corner_point(w, corner), headings[heading], 0.5),
                      .leftward = wv_left_of(headings[heading]),
                      .offset = into_left - into_right,
                      .contrast = wv_color_gap(wv_pure(s, left), wv_pure(s, right)),
                      .blended = into_left + into_right > BLENDED,
                      .across = fabsf(wv_color_dot(slope_across, difference)) >=
                                ACROSS_SHARE * fabsf(wv_color_dot(slope_along, difference))};
}

static int compare_corners(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

/* Its number, or -1. */
static int junction_at(const walker *w, int corner)
{
    if (!(w->marks[corner] & JUNCTION))
        return -1;
    const int *found = bsearch(&corner, w->junctions.items, (size_t)w->junctions.count,
                               sizeof corner, compare_corners);
    assert(found);
    return (int)(found - w->junctions.items);
}

static void walk(walker *w, int start, int heading)
{
    const int *labels = w->s->labels;
    wv_boundary boundary = {
        .labels = {labels[left_of(w, start, heading)], labels[left_of(w, start, heading + 1)]}};
    int corner = start;
    do {
        WV_PUSH(w->arena, &boundary.cracks, measure_crack(w, corner, heading));
        w->marks[corner] |= 1U << heading;
        corner += w->steps[heading];
        w->marks[corner] |= 1U << (heading ^ 2);
        if (!has_crack(w, corner, heading))
            heading = (heading + (has_crack(w, corner, heading + 1) ? 1 : 3)) & 3;
    } while (corner != start && !(w->marks[corner] & JUNCTION));
    boundary.junctions[0] = junction_at(w, start);
    boundary.junctions[1] = junction_at(w, corner);
    assert(boundary.labels[0] != boundary.labels[1] && boundary.labels[1] != WV_OUTSIDE);
    assert((boundary.junctions[0] < 0) == (boundary.junctions[1] < 0));
    WV_PUSH(w->arena, &w->out->list, boundary);
}

static void walk_all_from(walker *w, int corner)
{
    for (int heading = 0; heading < 4; heading++)
        if (!(w->marks[corner] >> heading & 1) && has_crack(w, corner, heading) &&
            w->s->labels[left_of(w, corner, heading + 1)] != WV_OUTSIDE)
            walk(w, corner, heading);
}

void wv_find_boundaries(wv_arena *arena, const wv_segmentation *s, wv_boundaries *out)
{
    *out = (wv_boundaries){0};
    int width = s->picture->width, count = width * s->picture->height;
    walker w = {arena,
                s,
                out,
                {1, width, -1, -width},
                {-width, 0, -1, -width - 1},
                WV_NEW(arena, uint8_t, count),
                {0}};
    wv_int_list corners = {0};
    for (int at = wv_next_contact(s, 0); at; at = wv_next_contact(s, at)) {
        int corner = at + width + 1;
        int cracks = has_crack(&w, corner, 0) + has_crack(&w, corner, 1) +
                     has_crack(&w, corner, 2) + has_crack(&w, corner, 3);
        WV_PUSH(arena, &corners, corner);
        if (cracks > 2) {
            WV_PUSH(arena, &out->junctions, corner_point(&w, corner));
            WV_PUSH(arena, &w.junctions, corner);
            w.marks[corner] = JUNCTION;
        }
    }
    for (int i = 0; i < w.junctions.count; i++)
        walk_all_from(&w, w.junctions.items[i]);
    /* What is left after the junctions is loops. */
    for (int i = 0; i < corners.count; i++)
        walk_all_from(&w, corners.items[i]);
}
