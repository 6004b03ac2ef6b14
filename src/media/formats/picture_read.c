#include "media/formats/picture_read.h"

#include "media/formats/raster_read.h"
#include "media/formats/svg_read.h"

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
