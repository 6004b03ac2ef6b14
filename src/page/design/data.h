/* A design's table, as the design states it. Texts that are not given are NULL. */
#pragma once

#include "core/base/language.h"
#include "data/table/table.h"

typedef struct wv_condition {
    const char *column;
    wv_string_list values; /* a row must have one of them */
} wv_condition;

typedef struct wv_selection_design {
    WV_LIST(wv_condition) where;
    const char *filter;
} wv_selection_design;

typedef struct wv_summary_design {
    const char *field, *op, *weight;
} wv_summary_design;

typedef struct wv_column_text {
    const char *column, *text;
} wv_column_text;

typedef WV_LIST(wv_column_text) wv_column_texts;

typedef struct wv_data_design {
    const char *file;
    wv_bytes rows; /* in its place, the text of a table */
    wv_table_options options;
    const char *fold;           /* FIRST..LAST */
    wv_column_texts calculated; /* each with its expression */
    wv_selection_design selection;
    struct {
        wv_string_list by; /* empty if there is none */
        wv_string_list names;
        WV_LIST(wv_summary_design) summaries; /* one for each name */
    } aggregate;
    const char *merge; /* how the rows of one place become one */
    const char *pivot; /* KEY=VALUE */
    struct {
        const char *file, *name;
    } lookup;
    wv_column_texts titles, units, formats;
    WV_LIST(wv_condition) class_labels; /* each column's, as its values */
    wv_language language;
} wv_data_design;
