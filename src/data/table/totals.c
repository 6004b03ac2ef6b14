#include "data/table/totals.h"

#include "core/base/remedy.h"
#include "core/base/vec2.h"
#include "data/table/numbers.h"

#include <strings.h>

#define SAMPLE_COLUMNS 8 /* the first ones: a total is named at the left */
#define SAMPLE_ROWS 5000 /* at each end, to keep large tables fast */
#define MOST_SUMMED                                                                                \
    100000 /* rows of a table in which sums are sought, which takes a pass over each column */
#define FEWEST_PARTS 3 /* for a row without the word to be taken for a sum */
#define FEWEST_BELOW 5 /* likewise, over all columns: the first of a sorted table is often half */
#define SUM_NOISE 1e-9

static bool is_word_for_total(const char *text)
{
    static const char *const words[] = {"total",     "totals",       "grand total", "subtotal",
                                        "sum",       "overall",      "summe",       "gesamt",
                                        "insgesamt", "zusammen",     "totale",      "totaal",
                                        "totalt",    "ensemble",     "razem",       "ogółem",
                                        "celkem",    "toplam",       "Итого",       "Всего",
                                        "合計",      "総数",         "合计",        "总计",
                                        "합계",      "gesamtsumme",  "all",         "average",
                                        "mean",      "durchschnitt", "mittelwert",  "moyenne",
                                        "Σ"};
    for (int i = 0; (unsigned char)*text > '9' && i < WV_COUNT_OF(words); i++) {
        size_t length = strlen(words[i]);
        if (strncasecmp(text, words[i], length) != 0)
            continue;
        const char *rest = text + length + (text[length] == ' ');
        if (!*rest || strchr(":(*", *rest))
            return true;
    }
    return false;
}

bool wv_is_code_for_total(const char *text)
{
    static const char *const codes[] = {"T", "_T", "TOT", "both", "both sexes", "00+"};
    for (int i = 0; i < WV_COUNT_OF(codes); i++)
        if (strcasecmp(text, codes[i]) == 0)
            return true;
    return is_word_for_total(text);
}

/* -1 unless some of the rows have the word and others do not. */
static int find_by_word(const wv_table *table, const wv_rows *rows, int column,
                        bool (*test)(const char *))
{
    int found = -1;
    bool has_parts = false;
    for (int i = 0; i < rows->count && !(has_parts && found >= 0); i++) {
        if (i == SAMPLE_ROWS)
            i = wv_max_int(i, rows->count - SAMPLE_ROWS);
        bool is_total = test(wv_cell(table, rows->items[i], column));
        has_parts |= !is_total;
        found = found < 0 && is_total ? rows->items[i] : found;
    }
    return has_parts ? found : -1;
}

/* How many parts add up to the row's value; 0 if they do not, or the column has no numbers. */
static int count_parts(const wv_table *table, const wv_rows *rows, int column, int row)
{
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    const double *values = NULL;
    if (!wv_looks_like_number(wv_cell(table, row, column)) ||
        !wv_column_numbers(&scratch, table, column, rows, &values, NULL))
        return 0;
    double sum = 0.0;
    int parts = 0;
    for (int i = 0; i < rows->count; i++) {
        double value = values[rows->items[i]];
        if (value < 0.0)
            return 0; /* values round zero add up to one of them by chance */
        sum += rows->items[i] != row && value > 0.0 ? value : 0.0;
        parts += rows->items[i] != row && value > 0.0;
    }
    return parts >= FEWEST_PARTS && fabs(sum - values[row]) <= SUM_NOISE * sum ? parts : 0;
}

/* A country below its states, say. */
static int find_by_sum(const wv_table *table, const wv_rows *rows, int columns)
{
    for (int end = 0; end < 2 && table->row_count <= MOST_SUMMED; end++) {
        int row = rows->items[end ? 0 : rows->count - 1], parts = 0;
        for (int column = 0; column < columns; column++)
            parts += count_parts(table, rows, column, row);
        if (parts >= (end ? FEWEST_BELOW : FEWEST_PARTS))
            return row;
    }
    return -1;
}

static void warn(const wv_table *table, int row, int column, wv_warnings *warnings)
{
    const char *text = wv_cell(table, row, column);
    char filter[300], quote = strchr(text, '\'') ? '"' : '\'';
    snprintf(filter, sizeof filter, "[%.120s] != %c%.120s%c", table->columns.items[column].name,
             quote, text, quote);
    wv_warn(
        warnings,
        "%s: line %d (\"%.40s\") seems to be a total or mean of other rows, and is taken as one of "
        "them; %s",
        table->name, wv_table_line(table, row), text, WV_REMEDY_WITH(WV_FILTER_ROWS, filter));
}

static void seek(const wv_table *table, const wv_rows *rows, int apart, bool (*test)(const char *),
                 wv_warnings *warnings)
{
    int columns = 0;
    while (columns < wv_min_int(table->columns.count, SAMPLE_COLUMNS) &&
           table->columns.items[columns].source >= 0)
        columns++;
    if (!warnings || rows->count < 2 || columns == 0)
        return;
    for (int column = 0; column < columns; column++) {
        int row = column == apart ? -1 : find_by_word(table, rows, column, test);
        if (row >= 0) {
            warn(table, row, column, warnings);
            return;
        }
    }
    int row = apart < 0 ? find_by_sum(table, rows, columns) : -1;
    if (row >= 0)
        warn(table, row, 0, warnings);
}

void wv_warn_of_totals(const wv_table *table, const wv_rows *rows, int apart, wv_warnings *warnings)
{
    seek(table, rows, apart, is_word_for_total, warnings);
}

void wv_warn_of_merged_totals(const wv_table *table, const wv_rows *rows, wv_warnings *warnings)
{
    seek(table, rows, -1, wv_is_code_for_total, warnings);
}
