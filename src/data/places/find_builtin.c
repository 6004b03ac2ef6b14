#include "data/places/find_builtin.h"

#include "data/places/identify.h"
#include "data/places/key_columns.h"

/* Shares of a column's keys that must be places. Tables of countries have many totals, and many a
 * number is some place's code by chance. */
#define LEAST_NAMED_SHARE 0.5
#define LEAST_NUMBERED_SHARE 0.8
#define CONTINENT_SHARE 0.9  /* of the countries; the rest are there for comparison */
#define FEWEST_BARE_CODES 50 /* counties that a column called just "id" must have */
#define MOST_PLACES 8000     /* a column with more keys is about something else */
#define HINT_MERIT 0.5       /* less than one place, so that it only breaks a tie */
#define CODE_MERIT 0.25      /* likewise */
#define LONGEST_CODE 5       /* bytes */
#define COMPARED_ROWS 2000

typedef struct search {
    wv_gazetteer *gazetteer;
    wv_table *table;
    const wv_rows *rows;
    wv_builtin_choice given, best;
    double most;
    bool names_states[WV_MOST_KEY_COLUMNS];
} search;

/* The smallest that holds nearly all. */
static const wv_builtin *set_for(wv_place_kind kind, const wv_territory *const *places, int count,
                                 int found)
{
    const wv_builtin *best = NULL;
    double most = 0.0;
    for (const wv_builtin *set = wv_builtins; set < wv_builtins + wv_builtin_count; set++) {
        int inside = 0;
        for (int k = 0; set->is_continent && k < count; k++)
            inside += places[k] && wv_place_is_in(places[k], set->name);
        double merit = set->is_continent ? inside : CONTINENT_SHARE * found - WV_TINY;
        if (set->kind == kind && (!best || merit > most)) {
            best = set;
            most = merit;
        }
    }
    return best;
}

static void try_kind(search *s, int column, const wv_string_list *keys, wv_place_kind kind)
{
    wv_dictionary seen = {0};
    WV_DEFER(wv_dictionary_free, &seen);
    const char *name = s->table->columns.items[column].name;
    bool is_numbered = wv_holds_numbers(s->table, column, s->rows),
         is_hinted = wv_names_codes_of(name, kind),
         takes_numbers = is_hinted || s->given.set || s->given.column ||
                         (kind == WV_US_COUNTY && keys->count >= FEWEST_BARE_CODES);
    if (is_numbered && !takes_numbers)
        return;
    const wv_territory **places =
        wv_identify_keys(&seen.arena, s->gazetteer, kind, keys, takes_numbers);
    int found = 0;
    for (int k = 0; k < keys->count; k++)
        if (places[k] && ++found)
            wv_dictionary_add(&seen, places[k]->key);
    if (found == 0 || found < (is_numbered && !(is_hinted && s->given.column) ? LEAST_NUMBERED_SHARE
                                                                              : LEAST_NAMED_SHARE) *
                                  keys->count)
        return;
    if (kind == WV_US_STATE && column < WV_MOST_KEY_COLUMNS)
        s->names_states[column] = true;
    if (s->given.set && s->given.set->kind != kind)
        return;
    /* A name is less likely to fit by chance than a number, and a code of letters is surest. */
    double merit = seen.texts.count + HINT_MERIT * is_hinted +
                   (is_numbered                              ? -CODE_MERIT
                    : strlen(keys->items[0]) <= LONGEST_CODE ? CODE_MERIT
                                                             : 0.0);
    const wv_builtin *set = s->given.set ? s->given.set : set_for(kind, places, keys->count, found);
    if (merit > s->most)
        s->best = (wv_builtin_choice){set, name, seen.texts.count, keys->count};
    else if (merit == s->most && set->kind != s->best.set->kind)
        s->best.rival = set;
    s->most = wv_max(s->most, merit);
}

