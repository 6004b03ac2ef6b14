/* The calm stretches of the main curves between two colours, for waves on all outlines. */
#pragma once

#include "glyph/modulate/runs.h"

/* Appends them. */
void wv_find_inner_runs(wv_arena *arena, const wv_outline *outline, const wv_symmetry *symmetry,
                        wv_run_list *runs);
