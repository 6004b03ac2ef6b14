/* What a page calls a column, its classes and its numbers. */
#pragma once

#include "data/scale/number_style.h"
#include "page/binding/dataset.h"

const char *wv_dataset_title(const wv_dataset *dataset, const char *field);

/* `field` NULL gives the style of the page's language alone. */
wv_number_style wv_dataset_style(const wv_dataset *dataset, const char *field);

/* NULL unless the design names them. */
const wv_string_list *wv_dataset_class_labels(const wv_dataset *dataset, const char *field);

/* Fails for words about a column that is not there. */
bool wv_check_column_words(const wv_dataset *dataset, wv_error *error);

static inline const char *wv_dataset_say(const wv_dataset *dataset, const char *english)
{
    return wv_say(dataset->design->language, english);
}
