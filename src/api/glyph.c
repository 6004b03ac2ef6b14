#include "glyph/glyph.h"
#include "api/call.h"
#include "glyph/solve/renderer.h"
#include "media/formats/level_file.h"

#include <string.h>

typedef struct arguments {
    wv_renderer *renderer;
    const wv_icon *icon;
    const wv_glyph_options *options;
    wv_image *out;
} arguments;

/* A caller may have been compiled with fewer fields, or with more. */
static bool read_options(const wv_glyph_options *given, wv_glyph_options *out, wv_error *error)
{
    *out = (wv_glyph_options){0};
    if (given && given->struct_size < sizeof given->struct_size)
        return WV_FAIL(error, WV_ERROR_ARGUMENT, "set struct_size to sizeof(wv_glyph_options)");
    if (given)
        memcpy(out, given, given->struct_size < sizeof *out ? given->struct_size : sizeof *out);
    return true;
}

static bool render_glyph(void *context, wv_error *error)
{
    const arguments *a = context;
    wv_glyph_options options;
    if (!wv_api_has(a->renderer, "the renderer", error) ||
        !wv_api_has(a->icon, "the icon", error) ||
        !wv_api_has(a->out, "the place for the image", error) ||
        !read_options(a->options, &options, error))
        return false;
    wv_variables variables = {.shape = options.shape,
                              .amplitude = options.amplitude,
                              .period = options.period,
                              .color_amplitude = options.color_amplitude,
                              .color_period = options.color_period,
                              .margin = options.margin,
                              .has_inner_color = options.inner_color != NULL};
    if (options.inner_color && !wv_color_parse(options.inner_color, &variables.inner_color))
        return WV_FAIL(error, WV_ERROR_ARGUMENT,
                       "\"%s\" is not a colour; write one like #d7301f or tomato",
                       options.inner_color);
    double size = options.size != 0.0 ? options.size : WV_DEFAULT_GLYPH_SIZE;
    wv_levels levels;
    if (!wv_glyph_check(&variables, size, error) ||
        !wv_check_range("number of pixels", options.pixels, 0, WV_MAX_IMAGE_SIDE, error) ||
        !wv_levels_load(NULL, &wv_survey, size, &levels, error))
        return false;
    wv_variables_complete(&variables, &levels, (wv_channel_choices){0});
    wv_glyph glyph;
    wv_scene scene;
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    return wv_glyph_build(&arena, a->icon, &variables, size,
                          wv_default_padding(&levels, variables.amplitude), &glyph, error) &&
           wv_glyph_scene(&glyph, options.pixels ? options.pixels : WV_DEFAULT_GLYPH_PIXELS, &scene,
                          error) &&
           wv_draw(a->renderer, &scene, NULL, a->out, error);
}

wv_status wv_glyph_render(wv_renderer *renderer, const wv_icon *icon,
                          const wv_glyph_options *options, wv_image *out, wv_error *error)
{
    if (out)
        *out = (wv_image){0};
    return wv_api_call(render_glyph, &(arguments){renderer, icon, options, out}, error);
}

void wv_image_free(wv_image *image)
{
    wv_image_release(image);
}
