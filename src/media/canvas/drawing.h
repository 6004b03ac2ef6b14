/* A picture as a list of things to paint, in millimetres, with y downward. Every output format
 * is written from this one list, so they all show the same. */
#pragma once

#include "core/base/figure.h"
#include "core/base/image.h"
#include "core/base/text.h"

#include <cairo.h>
#include <pango/pango.h>

/* Colours here are not premultiplied; a transparent one paints nothing. */
typedef struct wv_paint {
    wv_color fill, stroke;
    double width;
    const struct wv_gradient *gradient; /* in place of the fill's colour, whose alpha stays */
    bool dashed;
    bool nonzero;                /* fills by the winding number, as SVG does by default */
    bool flat_ends, sharp_joins; /* in place of round ones */
} wv_paint;

#define WV_DASH_LENGTH 3.0 /* in stroke widths */
#define WV_MITER_LIMIT 4.0 /* likewise: SVG's default, so that all formats agree */
#define WV_MAX_GRADIENT_STOPS 16

/* Before `matrix`, a linear one runs from x = 0 to 1, and a radial one out to the unit circle. */
typedef struct wv_gradient {
    bool radial;
    cairo_matrix_t matrix;
    int count;
    double offsets[WV_MAX_GRADIENT_STOPS];
    wv_color colors[WV_MAX_GRADIENT_STOPS];
} wv_gradient;

typedef enum wv_align {
    WV_ALIGN_LEFT,
    WV_ALIGN_CENTRE,
    WV_ALIGN_RIGHT
} wv_align;

/* The share of a line's width that lies left of its anchor. */
static inline double wv_align_share(wv_align align)
{
    return align == WV_ALIGN_LEFT ? 0.0 : align == WV_ALIGN_CENTRE ? 0.5 : 1.0;
}

typedef struct wv_text_style {
    wv_color color, halo;
    double size;
    bool bold;
    bool keep_words; /* lets a long word exceed the width, where it would be broken */
    wv_align align;
} wv_text_style;

typedef struct wv_stamp wv_stamp;

typedef enum wv_item_kind {
    WV_ITEM_FIGURE,
    WV_ITEM_TEXT,
    WV_ITEM_IMAGE,
    WV_ITEM_STAMP,
    WV_ITEM_TOOLTIP
} wv_item_kind;

/* What items do when the reader zooms into a map. Neighbours with one role are one group. */
typedef struct wv_role {
    enum {
        WV_GROUND,  /* grows */
        WV_PIN,     /* keeps its size, and moves with its anchor */
        WV_OVERVIEW /* goes away */
    } kind;
    wv_box view; /* the ground's */
    wv_vec2 anchor;
    double least_zoom; /* from which a pin is shown */
} wv_role;

typedef struct wv_item {
    wv_item_kind kind;
    const wv_figure *clip;        /* or NULL */
    const cairo_matrix_t *matrix; /* turns or scales what is not a figure; or NULL */
    const wv_role *role;          /* NULL unless the page can be zoomed */
    bool is_effect;               /* such as a shadow, which anchors pay no heed to */
    float transparency;           /* of an image or a stamp */
    union {
        struct {
            wv_figure outline;
            wv_paint paint;
            const char *tooltip; /* or NULL */
        } figure;
        struct {
            const char *line;
            wv_vec2 at; /* on the baseline */
            wv_text_style style;
            double width;
        } text;
        struct {
            wv_image pixels;
            wv_box box;
        } image;
        struct {
            const wv_stamp *source;
            wv_vec2 centre;
        } stamp;
        struct {
            wv_box box;
            const char *text;
        } tooltip;
    };
} wv_item;

/* Starts as {0}. Items keep pointers to what they are given. */
typedef struct wv_drawing {
    wv_arena arena;
    WV_LIST(wv_item) items;
    const char *font;      /* NULL for the default */
    bool lacks_characters; /* some text has a character that no installed font has */
    PangoLayout *layout;
} wv_drawing;

/* A small drawing that is painted many times, with its top left corner at 0, 0. */
struct wv_stamp {
    int id; /* from 0, unique among the stamps of one document */
    wv_vec2 size;
    wv_box ink;   /* what it covers whatever its waves, from its centre */
    double bevel; /* how far each corner of that could be cut off, along its sides */
    wv_drawing drawing;
    cairo_surface_t *pixels; /* for raster output: the drawing, at the page's resolution */
};

void wv_drawing_add(wv_drawing *drawing, wv_item item);
void wv_draw_figure(wv_drawing *drawing, wv_figure outline, wv_paint paint);
void wv_draw_stamp(wv_drawing *drawing, const wv_stamp *stamp, wv_vec2 centre);

/* These copy their points into the drawing. */
wv_figure wv_figure_of_points(wv_drawing *drawing, const wv_vec2 *points, int count, bool curved,
                              bool closed);
wv_figure wv_figure_of_box(wv_drawing *drawing, wv_box box);
void wv_draw_line(wv_drawing *drawing, wv_vec2 from, wv_vec2 to, wv_color color, double width);
wv_figure wv_figure_of_circle(wv_drawing *drawing, wv_vec2 centre, double radius);
void wv_draw_circle(wv_drawing *drawing, wv_vec2 centre, double radius, wv_paint paint);

/* A text that lives as long as the drawing. */
const char *wv_drawing_format(wv_drawing *drawing, const char *format, ...) WV_PRINTF(2);

/* Empties the drawing, and keeps its memory and font for the next page. */
void wv_drawing_clear(wv_drawing *drawing);
void wv_drawing_free(wv_drawing *drawing);
WV_RELEASES(wv_drawing_free, wv_drawing)
