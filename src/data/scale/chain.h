/* A scale as a chain of operators, and what it becomes once it is fitted to values. */
#pragma once

#include "core/base/text.h"
#include "data/scale/breaks.h"
#include "data/scale/number_style.h"

#define WV_MAX_OPERATORS 8 /* in a chain, as in the schema */

typedef enum wv_operator_kind {
    WV_LINEAR,
    WV_LOG,
    WV_SQRT,
    WV_THRESHOLD,
    WV_QUANTIZE,
    WV_QUANTILE,
    WV_NATURAL,
    WV_ORDINAL,
    WV_OPERATOR_KINDS
} wv_operator_kind;

typedef struct wv_operator {
    wv_operator_kind kind;
    wv_double_list domain;     /* the breaks, or the two ends; empty to take them from the data */
    wv_string_list categories; /* an ordinal's domain */
    wv_double_list range;      /* the two ends of a linear operator that has another after it */
    int classes;               /* 0 for the default */
    bool reverse, from_zero;
} wv_operator;

typedef struct wv_chain {
    wv_operator operators[WV_MAX_OPERATORS];
    int count; /* with none, numbers get round breaks and text is ordinal */
} wv_chain;

/* A class, counted from 0; or on a continuous scale a position from 0 to 1; or NaN if missing. */
typedef double wv_mark;

typedef struct wv_guide_entry {
    const char *label;
    wv_mark mark;
} wv_guide_entry;

typedef struct wv_scale_fit {
    int class_count;               /* 0 on a continuous scale */
    const wv_mark *marks;          /* for every row of the table */
    WV_LIST(wv_guide_entry) guide; /* every class, empty ones too; or round ticks */
    wv_mark zero;                  /* where 0 lies on a continuous scale, or its nearer end */
    bool is_ordinal;
    wv_breaks breaks; /* in the column's units, if its classes are intervals, in their order */
    bool falling;     /* then a break belongs to the class of the values below it */
} wv_scale_fit;

typedef struct wv_scale_request {
    const wv_chain *chain;
    int default_classes;
    int tick_count;
    wv_warnings *warnings;
    wv_number_style style; /* of its labels */
} wv_scale_request;

static inline bool wv_operator_categorizes(const wv_operator *op)
{
    return op->kind != WV_LINEAR && op->kind != WV_LOG && op->kind != WV_SQRT;
}
