#include "media/files/decode.h"

#include "core/base/glib_releases.h"
#include "core/base/remedy.h"
#include "media/files/code_page.h"

#include <iconv.h>
#include <string.h>

#define SAMPLE_BYTES 65536 /* in which UTF-16 is sought */
#define ZERO_ONE_IN 8      /* UTF-16 has a zero in more than one of so many bytes */
#define STRAY_ONE_IN 8     /* and on the other side only one zero for so many of those */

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

static int line_at(const char *text, size_t offset)
{
    int line = 1;
    for (size_t i = 0; i < offset; i++)
        line += text[i] == '\n' ||
                (text[i] == '\r' && i + 1 < offset && text[i + 1] != '\n' && text[i + 1] != '\r');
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

/* The bytes of the character at `at`, or 0 if it is not UTF-8. */
static size_t character_length(wv_bytes bytes, size_t at)
{
    size_t length = bytes.data[at] < 0x80   ? 1
                    : bytes.data[at] < 0xe0 ? 2
                    : bytes.data[at] < 0xf0 ? 3
                                            : 4;
    return at + length <= bytes.size &&
                   wv_utf8_valid_length((const char *)bytes.data + at, length) == length
               ? length
               : 0;
}

/* Whether UTF-8 was mixed with something else, as when a row is added in another program. By
 * chance, a code page gives some valid characters too, but seldom whole words of them. */
static bool is_partly_utf8(wv_bytes bytes)
{
    size_t valid_words = 0, invalid_words = 0, latin_words = 0;
    bool has_valid = false, has_invalid = false, is_latin = true, has_plain = false;
    for (size_t at = 0, length = 0; at <= bytes.size; at += length ? length : 1) {
        length = at < bytes.size ? character_length(bytes, at) : 1;
        has_valid |= length > 1;
        has_invalid |= length == 0;
        is_latin &= length < 2 || bytes.data[at] == 0xc3 || bytes.data[at] == 0xe2;
        if (at < bytes.size && bytes.data[at] >= '@') {
            has_plain |= length == 1;
            continue;
        }
        valid_words += has_valid && !has_invalid;
        latin_words += has_valid && !has_invalid && is_latin && has_plain;
        invalid_words += has_invalid;
        has_valid = has_invalid = has_plain = false;
        is_latin = true;
    }
    return starts_with(bytes, "\xef\xbb\xbf", 3) || latin_words > 0 || valid_words >= invalid_words;
}

/* Reading all of it in a code page would garble every good character for the sake of one. */
static void mend_stray_bytes(wv_arena *arena, wv_bytes *bytes)
{
    unsigned char *text = WV_NEW(arena, unsigned char, 3 * bytes->size + 1), *out = text;
    iconv_t converter = iconv_open("UTF-8", WV_WESTERN_CODE_PAGE);
    for (size_t at = 0; at < bytes->size;) {
        size_t valid = wv_utf8_valid_length((const char *)bytes->data + at, bytes->size - at),
               left = 1, room = 3;
        out = mempcpy(out, bytes->data + at, valid);
        at += valid;
        char *in = (char *)bytes->data + at;
        if (at++ < bytes->size && iconv(converter, &in, &left, (char **)&out, &room) == (size_t)-1)
            out = mempcpy(out, "\ufffd", 3);
    }
    iconv_close(converter);
    *bytes = (wv_bytes){text, (size_t)(out - text)};
}

static bool decode_unnamed(wv_arena *arena, wv_bytes *bytes, const char **doubt, wv_error *error)
{
    const unsigned char *zero = memchr(bytes->data, 0, bytes->size);
    if (zero)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "line %d has a zero byte, so this is not a text file; save it as UTF-8 text",
                       line_at((const char *)bytes->data, (size_t)(zero - bytes->data)));
    size_t valid = wv_utf8_valid_length((const char *)bytes->data, bytes->size);
    if (valid == bytes->size)
        return true;
    if (!is_partly_utf8(*bytes)) {
        const char *guess = wv_guess_code_page(arena, *bytes);
        if (doubt)
            *doubt =
                wv_text_format(arena, "is not UTF-8, and was read as %s; if letters look wrong, %s",
                               guess, WV_REMEDY(WV_NAME_ENCODING));
        return convert(arena, bytes, guess, error);
    }
    if (!doubt)
        return convert(arena, bytes, "UTF-8", error);
    *doubt = wv_text_format(arena,
                            "is UTF-8 with stray bytes, the first on line %d; those were read as "
                            "%s, so check the letters there",
                            line_at((const char *)bytes->data, valid + 1), WV_WESTERN_CODE_PAGE);
    mend_stray_bytes(arena, bytes);
    return true;
}

bool wv_decode_text(wv_arena *arena, wv_bytes *bytes, const char *encoding, const char **doubt,
                    wv_error *error)
{
    encoding = encoding ? encoding : wide_encoding(*bytes);
    bool ok = !encoding ? decode_unnamed(arena, bytes, doubt, error)
                        : convert(arena, bytes, encoding, error) ||
                              convert(arena, bytes, wv_wider_code_page(encoding), NULL);
    while (ok && starts_with(*bytes, "\xef\xbb\xbf", 3))
        *bytes = (wv_bytes){bytes->data + 3, bytes->size - 3};
    return ok;
}

void wv_decode_together(wv_arena *arena, const char *declared, wv_string_list *texts)
{
    GString *joined = g_string_new(NULL);
    WV_DEFER(wv_string_free, joined);
    for (int i = 0; i < texts->count; i++) {
        size_t start = joined->len;
        g_strdelimit(g_string_append(joined, texts->items[i])->str + start, "\x1f", ' ');
        g_string_append_c(joined, '\x1f');
    }
    wv_bytes bytes = {(unsigned char *)joined->str, joined->len};
    const char *doubt = NULL;
    if (wv_utf8_valid_length(joined->str, joined->len) == joined->len)
        return;
    if (!declared || !wv_decode_text(arena, &bytes, declared, NULL, NULL))
        wv_decode_text(arena, &bytes, NULL, &doubt, NULL);
    char *rest = wv_text_copy(arena, (const char *)bytes.data, bytes.size);
    wv_utf8_repair(rest);
    for (int i = 0; i < texts->count; i++)
        texts->items[i] = rest ? strsep(&rest, "\x1f") : "";
}
