/* A drawing as a flat list of painted shapes, in millimetres from its centre. */
#pragma once

#include "author/import/element.h"
#include "media/canvas/drawing.h"

#define WV_MAX_DRAWING_SHAPES 20000

typedef struct wv_drawn_shape {
    const char *id; /* or NULL */
    const char
        *kind; /* "circle", "ellipse" or "rectangle" if it still is an upright one; else NULL */
    wv_figure figure; /* every subpath curved */
    wv_paint paint;
    const char *text; /* then the figure is its baseline's first unit, and the width its size */
    int align;        /* 0 to 2: left, centre, right */
    bool bold;
} wv_drawn_shape;

typedef struct wv_drawn_shapes {
    WV_LIST(wv_drawn_shape) list;
    wv_vec2 size;
} wv_drawn_shapes;

/* Warns of each kind of thing that it leaves out. The shapes live in the markup's arena. */
bool wv_collect_shapes(wv_markup *markup, wv_warnings *warnings, wv_drawn_shapes *out,
                       wv_error *error);
