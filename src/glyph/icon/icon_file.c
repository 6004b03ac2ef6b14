/* From an icon's file, of whatever kind, to its curves. */
#include "glyph/icon/icon_file.h"

#include "core/base/figure.h"
#include "core/base/remedy.h"
#include "core/curve/crossings.h"
#include "glyph/icon/builtin_icons.h"
#include "glyph/icon/svg_icon.h"
#include "glyph/modulate/outline.h"
#include "glyph/solve/renderer.h"
#include "glyph/trace/crop.h"
#include "media/files/gzip.h"
#include "media/formats/curve_xml.h"
#include "media/formats/icon_path.h"
#include "media/formats/raster_read.h"
#include "media/formats/svg_links.h"
#include "media/formats/svg_tree.h"

#include <unistd.h>

#define VECTOR_PIXELS 768 /* drawings are traced at this size, and then framed at the next */
#define VECTOR_FRAME 512.0
#define SMALLEST_SHARE 0.33 /* of the frame's longer side; icon sets leave far less room */

/* A curve file past either of these is drawn and traced. */
#define FARTHEST_OVERHANG 0.25 /* of the frame's longer side, beyond the frame */
#define MOST_TRACED_SEGMENTS 20000

typedef struct source {
    wv_bytes bytes;
    wv_svg_options svg;
} source;

