#include "data/table/dates.h"

#include "core/base/remedy.h"
#include "data/table/digits.h"
#include "data/table/numbers.h"

#include <glib.h>
#include <math.h>

#define JULIAN_1970 719163    /* GLib's number for 1970-01-01 */
#define LAST_JULIAN 3652059.0 /* and for 9999-12-31 */
#define SHORTEST_NAME 3       /* letters, of a month or a weekday */
#define PIVOT_YEAR 69   /* of two digits: from it on they are 19xx, as for POSIX's strptime() */
#define TYPE_SAMPLE 100 /* cells that decide whether a column holds dates */

/* Eight digits are a date only between these, and else a plain number. */
#define FIRST_COMPACT_DATE 19000000
#define END_COMPACT_DATE 22000000

const char *const wv_month_names[12] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                        "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};

typedef enum order {
    DAY_FIRST,
    MONTH_FIRST,
    NO_CONTEXT
} order;

typedef struct fields {
    int values[3], digits[3], count;
    int month; /* by its name, or 0 */
    bool is_week;
    char mark; /* between the first two */
    double time;
} fields;

wv_date wv_date_of(double days)
{
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_julian(&date, (guint32)fmin(fmax(floor(days) + JULIAN_1970, 1.0), LAST_JULIAN));
    return (wv_date){g_date_get_year(&date), g_date_get_month(&date), g_date_get_day(&date)};
}

double wv_days_of(wv_date date)
{
    if (date.year < 1 || date.year > 9999 || date.month < 1 || date.month > 12 || date.day < 1 ||
        date.day > g_date_get_days_in_month((GDateMonth)date.month, (GDateYear)date.year))
        return NAN;
    GDate own;
    g_date_clear(&own, 1);
    g_date_set_dmy(&own, (GDateDay)date.day, (GDateMonth)date.month, (GDateYear)date.year);
    return (double)g_date_get_julian(&own) - JULIAN_1970;
}

wv_number_text wv_format_date(double days)
{
    wv_number_text out;
    wv_date date = wv_date_of(days);
    int seconds = (int)lround(WV_SECONDS_A_DAY * (days - floor(days)));
    int length =
        snprintf(out.text, sizeof out.text, "%04d-%02d-%02d", date.year, date.month, date.day);
    if (seconds)
        snprintf(out.text + length, sizeof out.text - (size_t)length,
                 seconds % 60 ? " %02d:%02d:%02d" : " %02d:%02d", seconds / 3600, seconds / 60 % 60,
                 seconds % 60);
    return out;
}

static bool starts_word(const char *word, size_t length, const char *full)
{
    return length >= SHORTEST_NAME && length <= strlen(full) &&
           g_ascii_strncasecmp(word, full, length) == 0;
}

static bool read_word(const char *word, size_t length, bool after_digit, fields *out)
{
    static const char *const months[] = {"january",   "february", "march",    "april",
                                         "may",       "june",     "july",     "august",
                                         "september", "october",  "november", "december"};
    static const char *const weekdays[] = {"monday", "tuesday",  "wednesday", "thursday",
                                           "friday", "saturday", "sunday"};
    for (int i = 0; i < WV_COUNT_OF(months); i++)
        if (starts_word(word, length, months[i]) && !out->month)
            return (out->month = i + 1) != 0;
    for (int i = 0; i < WV_COUNT_OF(weekdays); i++)
        if (starts_word(word, length, weekdays[i]))
            return true;
    if (length == 1 && *word == 'W' && out->count == 1)
        return out->is_week = true;
    return after_digit &&
           ((length == 1 && *word == 'T') || (length == 2 && memmem("st nd rd th", 11, word, 2)));
}

/* The zone is ignored: a table's days are those that it writes. */
static bool read_time(long hours, char *text, fields *out)
{
    long minutes = strtol(text + 1, &text, 10),
         seconds = *text == ':' ? strtol(text + 1, &text, 10) : 0;
    if (strcasestr(text, "am") || strcasestr(text, "pm"))
        hours = hours % 12 + (strcasestr(text, "pm") ? 12 : 0);
    out->time =
        ((double)hours * 3600.0 + (double)minutes * 60.0 + (double)seconds) / WV_SECONDS_A_DAY;
    return hours < 24 && minutes >= 0 && minutes < 60 && seconds >= 0 && seconds < 60;
}

