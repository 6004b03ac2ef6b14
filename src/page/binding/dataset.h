/* A design's table: read, extended, filtered and split into pages. */
#pragma once

#include "data/scale/aggregate.h"
#include "data/scale/selection.h"
#include "page/design/data.h"

#define WV_MAX_PAGES 100000

typedef struct wv_dataset {
    wv_table table;
    wv_rows rows;
    int page_count;
    int each_column; /* -1 for a single page */
    wv_groups pages;
    const wv_data_design *design;
    wv_column_texts titles, units; /* that were found, for columns that the design gives none */
    wv_column_texts waiting;       /* calculated columns that need a later step's */
    bool filter_waits;
    wv_string_list credits; /* for columns from elsewhere */
    wv_arena arena;
} wv_dataset;

/* *out starts as {0}, but for what its arena may hold. `each` may be NULL. Whether it succeeds or
 * not, end *out with wv_dataset_close(). */
bool wv_dataset_open(const wv_data_design *data, const char *each, wv_warnings *warnings,
                     wv_dataset *out, wv_error *error);

/* The same in two steps, between which page/binding/by_place.h may merge rows and add columns. What
 * cannot be calculated in the first waits for the second, if `may_wait`. */
bool wv_dataset_start(const wv_data_design *data, bool may_wait, wv_warnings *warnings,
                      wv_dataset *out, wv_error *error);
bool wv_dataset_finish(wv_dataset *dataset, const char *each, wv_warnings *warnings,
                       wv_error *error);

void wv_dataset_close(wv_dataset *dataset);
WV_RELEASES(wv_dataset_close, wv_dataset)

bool wv_dataset_select(wv_dataset *dataset, const wv_selection_design *selection,
                       wv_warnings *warnings, wv_rows *rows, wv_error *error);

bool wv_dataset_summary(wv_arena *arena, wv_dataset *dataset, const wv_rows *rows,
                        wv_summary_design design, wv_warnings *warnings, wv_summary *out,
                        wv_error *error);

/* A text that holds the name of every column that the design may use. */
const char *wv_dataset_names_in_use(wv_dataset *dataset);

/* One list for each page. */
wv_rows *wv_dataset_split(wv_dataset *dataset, const wv_rows *rows);

/* `text` with the page's value, or `replacement` unless NULL, for each {COLUMN} that names the
 * column of pages. */
const char *wv_dataset_fill_in(wv_arena *arena, const wv_dataset *dataset, const char *text,
                               int page, const char *replacement);
