/* Rows are parsed one by one, which keeps memory small and gives each its line. */
#include "data/table/json_rows.h"

#include "media/files/json.h"

#include <jansson.h>
#include <math.h>
#include <string.h>

#define MOST_BESIDE_ROWS                                                                           \
    2 /* members of a list round the rows: the World Bank sends [facts, rows] */

typedef struct cell {
    const char *text;
    wv_cell_kind kind;
} cell;

typedef struct reader {
    const char *at, *end;
    int line;
    wv_dictionary keys;
    WV_LIST(cell) cells; /* of the current row, by key */
    wv_arena row_arena;
    wv_cells *grid;
    wv_error *error;
} reader;

static void advance(reader *r, size_t length)
{
    for (; length > 0 && r->at < r->end; length--, r->at++)
        r->line += *r->at == '\n' || (*r->at == '\r' && (r->at + 1 == r->end || r->at[1] != '\n'));
}

/* The next byte that is not a space, or 0 at the end. */
static int peek(reader *r)
{
    while (r->at < r->end && strchr(" \t\r\n\x1e", *r->at))
        advance(r, 1);
    return r->at < r->end ? *r->at : 0;
}

static json_t *read_value(reader *r)
{
    json_error_t cause;
    json_t *value =
        json_loadb(r->at, (size_t)(r->end - r->at),
                   JSON_DISABLE_EOF_CHECK | JSON_DECODE_ANY | JSON_REJECT_DUPLICATES, &cause);
    if (value)
        advance(r, (size_t)cause.position);
    else
        wv_error_set(r->error, WV_ERROR_CONTENT,
                     "line %d: %s; correct the JSON there (a missing value is null)",
                     r->line + (cause.line > 0 ? cause.line - 1 : 0), cause.text);
    return value;
}

