/* Drawings as SVG. cairo can write it too, but turns text into outlines and has no tooltips. */
#pragma once

#include "media/canvas/drawing.h"

#include <stdio.h>

typedef struct wv_svg {
    FILE *stream;
    GHashTable *defined; /* the stamps that have been written */
    int last_id;
} wv_svg;

/* Opens the root element. `size` is in millimetres; the texts may be NULL. */
wv_svg wv_svg_start(FILE *stream, wv_vec2 size, const char *font, const char *title,
                    const char *description);

/* Writes the stamps of a drawing that have not been written yet. wv_svg_add() does that too. */
void wv_svg_define_stamps(wv_svg *svg, const wv_drawing *drawing);
void wv_svg_add(wv_svg *svg, const wv_drawing *drawing);
void wv_svg_end(wv_svg *svg);

/* The same for a caller that has closed the root element itself. */
void wv_svg_release(wv_svg *svg);
WV_RELEASES(wv_svg_release, wv_svg)

/* For the content and the quoted attributes of XML and HTML. */
void wv_write_escaped(FILE *stream, const char *text);