/* The signs for year, month and day, which follow their numbers. */
static bool is_east_asian_mark(const char *text)
{
    static const char *const marks[] = {"年", "月", "日", "년", "월", "일"};
    for (int i = 0; (unsigned char)*text >= 0x80 && i < WV_COUNT_OF(marks); i++)
        if (g_str_has_prefix(text, marks[i]))
            return true;
    return false;
}

static bool split(const char *text, fields *out)
{
    *out = (fields){0};
    for (const char *at = text; *at;) {
        char *end = (char *)at;
        if (g_ascii_isdigit(*at)) {
            long value = strtol(at, &end, 10);
            if (*end == ':' && out->count > 0)
                return read_time(value, end, out);
            if (out->count == 3 || end - at > 8)
                return false;
            if (out->count == 0)
                out->mark = *end;
            out->digits[out->count] = (int)(end - at);
            out->values[out->count++] = (int)value;
        } else if (g_ascii_isalpha(*at)) {
            while (g_ascii_isalpha(*end))
                end++;
            if (!read_word(at, (size_t)(end - at), at > text && g_ascii_isdigit(at[-1]), out))
                return false;
        } else if (at > text && is_east_asian_mark(at)) {
            out->mark = '-';
            end = g_utf8_next_char(at);
        } else if (at == text || !strchr(" -/.,", *end++)) {
            return false;
        }
        at = end;
    }
    return true;
}

static int full_year(const fields *f, int index)
{
    if (f->digits[index] == 2)
        return f->values[index] + (f->values[index] < PIVOT_YEAR ? 2000 : 1900);
    return f->digits[index] == 4 ? f->values[index] : 0;
}

/* The Monday of an ISO week; 4 January is always in week 1. */
static double start_of_week(int year, int week)
{
    double fourth = wv_days_of((wv_date){year, 1, 4});
    return week >= 1 && week <= 53
               ? fourth - fmod(fourth + JULIAN_1970 - 1.0, 7.0) + 7.0 * (week - 1)
               : NAN;
}

static double to_days(const fields *f, order known)
{
    const int *v = f->values;
    bool year_first = f->digits[0] == 4;
    if (f->is_week)
        return year_first && f->count == 2 ? start_of_week(v[0], v[1]) : NAN;
    if (f->month && f->count == 2)
        return wv_days_of((wv_date){full_year(f, !year_first), f->month, v[year_first]});
    if (f->month)
        return f->count == 1 && year_first ? wv_days_of((wv_date){v[0], f->month, 1}) : NAN;
    if (f->count == 1 && f->digits[0] == 8 && v[0] >= FIRST_COMPACT_DATE && v[0] < END_COMPACT_DATE)
        return wv_days_of((wv_date){v[0] / 10000, v[0] / 100 % 100, v[0] % 100});
    if (year_first && (f->count == 3 || (f->count == 2 && f->mark == '-' && f->digits[1] == 2)))
        return wv_days_of((wv_date){v[0], v[1], f->count == 3 ? v[2] : 1});
    if (f->count < 3 || known == NO_CONTEXT)
        return NAN;
    return wv_days_of((wv_date){full_year(f, 2), v[known == DAY_FIRST], v[known != DAY_FIRST]});
}

static double read_in_order(const char *text, order known)
{
    fields f;
    wv_ascii_room room;
    return split(wv_ascii_digits(text, &room), &f)
               ? to_days(&f, f.mark == '.' ? DAY_FIRST : known) + f.time
               : NAN;
}

bool wv_read_date(const char *text, double *days)
{
    *days = read_in_order(text, NO_CONTEXT);
    return !isnan(*days);
}