static const char *text_of(reader *r, const json_t *value)
{
    if (json_is_string(value))
        return json_string_value(value);
    if (json_is_integer(value))
        return wv_text_format(&r->row_arena, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    if (json_is_real(value))
        return wv_text_format(&r->row_arena, "%s", wv_format_exact(json_real_value(value)).text);
    if (json_is_boolean(value))
        return json_is_true(value) ? "true" : "false";
    return json_is_null(value) ? "" : "(a list)";
}

/* The members of nested objects are named "outer.inner". */
static void collect_cells(reader *r, json_t *object, const char *outer)
{
    for (void *member = json_object_iter(object); member;
         member = json_object_iter_next(object, member)) {
        const char *key = json_object_iter_key(member);
        json_t *value = json_object_iter_value(member);
        key = outer ? wv_text_format(&r->row_arena, "%s.%s", outer, key) : key;
        if (json_is_object(value)) {
            collect_cells(r, value, key);
            continue;
        }
        int column = wv_dictionary_find(&r->keys, key);
        if (column < 0)
            column = wv_dictionary_add(&r->keys, wv_text_copy(&r->keys.arena, key, strlen(key)));
        while (r->cells.count <= column)
            WV_PUSH(&r->row_arena, &r->cells, (cell){"", WV_CELL_TEXT});
        r->cells.items[column] =
            (cell){text_of(r, value), json_is_number(value) ? WV_CELL_NUMBER : WV_CELL_TEXT};
    }
}

static bool add_cells(reader *r, int line)
{
    bool ok = wv_cells_add_row(r->grid, line, r->error);
    for (int i = 0; ok && i < r->cells.count; i++)
        ok = wv_cells_add(r->grid, r->cells.items[i].kind, r->cells.items[i].text,
                          strlen(r->cells.items[i].text), r->error);
    wv_arena_reset(&r->row_arena);
    r->cells.items = NULL;
    r->cells.count = r->cells.capacity = 0;
    return ok;
}

/* A GeoJSON feature also has its properties under their own names, and a point its place. */
static void collect_feature(reader *r, json_t *feature)
{
    json_t *properties = json_object_get(feature, "properties"),
           *geometry = json_object_get(feature, "geometry"),
           *point = json_object_get(geometry, "coordinates"),
           *type = json_object_get(properties, "type");
    if (wv_json_text_is(geometry, "type", "MultiPoint") && json_array_size(point) == 1)
        point = json_array_get(point, 0);
    if (type)
        json_object_set(feature, "type", type);
    if (json_is_number(json_array_get(point, 1))) {
        json_object_set(geometry, "lon", json_array_get(point, 0));
        json_object_set(geometry, "lat", json_array_get(point, 1));
    }
    collect_cells(r, properties, NULL);
}

static bool read_row(reader *r)
{
    if (peek(r) != '{')
        return WV_FAIL(r->error, WV_ERROR_CONTENT,
                       "line %d: expected a row here; write each as an object, like {\"name\": "
                       "\"A\", \"value\": 1}",
                       r->line);
    int line = r->line;
    json_t *row = read_value(r);
    if (!row)
        return false;
    WV_DEFER(json_decref, row);
    if (wv_json_text_is(row, "type", "Feature"))
        collect_feature(r, row);
    collect_cells(r, row, NULL);
    return add_cells(r, line);
}

static bool read_array(reader *r)
{
    advance(r, 1);
    while (peek(r) != ']') {
        if (!read_row(r))
            return false;
        if (peek(r) == ',')
            advance(r, 1);
        else if (peek(r) != ']')
            return WV_FAIL(r->error, WV_ERROR_CONTENT,
                           "line %d: expected a comma or ]; the file may have been cut short",
                           r->line);
    }
    advance(r, 1);
    return true;
}

/* If the text is one object or list around lists of objects, as web services send it, moves to
 * the one that is named, or has the wanted columns, or else is longest. */
static bool find_wrapped_rows(reader *r, wv_json_lists *lists)
{
    reader probe = *r, best = {0};
    probe.error = NULL;
    double most = 0.0;
    int opening = peek(&probe), count = 0;
    for (int before = opening; (opening == '{' || opening == '[') && peek(&probe) == before;
         before = ',') {
        /* A list of rows is not read twice to learn that it is one. */
        if (opening == '[' && count++ == MOST_BESIDE_ROWS)
            return false;
        advance(&probe, 1);
        json_t *key = opening == '{' ? read_value(&probe) : NULL;
        WV_DEFER(json_decref, key);
        if (opening == '{' && (!json_is_string(key) || peek(&probe) != ':'))
            return false;
        advance(&probe, opening == '{');
        peek(&probe);
        reader start = probe;
        json_t *value = read_value(&probe), *first = json_array_get(value, 0);
        WV_DEFER(json_decref, value);
        if (!json_is_object(first))
            continue;
        const char *name = wv_text_format(lists->arena, "%s", key ? json_string_value(key) : "");
        WV_PUSH(lists->arena, &lists->names, name);
        double merit =
            lists->named && strcmp(name, lists->named) == 0
                ? HUGE_VAL
                : (double)wv_count_wanted_keys(lists->wanted, first) * WV_MAX_TABLE_BYTES +
                      (double)json_array_size(value);
        if (merit > most) {
            most = merit;
            best = start;
            lists->taken = name;
        }
    }
    advance(&probe, peek(&probe) == (opening == '{' ? '}' : ']'));
    if (most == 0.0 || peek(&probe))
        return false;
    r->at = best.at;
    r->line = best.line;
    return true;
}

bool wv_read_json_rows(wv_bytes text, wv_json_lists *lists, wv_cells *out, wv_error *error)
{
    reader r = {.at = (const char *)text.data,
                .end = (const char *)text.data + text.size,
                .line = 1,
                .grid = out,
                .error = error};
    WV_DEFER(wv_arena_free, &r.row_arena);
    WV_DEFER(wv_dictionary_free, &r.keys);
    bool ok = true;
    bool is_wrapped = find_wrapped_rows(&r, lists);
    lists->names.count *= is_wrapped;
    if (is_wrapped)
        ok = read_array(&r);
    else
        while (ok && peek(&r))
            ok = peek(&r) == '[' ? read_array(&r) : read_row(&r);
    for (int i = 0; i < r.keys.texts.count; i++)
        WV_PUSH(&r.row_arena, &r.cells, (cell){r.keys.texts.items[i], WV_CELL_TEXT});
    return ok && add_cells(&r, 0);
}
