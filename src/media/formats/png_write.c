/* stb_image_write can store no print size and deflates slowly, so the chunks are framed here
 * and ISA-L does the work. */
#include "media/formats/png_write.h"

#include "media/files/file.h"

#include <assert.h>
#include <endian.h>
#include <glib.h>
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#include <string.h>

enum {
    FILTER_UP = 2,
    COLOR_TYPE_RGB = 2,
    COLOR_TYPE_RGBA = 6,
    COMPRESSION_LEVEL = 1,   /* ISA-L's fastest that fits its codes to the picture */
    RUN_BYTES = 256,         /* of a row, compared at once with those above */
    STRIP_BYTES = 128 << 10, /* of rows that are filtered and deflated while in the cache */
    CHUNK_BYTES = 64 << 10   /* of deflated data in one chunk */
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
    put_big_endian(word, crc32_gzip_refl(crc32_gzip_refl(0, (const uint8_t *)type, 4), data, size));
    fwrite(word, 1, 4, stream);
}

static bool is_opaque(const wv_image *image)
{
    for (int y = 0; y < image->height; y++) {
        const uint8_t *row = wv_image_at(image, 0, y);
        uint32_t all = UINT32_MAX;
        for (ptrdiff_t x = 0; x < image->width; x++) {
            uint32_t pixel = 0;
            memcpy(&pixel, row + 4 * x, 4);
            all &= pixel;
        }
        if (le32toh(all) >> 8 * WV_ALPHA != 255)
            return false;
    }
    return true;
}

/* Packs pixels to three bytes each, and writes one byte more. */
static void drop_alpha(const uint8_t *pixels, size_t count, bool from_cairo, uint8_t *out)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t word = 0;
        memcpy(&word, pixels + 4 * i, 4);
        if (from_cairo)
            word = htobe32(word << 8);
        memcpy(out + 3 * i, &word, 4);
    }
}

/* A row as its difference from the row above. `out` has a spare byte at its end. */
static void filter_row(const wv_image *image, int y, size_t channels, bool from_cairo, uint8_t *out)
{
    assert(channels == 3 || (channels == 4 && !from_cairo));
    static const uint8_t zeros[RUN_BYTES];
    size_t row_bytes = 4 * (size_t)image->width;
    *out++ = FILTER_UP;
    for (size_t start = 0; start < row_bytes; start += RUN_BYTES) {
        uint8_t *to = out + start / 4 * channels;
        size_t length = row_bytes - start < RUN_BYTES ? row_bytes - start : RUN_BYTES;
        const uint8_t *here = wv_image_at(image, 0, y) + start,
                      *above = y ? here - row_bytes : zeros;
        if (memcmp(here, above, length) == 0) { /* as in most of a page */
            memset(to, 0, length / 4 * channels);
            continue;
        }
        uint8_t differences[RUN_BYTES];
        for (size_t i = 0; i < length; i++)
            differences[i] = (uint8_t)(here[i] - above[i]);
        if (channels == 3)
            drop_alpha(differences, length / 4, from_cairo, to);
        else
            memcpy(to, differences, length);
    }
}

static void write_header(FILE *stream, const wv_image *image, size_t channels, double pixels_per_mm)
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
}

/* Deflates the input that `deflater` holds, and writes each chunk that this fills or ends. */
static void write_deflated(FILE *stream, struct isal_zstream *deflater, uint8_t chunk[CHUNK_BYTES])
{
    for (bool more = true; more;) {
        int status = isal_deflate(deflater);
        assert(status == COMP_OK); /* it fails only on wrong settings */
        (void)status;
        bool has_ended = deflater->internal_state.state == ZSTATE_END;
        more = !has_ended && (deflater->avail_in > 0 || deflater->end_of_stream);
        if (has_ended || deflater->avail_out == 0) {
            write_chunk(stream, "IDAT", chunk, CHUNK_BYTES - deflater->avail_out);
            deflater->next_out = chunk;
            deflater->avail_out = CHUNK_BYTES;
        }
    }
}

void wv_png_encode(wv_arena *scratch, const wv_image *image, bool from_cairo, double pixels_per_mm,
                   FILE *stream)
{
    size_t channels = from_cairo || is_opaque(image) ? 3 : 4;
    size_t row_bytes = channels * (size_t)image->width + 1;
    int strip_rows = (int)(STRIP_BYTES / row_bytes) + 1;
    uint8_t *strip = WV_NEW(scratch, uint8_t, row_bytes * (size_t)strip_rows + 1);
    uint8_t *chunk = WV_NEW(scratch, uint8_t, CHUNK_BYTES);
    struct isal_zstream *deflater = WV_NEW(scratch, struct isal_zstream, 1);
    isal_deflate_init(deflater);
    deflater->gzip_flag = IGZIP_ZLIB;
    deflater->level = COMPRESSION_LEVEL;
    deflater->level_buf = WV_NEW(scratch, uint8_t, ISAL_DEF_LVL1_DEFAULT);
    deflater->level_buf_size = ISAL_DEF_LVL1_DEFAULT;
    deflater->next_out = chunk;
    deflater->avail_out = CHUNK_BYTES;
    write_header(stream, image, channels, pixels_per_mm);
    for (int first = 0; first < image->height; first += strip_rows) {
        int rows = image->height - first < strip_rows ? image->height - first : strip_rows;
        for (int i = 0; i < rows; i++)
            filter_row(image, first + i, channels, from_cairo, strip + row_bytes * (size_t)i);
        deflater->next_in = strip;
        deflater->avail_in = (uint32_t)(row_bytes * (size_t)rows);
        deflater->end_of_stream = first + rows == image->height;
        write_deflated(stream, deflater, chunk);
    }
    write_chunk(stream, "IEND", chunk, 0);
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
