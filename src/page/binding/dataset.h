/* A design's table: read, extended, filtered and split into pages. */
#pragma once

#include "data/scale/selection.h"
#include "page/design/design.h"

#define WV_MAX_PAGES 100000

typedef struct wv_dataset {
    wv_table table;
    wv_rows rows;
    int page_count;
    int each_column; /* -1 for a single page */
    wv_groups pages;
    const json_t *titles;
    wv_arena arena;
} wv_dataset;

/* `data` is a design's "data", or NULL for one row without columns; `each` may be NULL.
 * Whether it succeeds or not, end *out with wv_dataset_close(). */
bool wv_dataset_open(const json_t *data, const char *each, wv_warnings *warnings, wv_dataset *out,
                     wv_error *error);
void wv_dataset_close(wv_dataset *dataset);
WV_RELEASES(wv_dataset_close, wv_dataset)

/* Applies the "where" and "filter" of `owner`. */
bool wv_dataset_select(wv_dataset *dataset, const json_t *owner, wv_warnings *warnings,
                       wv_rows *rows, wv_error *error);

/* One list for each page. */
wv_rows *wv_dataset_split(wv_dataset *dataset, const wv_rows *rows);

/* What the design calls a column. */
const char *wv_dataset_title(const wv_dataset *dataset, const char *field);

/* `text` with the page's value, or `replacement` unless NULL, for each {COLUMN} that names the
 * column of pages. */
const char *wv_dataset_fill_in(wv_arena *arena, const wv_dataset *dataset, const char *text,
                               int page, const char *replacement);

/* A string, or a number as its text. */
const char *wv_json_scalar_text(wv_arena *arena, const json_t *value);
