/* The latest result of each costly step of modulation, for the next glyphs that need the same.
 * A step reads only the variables that its key lists, so a glyph is the same with or without. */
#pragma once

#include "core/channels/variables.h"
#include "glyph/modulate/outline.h"

#include <stdint.h>

/* A step may use the results of those before it. */
typedef enum wv_memo_step {
    WV_MEMO_WAVES,
    WV_MEMO_TROUGHS,
    WV_MEMO_GROUND,
    WV_MEMO_MARGIN, /* the paper's, or a band */
    WV_MEMO_ZONES,
    WV_MEMO_STEPS
} wv_memo_step;

/* What the steps read. Each depends on its own row and those above it. */
typedef struct wv_memo_key {
    uint64_t outline; /* its address */
    double waves[4];
    double looks[2]; /* for the troughs and the ground */
    double margin[2];
    double dashes[1];
} wv_memo_key;

/* Lengths are in the units of the outline. */
wv_memo_key wv_memo_key_of(const wv_outline *outline, const wv_variables *variables);

/* In this order, the glyphs that share a step follow each other. */
int wv_memo_key_compare(const wv_memo_key *a, const wv_memo_key *b);

/* How many steps, from the first, come out the same for both. */
int wv_memo_shared_steps(const wv_memo_key *a, const wv_memo_key *b);

/* Starts as {0}. It is for one thread, and must not outlive an outline that it has seen. */
typedef struct wv_memo {
    wv_memo_key key;
    const void *results[WV_MEMO_STEPS]; /* NULL until a glyph needs it */
    wv_arena arenas[WV_MEMO_STEPS];
} wv_memo;

/* Forgets the results that do not hold for `key`. */
void wv_memo_turn_to(wv_memo *memo, wv_memo_key key);

void wv_memo_free(wv_memo *memo);
