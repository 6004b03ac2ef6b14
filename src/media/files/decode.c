#include "media/files/decode.h"

#include "core/base/remedy.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <uchardet.h>

#define SAMPLE_BYTES 65536  /* that an encoding is guessed from */
#define ZERO_ONE_IN 8       /* UTF-16 has a zero in more than one of so many bytes */
#define STRAY_ONE_IN 8      /* and on the other side only one zero for so many of those */
#define RUN_ONE_IN 3        /* in other scripts, one high byte in so many follows another */
#define FEWEST_HIGH_BYTES 8 /* for the detector to be asked */
#define WESTERN "Windows-1252"

static bool starts_with(wv_bytes bytes, const char *mark, size_t length)
{
    return bytes.size >= length && memcmp(bytes.data, mark, length) == 0;
}

/* UTF-16 without a mark shows in the zero bytes of digits and delimiters. */
static const char *wide_encoding(wv_bytes bytes)
{
    if (starts_with(bytes, "\xff\xfe\0\0", 4) || starts_with(bytes, "\0\0\xfe\xff", 4))
        return "UTF-32";
    if (starts_with(bytes, "\xff\xfe", 2) || starts_with(bytes, "\xfe\xff", 2))
        return "UTF-16";
    size_t zeros[2] = {0, 0}, sample = bytes.size < SAMPLE_BYTES ? bytes.size : SAMPLE_BYTES;
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += bytes.data[i] == 0;
    if (zeros[1] > sample / ZERO_ONE_IN && zeros[0] < zeros[1] / STRAY_ONE_IN + 1)
        return "UTF-16LE";
    return zeros[0] > sample / ZERO_ONE_IN && zeros[1] < zeros[0] / STRAY_ONE_IN + 1 ? "UTF-16BE"
                                                                                     : NULL;
}

/* A few accented letters among plain ones are too little for a detector, which then names any
 * Latin code page. Other scripts come in runs of high bytes, and those it tells well. */
static const char *guess_encoding(wv_arena *arena, wv_bytes bytes, size_t first_high)
{
    const unsigned char *sample = bytes.data + first_high;
    size_t size = bytes.size - first_high < SAMPLE_BYTES ? bytes.size - first_high : SAMPLE_BYTES,
           high = 0, in_runs = 0;
    for (size_t i = 0; i < size; i++) {
        high += sample[i] >= 0x80;
        in_runs += i > 0 && sample[i] >= 0x80 && sample[i - 1] >= 0x80;
    }
    if (RUN_ONE_IN * in_runs < high || high < FEWEST_HIGH_BYTES)
        return WESTERN;
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, (const char *)sample, size);
    uchardet_data_end(detector);
    const char *name = uchardet_get_charset(detector);
    name = *name && strcmp(name, "UTF-8") != 0 ? wv_text_copy(arena, name, strlen(name)) : NULL;
    uchardet_delete(detector);
    return name ? name : WESTERN;
}

static int line_at(const char *text, size_t offset)
{
    int line = 1;
    for (size_t i = 0; i < offset; i++)
        line += text[i] == '\n';
    return line;
}

static bool convert(wv_arena *arena, wv_bytes *bytes, const char *encoding, wv_error *error)
{
    size_t left = bytes->size, room = 3 * left + 4;
    char *text = WV_NEW(arena, char, room + 1), *in = (char *)bytes->data, *out = text;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return WV_FAIL(error, WV_ERROR_ARGUMENT,
                       "\"%s\" is not an encoding; write one like UTF-8, Windows-1252 or Shift_JIS",
                       encoding);
    bool is_whole = iconv(converter, &in, &left, &out, &room) != (size_t)-1;
    iconv_close(converter);
    if (!is_whole)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "line %d is not text in %s; save the file as UTF-8, or %s",
                       line_at(text, (size_t)(out - text)), encoding, WV_REMEDY(WV_NAME_ENCODING));
    *bytes = (wv_bytes){(unsigned char *)text, (size_t)(out - text)};
    return true;
}

static bool has_multibyte_character(wv_bytes bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (bytes.data[i] >= 0x80)
            return true;
    return false;
}

bool wv_decode_text(wv_arena *arena, wv_bytes *bytes, const char *encoding, const char **guessed,
                    wv_error *error)
{
    encoding = encoding ? encoding : wide_encoding(*bytes);
    if (!encoding && memchr(bytes->data, 0, bytes->size))
        return WV_FAIL(error, WV_ERROR_CONTENT, "this is not a text file; save it as UTF-8 text");
    size_t valid = encoding ? 0 : wv_utf8_valid_length((const char *)bytes->data, bytes->size);
    if (!encoding && valid < bytes->size) {
        /* UTF-8 with a stray byte is not a code page: reading it as one would garble the rest. */
        bool is_utf8 = has_multibyte_character(*bytes, valid > 3 ? valid - 3 : 0);
        encoding = is_utf8 ? "UTF-8" : guess_encoding(arena, *bytes, valid);
        if (guessed && !is_utf8)
            *guessed = encoding;
    }
    if (encoding && !convert(arena, bytes, encoding, error))
        return false;
    while (starts_with(*bytes, "\xef\xbb\xbf", 3))
        *bytes = (wv_bytes){bytes->data + 3, bytes->size - 3};
    return true;
}
