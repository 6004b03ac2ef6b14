#include "data/table/json_shapes.h"

#include "data/table/json_dialect.h"
#include "media/files/json.h"

static bool is_plain(const json_t *value)
{
    return value && !json_is_array(value) && !json_is_object(value);
}

/* NULL unless each of the lists from `first` on has a value for each name, and no name repeats. */
static json_t *rows_of_lists(const json_t *names, const json_t *lists, size_t first)
{
    json_t *rows = json_array();
    bool ok = json_array_size(names) > 0;
    for (size_t r = first; ok && r < json_array_size(lists); r++) {
        const json_t *list = json_array_get(lists, r);
        json_t *row = json_object();
        for (size_t c = 0; c < json_array_size(list); c++)
            json_object_set(row, json_string_value(json_array_get(names, c)),
                            json_array_get(list, c));
        ok = json_object_size(row) == json_array_size(names) &&
             json_array_size(list) == json_array_size(names);
        json_array_append_new(rows, row);
    }
    if (!ok)
        json_decref(rows);
    return ok ? rows : NULL;
}

static bool counts_rows(json_t *object)
{
    for (void *member = json_object_iter(object); member;
         member = json_object_iter_next(object, member))
        if (json_object_iter_key(member)[strspn(json_object_iter_key(member), "0123456789")])
            return false;
    return true;
}

/* A column is a list, or an object with a key for each row. */
static bool add_column(json_t *rows, const char *name, json_t *column, json_t *first_column)
{
    void *member = json_object_iter(first_column);
    size_t count = json_array_size(column) + json_object_size(column);
    for (size_t r = 0; r < json_array_size(rows); r++) {
        const char *key = json_object_iter_key(member);
        json_t *value = key ? json_object_get(column, key) : json_array_get(column, r);
        if (!is_plain(value))
            return false;
        json_object_set(json_array_get(rows, r), name, value);
        member = json_object_iter_next(first_column, member);
    }
    return count == json_array_size(rows);
}

/* An empty row for each item of a list, or a named one for each member of an object. */
static json_t *start_rows(json_t *like)
{
    json_t *rows = json_array();
    for (size_t r = 0; r < json_array_size(like); r++)
        json_array_append_new(rows, json_object());
    for (void *member = json_object_iter(like); member;
         member = json_object_iter_next(like, member))
        json_array_append_new(rows, json_pack("{ss}", "column1", json_object_iter_key(member)));
    return rows;
}

/* Objects within an object may be columns, rows, or the nested members of a single row. */
static json_t *rows_of_members(json_t *whole, const wv_dictionary *wanted)
{
    json_t *first = json_object_iter_value(json_object_iter(whole));
    bool are_rows = wv_count_wanted_keys(wanted, first) && !wv_count_wanted_keys(wanted, whole),
         ok = are_rows || counts_rows(first) || wv_count_wanted_keys(wanted, whole);
    json_t *rows = start_rows(are_rows ? whole : first);
    size_t index = 0;
    for (void *member = json_object_iter(whole); ok && member;
         member = json_object_iter_next(whole, member))
        ok = are_rows ? json_object_update(json_array_get(rows, index++),
                                           json_object_iter_value(member)) == 0
                      : add_column(rows, json_object_iter_key(member),
                                   json_object_iter_value(member), first);
    if (!ok)
        json_decref(rows);
    return ok ? rows : NULL;
}

static bool has_list_of_objects(wv_bytes text)
{
    const unsigned char *at = text.data, *end = text.data + text.size;
    while ((at = memchr(at, '[', (size_t)(end - at)))) {
        at++;
        at += wv_json_blank_length((wv_bytes){at, (size_t)(end - at)});
        if (at < end && *at == '{')
            return true;
    }
    return false;
}

void wv_json_as_rows(wv_arena *arena, const wv_dictionary *wanted, wv_bytes *text)
{
    json_t *whole =
        has_list_of_objects(*text) /* which is read row by row, in less memory */
            ? NULL
            : json_loadb((const char *)text->data, text->size, JSON_REJECT_DUPLICATES, NULL);
    WV_DEFER(json_decref, whole);
    json_t *rows = json_is_array(whole) ? rows_of_lists(json_array_get(whole, 0), whole, 1)
                                        : rows_of_lists(json_object_get(whole, "columns"),
                                                        json_object_get(whole, "data"), 0);
    rows = rows ? rows : rows_of_members(whole, wanted);
    WV_DEFER(json_decref, rows);
    if (json_array_size(rows) == 0)
        return;
    wv_memory_file file = {0};
    WV_DEFER(wv_memory_file_free, &file);
    FILE *stream = wv_memory_file_open(&file);
    for (size_t r = 0; r < json_array_size(rows); r++) {
        json_dumpf(json_array_get(rows, r), stream, JSON_COMPACT);
        fputc('\n', stream);
    }
    wv_bytes lines = wv_memory_file_bytes(&file);
    *text =
        (wv_bytes){(const unsigned char *)wv_text_copy(arena, (const char *)lines.data, lines.size),
                   lines.size};
}
