/* A random table, written in a random dialect, reads back the same. */
#include "unit.h"

#include "data/table/dates.h"
#include "data/table/numbers.h"
#include "data/table/table_read.h"

#include <glib.h>
#include <jansson.h>

#define TABLES 3000
#define MOST_ROWS 8
#define PICK(random, list) (list)[wv_random_below(random, WV_COUNT_OF(list))]

typedef struct row {
    const char *name;
    int cents, day; /* 0 cents for a missing value */
} row;

typedef struct dialect {
    char delimiter, decimal;
    const char *thousands, *line_end, *encoding, *date_format, *missing;
    bool quotes_all, has_row_names, has_title, has_note, has_last_end;
} dialect;

static int make_rows(wv_random *random, row *rows)
{
    static const char *const names[] = {
        "Köln",     "São Paulo",  "Bonn, Stadt", "a;b", "the \"Big\" Apple",
        "5\" pipe", "two\nlines", "O'Brien",     "x|y", "tab\tx",
        "Zürich",   "01001",      "=SUM(A1:A2)", "#1",  "Côte d’Or",
        "a\\b"};
    int count = 2 + wv_random_below(random, MOST_ROWS - 1);
    for (int r = 0; r < count; r++) {
        int cents = 1 + wv_random_below(random, wv_random_below(random, 2) ? 999999999 : 999);
        rows[r] = (row){PICK(random, names),
                        r > 0 && wv_random_below(random, 6) == 0 ? 0
                        : wv_random_below(random, 4)             ? cents
                                                                 : -cents,
                        wv_random_below(random, 20000)};
    }
    rows[0].day = 18961; /* 30 November 2021, which shows whether days or months come first */
    return count;
}

static dialect make_dialect(wv_random *random)
{
    static const char *const line_ends[] = {"\n", "\r\n", "\r"},
                             *const encodings[] = {"UTF-8", "UTF-16", "UTF-16BE", "Windows-1252"},
                             *const dates[] = {"%Y-%m-%d", "%d.%m.%Y", "%m/%d/%Y", "%d %b %Y"},
                             *const gaps[] = {"", "NA", "n/a", "-"};
    dialect d = {",;\t|"[wv_random_below(random, 4)], ".,"[wv_random_below(random, 2)]};
    const char *const thousands[] = {"", d.decimal == '.' ? "," : ".", " ", "\u00a0", "'"};
    d.thousands = PICK(random, thousands);
    d.line_end = PICK(random, line_ends);
    d.encoding = PICK(random, encodings);
    d.date_format = PICK(random, dates);
    d.missing = PICK(random, gaps);
    d.has_row_names = wv_random_below(random, 5) == 0;
    d.quotes_all = d.has_row_names || wv_random_below(random, 3) == 0;
    d.has_title = !d.has_row_names && wv_random_below(random, 4) == 0;
    d.has_note = wv_random_below(random, 4) == 0;
    d.has_last_end = wv_random_below(random, 2);
    return d;
}

