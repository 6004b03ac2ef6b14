/* What an XLSX number format makes of a number (ECMA-376, part 1, 18.8.30 and 18.8.31). */
#pragma once

#include "data/table/cells.h"

typedef enum wv_xlsx_meaning {
    WV_XLSX_NUMBER,
    WV_XLSX_PERCENT,
    WV_XLSX_DATE,
    WV_XLSX_TIME
} wv_xlsx_meaning;

typedef struct wv_xlsx_format {
    wv_xlsx_meaning meaning;
    int digits; /* to which a code, such as a postcode, is filled up with zeros */
} wv_xlsx_format;

wv_xlsx_format wv_xlsx_builtin_format(int id);
wv_xlsx_format wv_xlsx_parse_format(const char *code);

/* The cell's text: unrounded, and with dates as 2021-11-30. */
wv_number_text wv_xlsx_apply_format(wv_xlsx_format format, double value, bool counts_from_1904,
                                    wv_cell_kind *kind);
