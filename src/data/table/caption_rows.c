#include "data/table/caption_rows.h"

#include "data/table/numbers.h"

#include <strings.h>

#define SAMPLE_ROWS 200 /* that decide whether a column holds numbers */

static bool is_one_of(const char *text, const char *const *words)
{
    for (; *words; words++)
        if (strcasecmp(text, *words) == 0)
            return true;
    return false;
}

/* Also a tag such as #affected, which humanitarian data has there. */
static bool is_unit(const char *text)
{
    static const char *const units[] = {
        "%",       "‰",      "°C",     "°F",      "K",    "mm",    "cm",    "m",      "km",
        "m²",      "m2",     "km²",    "km2",     "ha",   "m³",    "l",     "g",      "kg",
        "t",       "s",      "min",    "h",       "days", "years", "kWh",   "MW",     "hPa",
        "ppm",     "€",      "$",      "£",       "EUR",  "USD",   "count", "number", "percent",
        "persons", "people", "Anzahl", "Prozent", "m/s",  "km/h",  "mg/l",  "µg/m³",  NULL};
    bool is_bracketed = (*text == '(' || *text == '[') && strpbrk(text, ")]") &&
                        !strpbrk(text, "0123456789") && strlen(text) > strlen("(x)");
    return is_one_of(text, units) || is_bracketed || strncmp(text, "in ", 3) == 0 ||
           strncmp(text, "per ", 4) == 0 || (*text == '#' && text[1] >= 'a' && text[1] <= 'z');
}

static bool has_numbers_below(const wv_table *table, int column)
{
    int numbers = 0, texts = 0;
    for (int row = 1; row < table->row_count && row < SAMPLE_ROWS; row++) {
        const char *text = wv_cell(table, row, column);
        if (wv_looks_like_number(text))
            numbers++;
        else
            texts += !wv_is_missing(text);
    }
    return numbers > texts;
}

/* Above numbers it has no number, or only years. So may a place without data; but that has a name,
 * and one and the same remark in each column. */
static bool starts_with_caption(const wv_table *table)
{
    static const char *const headings[] = {"unit", "units", "Einheit", "unité", "unidad", NULL};
    const char *remark = NULL;
    bool has_name = false, is_headed = false, has_gap = false, remarks_differ = false,
         all_are_units = true;
    int numeric = 0;
    for (int column = 0; column < table->columns.count; column++) {
        const char *text = wv_cell(table, 0, column);
        bool is_nameless_year = !*wv_cell(table, 0, 0) && wv_looks_like_year(text) &&
                                !wv_looks_like_year(wv_cell(table, 1, column));
        if (!is_nameless_year && (wv_looks_like_number(text) || wv_flags_of(text) ||
                                  wv_cell_kind_at(table, 0, column) != WV_CELL_TEXT))
            return false;
        if (strncmp(text, "Estimate!!", strlen("Estimate!!")) == 0) /* the US Census's */
            return true;
        is_headed |= column == 0 && is_one_of(text, headings);
        if (!has_numbers_below(table, column)) {
            has_name |= *text && strcmp(text, "-") != 0;
            continue;
        }
        numeric++;
        has_gap |= wv_is_missing(text);
        if (!wv_is_missing(text)) {
            remarks_differ |= remark && strcmp(remark, text) != 0;
            all_are_units &= is_unit(text);
            remark = text;
        }
    }
    bool has_names = numeric < table->columns.count;
    return numeric > 0 && (is_headed || (has_names && !has_name) || (remark && all_are_units) ||
                           (remarks_differ && !has_gap));
}

static bool repeats_header(const wv_table *table, int row)
{
    for (int column = 0; column < table->columns.count; column++)
        if (strcmp(wv_cell(table, row, column), table->columns.items[column].name) != 0)
            return false;
    return table->columns.count > 1;
}

void wv_drop_caption_rows(wv_table *table, wv_warnings *warnings)
{
    if (table->row_count > 1 && !repeats_header(table, 0) && starts_with_caption(table)) {
        wv_warn(warnings, "%s: line %d was left out as a row of units or descriptions", table->name,
                wv_table_line(table, 0));
        for (int column = 0; column < table->columns.count; column++)
            table->columns.items[column].description = wv_cell(table, 0, column);
        table->grid_rows++;
        table->row_count--;
    }
    int kept = 0, first_line = 0;
    for (int row = 0; row < table->row_count; row++) {
        if (!repeats_header(table, row) || (kept == 0 && row + 1 == table->row_count))
            table->grid_rows[kept++] = table->grid_rows[row];
        else if (!first_line)
            first_line = wv_table_line(table, row);
    }
    if (first_line)
        wv_warn(warnings, "%s: the header comes again on line %d; each repeat was left out",
                table->name, first_line);
    table->row_count = kept;
}
