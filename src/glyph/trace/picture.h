/* The icon as the tracer sees it: bounded in size, without its background, framed by a border of
 * transparent pixels so that no stage needs to mind the edges. */
#pragma once

#include "core/base/image.h"
#include "core/base/vec2.h"
#include "glyph/trace/runs.h"

/* Pixels on each side, so that steps from the icon to its neighbours need no checks. */
#define WV_PICTURE_BORDER 8
#define WV_LEVEL (1.0F / 255.0F)         /* a step of eight bits: the unit of colour differences */
#define WV_OPAQUE 0.98F                  /* alpha from which a pixel hides what is behind it */
#define WV_FAINTEST_ALPHA (6 * WV_LEVEL) /* up to this a pixel counts as transparent */
#define WV_NO_CONTRAST 1e-12F /* squared; keeps a divisor positive between equal colours */

/* What to do with the plain colour around an opaque picture's drawing. */
typedef enum wv_background {
    WV_BACKGROUND_AUTO, /* removes it wherever it shows */
    WV_BACKGROUND_KEEP,
    WV_BACKGROUND_BORDER /* removes it only where it reaches the border */
} wv_background;

/* "keep" or "border"; anything else, and NULL, is automatic. */
wv_background wv_background_named(const char *name);

typedef struct wv_picture {
    int width, height; /* border included */
    wv_color *pixels;  /* premultiplied */
    uint8_t *is_plain; /* 1 where a pixel is known to equal its four neighbours */
    int shrink;        /* pixels of the icon for each of these, along a side */
    int zoom;          /* these pixels for each one before they were divided, along a side */
    const wv_color *undivided; /* NULL at a zoom of 1 */
    float noise;               /* how far pixels near edges are off, from compression or grain */
    bool is_flat; /* whether the divided pixels have a few colours, and no mixes of them */
    bool is_opaque, has_background;
    wv_color background; /* the opaque colour that stands for "nothing", if there is one */
} wv_picture;

/* `longest` bounds the longer side. */
void wv_picture_prepare(wv_arena *arena, const wv_image *image, int longest,
                        wv_background background, wv_picture *out);

/* The only way to change a picture's pixels, since it forgets which were plain. */
void wv_picture_replace(wv_arena *arena, wv_picture *picture, wv_color *pixels);

/* The largest second difference at a pixel, along rows and columns. */
static inline float wv_roughness(const wv_picture *picture, int at)
{
    const wv_color *p = picture->pixels + at;
    return (float)wv_max(wv_color_gap(p[-1] + p[1], 2.0F * p[0]),
                         wv_color_gap(p[-picture->width] + p[picture->width], 2.0F * p[0]));
}

/* Just past the pixels from `at` on that are known to be like it, and `end` at most. */
static inline int wv_plain_end(const wv_picture *picture, int at, int end)
{
    return picture->is_plain[at] ? wv_run_end(picture->is_plain, at, end) : at + 1;
}

/* Whether a pixel is the icon's, and not the border's. */
static inline bool wv_picture_holds(const wv_picture *picture, int x, int y)
{
    return wv_min_int(x, y) >= WV_PICTURE_BORDER &&
           wv_min_int(picture->width - x, picture->height - y) > WV_PICTURE_BORDER;
}

/* The icon's nearest pixel, so that the border shows as no edge. */
static inline wv_color wv_picture_at(const wv_picture *picture, int x, int y)
{
    x = wv_clamp_int(x, WV_PICTURE_BORDER, picture->width - WV_PICTURE_BORDER - 1);
    y = wv_clamp_int(y, WV_PICTURE_BORDER, picture->height - WV_PICTURE_BORDER - 1);
    return picture->pixels[y * picture->width + x];
}

/* How far a colour is from nothing: its alpha, or its distance from the background. */
static inline float wv_ink(const wv_picture *picture, wv_color color)
{
    return picture->has_background ? wv_color_gap(color, picture->background) : color[WV_ALPHA];
}

float wv_densest_ink(const wv_picture *picture);

/* Whether a pixel lies on an edge that is no softer than anti-aliasing makes it. */
bool wv_is_sharp(const wv_picture *picture, int x, int y);

/* The pixel that holds a point, kept one pixel inside the array. */
static inline int wv_picture_index(const wv_picture *picture, wv_vec2 point)
{
    return (int)wv_clamp(point.y, 1.0, picture->height - 2.0) * picture->width +
           (int)wv_clamp(point.x, 1.0, picture->width - 2.0);
}

/* Reads rows of colours between their centres. */
wv_color wv_sample_colors(const wv_color *values, int width, int height, wv_vec2 point);

static inline wv_color wv_picture_sample(const wv_picture *picture, wv_vec2 point)
{
    return wv_sample_colors(picture->pixels, picture->width, picture->height, point);
}

/* How far `color` lies from `from` toward `to`, and how far off that line it is. */
typedef struct wv_mix {
    float share, residual;
} wv_mix;

static inline wv_mix wv_explain(wv_color color, wv_color from, wv_color to)
{
    wv_color along = to - from;
    float share = (float)wv_clamp(wv_color_dot(color - from, along) /
                                      (wv_color_dot(along, along) + WV_NO_CONTRAST),
                                  0.0, 1.0);
    return (wv_mix){share, wv_color_gap(color, from + along * share)};
}
