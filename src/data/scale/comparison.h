/* Relations, and the comparison of a column with a quoted text, number or date. */
#pragma once

#include "data/scale/expression_source.h"

/* A relation is the set of the orders in which it holds. */
enum {
    WV_IF_LESS = 1,
    WV_IF_EQUAL = 2,
    WV_IF_GREATER = 4
};

/* 1, 0, or NaN where `order` is. */
double wv_relation_holds(int relation, double order);

/* A relation and a quoted text, as seen from the column. */
typedef struct wv_text_test {
    int relation;
    const char *text;
} wv_text_test;

/* Joins the test, if it has a relation, to each row's result by "and". */
bool wv_apply_text_test(wv_arena *arena, wv_expression_source source, int column, wv_text_test test,
                        double *results, wv_error *error);
