#include "glyph/trace/chain.h"

#include <assert.h>

/* Intricacy, where a plain corner counts 1. */
#define ROUND_NODE 0.8
#define ROUND_SIDE 0.4   /* of a slanted one: where pixels cannot tell, a square wins over a blob */
#define TANGENT_NODE 0.5 /* a corner that does not turn, as where a side runs into an arc */
#define FULL_TURN 0.4    /* radians, from which a corner counts in full */
#define SPIKE_TURN 2.5   /* radians; a thinner spike covers no pixels, so they would not object */
#define PER_SPIKE 10.0   /* for each radian beyond that */
#define SLANTED_SIDE 0.6 /* icons are drawn on a grid, so upright and level sides count less */
#define FULL_SLANT 0.12  /* radians, from which a side counts as slanted in full */
#define PER_PIXEL 0.1    /* of length, which keeps sides taut */
#define PIECE_CHORDS 6   /* in the search for crossings */

#define CHORDS_PER_BULGE 4.0 /* times the root of a piece's bulge in pixels, to draw it */
#define TOUCHING 1e-14       /* a product of two cross products; nearer to 0, chords only touch */

/* Wraps around a closed chain, and repeats the ends of an open one. */
static wv_node node_at(const wv_chain *chain, int index)
{
    if (index >= 0 && index < chain->count)
        return chain->nodes[index];
    return chain->nodes[chain->closed ? wv_wrap(index, chain->count)
                                      : wv_clamp_int(index, 0, chain->count - 1)];
}

/* Where the piece of one node ends and that of the next begins. */
static wv_vec2 joint(wv_node before, wv_node after)
{
    if (before.is_round == after.is_round)
        return wv_lerp(before.point, after.point, 0.5);
    return before.is_round ? after.point : before.point;
}

static void limit_range(const wv_chain *chain, int *first, int *last)
{
    assert(chain->count > 0);
    *first = chain->closed ? *first : wv_max_int(*first, 0);
    *last = wv_min_int(*last, chain->count - 1 + (chain->closed ? *first : 0));
}

void wv_chain_draw(const wv_chain *chain, int first, int last, float sign, wv_coverage *coverage)
{
    limit_range(chain, &first, &last);
    for (int i = first; i <= last; i++) {
        wv_node node = node_at(chain, i);
        wv_vec2 start = joint(node_at(chain, i - 1), node),
                end = joint(node, node_at(chain, i + 1));
        /* Enough chords to stay within about a fiftieth of a pixel. */
        double bulge = node.is_round ? wv_distance(node.point, wv_lerp(start, end, 0.5)) : 0.0;
        int steps = 2 + (int)(CHORDS_PER_BULGE * sqrt(bulge));
        wv_vec2 from = start;
        for (int step = 1; step <= steps; step++) {
            double t = (double)step / steps;
            wv_vec2 to = !node.is_round && step == 1 ? node.point
                                                     : wv_lerp(wv_lerp(start, node.point, t),
                                                               wv_lerp(node.point, end, t), t);
            wv_coverage_add_line(coverage, from, to, sign * chain->contrast);
            from = to;
        }
    }
}

static wv_box box_around(const wv_chain *chain, int index)
{
    const wv_vec2 hull[3] = {node_at(chain, index - 1).point, node_at(chain, index).point,
                             node_at(chain, index + 1).point};
    return wv_box_of(hull, 3);
}

static void flatten(const wv_chain *chain, int index, wv_vec2 points[PIECE_CHORDS + 1])
{
    wv_node node = node_at(chain, index);
    wv_vec2 start = joint(node_at(chain, index - 1), node),
            end = joint(node, node_at(chain, index + 1));
    for (int i = 0; i <= PIECE_CHORDS; i++) {
        double t = (double)i / PIECE_CHORDS;
        points[i] = node.is_round
                        ? wv_lerp(wv_lerp(start, node.point, t), wv_lerp(node.point, end, t), t)
                    : i == 0            ? start
                    : i == PIECE_CHORDS ? end
                                        : node.point;
    }
}

static bool straddles(const wv_vec2 chord[2], const wv_vec2 line[2])
{
    wv_vec2 along = wv_sub(line[1], line[0]);
    return wv_cross(along, wv_sub(chord[0], line[0])) * wv_cross(along, wv_sub(chord[1], line[0])) <
           -TOUCHING;
}

int wv_chain_crossings(const wv_chain *chain, int first, int last, const wv_chain *other)
{
    limit_range(chain, &first, &last);
    wv_box near = WV_EMPTY_BOX;
    for (int i = first - 1; i <= last + 1; i++)
        near = wv_box_with(near, node_at(chain, i).point);
    int count = 0;
    for (int j = 0; j < other->count; j++) {
        if (!wv_boxes_meet(near, box_around(other, j)))
            continue;
        wv_vec2 own[PIECE_CHORDS + 1], theirs[PIECE_CHORDS + 1];
        flatten(other, j, theirs);
        for (int i = first; i <= last; i++) {
            flatten(chain, i, own);
            for (int a = 0; a < PIECE_CHORDS; a++)
                for (int b = 0; b < PIECE_CHORDS; b++)
                    count += straddles(own + a, theirs + b) && straddles(theirs + b, own + a);
        }
    }
    return count;
}

double wv_chain_intricacy(const wv_chain *chain, int first, int last)
{
    limit_range(chain, &first, &last);
    double sum = 0.0;
    for (int i = first; i <= last; i++) {
        wv_node node = node_at(chain, i), next = node_at(chain, i + 1);
        wv_vec2 arriving = wv_sub(node.point, node_at(chain, i - 1).point),
                leaving = wv_sub(next.point, node.point);
        bool is_end = !chain->closed && (i == 0 || i == chain->count - 1);
        double turn = is_end ? 0.0 : fabs(wv_turn(arriving, leaving)), length = wv_length(leaving);
        sum += node.is_round ? ROUND_NODE
                             : TANGENT_NODE + (1.0 - TANGENT_NODE) * wv_min(turn / FULL_TURN, 1.0);
        sum += PER_SPIKE * wv_max(turn - SPIKE_TURN, 0.0) + PER_PIXEL * length;
        double slant = wv_min(fabs(leaving.x), fabs(leaving.y)) / (length + WV_TINY);
        sum += SLANTED_SIDE *
               (node.is_round && next.is_round ? ROUND_SIDE : wv_min(slant / FULL_SLANT, 1.0));
    }
    return sum;
}

void wv_chain_scale(wv_chain *chain, double factor)
{
    for (int i = 0; i < chain->count; i++)
        chain->nodes[i].point = wv_scale(chain->nodes[i].point, factor);
}

void wv_chain_to_curve(wv_arena *arena, const wv_chain *chain, wv_curve *out)
{
    wv_vec2_list path = {0};
    for (int i = 0; i < chain->count; i++) {
        wv_node node = chain->nodes[i], next = node_at(chain, i + 1);
        if (node.is_round) {
            wv_vec2 start = joint(node_at(chain, i - 1), node), end = joint(node, next);
            wv_path_append(arena, &path,
                           (wv_vec2[]){start, wv_lerp(start, node.point, 2.0 / 3.0),
                                       wv_lerp(end, node.point, 2.0 / 3.0), end});
        } else if (!next.is_round && !wv_same_point(node.point, next.point)) {
            wv_vec2 line[4];
            wv_bezier_line(node.point, next.point, line);
            wv_path_append(arena, &path, line);
        }
    }
    *out = wv_curve_of_path(path);
}
