/* Where fitted curves would let colour leak: they cross, or those around a narrow region have
 * changed places. That shows in their order around a junction, or in the way a loop runs. */
#pragma once

#include "core/curve/curve_set.h"
#include "glyph/trace/boundaries.h"

typedef struct wv_fault {
    int curve;
    wv_vec2 place;
} wv_fault;

typedef WV_LIST(wv_fault) wv_fault_list;

/* `curves` has one for each boundary. */
void wv_find_faults(wv_arena *arena, const wv_boundaries *boundaries, const wv_curve *curves,
                    wv_fault_list *out);
