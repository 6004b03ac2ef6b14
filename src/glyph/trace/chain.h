/* An outline of few nodes, as in a TrueType glyph: it passes through corners, and is pulled toward
 * the other nodes in parabolas. Each node owns the piece of the outline around it. */
#pragma once

#include "core/curve/curve_set.h"
#include "glyph/trace/coverage.h"

typedef struct wv_node {
    wv_vec2 point;
    bool is_round;
} wv_node;

typedef struct wv_chain {
    wv_node *nodes; /* an open chain has corners at its ends */
    int count;
    bool closed;
    bool is_movable;   /* if not, it only stands in for a curve that is fitted otherwise */
    wv_color contrast; /* the colour on its right, less that on its left */
} wv_chain;

/* Adds the pieces of the nodes from `first` to `last` to a move, or with `sign` -1 takes them
 * away. The range may reach past either end. */
void wv_chain_draw(const wv_chain *chain, int first, int last, float sign, wv_coverage *coverage);

/* How often those pieces cross the pieces of `other`, which may be the chain itself. */
int wv_chain_crossings(const wv_chain *chain, int first, int last, const wv_chain *other);

/* How intricate those pieces are, where a plain corner counts 1. */
double wv_chain_intricacy(const wv_chain *chain, int first, int last);

void wv_chain_scale(wv_chain *chain, double factor);

void wv_chain_to_curve(wv_arena *arena, const wv_chain *chain, wv_curve *out);
