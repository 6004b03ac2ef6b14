#include "glyph/glyph.h"

#define SMALLEST_SIZE 0.01
#define LARGEST_SIZE 1e5

bool wv_check_range(const char *name, double value, double lowest, double highest, wv_error *error)
{
    return (value >= lowest && value <= highest) ||
           WV_FAIL(error, WV_ERROR_ARGUMENT, "the %s is %g; it must lie between %g and %g", name,
                   value, lowest, highest);
}

bool wv_check_variables(const wv_variables *v, double size, double padding, wv_error *error)
{
    return wv_check_range("size", size, SMALLEST_SIZE, LARGEST_SIZE, error) &&
           wv_check_range("shape", v->shape, 0, WV_SHAPE_COUNT - 1, error) &&
           wv_check_range("amplitude", v->amplitude, 0.0, 10.0 * size, error) &&
           wv_check_range("period", v->period, 0.0, LARGEST_SIZE, error) &&
           wv_check_range("colour amplitude", v->color_amplitude, 0.0, 1.0, error) &&
           wv_check_range("colour period", v->color_period, 0.0, LARGEST_SIZE, error) &&
           wv_check_range("margin", v->margin, 0.0, LARGEST_SIZE, error) &&
           wv_check_range("padding", padding, 0.0, 20.0 * LARGEST_SIZE, error);
}

bool wv_glyph_build(wv_arena *arena, const wv_icon *icon, const wv_variables *variables,
                    double size, double padding, wv_glyph *out, wv_error *error)
{
    if (!wv_check_variables(variables, size, padding, error))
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
    wv_curve_set_transform(arena, &out->curves, millimetres, (wv_vec2){padding, padding},
                           &out->curves);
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
