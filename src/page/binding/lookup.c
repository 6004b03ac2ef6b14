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

/* Both lists are by region, and a text may be NULL. `numbers` is NULL for a column of texts. */
static void add_column(const borrower *b, const char *name, const char *const *texts,
                       const double *numbers)
{
    wv_table *table = &b->dataset->table;
    const char **own_texts = WV_NEW(&table->arena, const char *, table->row_count);
    double *own_numbers = numbers ? WV_NEW(&table->arena, double, table->row_count) : NULL;
    for (int row = 0; row < table->row_count; row++) {
        int region = b->region_of_row[row];
        bool is_known = region >= 0 && texts[region];
        own_texts[row] =
            is_known ? wv_text_copy(&table->arena, texts[region], strlen(texts[region])) : "";
        if (numbers)
            own_numbers[row] = is_known ? numbers[region] : NAN;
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
    add_column(b, name, texts, numbers);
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

/* Each region's row, plus 1, by the column that tells most regions apart. */
static bool find_rows(const borrower *b, const wv_table *other, const wv_rows *rows, int **out,
                      wv_error *error)
{
    const wv_regions *regions = &b->location->regions;
    int most = 0, twice[2] = {-1, -1};
    for (int column = 0; column < wv_min_int(other->columns.count, WV_MOST_KEY_COLUMNS); column++) {
        if (!wv_may_hold_keys(other, column, rows) &&
            strcasecmp(other->columns.items[column].name, b->location->column) != 0)
            continue;
        const int *found = wv_regions_of_rows(b->scratch, b->location, other, column, rows);
        int *own = WV_NEW(b->scratch, int, regions->list.count), merit = 0, repeated[2] = {-1, -1};
        for (int row = other->row_count - 1; row >= 0; row--) {
            if (found[row] >= 0 && own[found[row]]) {
                repeated[0] = row;
                repeated[1] = own[found[row]] - 1;
            } else if (found[row] >= 0) {
                own[found[row]] = row + 1;
                merit += 2;
            }
        }
        merit +=
            merit > 0 && !wv_holds_numbers(other, column, rows); /* numbers may fit by chance */
        merit = repeated[0] >= 0 ? merit / 2 : merit;
        if (merit > most) {
            most = merit;
            memcpy(twice, repeated, sizeof twice);
            *out = own;
        }
    }
    if (twice[0] >= 0)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "%s: lines %d and %d are about the same place; a table to look up in has "
                       "one row for each",
                       other->name, wv_table_line(other, twice[0]), wv_table_line(other, twice[1]));
    return most > 0 || WV_FAIL(error, WV_ERROR_CONTENT,
                               "%s: no column names the regions of %s; add one with their codes",
                               other->name, b->location->source);
}

static bool borrow(const borrower *b, const wv_table *other, const wv_rows *rows,
                   const int *row_of_region, int column, const char *name, wv_error *error)
{
    int count = b->location->regions.list.count;
    const double *all = NULL;
    if (wv_holds_numbers(other, column, rows) &&
        !wv_column_numbers(b->scratch, other, column, rows, &all, error))
        return false;
    const char **texts = WV_NEW(b->scratch, const char *, count);
    double *numbers = all ? WV_NEW(b->scratch, double, count) : NULL;
    for (int r = 0; r < count; r++) {
        texts[r] = row_of_region[r] ? wv_cell(other, row_of_region[r] - 1, column) : NULL;
        if (all && texts[r])
            numbers[r] = all[row_of_region[r] - 1];
    }
    add_column(b, name, texts, numbers);
    return true;
}

static bool add_second_table(const borrower *b, wv_warnings *warnings, wv_error *error)
{
    const wv_data_design *data = b->dataset->design;
    wv_table other = {0};
    WV_DEFER(wv_table_free, &other);
    wv_rows rows;
    int *row_of_region = NULL, before = b->dataset->table.columns.count;
    if (!wv_table_read(data->lookup.file, (wv_table_options){.decimal = data->options.decimal},
                       warnings, &other, error))
        return false;
    wv_table_all_rows(b->scratch, &other, &rows);
    if (!find_rows(b, &other, &rows, &row_of_region, error))
        return false;
    for (int column = 0; column < other.columns.count; column++) {
        const char *bare = other.columns.items[column].name,
                   *full = data->lookup.name
                               ? wv_text_format(b->scratch, "%s.%s", data->lookup.name, bare)
                               : "";
        if ((is_lacking(b, full) &&
             !borrow(b, &other, &rows, row_of_region, column, full, error)) ||
            (is_lacking(b, bare) && !borrow(b, &other, &rows, row_of_region, column, bare, error)))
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
