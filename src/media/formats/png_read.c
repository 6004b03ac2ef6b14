#include "media/formats/png_read.h"

#include <libdeflate.h>
#include <string.h>

/* In bytes. */
#define SIGNATURE 8
#define CHUNK_FRAME 12 /* its length, type and checksum */
#define HEADER 13

WV_RELEASES(libdeflate_free_decompressor, struct libdeflate_decompressor)

typedef enum filter {
    NONE,
    LEFT,
    ABOVE,
    AVERAGE,
    PAETH
} filter;

typedef struct chunk {
    const uint8_t *type, *data;
    size_t size;
} chunk;

/* A pixel's channels in the first four lanes; eight fill a register. */
typedef int16_t lanes __attribute__((vector_size(16)));
typedef uint8_t lane_bytes __attribute__((vector_size(8)));

static uint32_t big_endian(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static chunk chunk_at(wv_bytes bytes, size_t at)
{
    return (chunk){bytes.data + at + 4, bytes.data + at + 8, big_endian(bytes.data + at)};
}

static bool is_type(chunk c, const char *type)
{
    return memcmp(c.type, type, 4) == 0;
}

static bool is_critical(chunk c)
{
    return !(c.type[0] & 0x20);
}

/* stb_image checks no checksum, and would turn a damaged file into a wrong picture. */
static bool check_chunks(wv_bytes bytes, wv_error *error)
{
    if (bytes.size >= 24 && memcmp(bytes.data + 12, "IHDR", 4) == 0 &&
        !wv_image_check_size(big_endian(bytes.data + 16), big_endian(bytes.data + 20), error))
        return false;
    size_t at = SIGNATURE;
    while (at + CHUNK_FRAME <= bytes.size) {
        chunk c = chunk_at(bytes, at);
        if (c.size > bytes.size - at - CHUNK_FRAME ||
            (is_critical(c) &&
             libdeflate_crc32(0, c.type, c.size + 4) != big_endian(c.data + c.size)))
            break;
        if (is_type(c, "IEND"))
            return true;
        at += c.size + CHUNK_FRAME;
    }
    return WV_FAIL(error, WV_ERROR_CONTENT,
                   "the PNG is damaged or cut short at byte %zu; export or download it again", at);
}

/* `out` has room for the whole file. Returns the size, or 0 if a critical chunk is of another kind.
 */
static size_t join_data(wv_bytes bytes, uint8_t *out)
{
    size_t size = 0;
    for (size_t at = SIGNATURE + CHUNK_FRAME + HEADER;;) {
        chunk c = chunk_at(bytes, at);
        if (is_type(c, "IDAT")) {
            memcpy(out + size, c.data, c.size);
            size += c.size;
        } else if (is_critical(c)) {
            return is_type(c, "IEND") ? size : 0;
        }
        at += c.size + CHUNK_FRAME;
    }
}

static bool inflate_rows(wv_bytes bytes, uint8_t *out, size_t size)
{
    uint8_t *joined = wv_need(malloc(bytes.size));
    WV_DEFER(free, joined);
    struct libdeflate_decompressor *inflater = wv_need(libdeflate_alloc_decompressor());
    WV_DEFER(libdeflate_free_decompressor, inflater);
    return libdeflate_zlib_decompress(inflater, joined, join_data(bytes, joined), out, size,
                                      NULL) == LIBDEFLATE_SUCCESS;
}

static lanes load(const uint8_t *pixel)
{
    typedef uint32_t words __attribute__((vector_size(8)));
    uint32_t word = 0;
    memcpy(&word, pixel, sizeof word);
    return __builtin_convertvector((lane_bytes)(words){word, 0}, lanes);
}

/* Adds to a pixel, modulo 256, and returns the sum. */
static lanes add_to(uint8_t *pixel, lanes predicted)
{
    lanes sum = (load(pixel) + predicted) & 255;
    lane_bytes narrow = __builtin_convertvector(sum, lane_bytes);
    memcpy(pixel, &narrow, 4);
    return sum;
}

static lanes magnitude(lanes values)
{
    lanes negative = values < 0;
    return (values ^ negative) - negative;
}

/* Whichever is nearest to left + above - corner; of equals, the first. */
static lanes paeth(lanes left, lanes above, lanes corner)
{
    lanes to_left = magnitude(above - corner), to_above = magnitude(left - corner),
          to_corner = magnitude(left - corner + (above - corner));
    lanes is_corner = to_above > to_corner, is_other = (to_left > to_above) | (to_left > to_corner);
    lanes other = (corner & is_corner) | (above & ~is_corner);
    return (other & is_other) | (left & ~is_other);
}

static void unfilter(filter kind, uint8_t *restrict row, const uint8_t *restrict above, size_t size)
{
    lanes left = {0}, corner = {0};
    switch (kind) {
    case NONE:
        break;
    case LEFT:
        for (size_t i = 0; i < size; i += 4)
            left = add_to(row + i, left);
        break;
    case ABOVE:
        for (size_t i = 0; i < size; i++)
            row[i] += above[i];
        break;
    case AVERAGE:
        for (size_t i = 0; i < size; i += 4)
            left = add_to(row + i, (left + load(above + i)) >> 1);
        break;
    case PAETH:
        for (size_t i = 0; i < size; corner = load(above + i), i += 4)
            left = add_to(row + i, paeth(left, load(above + i), corner));
        break;
    }
}

/* Each row comes with its filter's byte, and moves up to its place in the same memory. */
static bool unfilter_rows(const wv_image *image)
{
    size_t size = 4 * (size_t)image->width;
    uint8_t *zeros = wv_need(calloc(size, 1));
    WV_DEFER(free, zeros);
    for (int y = 0; y < image->height; y++) {
        uint8_t *row = wv_image_at(image, 0, y), kind = row[y];
        if (kind > PAETH)
            return false;
        memmove(row, row + y + 1, size);
        unfilter((filter)kind, row, y > 0 ? row - size : zeros, size);
    }
    return true;
}

bool wv_png_read(wv_bytes bytes, wv_image *out, wv_error *error)
{
    /* Depth, colour type, compression, filtering and interlacing. */
    static const uint8_t usual[5] = {8, 6, 0, 0, 0};
    *out = (wv_image){0};
    if (!check_chunks(bytes, error))
        return false;
    chunk header = chunk_at(bytes, SIGNATURE);
    if (!is_type(header, "IHDR") || header.size != HEADER ||
        memcmp(header.data + 8, usual, sizeof usual) != 0)
        return true;
    wv_image image = {(int)big_endian(header.data), (int)big_endian(header.data + 4), NULL};
    WV_DEFER(wv_image_release, &image);
    size_t size = (4 * (size_t)image.width + 1) * (size_t)image.height;
    image.pixels = wv_need(malloc(size));
    /* An odd stream is left to stb_image, which forgives some and names the fault in the rest. */
    if (inflate_rows(bytes, image.pixels, size) && unfilter_rows(&image)) {
        *out = image;
        image.pixels = NULL;
    }
    return true;
}
