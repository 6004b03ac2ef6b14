/* Columns as numbers, however they are spelled. */
#pragma once

#include "data/table/table.h"

/* Empty, or one of the usual spellings of "not available". */
bool wv_is_missing(const char *text);

/* With either decimal mark. */
bool wv_looks_like_number(const char *text);

#define WV_FLAGS "bcdefimnprsuz" /* Eurostat's: break in the series, confidential, and so on */

/* The space before the flags of a value such as "4.4 bu" or ": c"; or NULL. */
const char *wv_flags_of(const char *text);

/* Four digits, from 1900 to 2099. */
bool wv_looks_like_year(const char *text);

/* `decimal` is '.' or ','. Takes thousands marks, percent and currency signs. */
bool wv_read_number(const char *text, char decimal, double *out);

/* *out gets a value for every row of the table, NaN where it is missing. Only cells among `rows`
 * must be numbers, so that rows that were filtered out do no harm. */
bool wv_column_numbers(wv_arena *arena, const wv_table *table, int column, const wv_rows *rows,
                       const double **out, wv_error *error);

/* Without the last digits, where sums and products of decimals leave noise. */
double wv_round_noise(double value);

/* To this many significant digits, but never coarser than a whole number. */
double wv_round_to_digits(double value, int digits);
