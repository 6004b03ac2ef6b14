#include "glyph/glyph.h"

/* Millimetres: what the highest wave on the largest glyph needs. */
#define WIDEST_PADDING (20.0 * WV_LONGEST_LENGTH)

bool wv_glyph_check(const wv_variables *variables, double size, wv_error *error)
{
    return wv_check_range("size", size, WV_SMALLEST_GLYPH_SIZE, WV_LONGEST_LENGTH, error) &&
           wv_variables_check(variables, size, error);
}

static wv_variables in_icon_units(const wv_icon *icon, wv_variables variables, double size)
{
    wv_variables_divide_lengths(&variables, size / icon->outline.frame);
    return variables;
}

wv_memo_key wv_glyph_key(const wv_icon *icon, const wv_variables *variables, double size)
{
    wv_variables scaled = in_icon_units(icon, *variables, size);
    return wv_memo_key_of(&icon->outline, &scaled);
}

bool wv_glyph_build(wv_arena *arena, const wv_icon *icon, const wv_variables *variables,
                    double size, double padding, wv_glyph *out, wv_error *error)
{
    return wv_glyph_build_with(arena, NULL, icon, variables, size, padding, out, error);
}

bool wv_glyph_build_with(wv_arena *arena, wv_memo *memo, const wv_icon *icon,
                         const wv_variables *variables, double size, double padding, wv_glyph *out,
                         wv_error *error)
{
    if (!wv_glyph_check(variables, size, error) ||
        !wv_check_range("padding", padding, 0.0, WIDEST_PADDING, error))
        return false;
    double millimetres = size / icon->outline.frame; /* for each of the icon's units */
    wv_variables scaled = in_icon_units(icon, *variables, size);
    if (!wv_modulate(arena, memo, &icon->outline, &icon->anatomy, &scaled, &out->curves,
                     &out->delivery, error))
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
