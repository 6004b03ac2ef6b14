#include "media/formats/svg_read.h"

#include "core/base/figure.h"
#include "core/base/fork.h"
#include "media/files/shared_library.h"
#include "media/formats/cairo_image.h"
#include "media/formats/raster_read.h"
#include "media/formats/svg_plain.h"

#include <librsvg/rsvg.h>

#define MEASURING_PIXELS 1024.0  /* cairo measures to 1/256 of a pixel */
#define LARGEST_COORDINATE 1e12  /* in the SVG's units; a box past it is not used */
#define CSS_PIXELS_PER_INCH 96.0 /* as CSS defines them */

/* What a browser gives a drawing without a size. Only percentages depend on it. */
static const wv_vec2 default_size = {300, 150};

#define PICTURE_PIXELS 1536 /* on the longer side of an SVG that serves as a picture */

// clang-format off
#define RSVG_FUNCTIONS(X) \
    X(rsvg_handle_get_geometry_for_layer) X(rsvg_handle_get_intrinsic_dimensions) \
    X(rsvg_handle_get_intrinsic_size_in_pixels) X(rsvg_handle_new_from_stream_sync) \
    X(rsvg_handle_render_document) X(rsvg_handle_set_dpi)
// clang-format on

/* The library belongs to the process, and so does this; it is written once. */
static struct {
    RSVG_FUNCTIONS(WV_DECLARE_FUNCTION)
} rsvg;
static wv_error rsvg_failure;

static void load_rsvg(void)
{
    static const char *const names[] = {RSVG_FUNCTIONS(WV_FUNCTION_NAME)};
    wv_load_functions("librsvg-2.so.2", "an SVG", "librsvg2-2", names, WV_COUNT_OF(names), &rsvg,
                      &rsvg_failure);
}

static bool need_rsvg(wv_error *error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_rsvg);
    return rsvg_failure.status == WV_OK ||
           WV_FAIL(error, rsvg_failure.status, "%s", rsvg_failure.message);
}

struct wv_svg {
    wv_plain_svg plain;
    RsvgHandle *handle;
    wv_svg_extent extent;
};

static bool fail_with(GError *cause, wv_error *error)
{
    wv_error_set(error, WV_ERROR_CONTENT, "cannot read the SVG (%s); export it again, or as PNG",
                 cause ? g_strchomp(cause->message) : "damaged");
    g_clear_error(&cause);
    return false;
}

/* Takes over `text`. Without a base file, librsvg follows data: references only. */
static RsvgHandle *load(char *text, wv_error *error)
{
    GError *cause = NULL;
    GInputStream *stream = g_memory_input_stream_new_from_data(text, -1, g_free);
    /* Embedded pictures exceed the parser's limits. No entity is left that could abuse that. */
    RsvgHandle *handle = rsvg.rsvg_handle_new_from_stream_sync(
        stream, NULL, RSVG_HANDLE_FLAG_UNLIMITED, NULL, &cause);
    g_object_unref(stream);
    if (handle)
        rsvg.rsvg_handle_set_dpi(handle, CSS_PIXELS_PER_INCH);
    else
        fail_with(cause, error);
    return handle;
}

/* The drawing inside another, so that its own frame still sets its scale and percentages. */
static RsvgHandle *load_view(const wv_svg *svg, wv_box view, wv_error *error)
{
    wv_vec2 size = wv_box_size(view),
            frame = svg->extent.has_frame ? svg->extent.frame.max : default_size;
    return load(g_strdup_printf("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"%s %s %s %s\">"
                                "<style>:root>svg{overflow:visible!important}</style>"
                                "<svg width=\"%s\" height=\"%s\"%s%s>%s</svg></svg>",
                                wv_format_exact(view.min.x).text, wv_format_exact(view.min.y).text,
                                wv_format_exact(size.x).text, wv_format_exact(size.y).text,
                                wv_format_exact(frame.x).text, wv_format_exact(frame.y).text,
                                svg->plain.view_box->str, svg->plain.attributes->str,
                                svg->plain.content->str),
                error);
}

