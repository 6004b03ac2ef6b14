#include "fuzz.h"

#include "glyph/glyph.h"

#define SIDE 16

/* Each byte is a pixel: two bits for each channel. What traces is given waves and dashes too. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t pixels[SIDE * SIDE * 4] = {0};
    for (size_t i = 0; i < sizeof pixels && i / 4 < size; i++)
        pixels[i] = (uint8_t)(85 * ((data[i / 4] >> (2 * (i % 4))) & 3));
    wv_icon *icon = NULL;
    wv_arena arena = {0};
    wv_glyph glyph;
    wv_variables variables = {(wv_shape)(size % 3), 1.2, 5.0, 0.5, 9.0, 2.0};
    if (wv_icon_trace(&(wv_image){SIDE, SIDE, pixels}, &icon, NULL) == WV_OK)
        wv_glyph_build(&arena, icon, &variables, 50.0, 3.0, &glyph, NULL);
    wv_icon_destroy(icon);
    wv_arena_free(&arena);
    return 0;
}
