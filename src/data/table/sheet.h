/* One sheet of a workbook, as the readers of XLSX and ODS build it. */
#pragma once

#include "data/table/cells.h"
#include "media/files/xml.h"
#include "media/files/zip.h"

#include <glib.h>

#define WV_MAX_SHEET_CELLS 100000000 /* in the rectangle round the filled ones */

/* By lines from 1 and columns from 0, both ends included. */
typedef struct wv_merged_cells {
    int first_line, last_line, first_column, last_column;
} wv_merged_cells;

/* Starts as {0}. */
typedef struct wv_sheet {
    wv_cells grid;
    int width;
    WV_LIST(wv_merged_cells) merged;
    wv_int_list hidden_lines;
    wv_arena arena;
} wv_sheet;

/* Cells come line by line, from left to right. Empty ones may be left out. */
bool wv_sheet_put(wv_sheet *sheet, int line, int column, wv_cell_kind kind, const char *text,
                  wv_error *error);

/* Fails if a sheet of this size is past the limits. */
bool wv_sheet_check_size(long long rows, long long columns, int line, wv_error *error);

/* Gives all rows the same width, as a CSV file of the sheet would. */
void wv_sheet_finish(wv_sheet *sheet);
void wv_sheet_free(wv_sheet *sheet);
WV_RELEASES(wv_sheet_free, wv_sheet)

/* A number in the 15 digits that a spreadsheet shows at most; a share as its percentage. */
wv_number_text wv_sheet_number(double value, bool as_percent);

/* A footnote's mark as such, so that 15 with a raised 1 is not 151. */
void wv_append_raised(GString *out, const char *text);

/* A reader offers each sheet in turn, and reads those that are wanted. `take` may move the sheet
 * away, leaving {0}. */
typedef struct wv_sheet_visitor {
    bool (*wants)(void *context, const char *name, bool is_hidden);
    void (*take)(void *context, wv_sheet *sheet);
    void *context;
} wv_sheet_visitor;

bool wv_read_xlsx(const wv_zip *zip, wv_sheet_visitor visitor, wv_error *error);
bool wv_read_ods(const wv_zip *zip, wv_sheet_visitor visitor, wv_error *error);

/* Reads one XML file of a workbook's archive. */
bool wv_read_workbook_part(const wv_zip *zip, const char *name, wv_xml_reader reader,
                           wv_error *error);
