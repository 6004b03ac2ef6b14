#include "fuzz.h"

#include "glyph/solve/renderer.h"
#include "media/formats/curve_xml.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    wv_arena arena = {0};
    wv_curve_set set;
    wv_scene scene;
    wv_renderer *renderer = NULL;
    wv_image image = {0};
    if (wv_curve_xml_parse(&arena, (wv_bytes){data, size}, &set, NULL) &&
        wv_scene_fit(&set, 48, &scene, NULL) &&
        wv_renderer_create(WV_BACKEND_CPU, 1, &renderer, NULL) == WV_OK)
        wv_draw(renderer, &scene, NULL, &image, NULL);
    wv_image_free(&image);
    wv_renderer_destroy(renderer);
    wv_arena_free(&arena);
    return 0;
}
