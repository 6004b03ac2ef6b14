#include "media/files/gzip.h"

#include <libdeflate.h>

#define SMALLEST_FILE 18  /* bytes: a header and a trailer */
#define USUAL_DEFLATION 8 /* bytes from one, in the first try */

WV_RELEASES(libdeflate_free_decompressor, struct libdeflate_decompressor)

bool wv_is_gzip(wv_bytes bytes)
{
    return bytes.size >= SMALLEST_FILE && bytes.data[0] == 0x1f && bytes.data[1] == 0x8b;
}

/* A file may be several, one after the other. */
static enum libdeflate_result unpack(struct libdeflate_decompressor *decompressor, wv_bytes bytes,
                                     unsigned char *data, size_t room, size_t *size)
{
    enum libdeflate_result result = LIBDEFLATE_SUCCESS;
    for (*size = 0; result == LIBDEFLATE_SUCCESS && wv_is_gzip(bytes);) {
        size_t read = 0, written = 0;
        result = libdeflate_gzip_decompress_ex(decompressor, bytes.data, bytes.size, data + *size,
                                               room - *size, &read, &written);
        bytes = (wv_bytes){bytes.data + read, bytes.size - read};
        *size += written;
    }
    return result == LIBDEFLATE_SUCCESS && bytes.size > 0 && *bytes.data ? LIBDEFLATE_BAD_DATA
                                                                         : result;
}

bool wv_gunzip(wv_arena *arena, wv_bytes bytes, size_t limit, wv_bytes *out, wv_error *error)
{
    struct libdeflate_decompressor *decompressor = wv_need(libdeflate_alloc_decompressor());
    WV_DEFER(libdeflate_free_decompressor, decompressor);
    /* The trailer states a size, but in a file that is cut short any four bytes stand there. */
    for (size_t room = USUAL_DEFLATION * bytes.size;; room *= 2) {
        wv_arena trial = {0};
        WV_DEFER(wv_arena_free, &trial);
        room = room < limit ? room : limit;
        unsigned char *data = WV_NEW(&trial, unsigned char, room + 1);
        enum libdeflate_result result = unpack(decompressor, bytes, data, room, &out->size);
        if (result == LIBDEFLATE_SUCCESS) {
            data[out->size] = '\0';
            out->data = WV_COPY(arena, unsigned char, data, out->size + 1);
            return true;
        }
        if (result != LIBDEFLATE_INSUFFICIENT_SPACE)
            return WV_FAIL(error, WV_ERROR_CONTENT,
                           "the file is cut short or damaged; download it again");
        if (room == limit)
            return WV_FAIL(error, WV_ERROR_LIMIT,
                           "it unpacks to more than %zu MB; use a smaller file", limit >> 20);
    }
}
