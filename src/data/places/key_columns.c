#include "data/places/key_columns.h"

#include "data/table/numbers.h"

#include <stdlib.h>

#define MOST_KEYS 200000 /* that are listed */
#define STATE_DIGITS 2
#define COUNTY_DIGITS 3

void wv_list_keys(const wv_table *table, int column, const wv_rows *rows, wv_dictionary *out)
{
    const char *before = "";
    for (int i = 0; i < rows->count && out->texts.count < MOST_KEYS; i++) {
        const char *text = wv_cell(table, rows->items[i], column);
        if (*text && strcmp(text, before) != 0)
            wv_dictionary_add(out, text);
        before = text;
    }
}

static const char *first_cell(const wv_table *table, int column, const wv_rows *rows)
{
    for (int i = 0; i < rows->count; i++)
        if (!wv_is_missing(wv_cell(table, rows->items[i], column)))
            return wv_cell(table, rows->items[i], column);
    return "";
}

bool wv_holds_numbers(const wv_table *table, int column, const wv_rows *rows)
{
    return wv_looks_like_number(first_cell(table, column, rows));
}

bool wv_may_hold_keys(const wv_table *table, int column, const wv_rows *rows)
{
    static const char *const words[] = {"id",  "code",  "key",  "fips",  "ags",    "ars",
                                        "iso", "m49",   "nr",   "state", "county", "plz",
                                        "zip", "insee", "schl", "kennz", "ccn3"};
    const wv_column *own = &table->columns.items[column];
    if (own->source < 0 && !own->texts)
        return false;
    const char *first = first_cell(table, column, rows);
    bool is_code =
        !wv_looks_like_number(first) || (first[0] == '0' && first[1] >= '0' && first[1] <= '9');
    for (int i = 0; i < WV_COUNT_OF(words) && !is_code; i++) {
        size_t length = strlen(words[i]);
        const char *at = strcasestr(own->name, words[i]);
        is_code = at && (length > 3 || at == own->name || !at[length] || strchr(" _-.(", at[-1])) &&
                  !strcasestr(own->name, "covid");
    }
    return is_code;
}

static bool is_short_number(const char *text, size_t digits)
{
    return *text && strlen(text) <= digits && !text[strspn(text, "0123456789")];
}

static const char *combined(wv_arena *arena, const char *first, const char *second)
{
    return is_short_number(first, STATE_DIGITS) && is_short_number(second, COUNTY_DIGITS)
               ? wv_text_format(arena, "%0*ld%0*ld", STATE_DIGITS, strtol(first, NULL, 10),
                                COUNTY_DIGITS, strtol(second, NULL, 10))
               : wv_text_format(arena, "%s%s%s", first, *first && *second ? ", " : "", second);
}

bool wv_find_key_column(wv_table *table, const char *name, int *column, wv_error *error)
{
    const char *plus = strchr(name, '+');
    int first = 0, second = 0;
    if (!plus || wv_table_find(table, name, column, NULL))
        return wv_table_find_text(table, name, column, error);
    if (!wv_table_find_text(table, wv_text_copy(&table->arena, name, (size_t)(plus - name)), &first,
                            error) ||
        !wv_table_find_text(table, plus + 1, &second, error))
        return false;
    const char **texts = WV_NEW(&table->arena, const char *, table->row_count);
    for (int row = 0; row < table->row_count; row++)
        texts[row] =
            combined(&table->arena, wv_cell(table, row, first), wv_cell(table, row, second));
    *column = table->columns.count;
    wv_table_add_texts(table, name, texts);
    return true;
}

static const char *first_column_of(const wv_table *table, const char *const *names)
{
    int column = 0;
    for (; *names; names++)
        if (wv_table_find(table, *names, &column, NULL))
            return table->columns.items[column].name;
    return NULL;
}

bool wv_find_coordinates(const wv_table *table, const char **lon, const char **lat)
{
    *lon = first_column_of(table,
                           (const char *const[]){"geometry.lon", "longitude", "lon", "lng", "long",
                                                 "Längengrad", "longitud", "INTPTLONG", NULL});
    *lat =
        first_column_of(table, (const char *const[]){"geometry.lat", "latitude", "lat",
                                                     "Breitengrad", "latitud", "INTPTLAT", NULL});
    return *lon && *lat;
}