static void try_column(search *s, int column, wv_place_kind first_kind)
{
    wv_dictionary keys = {0};
    WV_DEFER(wv_dictionary_free, &keys);
    wv_list_keys(s->table, column, s->rows, &keys);
    for (wv_place_kind kind = first_kind; kind < WV_PLACE_KINDS && keys.texts.count <= MOST_PLACES;
         kind++)
        try_kind(s, column, &keys.texts, kind);
}

/* The Census Bureau has a column for the state and one for the county. */
static void try_pairs(search *s, int count)
{
    wv_table *table = s->table;
    for (int county = 0; county < count; county++) {
        const char *name = table->columns.items[county].name;
        bool is_county = (wv_names_codes_of(name, WV_US_COUNTY) || strcasestr(name, "cty") ||
                          strcasestr(name, "admin2") || strcasestr(name, "name")) &&
                         wv_may_hold_keys(table, county, s->rows),
             is_numbered = is_county && wv_holds_numbers(table, county, s->rows);
        for (int state = 0, both = 0; is_county && state < count; state++) {
            const char *other = table->columns.items[state].name;
            if (state == county || !s->names_states[state] ||
                is_numbered != wv_holds_numbers(table, state, s->rows))
                continue;
            const char *before = s->best.column;
            int columns = table->columns.count;
            if (wv_find_key_column(table,
                                   wv_text_format(&table->arena, "%s+%s",
                                                  is_numbered ? other : name,
                                                  is_numbered ? name : other),
                                   &both, NULL))
                try_column(s, both, WV_US_COUNTY);
            if (s->best.column == before)
                table->columns.count = columns;
        }
    }
}

wv_builtin_choice wv_find_builtin_for(wv_gazetteer *gazetteer, wv_table *table, const wv_rows *rows,
                                      wv_builtin_choice given)
{
    search s = {gazetteer, table, rows, given};
    int count = wv_min_int(table->columns.count, WV_MOST_KEY_COLUMNS), column = 0;
    if (given.column && wv_find_key_column(table, given.column, &column, NULL))
        try_column(&s, column, WV_COUNTRY);
    for (column = 0; !given.column && column < count; column++)
        if (wv_may_hold_keys(table, column, rows))
            try_column(&s, column, WV_COUNTRY);
    bool has_all = s.best.set && s.best.set->kind == WV_US_COUNTY &&
                   s.best.places >= CONTINENT_SHARE * s.best.keys;
    if (!given.column && !has_all)
        try_pairs(&s, count);
    return s.best;
}

void wv_warn_of_disagreement(wv_gazetteer *gazetteer, const wv_table *table, const wv_rows *rows,
                             int column, wv_place_kind kind, wv_warnings *warnings)
{
    int stride = 1 + rows->count / COMPARED_ROWS;
    for (int other = 0;
         kind != WV_US_COUNTY && other < wv_min_int(table->columns.count, WV_MOST_KEY_COLUMNS);
         other++) {
        if (other == column || !wv_may_hold_keys(table, other, rows) ||
            wv_holds_numbers(table, other, rows))
            continue;
        int same = 0, different = 0, first = 0;
        for (int i = 0; i < rows->count; i += stride) {
            const wv_territory *named = wv_find_place(gazetteer, kind,
                                                      wv_cell(table, rows->items[i], other)),
                               *own = named ? wv_find_place(gazetteer, kind,
                                                            wv_cell(table, rows->items[i], column))
                                            : NULL;
            same += own && own == named;
            if (own && own != named && different++ == 0)
                first = rows->items[i];
        }
        /* A column that seldom agrees is about something else, such as a trading partner. */
        if (different > 0 && 3 * same >= different)
            wv_warn(
                warnings,
                "%s: the join is doubtful: on line %d \"%.60s\" is %s, but column \"%s\" has "
                "\"%.60s\"; check which is meant",
                table->name, wv_table_line(table, first), wv_cell(table, first, column),
                wv_find_place(gazetteer, kind, wv_cell(table, first, column))->labels[WV_ENGLISH],
                table->columns.items[other].name, wv_cell(table, first, other));
    }
}
