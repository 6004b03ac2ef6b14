#include "author/edit/columns.h"

#include "core/base/dictionary.h"
#include "data/table/dates.h"
#include "data/table/numbers.h"
#include "page/binding/column_words.h"
#include "page/design/read_data.h"

#define MOST_DISTINCT 1000 /* values of a column, at which counting stops */

bool wv_open_data(const json_t *data, wv_warnings *warnings, wv_dataset *out, wv_error *error)
{
    wv_data_design design;
    return wv_read_data(&out->arena, data, &design, error) &&
           wv_dataset_open(&design, NULL, warnings, out, error);
}

static json_t *describe(wv_dataset *dataset, int column)
{
    wv_table *table = &dataset->table;
    wv_dictionary seen = {0};
    WV_DEFER(wv_dictionary_free, &seen);
    const char *name = table->columns.items[column].name;
    bool is_computed = table->columns.items[column].source < 0, has_zeros = false,
         are_dates = false;
    for (int i = 0; !is_computed && i < dataset->rows.count && seen.texts.count < MOST_DISTINCT;
         i++) {
        const char *text = wv_cell(table, dataset->rows.items[i], column);
        has_zeros = has_zeros || (text[0] == '0' && text[1] >= '0' && text[1] <= '9');
        if (!wv_is_missing(text))
            wv_dictionary_add(&seen, text);
    }
    const double *values = NULL;
    bool has_values =
        wv_column_values(&seen.arena, table, column, &dataset->rows, &values, &are_dates, NULL) &&
        (is_computed || seen.texts.count > 0);
    return json_pack("{so so ss si}", "name", wv_json_text(name), "title",
                     wv_json_text(wv_dataset_title(dataset, name)), "kind",
                     are_dates     ? "date"
                     : !has_values ? "text"
                     : has_zeros   ? "key"
                                   : "number",
                     "distinct", is_computed ? dataset->rows.count : seen.texts.count);
}

json_t *wv_describe_columns(wv_dataset *dataset)
{
    json_t *columns = json_array();
    for (int column = 0; column < dataset->table.columns.count; column++)
        json_array_append_new(columns, describe(dataset, column));
    return columns;
}

json_t *wv_design_columns(const json_t *design, wv_error *error)
{
    wv_dataset dataset = {0};
    WV_DEFER(wv_dataset_close, &dataset);
    return wv_open_data(json_object_get(design, "data"), NULL, &dataset, error)
               ? wv_need(wv_describe_columns(&dataset))
               : NULL;
}