static bool is_usable(wv_box box)
{
    wv_vec2 size = wv_box_size(box);
    return size.x > 0.0 && size.y > 0.0 &&
           wv_length(box.min) + wv_length(box.max) < LARGEST_COORDINATE;
}

static wv_svg_extent measure(RsvgHandle *handle)
{
    gboolean has_view_box = FALSE;
    RsvgRectangle view_box = {0}, ink = {0};
    wv_vec2 size = {0, 0};
    rsvg.rsvg_handle_get_intrinsic_dimensions(handle, NULL, NULL, NULL, NULL, &has_view_box,
                                              &view_box);
    if (!rsvg.rsvg_handle_get_intrinsic_size_in_pixels(handle, &size.x, &size.y) && has_view_box)
        size = (wv_vec2){view_box.width, view_box.height};
    wv_svg_extent extent = {is_usable((wv_box){{0, 0}, size}), {{0, 0}, size}};
    double scale = extent.has_frame ? MEASURING_PIXELS / wv_max(size.x, size.y) : 1.0;
    size = extent.has_frame ? wv_scale(size, scale) : default_size;
    rsvg.rsvg_handle_get_geometry_for_layer(handle, NULL, &(RsvgRectangle){0, 0, size.x, size.y},
                                            &ink, NULL, NULL);
    extent.ink = (wv_box){{ink.x / scale, ink.y / scale},
                          {(ink.x + ink.width) / scale, (ink.y + ink.height) / scale}};
    if (!extent.has_frame)
        extent.frame = extent.ink;
    return extent;
}

/* Writes the ids of the symbols, or failing those of the outermost elements. Returns the first. */
static const char *list_parts(wv_arena *arena, const wv_svg_node *root, bool only_symbols,
                              char *out, size_t size)
{
    wv_string_list ids = {0};
    for (const wv_svg_node *node = root; node; node = wv_svg_following(node)) {
        const char *id = wv_svg_attribute(node, "id");
        bool is_outermost =
            node->parent && (node->parent == root || wv_svg_is(node->parent, "defs"));
        bool is_shape = wv_svg_is(node, "g") || wv_svg_is(node, "svg") || wv_svg_is(node, "path");
        if (id && (wv_svg_is(node, "symbol") || (!only_symbols && is_outermost && is_shape)))
            WV_PUSH(arena, &ids, id);
    }
    wv_text_join(out, size, ids.items, ids.count);
    if (ids.count == 0)
        return only_symbols ? list_parts(arena, root, false, out, size) : NULL;
    return ids.items[0];
}

static bool fail_to_find(wv_arena *arena, const wv_svg_node *root, wv_svg_options options,
                         wv_error *error)
{
    char names[500] = "";
    const char *first = list_parts(arena, root, true, names, sizeof names);
    if (options.id)
        return WV_FAIL(error, WV_ERROR_CONTENT, "nothing in it has the id \"%.100s\"; %s%s",
                       options.id, first ? "choose one of: " : "give the file's name alone", names);
    if (!first)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "the SVG has no size and draws nothing; give it a viewBox and a shape");
    return WV_FAIL(error, WV_ERROR_CONTENT,
                   "it draws nothing itself, but holds the symbols: %s; choose one by adding its "
                   "id to the file's name, as in %.200s#%.100s",
                   names, options.name ? options.name : "FILE.svg", first);
}

static bool has_symbols(const wv_svg_node *node)
{
    while (node && !wv_svg_is(node, "symbol"))
        node = wv_svg_following(node);
    return node != NULL;
}

/* librsvg blurs and lights on a pool of threads, which it starts once and cannot end. */
static bool check_threads(const wv_plain_svg *plain, wv_error *error)
{
    static _Atomic pid_t owner;
    static const char *const words[] = {"GaussianBlur", "DropShadow", "Lighting", "blur(",
                                        "drop-shadow("};
    for (int i = 0; i < WV_COUNT_OF(words); i++)
        if ((strstr(plain->content->str, words[i]) || strstr(plain->attributes->str, words[i])) &&
            !wv_owns_threads(&owner))
            return WV_FAIL(error, WV_ERROR_BACKEND,
                           "librsvg has blurred an SVG before this process was forked, and cannot "
                           "blur another here; open this icon before the fork too");
    return true;
}

