#include "page/design/read_data.h"

#include "data/scale/number_style.h"
#include "page/design/reader.h"

wv_selection_design wv_read_selection(wv_arena *arena, const json_t *owner)
{
    wv_selection_design selection = {.filter = wv_json_text_at(owner, "filter")};
    json_t *where = json_object_get(owner, "where");
    for (void *member = json_object_iter(where); member;
         member = json_object_iter_next(where, member)) {
        const json_t *value = json_object_iter_value(member);
        wv_condition condition = {json_object_iter_key(member), wv_read_texts(arena, value)};
        if (!json_is_array(value))
            WV_PUSH(arena, &condition.values, wv_json_scalar_text(arena, value));
        WV_PUSH(arena, &selection.where, condition);
    }
    return selection;
}

wv_summary_design wv_read_summary(const json_t *json, const char *field_key)
{
    return (wv_summary_design){wv_json_text_at(json, field_key), wv_json_text_at(json, "op"),
                               wv_json_text_at(json, "weight")};
}

static wv_column_texts read_column_texts(wv_arena *arena, json_t *object)
{
    wv_column_texts texts = {0};
    for (void *member = json_object_iter(object); member;
         member = json_object_iter_next(object, member))
        WV_PUSH(arena, &texts,
                (wv_column_text){json_object_iter_key(member),
                                 wv_json_scalar_text(arena, json_object_iter_value(member))});
    return texts;
}

static bool read_options(const json_t *json, wv_table_options *out, wv_error *error)
{
    const char *delimiter = wv_json_text_at(json, "delimiter");
    if (delimiter && (strcmp(delimiter, "tab") == 0 || strcmp(delimiter, "\\t") == 0))
        delimiter = "\t";
    if (delimiter && strlen(delimiter) != 1)
        return WV_FAIL(error, WV_ERROR_ARGUMENT,
                       "the delimiter is \"%s\"; give one character, or tab", delimiter);
    wv_vec2 header = wv_json_pair_at(json, "header");
    *out = (wv_table_options){.encoding = wv_json_text_at(json, "encoding"),
                              .sheet = wv_json_text_at(json, "sheet"),
                              .delimiter = (char)(delimiter ? *delimiter : 0),
                              .date_order = wv_json_text_at(json, "date-order"),
                              .header_line = (int)header.x,
                              .header_end = (int)header.y};
    if (json_object_get(json, "decimal"))
        out->decimal = wv_json_text_is(json, "decimal", "comma") ? ',' : '.';
    return true;
}

/* As text, so that they take the same way as a file's. */
static wv_bytes read_rows(wv_arena *arena, const json_t *rows)
{
    char *dumped = wv_need(rows ? json_dumps(rows, JSON_COMPACT) : strdup("[{}]"));
    WV_DEFER(free, dumped);
    size_t size = strlen(dumped);
    return (wv_bytes){(const unsigned char *)wv_text_copy(arena, dumped, size), size};
}

static bool read_words(wv_arena *arena, const json_t *json, wv_data_design *out, wv_error *error)
{
    json_t *labels = json_object_get(json, "class-labels");
    for (void *member = json_object_iter(labels); member;
         member = json_object_iter_next(labels, member))
        WV_PUSH(arena, &out->class_labels,
                (wv_condition){json_object_iter_key(member),
                               wv_read_texts(arena, json_object_iter_value(member))});
    for (int i = 0; i < out->formats.count; i++)
        if (!wv_check_number_pattern(out->formats.items[i].text, error))
            return false;
    return true;
}

bool wv_read_data(wv_arena *arena, const json_t *json, wv_data_design *out, wv_error *error)
{
    const json_t *aggregate = json_object_get(json, "aggregate");
    *out =
        (wv_data_design){.file = wv_json_text_at(json, "file"),
                         .fold = wv_json_text_at(json, "fold"),
                         .merge = json_string_value(aggregate),
                         .pivot = wv_json_text_at(json, "pivot"),
                         .lookup = {wv_json_text_at(json_object_get(json, "lookup"), "file"),
                                    wv_json_text_at(json_object_get(json, "lookup"), "name")},
                         .calculated = read_column_texts(arena, json_object_get(json, "calculate")),
                         .selection = wv_read_selection(arena, json),
                         .aggregate.by = wv_read_texts(arena, json_object_get(aggregate, "by")),
                         .titles = read_column_texts(arena, json_object_get(json, "titles")),
                         .units = read_column_texts(arena, json_object_get(json, "units")),
                         .formats = read_column_texts(arena, json_object_get(json, "formats"))};
    if (!out->file)
        out->rows = read_rows(arena, json_object_get(json, "rows"));
    json_t *fields = json_object_get(aggregate, "fields");
    for (void *member = json_object_iter(fields); member;
         member = json_object_iter_next(fields, member)) {
        WV_PUSH(arena, &out->aggregate.names, json_object_iter_key(member));
        WV_PUSH(arena, &out->aggregate.summaries,
                wv_read_summary(json_object_iter_value(member), "field"));
    }
    return read_words(arena, json, out, error) && read_options(json, &out->options, error);
}

static bool is_computed(const wv_data_design *data, const char *name)
{
    for (int i = 0; i < data->calculated.count; i++)
        if (strcmp(data->calculated.items[i].column, name) == 0)
            return true;
    for (int i = 0; i < data->aggregate.names.count; i++)
        if (strcmp(data->aggregate.names.items[i], name) == 0)
            return true;
    return false;
}

void wv_read_wanted_columns(wv_arena *arena, const json_t *design, wv_data_design *data)
{
    static const char *const keys[] = {"field", "label", "lon",      "lat",
                                       "sort",  "each",  "group-by", "priority"};
    for (int i = 0; i < WV_COUNT_OF(keys); i++) {
        const char *name = wv_json_text_at(design, keys[i]);
        if (name && !is_computed(data, name))
            WV_PUSH(arena, &data->options.wanted, name);
    }
    for (size_t i = 0; i < json_array_size(design); i++)
        wv_read_wanted_columns(arena, json_array_get(design, i), data);
    json_t *object = (json_t *)design; /* jansson iterates only over what it may change */
    for (void *member = json_object_iter(object); member;
         member = json_object_iter_next(object, member))
        if (strcmp(json_object_iter_key(member), "rows") != 0)
            wv_read_wanted_columns(arena, json_object_iter_value(member), data);
}
