#include "media/files/json.h"

#include "media/files/decode.h"

#include <glib.h>
#include <math.h>
#include <string.h>

#define LARGEST_WHOLE 1e15 /* below it a double holds every whole number, in 15 digits */

static const char *remedy_for(const char *cause)
{
    if (strstr(cause, "near '/'"))
        return "JSON has no comments, so remove it";
    if (strstr(cause, "string or '}' expected near '}'") || strstr(cause, "token near ']'"))
        return "remove the comma before the bracket";
    return "correct the JSON there";
}

json_t *wv_json_parse(wv_bytes bytes, const char *name, wv_error *error)
{
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    json_t *json = NULL;
    json_error_t cause;
    if (!wv_decode_text(&arena, &bytes, NULL, NULL, error))
        wv_error_prefix(error, "%s", name);
    else if (!(json = json_loadb((const char *)bytes.data, bytes.size, JSON_REJECT_DUPLICATES,
                                 &cause)))
        wv_error_set(error, WV_ERROR_CONTENT, "%s: line %d, column %d: %s; %s", name, cause.line,
                     cause.column, cause.text, remedy_for(cause.text));
    return json;
}

/* Whether 15 digits hold every number, so that 0.1 need not be written 0.10000000000000001. */
static bool is_short(json_t *json)
{
    if (json_is_real(json)) {
        char text[G_ASCII_DTOSTR_BUF_SIZE];
        return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.15g", json_real_value(json)),
                              NULL) == json_real_value(json);
    }
    for (size_t i = 0; i < json_array_size(json); i++)
        if (!is_short(json_array_get(json, i)))
            return false;
    for (void *member = json_object_iter(json); member;
         member = json_object_iter_next(json, member))
        if (!is_short(json_object_iter_value(member)))
            return false;
    return true;
}

bool wv_json_write(json_t *json, const char *path, wv_error *error)
{
    WV_DEFER(json_decref, wv_need(json));
    bool to_file = strcmp(path, "-") != 0;
    wv_output output = {.stream = stdout};
    if (to_file && !wv_output_open(&output, path, error))
        return false;
    json_dumpf(json, output.stream, JSON_INDENT(2) | JSON_REAL_PRECISION(is_short(json) ? 15 : 17));
    fputc('\n', output.stream);
    return !to_file || wv_output_commit(&output, error);
}

json_t *wv_json_number(double value)
{
    if (!isfinite(value))
        return json_null();
    return value == round(value) && fabs(value) < LARGEST_WHOLE ? json_integer((json_int_t)value)
                                                                : json_real(value);
}

json_t *wv_json_text(const char *text)
{
    if (!text)
        return json_null();
    char *valid = g_utf8_make_valid(text, -1);
    json_t *json = json_string(valid);
    g_free(valid);
    return json;
}

json_t *wv_json_texts(const wv_string_list *texts)
{
    json_t *array = json_array();
    for (int i = 0; i < texts->count; i++)
        json_array_append_new(array, wv_json_text(texts->items[i]));
    return array;
}

int wv_json_choice_at(const json_t *object, const char *key, const char *const *names, int count,
                      int fallback)
{
    const char *name = wv_json_text_at(object, key);
    for (int i = 0; name && i < count; i++)
        if (strcmp(name, names[i]) == 0)
            return i;
    return fallback;
}

bool wv_json_text_is(const json_t *object, const char *key, const char *text)
{
    return wv_json_choice_at(object, key, &text, 1, -1) == 0;
}

const char *wv_json_scalar_text(wv_arena *arena, const json_t *value)
{
    return json_is_string(value)
               ? json_string_value(value)
               : wv_text_format(arena, "%s", wv_format_exact(json_number_value(value)).text);
}

wv_vec2 wv_json_pair(const json_t *pair)
{
    return (wv_vec2){json_number_value(json_array_get(pair, 0)),
                     json_number_value(json_array_get(pair, 1))};
}
