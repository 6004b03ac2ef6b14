#include "media/formats/picture_read.h"

#include "media/formats/raster_read.h"
#include "media/formats/svg_read.h"

#define SVG_IMAGE_PIXELS 1536

bool wv_picture_decode(wv_bytes bytes, wv_image *out, wv_error *error)
{
    return wv_is_raster(bytes) ? wv_raster_decode(bytes, out, error)
                               : wv_svg_rasterize(bytes, SVG_IMAGE_PIXELS, out, error);
}

bool wv_picture_read(wv_arena *arena, const char *path, wv_image *out, wv_error *error)
{
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    wv_bytes bytes;
    wv_image image = {0};
    WV_DEFER(wv_image_release, &image);
    if (!wv_file_read(&scratch, path, WV_MAX_PICTURE_BYTES, &bytes, error))
        return false;
    if (!wv_picture_decode(bytes, &image, error)) {
        wv_error_prefix(error, "%s", path);
        return false;
    }
    *out = (wv_image){image.width, image.height,
                      WV_COPY(arena, uint8_t, image.pixels, 4LL * image.width * image.height)};
    return true;
}
