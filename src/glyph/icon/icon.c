#include "glyph/icon/icon.h"

#include "glyph/icon/icon_file.h"

#include <stdlib.h>

#define SAME_COLOR 0.1F /* in any channel: within this an icon counts as of one colour */

/* Traces `image`, or if that is NULL the file. */
static bool create_icon(const char *path_or_name, const wv_image *image, wv_icon_options chosen,
                        wv_warnings *warnings, wv_icon **out, wv_error *error)
{
    *out = NULL;
    wv_icon *icon = wv_need(calloc(1, sizeof *icon));
    WV_UNDO(wv_icon_free, icon);
    wv_trace_options options = {.for_waves = true,
                                .crop = chosen.crop,
                                .background = chosen.background,
                                .warnings = warnings};
    bool ok = image
                  ? wv_trace(&icon->arena, image, options, &icon->curves, error)
                  : wv_icon_read_curves(&icon->arena, path_or_name, options, &icon->curves, error);
    if (ok)
        wv_icon_measure(icon);
    if (ok && icon->outline.loops.count == 0)
        ok = WV_FAIL(error, WV_ERROR_CONTENT,
                     "%s: it has no closed outline to put waves on; use an icon with a transparent "
                     "background",
                     path_or_name);
    if (ok)
        *out = icon;
    else
        wv_icon_free(icon);
    return ok;
}

bool wv_icon_load(const char *path_or_name, wv_warnings *warnings, wv_icon **out, wv_error *error)
{
    return wv_icon_load_with(path_or_name, (wv_icon_options){0}, warnings, out, error);
}

bool wv_icon_load_with(const char *path_or_name, wv_icon_options options, wv_warnings *warnings,
                       wv_icon **out, wv_error *error)
{
    return create_icon(path_or_name, NULL, options, warnings, out, error);
}

bool wv_icon_from_image(const wv_image *image, wv_icon **out, wv_error *error)
{
    return wv_image_check_size(image->width, image->height, error) &&
           create_icon("the picture", image, (wv_icon_options){0}, NULL, out, error);
}

bool wv_icon_only_color(const wv_icon *icon, wv_color *out)
{
    const wv_curve_list *curves = &icon->curves.curves;
    *out = wv_side_at(icon->outline.loops.items[0].curves.items[0].sides[WV_RIGHT], 0.0);
    for (int side = 0; side < 2 * curves->count; side++)
        if (!wv_side_is_transparent(curves->items[side / 2].sides[side % 2]) &&
            !wv_side_is_flat(curves->items[side / 2].sides[side % 2], *out, SAME_COLOR))
            return false;
    *out = wv_unpremultiply(*out);
    return true;
}

void wv_icon_recolor(wv_icon *icon, wv_color color)
{
    wv_curve_list *curves = &icon->curves.curves;
    for (int index = 0; index < 2 * curves->count; index++) {
        wv_side *side = &curves->items[index / 2].sides[index % 2];
        if (!wv_side_is_transparent(*side))
            wv_side_of_color(&icon->arena, color, side);
    }
    wv_icon_measure(icon);
}

wv_icon *wv_icon_in_color(const wv_icon *icon, wv_color color)
{
    wv_icon *copy = wv_need(calloc(1, sizeof *copy));
    WV_UNDO(wv_icon_free, copy);
    wv_curve_set_transform(&copy->arena, &icon->curves, 1.0, (wv_vec2){0, 0}, &copy->curves);
    wv_icon_recolor(copy, color);
    return copy;
}

void wv_icon_measure(wv_icon *icon)
{
    wv_outline_build(&icon->arena, &icon->curves, &icon->outline);
    if (icon->outline.loops.count > 0)
        wv_anatomy_build(&icon->arena, &icon->outline, &icon->anatomy);
}

void wv_icon_free(wv_icon *icon)
{
    if (icon)
        wv_arena_free(&icon->arena);
    free(icon);
}
