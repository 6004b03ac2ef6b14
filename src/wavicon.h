/* Wavicon: turns an icon into data glyphs.
 *
 * Functions that can fail return a status and, when `error` is not NULL, a message for the user.
 * A NULL where none is allowed is WV_ERROR_ARGUMENT; the functions that end things take NULL.
 * Lengths are millimetres on paper. */
#ifndef WAVICON_H
#define WAVICON_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum wv_status {
    WV_OK = 0,
    WV_ERROR_ARGUMENT = 1, /* a value that makes no sense */
    WV_ERROR_FILE = 2,     /* a file that cannot be read or written */
    WV_ERROR_CONTENT = 3,  /* a file or picture that cannot be used */
    WV_ERROR_LIMIT = 4,    /* past a documented limit */
    WV_ERROR_MEMORY = 5,
    WV_ERROR_BACKEND = 6 /* OpenGL or another system library is missing or failed */
} wv_status;

typedef struct wv_error {
    wv_status status;
    char message[1020]; /* UTF-8: what failed, where, and what to do */
} wv_error;

/* Rows from the top, without padding; bytes R, G, B, A in sRGB, not premultiplied. */
typedef struct wv_image {
    int width, height;
    uint8_t *pixels;
} wv_image;

typedef enum wv_backend {
    WV_BACKEND_AUTO = 0, /* the CPU, or a hardware GPU once there is work enough to repay it */
    WV_BACKEND_GL = 1,
    WV_BACKEND_CPU = 2
} wv_backend;

typedef enum wv_shape {
    WV_SHAPE_SINE = 0,
    WV_SHAPE_SAWTOOTH = 1,
    WV_SHAPE_SQUARE = 2
} wv_shape;

/* Zero selects the default, and for a variable that is "off". A variable whose partner is set
 * (a period without an amplitude, an inner colour without a margin) takes its middle level. */
typedef struct wv_glyph_options {
    size_t struct_size; /* sizeof this struct as the caller compiled it */
    double size;        /* the longer side of the icon's frame; 0 selects 50 */
    int pixels;         /* the longer side of the result, padding included; 0 selects 512 */
    wv_shape shape;
    double amplitude;       /* from the wave's mid-line to a peak */
    double period;          /* along the unwaved outline */
    double color_amplitude; /* how far dashes move toward white or black, 0 to 1 */
    double color_period;
    double margin;
    const char *inner_color; /* "#rrggbb" or a CSS colour name */
} wv_glyph_options;

/* A traced icon. It never changes, so threads may share it. */
typedef struct wv_icon wv_icon;

/* A solver and its working memory. Use it from one thread at a time. */
typedef struct wv_renderer wv_renderer;

const char *wv_version(void);

/* Traces a PNG, JPEG, WebP, SVG or curve file, or the built-in icon of that name. */
wv_status wv_icon_open(const char *path_or_name, wv_icon **out, wv_error *error);

/* Traces pixels in memory, and keeps no pointer to them. */
wv_status wv_icon_trace(const wv_image *image, wv_icon **out, wv_error *error);
void wv_icon_destroy(wv_icon *icon);

/* `threads` 0 uses every core. */
wv_status wv_renderer_create(wv_backend backend, int threads, wv_renderer **out, wv_error *error);
void wv_renderer_destroy(wv_renderer *renderer);

/* Draws one glyph on a transparent background. `options` may be NULL.
 * On success the caller ends *out with wv_image_free(). */
wv_status wv_glyph_render(wv_renderer *renderer, const wv_icon *icon,
                          const wv_glyph_options *options, wv_image *out, wv_error *error);
void wv_image_free(wv_image *image);

#ifdef __cplusplus
}
#endif

#endif
