#include "media/formats/raster_read.h"

#include "media/formats/png_read.h"

#include <assert.h>
#include <libexif/exif-data.h>
#include <stb/stb_image.h>
#include <string.h>
#include <webp/demux.h>

static bool is_png(wv_bytes bytes)
{
    return bytes.size >= 8 && memcmp(bytes.data, "\x89PNG\r\n\x1a\n", 8) == 0;
}

static bool is_jpeg(wv_bytes bytes)
{
    return bytes.size >= 3 && memcmp(bytes.data, "\xff\xd8\xff", 3) == 0;
}

static bool is_webp(wv_bytes bytes)
{
    return bytes.size >= 12 && memcmp(bytes.data, "RIFF", 4) == 0 &&
           memcmp(bytes.data + 8, "WEBP", 4) == 0;
}

bool wv_is_raster(wv_bytes bytes)
{
    return is_png(bytes) || is_jpeg(bytes) || is_webp(bytes);
}

static int exif_orientation(wv_bytes bytes)
{
    ExifData *exif = exif_data_new_from_data(bytes.data, (unsigned)bytes.size);
    if (!exif)
        return 1;
    const ExifEntry *entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
    int orientation = entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2
                          ? exif_get_short(entry->data, exif_data_get_byte_order(exif))
                          : 1;
    exif_data_unref(exif);
    return orientation >= 1 && orientation <= 8 ? orientation : 1;
}

static bool turn_upright(const wv_image *stored, int orientation, wv_image *out, wv_error *error)
{
    assert(orientation >= 2 && orientation <= 8); /* EXIF's codes; 1 is upright */
    bool transposed = orientation >= 5;
    bool mirror_x = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
    bool mirror_y = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    if (!wv_image_create(out, transposed ? stored->height : stored->width,
                         transposed ? stored->width : stored->height, error))
        return false;
    for (int y = 0; y < stored->height; y++) {
        for (int x = 0; x < stored->width; x++) {
            int along = mirror_x ? stored->width - 1 - x : x;
            int down = mirror_y ? stored->height - 1 - y : y;
            memcpy(transposed ? wv_image_at(out, down, along) : wv_image_at(out, along, down),
                   wv_image_at(stored, x, y), 4);
        }
    }
    return true;
}

static bool fail_to_decode(wv_error *error)
{
    const char *reason = stbi_failure_reason();
    return WV_FAIL(error, WV_ERROR_CONTENT,
                   "cannot decode the picture (%s); export it again as PNG",
                   reason ? reason : "damaged");
}

/* The decoder for animations reads still pictures too, as their only frame. */
static bool decode_webp(wv_bytes bytes, wv_image *out, wv_error *error)
{
    int width = 0, height = 0, milliseconds = 0;
    bool has_size = WebPGetInfo(bytes.data, bytes.size, &width, &height);
    if (has_size && !wv_image_check_size(width, height, error))
        return false;
    WebPAnimDecoder *decoder =
        has_size ? WebPAnimDecoderNew(&(WebPData){bytes.data, bytes.size}, NULL) : NULL;
    WebPAnimInfo canvas;
    uint8_t *frame = NULL;
    bool ok = (decoder && WebPAnimDecoderGetInfo(decoder, &canvas) &&
               WebPAnimDecoderGetNext(decoder, &frame, &milliseconds)) ||
              WV_FAIL(error, WV_ERROR_CONTENT,
                      "the WebP is damaged or cut short; export or download it again");
    ok = ok && wv_image_create(out, (int)canvas.canvas_width, (int)canvas.canvas_height, error);
    if (ok)
        memcpy(out->pixels, frame, 4 * (size_t)out->width * (size_t)out->height);
    WebPAnimDecoderDelete(decoder);
    return ok;
}

static bool decode_with_stb(wv_bytes bytes, wv_image *out, wv_error *error)
{
    wv_image stored = {0};
    WV_DEFER(wv_image_release, &stored);
    int channels = 0;
    if (!stbi_info_from_memory(bytes.data, (int)bytes.size, &stored.width, &stored.height,
                               &channels))
        return fail_to_decode(error);
    if (!wv_image_check_size(stored.width, stored.height, error))
        return false;
    /* stb_image allocates with malloc, as wv_image_release() expects. */
    stored.pixels = stbi_load_from_memory(bytes.data, (int)bytes.size, &stored.width,
                                          &stored.height, &channels, 4);
    if (!stored.pixels)
        return fail_to_decode(error);
    int orientation = is_jpeg(bytes) ? exif_orientation(bytes) : 1;
    if (orientation == 1) {
        *out = stored;
        stored.pixels = NULL;
        return true;
    }
    return turn_upright(&stored, orientation, out, error);
}

bool wv_raster_decode(wv_bytes bytes, wv_image *out, wv_error *error)
{
    if (is_webp(bytes))
        return decode_webp(bytes, out, error);
    if (is_png(bytes))
        return wv_png_read(bytes, out, error) &&
               (out->pixels || decode_with_stb(bytes, out, error));
    return decode_with_stb(bytes, out, error);
}
