#include "page/binding/lookup.h"

#include "data/places/key_columns.h"
#include "data/table/numbers.h"
#include "data/table/table_read.h"

#include <ctype.h>
#include <strings.h>

#define POPULATION_SOURCE "Unicode CLDR 41"

typedef struct borrower {
    wv_dataset *dataset;
    wv_location *location;
    const int *region_of_row;
    const char *used;
    wv_arena *scratch;
} borrower;

static bool is_word_part(char byte)
{
    return isalnum((unsigned char)byte) || byte == '_' || byte == '.';
}

static bool is_lacking(const borrower *b, const char *name)
{
    for (const char *at = b->used; *name && (at = strcasestr(at, name)); at++) {
        if ((at > b->used && is_word_part(at[-1])) || is_word_part(at[strlen(name)]))
            continue;
        for (int i = 0; i < b->dataset->waiting.count; i++)
            if (strcasecmp(b->dataset->waiting.items[i].column, name) == 0)
                return false;
        return !wv_table_find(&b->dataset->table, name, &(int){0}, NULL);
    }
    return false;
}

/* `sources` has each row's index in the two lists, or -1; a text may be NULL. `numbers` is NULL for
 * a column of texts. */
static void add_column(const borrower *b, const char *name, const int *sources,
                       const char *const *texts, const double *numbers)
{
    wv_table *table = &b->dataset->table;
    const char **own_texts = WV_NEW(&table->arena, const char *, table->row_count);
    double *own_numbers = numbers ? WV_NEW(&table->arena, double, table->row_count) : NULL;
    for (int row = 0; row < table->row_count; row++) {
        int source = sources[row];
        bool is_known = source >= 0 && texts[source];
        own_texts[row] =
            is_known ? wv_text_copy(&table->arena, texts[source], strlen(texts[source])) : "";
        if (numbers)
            own_numbers[row] = is_known ? numbers[source] : NAN;
    }
    wv_table_add_texts(table, name, own_texts);
    table->columns.items[table->columns.count - 1].numbers = own_numbers;
}

static void add_property(const borrower *b, const char *name, const char *const *texts)
{
    int count = b->location->regions.list.count;
    double *numbers = WV_NEW(b->scratch, double, count);
    for (int r = 0; numbers && r < count; r++) {
        if (!texts[r] || !*texts[r])
            numbers[r] = NAN;
        else if (!wv_parse_number(texts[r], &numbers[r]))
            numbers = NULL;
    }
    add_column(b, name, b->region_of_row, texts, numbers);
}

static void add_properties(const borrower *b, wv_warnings *warnings)
{
    const wv_regions *regions = &b->location->regions;
    const char **texts = WV_NEW(b->scratch, const char *, regions->list.count);
    for (int p = 0; p < regions->properties.count; p++) {
        const char *name = regions->properties.items[p];
        if (!is_lacking(b, name))
            continue;
        for (int r = 0; r < regions->list.count; r++)
            texts[r] = regions->list.items[r].values[p];
        add_property(b, name, texts);
        if (!regions->builtin || strcmp(name, "population") != 0)
            continue;
        wv_warn(warnings,
                "%s has no column \"population\", so the built-in figures were taken; they are of "
                "about 2020",
                b->dataset->table.name);
        WV_PUSH(&b->dataset->arena, &b->dataset->credits,
                wv_text_format(&b->dataset->arena, "%s " POPULATION_SOURCE,
                               wv_say(b->dataset->design->language, "Population:")));
    }
}

/* Each row's region, by the column that tells most regions apart; or NULL. */
static const int *find_regions(const borrower *b, const wv_table *other, const wv_rows *rows)
{
    const int *best = NULL;
    int most = 0;
    for (int column = 0; column < wv_min_int(other->columns.count, WV_MOST_KEY_COLUMNS); column++) {
        if (!wv_may_hold_keys(other, column, rows) &&
            strcasecmp(other->columns.items[column].name, b->location->column) != 0)
            continue;
        const int *found = wv_regions_of_rows(b->scratch, b->location, other, column, rows);
        bool *is_seen = WV_NEW(b->scratch, bool, b->location->regions.list.count), repeats = false;
        int merit = 0;
        for (int row = 0; row < other->row_count; row++) {
            if (found[row] < 0)
                continue;
            repeats |= is_seen[found[row]];
            merit += is_seen[found[row]] ? 0 : 4;
            is_seen[found[row]] = true;
        }
        /* Numbers may fit by chance. */
        merit += merit > 0 && !wv_holds_numbers(other, column, rows) ? 2 : 0;
        merit = repeats ? merit / 2 : merit;
        best = merit > most ? found : best;
        most = wv_max_int(most, merit);
    }
    return best;
}

static bool is_time(const char *column)
{
    static const char *const words[] = {"year",    "date", "day",    "week", "month",
                                        "quarter", "time", "period", "jahr", "datum",
                                        "année",   "año",  "fecha"};
    for (int i = 0; i < WV_COUNT_OF(words); i++)
        if (strcasestr(column, words[i]))
            return true;
    return false;
}

/* Pairs the rows by their region, and by a column of each table unless those are -1. NULL if two
 * rows of the second are alike in that; they are then in `twice`. */
