/* The texts and the cells of an XLSX workbook. */
#pragma once

#include "data/table/sheet.h"
#include "data/table/xlsx_format.h"

/* What all sheets share. */
typedef struct wv_xlsx_book {
    const wv_zip *zip;
    wv_string_list texts;
    WV_LIST(wv_xlsx_format) formats; /* by the number of a cell's style */
    bool counts_from_1904;
    bool asks_to_calculate; /* as the programs do that write formulas and cannot work them out */
    wv_arena arena;
} wv_xlsx_book;

bool wv_xlsx_read_texts(wv_xlsx_book *book, const char *part, wv_error *error);
bool wv_xlsx_read_sheet(const wv_xlsx_book *book, const char *part, wv_sheet *out, wv_error *error);
