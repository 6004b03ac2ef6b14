/* What the readers of a design's parts share. They take JSON that has passed the schema. */
#pragma once

#include "media/files/json.h"

typedef struct wv_read_part {
    const json_t *json;
    const void *typed;
} wv_read_part;

typedef WV_LIST(wv_read_part) wv_read_parts;

typedef struct wv_design_reader {
    wv_arena *arena;
    wv_read_parts scales, layouts, glyphs;
    wv_error *error;
} wv_design_reader;

/* What was made of an earlier part that is written alike; or NULL. */
static inline const void *wv_read_before(const wv_read_parts *parts, const json_t *json)
{
    for (int i = 0; i < parts->count; i++)
        if (json_equal(parts->items[i].json, json))
            return parts->items[i].typed;
    return NULL;
}

/* A design's y runs upward. */
static inline wv_vec2 wv_read_offset(const json_t *object, const char *key)
{
    wv_vec2 given = wv_json_pair_at(object, key);
    return (wv_vec2){given.x, -given.y};
}

static inline wv_string_list wv_read_texts(wv_arena *arena, const json_t *list)
{
    wv_string_list texts = {0};
    for (size_t i = 0; i < json_array_size(list); i++)
        WV_PUSH(arena, &texts, wv_json_scalar_text(arena, json_array_get(list, i)));
    return texts;
}