static bool open_in(wv_arena *arena, wv_bytes bytes, wv_svg_options options, wv_svg *svg,
                    wv_error *error)
{
    const wv_svg_node *root = NULL;
    if (!need_rsvg(error) || !wv_svg_parse(arena, bytes, &root, error))
        return false;
    const wv_svg_node *part = options.id ? wv_svg_find(root, options.id) : NULL;
    if (options.id && !part)
        return fail_to_find(arena, root, options, error);
    wv_plain_svg *plain = &svg->plain;
    if (!wv_plain_svg_write(root, part, (wv_svg_links){options.folder, wv_picture_decode},
                            options.warnings, plain, error) ||
        !check_threads(plain, error))
        return false;
    svg->handle =
        load(g_strconcat("<svg", plain->size->str, plain->view_box->str, plain->attributes->str,
                         ">", plain->content->str, "</svg>", NULL),
             error);
    if (!svg->handle)
        return false;
    svg->extent = measure(svg->handle);
    if (is_usable(svg->extent.ink))
        return true;
    svg->extent.ink = svg->extent.frame;
    if (svg->extent.has_frame && (part || !has_symbols(root)))
        return true;
    return part ? WV_FAIL(error, WV_ERROR_CONTENT,
                          "line %d: that element draws nothing; choose a symbol, group or shape",
                          part->line)
                : fail_to_find(arena, root, options, error);
}

bool wv_svg_open(wv_bytes bytes, wv_svg_options options, wv_svg **out, wv_svg_extent *extent,
                 wv_error *error)
{
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    wv_svg *svg = *out = wv_need(calloc(1, sizeof *svg));
    WV_UNDO(wv_svg_close, svg);
    if (!open_in(&arena, bytes, options, svg, error))
        return false;
    *extent = svg->extent;
    return true;
}

void wv_svg_close(wv_svg *svg)
{
    if (!svg)
        return;
    g_clear_object(&svg->handle);
    wv_plain_svg_free(&svg->plain);
    free(svg);
}

bool wv_svg_draw(const wv_svg *svg, wv_box view, int pixels, wv_image *out, wv_error *error)
{
    bool is_frame = svg->extent.has_frame && wv_same_point(view.min, svg->extent.frame.min) &&
                    wv_same_point(view.max, svg->extent.frame.max);
    RsvgHandle *handle = is_frame ? g_object_ref(svg->handle) : load_view(svg, view, error);
    if (!handle)
        return false;
    wv_vec2 size = wv_box_size(view);
    size = wv_scale(size, pixels / wv_max(size.x, size.y));
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)fmax(1.0, round(size.x)), (int)fmax(1.0, round(size.y)));
    cairo_t *cairo = cairo_create(surface);
    GError *cause = NULL;
    bool ok = rsvg.rsvg_handle_render_document(handle, cairo,
                                               &(RsvgRectangle){0, 0, size.x, size.y}, &cause)
                  ? wv_image_from_surface(surface, out, error)
                  : fail_with(cause, error);
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
    g_object_unref(handle);
    return ok;
}

bool wv_picture_decode(wv_bytes bytes, wv_image *out, wv_error *error)
{
    return wv_is_raster(bytes) ? wv_raster_decode(bytes, out, error)
                               : wv_svg_rasterize(bytes, PICTURE_PIXELS, out, error);
}

bool wv_svg_rasterize(wv_bytes bytes, int pixels, wv_image *out, wv_error *error)
{
    wv_svg *svg = NULL;
    wv_svg_extent extent;
    bool ok = wv_svg_open(bytes, (wv_svg_options){0}, &svg, &extent, error) &&
              wv_svg_draw(svg, extent.frame, pixels, out, error);
    wv_svg_close(svg);
    return ok;
}
