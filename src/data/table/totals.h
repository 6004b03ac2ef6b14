/* A total among its parts is drawn as one more place, spoils the classes and counts twice in sums.
 * Some pages mean to show it, so it stays. */
#pragma once

#include "data/table/table.h"

/* Column `apart`, unless it is -1, puts its values on pages of their own. */
void wv_warn_of_totals(const wv_table *table, const wv_rows *rows, int apart,
                       wv_warnings *warnings);

/* Among the rows of one place, where also a code such as Eurostat's T stands for all of them. */
void wv_warn_of_merged_totals(const wv_table *table, const wv_rows *rows, wv_warnings *warnings);
bool wv_is_code_for_total(const char *text);
