#include "media/formats/svg_links.h"

#include "media/formats/cairo_image.h"
#include "media/formats/raster_read.h"

#include <stdlib.h>

#define EMBEDDED_WEBP "data:image/webp;base64,"

const char *wv_svg_folder_of(wv_arena *arena, const char *path)
{
    bool is_file = strcmp(path, "-") != 0 && g_file_test(path, G_FILE_TEST_IS_REGULAR);
    char *real = is_file ? realpath(path, NULL) : NULL;
    const char *folder =
        real ? wv_text_copy(arena, real, (size_t)(strrchr(real, '/') + 1 - real)) : NULL;
    free(real);
    return folder;
}

/* The path that a link spells, or NULL for an address. End it with g_free(). */
static char *path_of(const char *link, const char *folder)
{
    if (g_ascii_strncasecmp(link, "file:///", strlen("file:///")) == 0)
        link += strlen("file://");
    char *scheme = g_uri_parse_scheme(link), *path = NULL;
    if (!scheme && !g_str_has_prefix(link, "//")) {
        char *name = g_uri_unescape_segment(link, link + strcspn(link, "?#"), NULL);
        name = name ? name : g_strdup(link);
        path = g_canonicalize_filename(g_strdelimit(name, "\\", '/'), folder);
        g_free(name);
    }
    g_free(scheme);
    return path;
}

static bool read_linked(wv_arena *arena, const char *link, const char *folder, wv_bytes *out,
                        wv_error *error)
{
    char *path = folder ? path_of(link, folder) : NULL;
    bool is_inside = path && g_str_has_prefix(path, folder);
    char *real = is_inside ? realpath(path, NULL) : NULL;
    bool ok = false;
    if (!folder)
        wv_error_set(error, WV_ERROR_FILE, "this SVG may load no other file; embed the picture");
    else if (!is_inside || (real && !g_str_has_prefix(real, folder)))
        wv_error_set(error, WV_ERROR_FILE,
                     "only files in the icon's folder are read; copy it there, or embed it");
    else if (!real || !g_file_test(real, G_FILE_TEST_IS_REGULAR))
        wv_error_set(error, WV_ERROR_FILE,
                     "there is no such file; put it beside the icon, or embed it");
    else
        ok = wv_file_read(arena, real, WV_MAX_PICTURE_BYTES, out, error);
    free(real);
    g_free(path);
    return ok;
}

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

/* As PNG, since which other formats librsvg reads depends on the system. */
static bool append_as_png(wv_svg_links links, wv_bytes bytes, GString *out, wv_error *error)
{
    wv_image image = {0};
    WV_DEFER(wv_image_release, &image);
    if (!links.decode(bytes, &image, error))
        return false;
    cairo_surface_t *surface = wv_surface_from_image(&image);
    GByteArray *png = g_byte_array_new();
    bool ok = wv_cairo_check(cairo_surface_write_to_png_stream(surface, append_bytes, png), error);
    if (ok) {
        char *code = g_base64_encode(png->data, png->len);
        g_string_append(g_string_append(out, "data:image/png;base64,"), code);
        g_free(code);
    }
    g_byte_array_free(png, TRUE);
    cairo_surface_destroy(surface);
    return ok;
}

bool wv_svg_embed_picture(const char *link, wv_svg_links links, GString *out, wv_error *error)
{
    if (g_str_has_prefix(link, EMBEDDED_WEBP)) {
        gsize size = 0;
        unsigned char *data = g_base64_decode(link + strlen(EMBEDDED_WEBP), &size);
        bool ok = append_as_png(links, (wv_bytes){data, size}, out, error);
        g_free(data);
        return ok;
    }
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    wv_bytes bytes;
    bool is_embedded = g_ascii_strncasecmp(link, "data:", strlen("data:")) == 0;
    if (is_embedded)
        g_string_append(out, link);
    return is_embedded || (read_linked(&arena, link, links.folder, &bytes, error) &&
                           append_as_png(links, bytes, out, error));
}
