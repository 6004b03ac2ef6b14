#include "unit.h"

#include "core/base/arena.h"
#include "media/formats/png_read.h"
#include "media/formats/raster_read.h"

#include <libdeflate.h>
#include <stb/stb_image.h>
#include <string.h>

#define FILTERS 5
#define HEIGHT 11
#define ROOM 4096 /* bytes, for any file here */

typedef struct file {
    uint8_t data[ROOM];
    size_t size;
} file;

static void add_number(file *to, uint32_t number)
{
    for (int shift = 24; shift >= 0; shift -= 8)
        to->data[to->size++] = (uint8_t)(number >> shift);
}

static void add_chunk(file *to, const char *type, const uint8_t *data, size_t size)
{
    add_number(to, (uint32_t)size);
    uint8_t *start = to->data + to->size;
    memcpy(start, type, 4);
    memcpy(start + 4, data, size);
    to->size += 4 + size;
    add_number(to, libdeflate_crc32(0, start, 4 + size));
}

/* Any bytes are valid rows. Few values give Paeth's filter its ties. */
static file random_png(int width, int rows, int first_filter, int values)
{
    wv_random random = {(uint64_t)width};
    file raw = {0}, packed = {0}, out = {"\x89PNG\r\n\x1a\n", 8};
    for (int y = 0; y < rows; y++) {
        raw.data[raw.size++] = (uint8_t)(y == 0 ? first_filter : y % FILTERS);
        for (int i = 0; i < 4 * width; i++)
            raw.data[raw.size++] = (uint8_t)(wv_random_below(&random, values) - 1);
    }
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(1);
    packed.size = libdeflate_zlib_compress(compressor, raw.data, raw.size, packed.data, ROOM);
    libdeflate_free_compressor(compressor);
    const uint8_t header[13] = {0, 0, 0, (uint8_t)width, 0, 0, 0, HEIGHT, 8, 6};
    add_chunk(&out, "IHDR", header, sizeof header);
    add_chunk(&out, "IDAT", packed.data, 5);
    add_chunk(&out, "IDAT", packed.data + 5, packed.size - 5);
    add_chunk(&out, "IEND", header, 0);
    return out;
}

static void assert_reads_as_stb_image(const file *png)
{
    wv_image own, theirs;
    assert_true(wv_png_read((wv_bytes){png->data, png->size}, &own, NULL));
    theirs.pixels =
        stbi_load_from_memory(png->data, (int)png->size, &theirs.width, &theirs.height, NULL, 4);
    assert_non_null(own.pixels);
    assert_non_null(theirs.pixels);
    assert_true(own.width == theirs.width && own.height == theirs.height);
    assert_memory_equal(own.pixels, theirs.pixels, 4 * (size_t)own.width * HEIGHT);
    wv_image_release(&own);
    wv_image_release(&theirs);
}

static void every_filter_reads_as_in_stb_image(void **state)
{
    (void)state;
    for (int width = 1; width <= 40; width++) {
        file png = random_png(width, HEIGHT, width % FILTERS, width % 2 ? 256 : 3);
        assert_reads_as_stb_image(&png);
    }
}

static void missing_rows_and_unknown_filters_are_refused(void **state)
{
    (void)state;
    const file faulty[] = {random_png(9, HEIGHT - 1, 0, 256), random_png(9, HEIGHT, FILTERS, 256)};
    for (int i = 0; i < WV_COUNT_OF(faulty); i++) {
        wv_image image = {0};
        assert_false(wv_raster_decode((wv_bytes){faulty[i].data, faulty[i].size}, &image, NULL));
        assert_null(image.pixels);
    }
}

static void a_spare_row_is_forgiven(void **state)
{
    (void)state;
    file png = random_png(9, HEIGHT + 1, 0, 256);
    wv_image image = {0};
    assert_true(wv_raster_decode((wv_bytes){png.data, png.size}, &image, NULL));
    assert_int_equal(image.height, HEIGHT);
    wv_image_release(&image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_filter_reads_as_in_stb_image),
        cmocka_unit_test(missing_rows_and_unknown_filters_are_refused),
        cmocka_unit_test(a_spare_row_is_forgiven)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
