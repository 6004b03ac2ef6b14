#include "glyph/effects/memo.h"

#include "glyph/modulate/band.h"

#include <string.h>

/* How many of a key's first bytes each step depends on. */
static const size_t key_bytes[WV_MEMO_STEPS] = {[WV_MEMO_WAVES] = offsetof(wv_memo_key, looks),
                                                [WV_MEMO_TROUGHS] = offsetof(wv_memo_key, margin),
                                                [WV_MEMO_GROUND] = offsetof(wv_memo_key, margin),
                                                [WV_MEMO_MARGIN] = offsetof(wv_memo_key, dashes),
                                                [WV_MEMO_ZONES] = sizeof(wv_memo_key)};

wv_memo_key wv_memo_key_of(const wv_outline *outline, const wv_variables *variables)
{
    const wv_variables *v = variables;
    return (wv_memo_key){(uintptr_t)outline,
                         {v->shape, v->amplitude, v->period, v->waved},
                         {wv_has_band(outline, v), v->has_inner_color},
                         {v->margin, v->dash_band},
                         {v->color_amplitude > 0.0 ? v->color_period : 0.0}};
}

int wv_memo_key_compare(const wv_memo_key *a, const wv_memo_key *b)
{
    return memcmp(a, b, key_bytes[WV_MEMO_STEPS - 1]);
}

int wv_memo_shared_steps(const wv_memo_key *a, const wv_memo_key *b)
{
    int steps = 0;
    while (steps < WV_MEMO_STEPS && memcmp(a, b, key_bytes[steps]) == 0)
        steps++;
    return steps;
}

void wv_memo_turn_to(wv_memo *memo, wv_memo_key key)
{
    for (int step = wv_memo_shared_steps(&memo->key, &key); step < WV_MEMO_STEPS; step++) {
        memo->results[step] = NULL;
        wv_arena_reset(&memo->arenas[step]);
    }
    memo->key = key;
}

void wv_memo_free(wv_memo *memo)
{
    for (int step = 0; step < WV_MEMO_STEPS; step++)
        wv_arena_free(&memo->arenas[step]);
    *memo = (wv_memo){0};
}
