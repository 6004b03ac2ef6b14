/* Lays one set of curves over another. */
#pragma once

#include "core/curve/chunks.h"

/* Replaces the curves of both lists by their parts between the places where one list crosses the
 * other, in order. Parts end exactly on those places, so that no colour leaks between them. */
void wv_cut_at_crossings(wv_arena *arena, wv_curve_list *first, wv_curve_list *second);

/* What some curves that join into loops enclose, by the even-odd rule. */
typedef struct wv_enclosure {
    wv_chunk_list chunks;
} wv_enclosure;

void wv_enclosure_build(wv_arena *arena, const wv_curve *curves, int count, double frame,
                        wv_enclosure *out);
bool wv_encloses_point(const wv_enclosure *enclosure, wv_vec2 point);

/* For a curve that crosses none of the loops, though it may end on one or graze it. */
bool wv_encloses_curve(const wv_enclosure *enclosure, const wv_curve *curve);

/* Positive where the loops have it on their right. */
double wv_enclosed_area(const wv_enclosure *enclosure);
