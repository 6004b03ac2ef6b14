/* What kind of values each column has, for choosing among them. */
#pragma once

#include "media/files/json.h"
#include "page/binding/dataset.h"

/* Opens the table of a design's "data", which must outlive it. *out starts as {0}. Whether it
 * succeeds or not, end it with wv_dataset_close(). */
bool wv_open_data(const json_t *data, wv_warnings *warnings, wv_dataset *out, wv_error *error);

/* [{"name", "title", "kind": "number" | "text" | "date" | "key", "distinct"}]. A key is a number
 * with leading zeros. Distinct values are counted up to a bound. */
json_t *wv_describe_columns(wv_dataset *dataset);

/* The same for a design's data, which is read for it. NULL after an error. */
json_t *wv_design_columns(const json_t *design, wv_error *error);
