/* The 8-bit picture that files and callers exchange. */
#pragma once

#include "core/base/color.h"
#include "core/base/stage.h"

#define WV_MAX_IMAGE_SIDE 16384             /* pixels */
#define WV_MAX_IMAGE_PIXELS (8192LL * 8192) /* bounds the memory: 256 MiB at four bytes each */

/* Fails past the limits above. The sides are doubles so that callers need not guard a cast. */
bool wv_image_check_size(double width, double height, wv_error *error);

/* A transparent picture; end it with wv_image_release(). */
bool wv_image_create(wv_image *image, int width, int height, wv_error *error);
void wv_image_release(wv_image *image);
WV_RELEASES(wv_image_release, wv_image)

static inline uint8_t *wv_image_at(const wv_image *image, int x, int y)
{
    return image->pixels + 4 * ((size_t)y * (size_t)image->width + (size_t)x);
}

/* Premultiplied. */
static inline wv_color wv_pixel_load(const uint8_t pixel[4])
{
    return wv_premultiply((wv_color){pixel[0], pixel[1], pixel[2], pixel[3]} / 255.0F);
}

static inline void wv_pixel_store(uint8_t pixel[4], wv_color premultiplied)
{
    typedef int whole_numbers __attribute__((vector_size(16)));
    wv_color scaled = wv_unpremultiply(premultiplied) * 255.0F + 0.5F;
    whole_numbers levels = __builtin_convertvector(scaled, whole_numbers);
    for (int c = 0; c < WV_CHANNELS; c++)
        pixel[c] = (uint8_t)(levels[WV_ALPHA] ? levels[c] : 0);
}
