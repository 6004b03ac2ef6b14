/* What the window shows, apart from the window itself. */
#pragma once

#include "glyph/glyph.h"
#include "glyph/solve/zoom.h"
#include "media/canvas/drawing.h"

#include <cglm/cglm.h>

/* Starts with the fields above `icon` set, and the rest zero. */
typedef struct wv_viewer {
    const char *path;
    wv_icon_options icon_options;
    wv_renderer *renderer;
    wv_levels levels;
    wv_variables variables;
    const wv_color *color; /* for the whole icon; or NULL */
    const char *save_prefix;

    wv_icon *icon;       /* NULL while a curve file is shown as it is */
    wv_curve_set file;   /* that curve file */
    wv_curve_set curves; /* what is shown */
    mat3 camera; /* from the fitted picture to the window, both in units of its shorter side */
    bool shows_curves, is_stale, wants_saving;
    double frame_seconds;
    char notice[1100];
    wv_arena file_arena, glyph_arena;
    wv_drawing drawing;
} wv_viewer;

/* Keeps what is shown if the file cannot be read. */
bool wv_viewer_load(wv_viewer *viewer, wv_error *error);
void wv_viewer_free(wv_viewer *viewer);

/* Acts on a typed character; false if it has no meaning. */
bool wv_viewer_type(wv_viewer *viewer, unsigned character);

/* Points are from the window's centre, in units of its shorter side. */
void wv_viewer_zoom(wv_viewer *viewer, float factor, vec2 about);
void wv_viewer_pan(wv_viewer *viewer, vec2 by);

/* Under a name that no file has yet. The picture is drawn again: the one shown may be the GPU's. */
void wv_viewer_save(wv_viewer *viewer, const wv_scene *scene);

/* What the window is to show, from the bottom up. */
typedef struct wv_frame {
    wv_color paper;
    wv_solved_part part;
    cairo_surface_t *overlay; /* the curves and the read-out, as large as the window */
} wv_frame;

/* Solves the picture anew. `out` starts as {0}, and is to be released also after a failure. */
bool wv_viewer_paint(wv_viewer *viewer, int width, int height, wv_frame *out, wv_error *error);
void wv_frame_release(wv_frame *frame);
WV_RELEASES(wv_frame_release, wv_frame)

/* The variables and the zoom, on one line. */
const char *wv_viewer_status(const wv_viewer *viewer, char *out, size_t size);

/* Opens a window, and returns when it is closed. */
bool wv_viewer_run(wv_viewer *viewer, wv_error *error);
