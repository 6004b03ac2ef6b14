/* Reading and writing JSON files with jansson. */
#pragma once

#include "core/base/text.h"
#include "core/base/vec2.h"
#include "media/files/file.h"

#include <jansson.h>

WV_RELEASES(json_decref, json_t)

/* Takes a byte-order mark and UTF-16, and refuses repeated keys. `name` is for messages. */
json_t *wv_json_parse(wv_bytes bytes, const char *name, wv_error *error);

/* Takes over `json`, which may be NULL for lack of memory. The path "-" is standard output. */
bool wv_json_write(json_t *json, const char *path, wv_error *error);

/* A whole number as an integer, and NaN as null. */
json_t *wv_json_number(double value);

/* Replaces what is not UTF-8, as in file names; NULL gives null. */
json_t *wv_json_text(const char *text);
json_t *wv_json_texts(const wv_string_list *texts);

/* The index of the text at `key` among `names`, or else `fallback`. */
int wv_json_choice_at(const json_t *object, const char *key, const char *const *names, int count,
                      int fallback);
bool wv_json_text_is(const json_t *object, const char *key, const char *text);

/* A string, or a number as its text. */
const char *wv_json_scalar_text(wv_arena *arena, const json_t *value);

/* An array of two numbers; 0, 0 when there is none. */
wv_vec2 wv_json_pair(const json_t *pair);

static inline wv_vec2 wv_json_pair_at(const json_t *object, const char *key)
{
    return wv_json_pair(json_object_get(object, key));
}
static inline const char *wv_json_text_at(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}
static inline bool wv_json_flag_at(const json_t *object, const char *key, bool fallback)
{
    const json_t *value = json_object_get(object, key);
    return value ? json_is_true(value) : fallback;
}
static inline double wv_json_number_or(const json_t *object, const char *key, double fallback)
{
    const json_t *value = json_object_get(object, key);
    return value ? json_number_value(value) : fallback;
}
/* 0 when there is none. */
static inline double wv_json_number_at(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}
