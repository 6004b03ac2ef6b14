#include "media/formats/jpeg_write.h"

#include "core/base/vec2.h"

#include <stb/stb_image_write.h>
#include <string.h>

#define QUALITY 93    /* above 90 stb keeps colour at full resolution, which thin waves need */
#define DENSITY_AT 13 /* in the JFIF header: the unit, and then two numbers of 16 bits */
#define PER_INCH 1    /* that unit */

typedef struct sink {
    FILE *stream;
    size_t written;
    unsigned char density[5];
} sink;

/* stb states no resolution, so the page would lose its size. */
static void write_bytes(void *context, void *data, int size)
{
    sink *s = context;
    const unsigned char *bytes = data;
    for (; size > 0 && s->written < DENSITY_AT + sizeof s->density; size--, bytes++, s->written++)
        fputc(s->written < DENSITY_AT ? *bytes : s->density[s->written - DENSITY_AT], s->stream);
    fwrite(bytes, 1, (size_t)size, s->stream);
}

void wv_jpeg_encode(wv_arena *scratch, const wv_image *image, double pixels_per_mm, FILE *stream)
{
    size_t count = (size_t)image->width * (size_t)image->height;
    unsigned char *colors = WV_NEW(scratch, unsigned char, 3 * count);
    for (size_t i = 0; i < count; i++) {
        uint32_t pixel = 0;
        memcpy(&pixel, image->pixels + 4 * i, sizeof pixel);
        for (size_t c = 0; c < 3; c++)
            colors[3 * i + c] = (unsigned char)(pixel >> (16 - 8 * c));
    }
    unsigned dpi = (unsigned)wv_clamp(round(pixels_per_mm * WV_MM_PER_INCH), 1.0, UINT16_MAX);
    unsigned char high = (unsigned char)(dpi >> 8), low = (unsigned char)dpi;
    stbi_write_jpg_to_func(write_bytes, &(sink){stream, 0, {PER_INCH, high, low, high, low}},
                           image->width, image->height, 3, colors, QUALITY);
}
