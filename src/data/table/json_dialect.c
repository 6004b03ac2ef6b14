#include "data/table/json_dialect.h"

#include "core/base/text.h"

#include <glib.h>

#define SAFE_DIGITS 18 /* that always fit in 64 bits */

static wv_bytes from(wv_bytes text, size_t at)
{
    return (wv_bytes){text.data + at, text.size - at};
}

/* 0 where no comment starts. */
static size_t comment_length(wv_bytes text)
{
    if (text.size < 2 || text.data[0] != '/')
        return 0;
    size_t length = 2;
    if (text.data[1] == '*') {
        const unsigned char *end = memmem(text.data + 2, text.size - 2, "*/", 2);
        return end ? (size_t)(end - text.data) + 2 : text.size;
    }
    while (length < text.size && text.data[length] != '\n' && text.data[length] != '\r')
        length++;
    return text.data[1] == '/' ? length : 0;
}

size_t wv_json_blank_length(wv_bytes text)
{
    size_t at = 0;
    for (size_t step = 1; step > 0 && at < text.size; at += step)
        step = g_ascii_isspace(text.data[at]) || text.data[at] == '\x1e'
                   ? 1
                   : comment_length(from(text, at));
    return at;
}

static size_t string_length(wv_bytes text)
{
    size_t at = 1;
    while (at < text.size && text.data[at] != '"')
        at += text.data[at] == '\\' ? 2 : 1;
    return MIN(at + 1, text.size);
}

static size_t word_length(wv_bytes text)
{
    size_t at = 0;
    while (at < text.size && (g_ascii_isalnum(text.data[at]) || text.data[at] == '-' ||
                              text.data[at] == '+' || text.data[at] == '.'))
        at++;
    return at;
}

static bool is_word(wv_bytes word, const char *wanted)
{
    size_t sign = word.data[0] == '-';
    return word.size - sign == strlen(wanted) &&
           memcmp(word.data + sign, wanted, word.size - sign) == 0;
}

static bool is_huge_integer(wv_bytes word)
{
    for (size_t i = word.data[0] == '-'; word.size > SAFE_DIGITS && i < word.size; i++)
        if (!g_ascii_isdigit(word.data[i]))
            return false;
    return word.size > SAFE_DIGITS;
}

/* Counts only, while `data` is NULL. */
typedef struct output {
    unsigned char *data;
    size_t size;
    bool differs;
} output;

static void put(output *out, const void *bytes, size_t size)
{
    if (out->data)
        memcpy(out->data + out->size, bytes, size);
    out->size += size;
}

static void put_word(output *out, wv_bytes word)
{
    bool is_nan = is_word(word, "NaN"),
         as_text = is_word(word, "Infinity") || is_huge_integer(word);
    out->differs |= is_nan || as_text;
    put(out, "\"", as_text);
    put(out, is_nan ? (const void *)"null" : word.data, is_nan ? strlen("null") : word.size);
    put(out, "\"", as_text);
}

static bool is_trailing_comma(wv_bytes text)
{
    size_t next = text.data[0] == ',' ? 1 + wv_json_blank_length(from(text, 1)) : text.size;
    return next < text.size && (text.data[next] == ']' || text.data[next] == '}');
}

static void rewrite(wv_bytes text, output *out)
{
    for (size_t length = 0; text.size > 0; text = from(text, length)) {
        if ((length = word_length(text))) {
            put_word(out, (wv_bytes){text.data, length});
        } else if ((length = is_trailing_comma(text) ? 1 : comment_length(text))) {
            out->differs = true;
            for (size_t i = 0; i < length; i++)
                put(out, text.data[i] == '\n' ? "\n" : " ", 1);
        } else {
            length = text.data[0] == '"' ? string_length(text) : 1;
            put(out, text.data, length);
        }
    }
}

wv_bytes wv_plain_json(wv_arena *arena, wv_bytes text)
{
    output counted = {0};
    rewrite(text, &counted);
    if (!counted.differs)
        return text;
    output out = {WV_NEW(arena, unsigned char, counted.size + 1)};
    rewrite(text, &out);
    return (wv_bytes){out.data, out.size};
}