bool wv_read_period(const char *text, double *start, double *end)
{
    fields f;
    wv_ascii_room room;
    if (!split(wv_ascii_digits(text, &room), &f))
        return false;
    bool is_year = f.count == 1 && f.digits[0] == 4 && !f.month,
         is_month = !f.is_week && f.count + (f.month > 0) == 2;
    if (is_year ? isnan(*start = wv_days_of((wv_date){f.values[0], 1, 1}))
                : !wv_read_date(text, start))
        return false;
    wv_date first = wv_date_of(*start);
    int months = first.month - 1 + (is_year ? 12 : 1);
    if (is_year || is_month)
        *end = wv_days_of((wv_date){first.year + months / 12, months % 12 + 1, 1});
    else
        *end = *start + (f.is_week ? 7.0 : strchr(text, ':') ? 0.5 / WV_SECONDS_A_DAY : 1.0);
    return true;
}

/* One date such as 30/11/2021 anywhere in the column settles it. */
static bool find_order(const wv_table *table, int column, order *out, wv_error *error)
{
    int doubt = -1;
    *out = table->options.date_order && *table->options.date_order == 'm' ? MONTH_FIRST : DAY_FIRST;
    for (int row = 0; !table->options.date_order && row < table->row_count; row++) {
        const char *text = wv_cell(table, row, column);
        double day_first = read_in_order(text, DAY_FIRST),
               month_first = read_in_order(text, MONTH_FIRST);
        if (isnan(day_first) != isnan(month_first)) {
            *out = isnan(day_first) ? MONTH_FIRST : DAY_FIRST;
            return true;
        }
        if (doubt < 0 && !isnan(day_first) && day_first != month_first)
            doubt = row;
    }
    return doubt < 0 ||
           WV_FAIL(error, WV_ERROR_CONTENT,
                   "%s: line %d, column \"%s\": \"%s\" is ambiguous, since the day or the month "
                   "may come first; %s",
                   table->name, wv_table_line(table, doubt), table->columns.items[column].name,
                   wv_cell(table, doubt, column), WV_REMEDY(WV_NAME_DATE_ORDER));
}

static bool is_date(const char *text)
{
    return !isnan(read_in_order(text, DAY_FIRST)) || !isnan(read_in_order(text, MONTH_FIRST));
}

/* By most of the first rows, so that a mistyped date is an error and not a change of type. */
static bool holds_dates(const wv_table *table, int column, const wv_rows *rows)
{
    int present = 0, dates = 0;
    for (int i = 0;
         table->columns.items[column].source >= 0 && i < rows->count && present < TYPE_SAMPLE;
         i++) {
        const char *text = wv_cell(table, rows->items[i], column);
        if (wv_looks_like_number(text) && !is_date(text))
            return false;
        present += !wv_is_missing(text);
        dates += is_date(text);
    }
    return 2 * dates > present;
}

bool wv_column_dates(wv_arena *arena, const wv_table *table, int column, const wv_rows *rows,
                     const double **out, wv_error *error)
{
    *out = NULL;
    order known = DAY_FIRST;
    if (!holds_dates(table, column, rows))
        return true;
    if (!find_order(table, column, &known, error))
        return false;
    double *values = WV_NEW(arena, double, table->row_count);
    for (int row = 0; row < table->row_count; row++)
        values[row] = NAN;
    for (int i = 0; i < rows->count; i++) {
        int row = rows->items[i];
        const char *text = wv_cell(table, row, column);
        if (!wv_is_missing(text) && isnan(values[row] = read_in_order(text, known)))
            return WV_FAIL(
                error, WV_ERROR_CONTENT,
                "%s: line %d, column \"%s\": \"%.80s\" is not a date like the others; correct it",
                table->name, wv_table_line(table, row), table->columns.items[column].name, text);
    }
    *out = values;
    return true;
}

bool wv_column_values(wv_arena *arena, const wv_table *table, int column, const wv_rows *rows,
                      const double **out, bool *are_dates, wv_error *error)
{
    if (!wv_column_dates(arena, table, column, rows, out, error))
        return false;
    *are_dates = *out != NULL;
    return *are_dates || wv_column_numbers(arena, table, column, rows, out, error);
}

bool wv_fail_for_day_numbers(const char *column, wv_error *error)
{
    return WV_FAIL(error, WV_ERROR_CONTENT,
                   "\"%s\" holds numbers, not dates; save them in the form 2021-11-30, or, if they "
                   "are a spreadsheet's day numbers, calculate a column as [%s] - 25569",
                   column, column);
}