/* A file goes before a built-in icon of the same name; a folder does not. */
static bool read_source(wv_arena *arena, const char *path_or_name, source *out, wv_error *error)
{
    size_t length = wv_icon_file_length(path_or_name);
    const char *file = out->svg.name = wv_text_copy(arena, path_or_name, length);
    out->svg.id =
        path_or_name[length] && path_or_name[length + 1] ? path_or_name + length + 1 : NULL;
    if (wv_file_read(arena, file, WV_MAX_ICON_BYTES, &out->bytes, error)) {
        out->svg.folder = wv_svg_folder_of(arena, file);
        return true;
    }
    out->bytes = wv_builtin_icon_svg(file);
    if (!out->bytes.data && !strpbrk(file, "./") && access(file, F_OK) != 0) {
        const char *nearest = wv_nearest_builtin_icon(file);
        wv_error_set(error, WV_ERROR_FILE, "%s: there is no such file%s%s; %s", file,
                     nearest ? ", but there is an icon named " : "", nearest ? nearest : "",
                     WV_REMEDY(WV_LIST_ICONS));
    }
    return out->bytes.data != NULL;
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
static void check_traced(wv_arena *arena, const wv_curve_set *set, bool *is_traced)
{
    wv_box near = wv_box_grown((wv_box){{0, 0}, {set->width, set->height}},
                               FARTHEST_OVERHANG * wv_max(set->width, set->height));
    *is_traced = wv_curve_set_segments(set) <= MOST_TRACED_SEGMENTS;
    for (const wv_curve *curve = set->curves.items; curve != WV_END(set->curves); curve++) {
        wv_box box = wv_box_of(curve->points, 3 * curve->segments + 1);
        *is_traced = *is_traced && curve->sides[WV_LEFT].count && curve->sides[WV_RIGHT].count &&
                     wv_boxes_meet(near, (wv_box){box.max, box.min});
    }
    wv_crossing_list crossings = {0};
    wv_outline outline = {0};
    if (*is_traced) {
        wv_find_crossings(arena, set->curves.items, set->curves.count, 0, &crossings);
        wv_outline_build(arena, set, &outline);
    }
    *is_traced = crossings.count == 0 && outline.loops.count > 0 && wv_outline_area(&outline) > 0.0;
}

static bool draw_curves(const wv_curve_set *set, wv_image *out, wv_error *error)
{
    wv_renderer *renderer = NULL;
    wv_scene scene;
    if (!wv_scene_fit(set, VECTOR_PIXELS, &scene, error) ||
        !wv_renderer_start(WV_BACKEND_CPU, 0, &renderer, error))
        return false;
    WV_DEFER(wv_renderer_free, renderer);
    return wv_draw(renderer, &scene, NULL, out, error);
}

/* Leaves `image` empty if the file's own curves will do. `frame` gets the longer side that the
 * traced curves should have, or 0 for the image's. */
static bool decode(wv_arena *arena, const source *from, wv_trace_options *options, wv_image *image,
                   wv_curve_set *curves, double *frame, wv_error *error)
{
    wv_bytes bytes = from->bytes;
    bool is_raster = wv_is_raster(bytes), is_curves = !is_raster && mentions(bytes, "<curve_set");
    if (from->svg.id && (is_raster || is_curves))
        return WV_FAIL(error, WV_ERROR_CONTENT, "only an SVG has parts; leave out the #%s",
                       from->svg.id);
    *frame = 0.0;
    if (is_raster)
        return wv_raster_decode(bytes, image, error);
    if (is_curves) {
        bool is_traced = false;
        if (!wv_curve_xml_parse(arena, bytes, curves, error))
            return false;
        check_traced(arena, curves, &is_traced);
        *frame = wv_max(curves->width, curves->height);
        if (!is_traced)
            return draw_curves(curves, image, error);
        if (options->crop)
            wv_crop_curves(arena, curves);
        return true;
    }
    *frame = VECTOR_FRAME;
    if (wv_is_gzip(bytes) || mentions(bytes, "<svg") || mentions(bytes, ":svg"))
        return wv_svg_icon_draw(bytes, from->svg, VECTOR_PIXELS, options, image, error);
    return WV_FAIL(error, WV_ERROR_CONTENT, "%s; save the icon as PNG, JPEG or SVG",
                   bytes.size ? "not a PNG, JPEG, WebP, SVG or curve file" : "the file is empty");
}

static void warn_if_small(const wv_curve_set *set, wv_warnings *warnings)
{
    wv_vec2 size = wv_box_size(wv_curves_box(set));
    double share = wv_max(size.x, size.y) / wv_max(set->width, set->height);
    if (share < SMALLEST_SHARE)
        wv_warn(warnings,
                "the drawing spans only %.0f%% of its frame, so its glyphs will be small; %s",
                100.0 * share, WV_REMEDY(WV_CROP_ICON));
}

typedef struct tracing {
    wv_arena *arena, *file; /* `file` holds the source's bytes */
    source from;
    wv_trace_options options;
    wv_curve_set *out;
} tracing;

static bool trace_source(void *context, wv_error *error)
{
    tracing *t = context;
    wv_image image = {0};
    WV_DEFER(wv_image_release, &image);
    double frame = 0.0;
    if (!decode(t->arena, &t->from, &t->options, &image, t->out, &frame, error))
        return false;
    wv_arena_free(t->file); /* tracing needs the room */
    if (image.pixels && !wv_trace(t->arena, &image, t->options, t->out, error))
        return false;
    if (image.pixels && frame != 0.0)
        wv_curve_set_transform(t->arena, t->out, frame / VECTOR_PIXELS, (wv_vec2){0, 0}, t->out);
    warn_if_small(t->out, t->options.warnings);
    return true;
}

static bool read_curves(wv_arena *arena, const char *path_or_name, wv_trace_options options,
                        wv_curve_set *out, wv_error *error)
{
    wv_arena file = {0};
    WV_DEFER(wv_arena_free, &file);
    tracing t = {arena, &file, {.svg.warnings = options.warnings}, options, out};
    if (!read_source(&file, path_or_name, &t.from, error))
        return false;
    bool ok = wv_stage_run(trace_source, &t, error);
    if (!ok)
        wv_error_prefix(error, "%s", path_or_name);
    return ok;
}

bool wv_icon_read_curves(wv_arena *arena, const char *path_or_name, wv_trace_options options,
                         wv_curve_set *out, wv_error *error)
{
    wv_warnings unnamed = {0}, *named = options.warnings;
    WV_DEFER(wv_arena_free, &unnamed.arena);
    options.warnings = named ? &unnamed : NULL;
    bool ok = read_curves(arena, path_or_name, options, out, error);
    for (int i = 0; i < unnamed.lines.count; i++)
        wv_warn(named, "%s: %s", path_or_name, unnamed.lines.items[i]);
    return ok;
}
