/* Columns as dates, counted in days from 1970-01-01, with the time of day as a fraction. */
#pragma once

#include "data/table/table.h"

#define WV_SECONDS_A_DAY 86400.0

/* With the year first, or the month by its name: the spellings that need no context. */
bool wv_read_date(const char *text, double *days);

/* The year, month, week or day that such a text names, up to the start of the next. With a time of
 * day it is that moment. */
bool wv_read_period(const char *text, double *start, double *end);

/* *out gets a value for every row of the table, NaN where it is missing; or it gets NULL if the
 * column is not one of dates. Fails where day and month cannot be told apart. */
bool wv_column_dates(wv_arena *arena, const wv_table *table, int column, const wv_rows *rows,
                     const double **out, wv_error *error);

typedef struct wv_date {
    int year, month, day;
} wv_date;

wv_date wv_date_of(double days);
double wv_days_of(wv_date date);

/* 2021-11-30, followed by the time if there is one. */
wv_number_text wv_format_date(double days);

extern const char *const wv_month_names[12];

/* The column as dates if it holds them, and else as numbers. */
bool wv_column_values(wv_arena *arena, const wv_table *table, int column, const wv_rows *rows,
                      const double **out, bool *are_dates, wv_error *error);

/* For a column that is used as dates and holds plain numbers, whose first day nobody knows. */
bool wv_fail_for_day_numbers(const char *column, wv_error *error);
