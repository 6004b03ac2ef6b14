#include <stdio.h>
#include <wavicon.h>

int main(void)
{
    wv_icon *icon = NULL;
    wv_renderer *renderer = NULL;
    wv_image image = {0};
    wv_error error;
    wv_glyph_options options = {.struct_size = sizeof options, .amplitude = 1.0, .period = 4.0};
    int failed = wv_icon_open("heart", &icon, &error) ||
                 wv_renderer_create(WV_BACKEND_AUTO, 0, &renderer, &error) ||
                 wv_glyph_render(renderer, icon, &options, &image, &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    else
        printf("Wavicon %s drew %d x %d pixels\n", wv_version(), image.width, image.height);
    wv_image_free(&image);
    wv_renderer_destroy(renderer);
    wv_icon_destroy(icon);
    return failed;
}
