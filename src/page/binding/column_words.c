#include "page/binding/column_words.h"

/* The table's own spelling of a column. */
static const char *name_of(const wv_dataset *dataset, const char *field)
{
    int column = 0;
    return wv_table_find(&dataset->table, field, &column, NULL)
               ? dataset->table.columns.items[column].name
               : field;
}

static const char *text_about(const wv_dataset *dataset, const wv_column_texts *texts,
                              const char *field)
{
    for (int i = 0; i < texts->count; i++)
        if (strcmp(texts->items[i].column, field) == 0)
            return texts->items[i].text;
    for (int i = 0; i < texts->count; i++)
        if (strcmp(name_of(dataset, texts->items[i].column), name_of(dataset, field)) == 0)
            return texts->items[i].text;
    return NULL;
}

const char *wv_dataset_title(const wv_dataset *dataset, const char *field)
{
    const char *title = text_about(dataset, &dataset->design->titles, field);
    title = title ? title : text_about(dataset, &dataset->titles, field);
    return title ? title : name_of(dataset, field);
}

wv_number_style wv_dataset_style(const wv_dataset *dataset, const char *field)
{
    wv_number_style style = {dataset->design->language};
    if (!field)
        return style;
    style.pattern = text_about(dataset, &dataset->design->formats, field);
    style.unit = text_about(dataset, &dataset->design->units, field);
    if (!style.unit && !(style.pattern && strchr(style.pattern, '%')))
        style.unit = text_about(dataset, &dataset->units, field);
    return style;
}

const wv_string_list *wv_dataset_class_labels(const wv_dataset *dataset, const char *field)
{
    for (int i = 0; i < dataset->design->class_labels.count; i++) {
        const wv_condition *own = &dataset->design->class_labels.items[i];
        if (strcmp(name_of(dataset, own->column), name_of(dataset, field)) == 0)
            return &own->values;
    }
    return NULL;
}

bool wv_check_column_words(const wv_dataset *dataset, wv_error *error)
{
    const wv_data_design *data = dataset->design;
    bool ok = true;
    for (int i = 0; ok && i < data->units.count; i++)
        ok = wv_table_find(&dataset->table, data->units.items[i].column, &(int){0}, error);
    for (int i = 0; ok && i < data->formats.count; i++)
        ok = wv_table_find(&dataset->table, data->formats.items[i].column, &(int){0}, error);
    for (int i = 0; ok && i < data->class_labels.count; i++)
        ok = wv_table_find(&dataset->table, data->class_labels.items[i].column, &(int){0}, error);
    return ok;
}
