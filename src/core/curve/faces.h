/* The areas that a set of curves encloses. The curves cross nowhere, and meet only at their ends.
 */
#pragma once

#include "core/base/figure.h"
#include "core/curve/curve_set.h"

typedef struct wv_face {
    wv_figure outline; /* its own border first, then its holes */
    double area;       /* within its own border */
    bool is_flat;      /* whether every curve gives it one and the same colour */
    wv_color color;    /* the first of its colours, premultiplied; transparent if it has none */
} wv_face;

typedef WV_LIST(wv_face) wv_face_list;

/* Larger faces come first. */
void wv_find_faces(wv_arena *arena, const wv_curve_set *set, wv_face_list *out);

/* The closed lines between what is transparent and what is not. */
void wv_find_silhouette(wv_arena *arena, const wv_curve_set *set, wv_figure *out);
