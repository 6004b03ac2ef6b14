#include "glyph/icon.h"

#include "base/embedded.h"
#include "curve/crossings.h"
#include "formats/curve_xml.h"
#include "formats/raster_read.h"
#include "formats/svg_read.h"
#include "solve/renderer.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define VECTOR_PIXELS 768 /* drawings are traced at this size, and then framed at the next */
#define VECTOR_FRAME 512.0
#define ICON_FOLDER "icons/"

const char *wv_builtin_icon_names(char *out, size_t size)
{
    size_t used = 0;
    out[0] = '\0';
    for (const wv_embedded_file *file = wv_embedded_files; file->path && used < size; file++) {
        const char *name = file->path + strlen(ICON_FOLDER);
        if (strncmp(file->path, ICON_FOLDER, strlen(ICON_FOLDER)) == 0)
            used += (size_t)snprintf(out + used, size - used, "%s%.*s", used ? ", " : "",
                                     (int)strcspn(name, "."), name);
    }
    return out;
}

/* A file goes before a built-in icon of the same name; a folder does not. */
static bool read_source(wv_arena *arena, const char *path_or_name, wv_bytes *out, wv_error *error)
{
    if (wv_file_read(arena, path_or_name, WV_MAX_ICON_BYTES, out, error))
        return true;
    char path[64], names[200];
    snprintf(path, sizeof path, ICON_FOLDER "%s.svg", path_or_name);
    const wv_embedded_file *builtin = wv_embedded_find(path);
    if (builtin)
        *out = (wv_bytes){builtin->bytes, builtin->size};
    else if (!strpbrk(path_or_name, "./") && access(path_or_name, F_OK) != 0)
        wv_error_set(error, WV_ERROR_FILE,
                     "%s: there is no such file, and the built-in icons are: %s", path_or_name,
                     wv_builtin_icon_names(names, sizeof names));
    return builtin != NULL;
}

/* Whether the text holds `word`, in UTF-8 or UTF-16. */
static bool mentions(wv_bytes bytes, const char *word)
{
    size_t matched = 0;
    for (size_t i = 0; i < bytes.size && word[matched]; i++)
        if (bytes.data[i])
            matched = bytes.data[i] == (unsigned char)word[matched]
                          ? matched + 1
                          : bytes.data[i] == (unsigned char)word[0];
    return !word[matched];
}

/* Whether the curves are as the tracer would leave them, so that they can be used as they are. */
static bool check_traced(wv_arena *arena, const wv_curve_set *set, bool *is_traced)
{
    wv_box near = wv_box_grown((wv_box){{0, 0}, {set->width, set->height}},
                               0.25 * wv_max(set->width, set->height));
    *is_traced = wv_curve_set_segments(set) <= 20000;
    for (const wv_curve *curve = set->curves.items; curve != WV_END(set->curves); curve++) {
        wv_box box = wv_box_of(curve->points, 3 * curve->segments + 1);
        *is_traced = *is_traced && curve->sides[WV_LEFT].count && curve->sides[WV_RIGHT].count &&
                     wv_boxes_meet(near, (wv_box){box.max, box.min});
    }
    wv_crossing_list crossings = {0};
    wv_outline outline = {0};
    if (*is_traced &&
        (!wv_find_crossings(arena, set->curves.items, set->curves.count, 0, &crossings) ||
         !wv_outline_build(arena, set, &outline)))
        return false;
    *is_traced = crossings.count == 0 && outline.loops.count > 0 && wv_outline_area(&outline) > 0.0;
    return true;
}

static bool draw_curves(const wv_curve_set *set, wv_image *out, wv_error *error)
{
    wv_renderer *renderer = NULL;
    wv_scene scene;
    bool ok = wv_scene_fit(set, VECTOR_PIXELS, &scene, error) &&
              wv_renderer_create(WV_BACKEND_CPU, 0, &renderer, error) == WV_OK &&
              wv_draw(renderer, &scene, NULL, out, error);
    wv_renderer_destroy(renderer);
    return ok;
}

/* Leaves `image` empty if the file's own curves will do. `frame` gets the longer side that the
 * traced curves should have, or 0 for the image's. */
static bool decode(wv_arena *arena, wv_bytes bytes, wv_image *image, wv_curve_set *curves,
                   double *frame, wv_error *error)
{
    *frame = 0.0;
    if (wv_is_raster(bytes))
        return wv_raster_decode(bytes, image, error);
    if (mentions(bytes, "<curve_set")) {
        bool is_traced = false;
        if (!wv_curve_xml_parse(arena, bytes, curves, error))
            return false;
        if (!check_traced(arena, curves, &is_traced))
            return WV_FAIL_MEMORY(error);
        *frame = wv_max(curves->width, curves->height);
        return is_traced || draw_curves(curves, image, error);
    }
    *frame = VECTOR_FRAME;
    bool compressed = bytes.size > 2 && bytes.data[0] == 0x1f && bytes.data[1] == 0x8b;
    if (compressed || mentions(bytes, "<svg") || mentions(bytes, ":svg"))
        return wv_svg_rasterize(bytes, VECTOR_PIXELS, image, error);
    return WV_FAIL(error, WV_ERROR_CONTENT, "%s; save the icon as PNG, JPEG or SVG",
                   bytes.size ? "not a PNG, JPEG, SVG or curve file" : "the file is empty");
}