static void put_cell(GString *out, const dialect *d, const char *text, bool is_last)
{
    bool quotes = d->quotes_all || strchr(text, d->delimiter) || strpbrk(text, "\"\n");
    g_string_append(out, quotes ? "\"" : "");
    for (; *text; text++)
        g_string_append_len(out, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
    g_string_append(out, quotes ? "\"" : "");
    g_string_append_len(out, is_last ? d->line_end : &d->delimiter, is_last ? -1 : 1);
}

static void put_row(GString *out, const dialect *d, row own, int number)
{
    char text[64];
    snprintf(text, sizeof text, "%d", number);
    if (d->has_row_names)
        put_cell(out, d, text, false);
    put_cell(out, d, own.name, false);
    GString *value = g_string_new(NULL);
    g_string_printf(value, "%d", abs(own.cents) / 100);
    for (int at = (int)value->len - 3; at > 0; at -= 3)
        g_string_insert(value, at, d->thousands);
    g_string_append_printf(value, "%c%02d", d->decimal, abs(own.cents) % 100);
    put_cell(out, d,
             own.cents ? g_string_prepend(value, own.cents < 0 ? "-" : "")->str : d->missing,
             false);
    g_string_free(value, TRUE);
    strftime(text, sizeof text, d->date_format, gmtime(&(time_t){(time_t)own.day * 86400}));
    put_cell(out, d, text, true);
}

static void assert_reads_back(const char *text, const char *encoding, wv_table_options options,
                              const row *rows, int count)
{
    wv_table table;
    wv_error error;
    wv_rows all;
    gsize size = 0;
    int name = 0, value = 0, day = 0;
    const double *values = NULL, *days = NULL;
    char *bytes = g_convert(text, -1, encoding, "UTF-8", NULL, &size, NULL);
    bool ok =
        wv_table_parse((wv_bytes){(uint8_t *)bytes, size}, "t", options, NULL, &table, &error);
    wv_table_all_rows(&table.arena, &table, &all);
    ok = ok && wv_table_find(&table, "name", &name, &error) &&
         wv_table_find(&table, "value", &value, &error) &&
         wv_table_find(&table, "day", &day, &error) &&
         wv_column_numbers(&table.arena, &table, value, &all, &values, &error) &&
         wv_column_dates(&table.arena, &table, day, &all, &days, &error);
    if (!ok || !days || table.row_count != count)
        fail_msg("%s, in %s:\n%s", ok ? "rows or dates are lost" : error.message, encoding, text);
    for (int r = 0; ok && days && r < count; r++)
        if (strcmp(wv_cell(&table, r, name), rows[r].name) != 0 || days[r] != rows[r].day ||
            (rows[r].cents ? values[r] != rows[r].cents / 100.0 : !isnan(values[r])))
            fail_msg("row %d differs, in %s:\n%s", r + 1, encoding, text);
    wv_table_free(&table);
    g_free(bytes);
}

static void delimited_text_reads_back(void **state)
{
    (void)state;
    wv_random random = {15};
    for (int i = 0; i < TABLES; i++) {
        row rows[MOST_ROWS];
        int count = make_rows(&random, rows);
        dialect d = make_dialect(&random);
        GString *text = g_string_new(NULL);
        if (d.has_title)
            g_string_append_printf(text, "Cases, by town%s%s", d.line_end, d.line_end);
        put_cell(text, &d, "name", false);
        put_cell(text, &d, "value", false);
        put_cell(text, &d, "day", true);
        for (int r = 0; r < count; r++)
            put_row(text, &d, rows[r], r + 1);
        if (d.has_note)
            g_string_append_printf(text, "%sSource: invented%s", d.line_end, d.line_end);
        g_string_truncate(text, text->len - (d.has_last_end ? 0 : strlen(d.line_end)));
        assert_reads_back(text->str, d.encoding, (wv_table_options){0}, rows, count);
        g_string_free(text, TRUE);
    }
}

/* Its numbers have a type, so they are the same whichever decimal mark is named. */
static void json_reads_back(void **state)
{
    (void)state;
    static const char *const frames[][3] = {{"[", ",", "]"},
                                            {"", "\n", "\n"},
                                            {"// towns\n[\n", ", /* next */\n", ",\n]"},
                                            {"{\"ok\": NaN, \"data\": [", ",", "]}"}};
    wv_random random = {16};
    for (int i = 0; i < TABLES; i++) {
        row rows[MOST_ROWS];
        int count = make_rows(&random, rows);
        const char *const *frame = PICK(&random, frames);
        GString *text = g_string_new(frame[0]);
        for (int r = 0; r < count; r++) {
            json_t *name = json_string(rows[r].name);
            char *quoted = json_dumps(name, JSON_ENCODE_ANY | (i % 2 ? JSON_ENSURE_ASCII : 0)),
                 value[32];
            snprintf(value, sizeof value, i % 3 ? "%.3f" : "%.16e", rows[r].cents / 100.0);
            g_string_append_printf(text, "%s{\"name\": %s, \"value\": %s, \"day\": \"%s\"}",
                                   r ? frame[1] : "", quoted,
                                   rows[r].cents ? value
                                   : i % 2       ? "null"
                                                 : "NaN",
                                   wv_format_date(rows[r].day).text);
            free(quoted);
            json_decref(name);
        }
        assert_reads_back(g_string_append(text, frame[2])->str, make_dialect(&random).encoding,
                          (wv_table_options){.decimal = "\0.,"[wv_random_below(&random, 3)]}, rows,
                          count);
        g_string_free(text, TRUE);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(delimited_text_reads_back),
                                       cmocka_unit_test(json_reads_back)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
