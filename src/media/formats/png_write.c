/* stb_image_write can store no print size and deflates slowly, so the chunks are framed here
 * and libdeflate does the work. */
#include "media/formats/png_write.h"

#include "media/files/file.h"

#include <assert.h>
#include <endian.h>
#include <glib.h>
#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

enum {
    FILTER_UP = 2,
    COLOR_TYPE_RGB = 2,
    COLOR_TYPE_RGBA = 6,
    COMPRESSION_LEVEL = 1, /* libdeflate's fastest */
    RUN_BYTES = 256        /* of a row, compared at once with those above */
};

static void put_big_endian(uint8_t *out, uint32_t value)
{
    for (int i = 0; i < 4; i++)
        out[i] = (uint8_t)(value >> (24 - 8 * i));
}

static void write_chunk(FILE *stream, const char type[4], const uint8_t *data, size_t size)
{
    uint8_t word[4];
    put_big_endian(word, (uint32_t)size);
    fwrite(word, 1, 4, stream);
    fwrite(type, 1, 4, stream);
    fwrite(data, 1, size, stream);
    put_big_endian(word, libdeflate_crc32(libdeflate_crc32(0, type, 4), data, size));
    fwrite(word, 1, 4, stream);
}

static bool is_opaque(const wv_image *image)
{
    for (int y = 0; y < image->height; y++) {
        const uint8_t *row = wv_image_at(image, 0, y);
        uint8_t all = 255;
        for (int x = 0; x < image->width; x++)
            all &= row[4 * x + WV_ALPHA];
        if (all != 255)
            return false;
    }
    return true;
}

/* Each row as its difference from the row above. `out` has a spare byte at its end. */
static void filter_rows(const wv_image *image, size_t channels, bool from_cairo, uint8_t *out)
{
    assert(channels == 3 || (channels == 4 && !from_cairo));
    typedef uint8_t pixel __attribute__((vector_size(4)));
    size_t row_bytes = 4 * (size_t)image->width;
    for (int y = 0; y < image->height; y++) {
        const uint8_t *row = wv_image_at(image, 0, y);
        const uint8_t *above = y ? wv_image_at(image, 0, y - 1) : NULL;
        *out++ = FILTER_UP;
        for (size_t start = 0; start < row_bytes; start += RUN_BYTES) {
            size_t length = row_bytes - start < RUN_BYTES ? row_bytes - start : RUN_BYTES;
            /* Most of a page repeats the row above, and `out` starts zeroed. */
            if (above && memcmp(row + start, above + start, length) == 0) {
                out += length / 4 * channels;
                continue;
            }
            for (size_t at = start; at < start + length; at += 4, out += channels) {
                pixel here, prior = {0};
                memcpy(&here, row + at, 4);
                if (above)
                    memcpy(&prior, above + at, 4);
                here -= prior;
                uint32_t word = 0;
                memcpy(&word, &here, 4);
                if (from_cairo)
                    word = htobe32(word << 8);
                memcpy(out, &word, 4);
            }
            if (channels == 3)
                *out = 0;
        }
    }
}

static void write_chunks(FILE *stream, const wv_image *image, size_t channels, double pixels_per_mm,
                         wv_bytes deflated)
{
    uint8_t header[13] = {[8] = 8, [9] = channels == 3 ? COLOR_TYPE_RGB : COLOR_TYPE_RGBA};
    put_big_endian(header, (uint32_t)image->width);
    put_big_endian(header + 4, (uint32_t)image->height);
    fwrite("\x89PNG\r\n\x1a\n", 1, 8, stream);
    write_chunk(stream, "IHDR", header, sizeof header);
    write_chunk(stream, "sRGB", (const uint8_t[]){0}, 1);
    double per_metre = round(1000.0 * pixels_per_mm);
    if (per_metre >= 1.0 && per_metre <= INT32_MAX) {
        uint8_t density[9] = {[8] = 1};
        put_big_endian(density, (uint32_t)per_metre);
        put_big_endian(density + 4, (uint32_t)per_metre);
        write_chunk(stream, "pHYs", density, sizeof density);
    }
    write_chunk(stream, "IDAT", deflated.data, deflated.size);
    write_chunk(stream, "IEND", header, 0);
}

WV_RELEASES(libdeflate_free_compressor, struct libdeflate_compressor)

void wv_png_encode(wv_arena *scratch, const wv_image *image, bool from_cairo, double pixels_per_mm,
                   FILE *stream)
{
    size_t channels = from_cairo || is_opaque(image) ? 3 : 4;
    size_t raw_size = (channels * (size_t)image->width + 1) * (size_t)image->height;
    uint8_t *raw = WV_NEW(scratch, uint8_t, raw_size + 1);
    struct libdeflate_compressor *compressor =
        wv_need(libdeflate_alloc_compressor(COMPRESSION_LEVEL));
    WV_DEFER(libdeflate_free_compressor, compressor);
    size_t room = libdeflate_zlib_compress_bound(compressor, raw_size);
    uint8_t *deflated = wv_need(malloc(room)); /* not zeroed, since little of it is touched */
    filter_rows(image, channels, from_cairo, raw);
    size_t size = libdeflate_zlib_compress(compressor, raw, raw_size, deflated, room);
    write_chunks(stream, image, channels, pixels_per_mm, (wv_bytes){deflated, size});
    free(deflated);
}

bool wv_png_write(const wv_image *image, double pixels_per_mm, const char *path, wv_error *error)
{
    wv_output output;
    if (!wv_output_open(&output, path, error))
        return false;
    WV_UNDO(wv_output_discard, &output);
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    wv_png_encode(&scratch, image, false, pixels_per_mm, output.stream);
    return wv_output_commit(&output, error);
}

char *wv_png_base64(const wv_image *image)
{
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    wv_memory_file memory = {0};
    WV_DEFER(wv_memory_file_free, &memory);
    wv_png_encode(&scratch, image, false, 0.0, wv_memory_file_open(&memory));
    wv_bytes bytes = wv_memory_file_bytes(&memory);
    return g_base64_encode(bytes.data, bytes.size);
}
