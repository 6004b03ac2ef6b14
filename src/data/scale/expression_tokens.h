/* An expression's text as tokens. Each column becomes a variable, and so does each comparison of a
 * column with a quoted text or date, which muparser cannot make. */
#pragma once

#include "data/scale/comparison.h"

#define WV_MOST_VARIABLES 200 /* mentions of columns and names in one expression */

typedef enum wv_token_kind {
    WV_TOKEN_NUMBER,
    WV_TOKEN_VARIABLE,
    WV_TOKEN_FUNCTION,
    WV_TOKEN_SIGN, /* of arithmetic */
    WV_TOKEN_OPEN,
    /* These end an operand. */
    WV_TOKEN_CLOSE,
    WV_TOKEN_COMMA,
    WV_TOKEN_RELATION,
    WV_TOKEN_AND,
    WV_TOKEN_OR,
    WV_TOKEN_THEN,
    WV_TOKEN_ELSE,
    WV_TOKEN_END
} wv_token_kind;

typedef struct wv_token {
    wv_token_kind kind;
    const char *text; /* as muparser is to read it */
    double number;
    int relation;
    const wv_column *column; /* a variable's, or the one that a number may be meant to name */
    bool holds_dates, is_comparison;
} wv_token;

typedef struct wv_variable {
    const double *source;
    bool by_row;
    double value;
} wv_variable;

typedef struct wv_tokens {
    WV_LIST(wv_token) list;         /* ends with WV_TOKEN_END */
    WV_LIST(wv_variable) variables; /* called v0, v1 and so on */
} wv_tokens;

bool wv_expression_tokens(wv_arena *arena, wv_expression_source source, wv_tokens *out,
                          wv_error *error);