static const int *pair_rows(const borrower *b, const wv_table *other, const int *regions,
                            const int columns[2], int twice[2])
{
    const wv_table *table = &b->dataset->table;
    wv_dictionary names = {0};
    WV_DEFER(wv_dictionary_free, &names);
    int *row_of_name = WV_NEW(b->scratch, int, other->row_count + 1),
        *out = WV_NEW(b->scratch, int, table->row_count);
    for (int row = 0; row < other->row_count; row++) {
        if (regions[row] < 0)
            continue;
        int before = names.texts.count,
            number = wv_dictionary_add(
                &names, wv_text_format(&names.arena, "%d %s", regions[row],
                                       columns[1] < 0 ? "" : wv_cell(other, row, columns[1])));
        if (number < before) {
            twice[0] = row_of_name[number];
            twice[1] = row;
            return NULL;
        }
        row_of_name[number] = row;
    }
    for (int row = 0; row < table->row_count; row++) {
        int number =
            b->region_of_row[row] < 0
                ? -1
                : wv_dictionary_find(
                      &names,
                      wv_text_format(&names.arena, "%d %s", b->region_of_row[row],
                                     columns[0] < 0 ? "" : wv_cell(table, row, columns[0])));
        out[row] = number < 0 ? -1 : row_of_name[number];
    }
    return out;
}

/* Each row's partner, or -1. Where a place has several, a column of both tables chooses, such as
 * the year. */
static bool find_partners(const borrower *b, const wv_table *other, const wv_rows *rows,
                          const int **out, wv_error *error)
{
    const int *regions = find_regions(b, other, rows);
    int twice[2] = {0, 0}, own = 0;
    if (!regions)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "%s: no column names the regions of %s; add one with their codes",
                       other->name, b->location->source);
    *out = pair_rows(b, other, regions, (int[]){-1, -1}, twice);
    for (int column = 0; !*out && column < other->columns.count; column++)
        if (is_time(other->columns.items[column].name) &&
            wv_table_find_text(&b->dataset->table, other->columns.items[column].name, &own, NULL))
            *out = pair_rows(b, other, regions, (int[]){own, column}, twice);
    return *out ||
           WV_FAIL(error, WV_ERROR_CONTENT,
                   "%s: lines %d and %d are about the same place; a table to look up in has "
                   "one row for each, or one for each year or date of the first table, in a column "
                   "of the same name",
                   other->name, wv_table_line(other, twice[0]), wv_table_line(other, twice[1]));
}

static bool borrow(const borrower *b, const wv_table *other, const wv_rows *rows,
                   const int *partners, int column, const char *name, wv_error *error)
{
    const double *numbers = NULL;
    if (wv_holds_numbers(other, column, rows) &&
        !wv_column_numbers(b->scratch, other, column, rows, &numbers, error))
        return false;
    const char **texts = WV_NEW(b->scratch, const char *, other->row_count);
    for (int row = 0; row < other->row_count; row++)
        texts[row] = wv_cell(other, row, column);
    add_column(b, name, partners, texts, numbers);
    return true;
}

static bool add_second_table(const borrower *b, wv_warnings *warnings, wv_error *error)
{
    const wv_data_design *data = b->dataset->design;
    wv_table other = {0};
    WV_DEFER(wv_table_free, &other);
    wv_rows rows;
    const int *partners = NULL;
    int before = b->dataset->table.columns.count;
    if (!wv_table_read(data->lookup.file, (wv_table_options){.decimal = data->options.decimal},
                       warnings, &other, error))
        return false;
    wv_table_all_rows(b->scratch, &other, &rows);
    if (!find_partners(b, &other, &rows, &partners, error))
        return false;
    for (int column = 0; column < other.columns.count; column++) {
        const char *bare = other.columns.items[column].name,
                   *full = data->lookup.name
                               ? wv_text_format(b->scratch, "%s.%s", data->lookup.name, bare)
                               : "";
        if ((is_lacking(b, full) && !borrow(b, &other, &rows, partners, column, full, error)) ||
            (is_lacking(b, bare) && !borrow(b, &other, &rows, partners, column, bare, error)))
            return false;
    }
    if (b->dataset->table.columns.count == before)
        wv_warn(warnings,
                "%s: none of its columns is used; one whose name the first table has too needs the "
                "lookup to have a name, and is then NAME.COLUMN",
                other.name);
    return true;
}

bool wv_look_up_columns(wv_dataset *dataset, wv_location *location, wv_warnings *warnings,
                        wv_error *error)
{
    const char *file = dataset->design->lookup.file;
    int column = 0;
    if (!location || !location->column)
        return !file ||
               WV_FAIL(
                   error, WV_ERROR_ARGUMENT,
                   "%s: a second table is looked up by the regions of a map; do without it here",
                   file);
    if (!wv_table_find_text(&dataset->table, location->column, &column, error))
        return false;
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    borrower b = {dataset, location,
                  wv_regions_of_rows(&scratch, location, &dataset->table, column, &dataset->rows),
                  wv_dataset_names_in_use(dataset), &scratch};
    if (file && !add_second_table(&b, warnings, error))
        return false;
    add_properties(&b, warnings);
    return true;
}