bool wv_icon_read_curves(wv_arena *arena, const char *path_or_name, wv_trace_options options,
                         wv_curve_set *out, wv_error *error)
{
    wv_arena source = {0};
    wv_bytes bytes;
    if (!read_source(&source, path_or_name, &bytes, error)) {
        wv_arena_free(&source);
        return false;
    }
    wv_image image = {0};
    double frame = 0.0;
    bool ok = decode(arena, bytes, &image, out, &frame, error);
    wv_arena_free(&source);
    if (ok && image.pixels)
        ok = wv_trace(arena, &image, options, out, error) &&
             (frame == 0.0 ||
              wv_curve_set_transform(arena, out, frame / VECTOR_PIXELS, (wv_vec2){0, 0}, out) ||
              WV_FAIL_MEMORY(error));
    if (!ok)
        wv_error_prefix(error, "%s", path_or_name);
    wv_image_free(&image);
    return ok;
}

/* Traces `image`, or if that is NULL the file. */
static bool create_icon(const char *path_or_name, const wv_image *image, wv_warnings *warnings,
                        wv_icon **out, wv_error *error)
{
    wv_icon *icon = *out = calloc(1, sizeof *icon);
    if (!icon)
        return WV_FAIL_MEMORY(error);
    wv_trace_options options = {.for_waves = true, .warnings = warnings};
    bool ok =
        (image ? wv_trace(&icon->arena, image, options, &icon->curves, error)
               : wv_icon_read_curves(&icon->arena, path_or_name, options, &icon->curves, error)) &&
        (wv_icon_measure(icon) || WV_FAIL_MEMORY(error)) &&
        (icon->outline.loops.count > 0 || WV_FAIL(error, WV_ERROR_CONTENT,
                                                  "%s: it has no closed outline to put waves on; "
                                                  "use an icon with a transparent background",
                                                  path_or_name));
    if (!ok) {
        wv_icon_destroy(icon);
        *out = NULL;
    }
    return ok;
}

bool wv_icon_load(const char *path_or_name, wv_warnings *warnings, wv_icon **out, wv_error *error)
{
    return create_icon(path_or_name, NULL, warnings, out, error);
}

wv_status wv_icon_open(const char *path_or_name, wv_icon **out, wv_error *error)
{
    wv_error unused;
    error = error ? error : &unused;
    return wv_icon_load(path_or_name, NULL, out, error) ? WV_OK : error->status;
}

wv_status wv_icon_trace(const wv_image *image, wv_icon **out, wv_error *error)
{
    wv_error unused;
    error = error ? error : &unused;
    *out = NULL;
    return wv_image_check_size(image->width, image->height, error) &&
                   create_icon("the picture", image, NULL, out, error)
               ? WV_OK
               : error->status;
}

bool wv_icon_only_color(const wv_icon *icon, wv_color *out)
{
    const wv_curve_list *curves = &icon->curves.curves;
    *out = wv_side_at(icon->outline.loops.items[0].curves.items[0].sides[WV_RIGHT], 0.0);
    for (int side = 0; side < 2 * curves->count; side++)
        if (!wv_side_is_transparent(curves->items[side / 2].sides[side % 2]) &&
            !wv_side_is_flat(curves->items[side / 2].sides[side % 2], *out, 0.1F))
            return false;
    *out = wv_unpremultiply(*out);
    return true;
}

bool wv_icon_recolor(wv_icon *icon, wv_color color)
{
    wv_curve_list *curves = &icon->curves.curves;
    for (int index = 0; index < 2 * curves->count; index++) {
        wv_side *side = &curves->items[index / 2].sides[index % 2];
        if (!wv_side_is_transparent(*side) && !wv_side_of_color(&icon->arena, color, side))
            return false;
    }
    return wv_icon_measure(icon);
}

bool wv_icon_measure(wv_icon *icon)
{
    return wv_outline_build(&icon->arena, &icon->curves, &icon->outline) &&
           (icon->outline.loops.count == 0 ||
            wv_anatomy_build(&icon->arena, &icon->outline, &icon->anatomy));
}

void wv_icon_destroy(wv_icon *icon)
{
    if (icon)
        wv_arena_free(&icon->arena);
    free(icon);
}
