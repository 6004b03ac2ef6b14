#include "glyph/glyph.h"

#include "glyph/solve/renderer.h"

#include <string.h>

#define SMALLEST_SIZE 0.01
#define LARGEST_SIZE 1e5

static bool check_range(const char *name, double value, double lowest, double highest,
                        wv_error *error)
{
    return (value >= lowest && value <= highest) ||
           WV_FAIL(error, WV_ERROR_ARGUMENT, "the %s is %g; it must lie between %g and %g", name,
                   value, lowest, highest);
}

static bool check_variables(const wv_variables *v, double size, double padding, wv_error *error)
{
    return check_range("size", size, SMALLEST_SIZE, LARGEST_SIZE, error) &&
           check_range("shape", v->shape, 0, WV_SHAPE_COUNT - 1, error) &&
           check_range("amplitude", v->amplitude, 0.0, 10.0 * size, error) &&
           check_range("period", v->period, 0.0, LARGEST_SIZE, error) &&
           check_range("colour amplitude", v->color_amplitude, 0.0, 1.0, error) &&
           check_range("colour period", v->color_period, 0.0, LARGEST_SIZE, error) &&
           check_range("margin", v->margin, 0.0, LARGEST_SIZE, error) &&
           check_range("padding", padding, 0.0, 20.0 * LARGEST_SIZE, error);
}

bool wv_glyph_build(wv_arena *arena, const wv_icon *icon, const wv_variables *variables,
                    double size, double padding, wv_glyph *out, wv_error *error)
{
    if (!check_variables(variables, size, padding, error))
        return false;
    double millimetres = size / icon->outline.frame; /* for each of the icon's units */
    wv_variables scaled = *variables;
    scaled.amplitude /= millimetres;
    scaled.period /= millimetres;
    scaled.color_period /= millimetres;
    scaled.margin /= millimetres;
    scaled.dash_band /= millimetres;
    if (!wv_modulate(arena, &icon->outline, &icon->anatomy, &scaled, &out->curves, &out->delivery,
                     error))
        return false;
    if (!wv_curve_set_transform(arena, &out->curves, millimetres, (wv_vec2){padding, padding},
                                &out->curves))
        return WV_FAIL_MEMORY(error);
    out->curves.width += 2.0 * padding;
    out->curves.height += 2.0 * padding;
    out->delivery.amplitude *= millimetres;
    out->delivery.period *= millimetres;
    out->delivery.color_period *= millimetres;
    return true;
}

bool wv_glyph_scene(const wv_glyph *glyph, int pixels, wv_scene *out, wv_error *error)
{
    if (!wv_scene_fit(&glyph->curves, pixels, out, error))
        return false;
    out->offset = (wv_vec2){0.5 * (out->width - glyph->curves.width * out->scale),
                            0.5 * (out->height - glyph->curves.height * out->scale)};
    return true;
}

static bool render(wv_arena *arena, wv_renderer *renderer, const wv_icon *icon,
                   wv_glyph_options options, wv_image *out, wv_error *error)
{
    wv_variables variables = {options.shape,
                              options.amplitude,
                              options.period,
                              options.color_amplitude,
                              options.color_period,
                              options.margin,
                              options.inner_color != NULL,
                              {0}};
    if (options.inner_color && !wv_color_parse(options.inner_color, &variables.inner_color))
        return WV_FAIL(error, WV_ERROR_ARGUMENT,
                       "\"%s\" is not a colour; write one like #d7301f or tomato",
                       options.inner_color);
    double size = options.size != 0.0 ? options.size : WV_DEFAULT_GLYPH_SIZE;
    wv_levels levels;
    if (!check_variables(&variables, size, 0.0, error) ||
        !check_range("number of pixels", options.pixels, 0, WV_MAX_IMAGE_SIDE, error) ||
        !wv_levels_load(NULL, &wv_survey, size, &levels, error))
        return false;
    wv_variables_complete(&variables, &levels);
    wv_glyph glyph;
    wv_scene scene;
    return wv_glyph_build(arena, icon, &variables, size,
                          wv_default_padding(&levels, variables.amplitude), &glyph, error) &&
           wv_glyph_scene(&glyph, options.pixels ? options.pixels : WV_DEFAULT_GLYPH_PIXELS, &scene,
                          error) &&
           wv_draw(renderer, &scene, NULL, out, error);
}

wv_status wv_glyph_render(wv_renderer *renderer, const wv_icon *icon,
                          const wv_glyph_options *options, wv_image *out, wv_error *error)
{
    wv_error unused;
    error = error ? error : &unused;
    *out = (wv_image){0};
    wv_glyph_options known = {0};
    if (options && options->struct_size < sizeof options->struct_size) {
        wv_error_set(error, WV_ERROR_ARGUMENT, "set struct_size to sizeof(wv_glyph_options)");
        return error->status;
    }
    if (options)
        memcpy(&known, options,
               options->struct_size < sizeof known ? options->struct_size : sizeof known);
    wv_arena arena = {0};
    bool ok = render(&arena, renderer, icon, known, out, error);
    wv_arena_free(&arena);
    return ok ? WV_OK : error->status;
}
