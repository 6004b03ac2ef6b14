/* Numbers as a page writes them. */
#pragma once

#include "core/base/language.h"
#include "core/base/text.h"

#define WV_MOST_PATTERN_DECIMALS 10

/* {0} gives all digits in English, with thin spaces between thousands from 10,000 up. */
typedef struct wv_number_style {
    wv_language language;
    const char *unit;    /* or NULL */
    const char *pattern; /* as in a spreadsheet, such as $0,0.00; see docs/tables.md; or NULL */
} wv_number_style;

bool wv_check_number_pattern(const char *pattern, wv_error *error);

typedef enum wv_number_role {
    WV_A_VALUE,      /* rounded as the pattern says */
    WV_A_BOUND,      /* of a class: it keeps every digit, or the legend would be wrong */
    WV_A_FIRST_BOUND /* and leaves the unit to the second */
} wv_number_role;

const char *wv_style_number(wv_arena *arena, wv_number_style style, wv_number_role role,
                            double value);
