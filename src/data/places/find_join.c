#include "data/places/find_join.h"

#include "data/places/identify.h"
#include "data/places/key_columns.h"

#include <strings.h>

#define TEXT_MERIT                                                                                 \
    0.5 /* less than one match, so that it only breaks a tie: numbers fit by chance */
#define SAME_NAME_MERIT 0.25 /* likewise */
#define MOST_PLACES 400      /* a longer list is not one of countries or states */

/* A list's texts in the form in which they are compared. `kind` -1 compares their spelling. */
static const char **compared(wv_arena *arena, wv_gazetteer *gazetteer, int kind,
                             const wv_string_list *texts, bool takes_numbers)
{
    const char **forms = WV_NEW(arena, const char *, texts->count + 1);
    const wv_territory **places =
        kind >= 0 && texts->count <= MOST_PLACES
            ? wv_identify_keys(arena, gazetteer, (wv_place_kind)kind, texts, takes_numbers)
            : NULL;
    for (int i = 0; i < texts->count; i++)
        forms[i] = kind < 0              ? wv_fold_text(arena, texts->items[i], true)
                   : places && places[i] ? places[i]->key
                                         : "";
    return forms;
}

typedef struct search {
    const wv_region_survey *survey;
    const char ***forms; /* for each property */
    wv_join_choice best;
    int best_property;
    double most;
} search;

static bool differ(const search *s, int first, int second, const wv_dictionary *keys)
{
    int count = s->survey->items[first].values.count;
    for (int i = 0; count == s->survey->items[second].values.count && i < count; i++)
        if (wv_dictionary_find(keys, s->forms[first][i]) !=
            wv_dictionary_find(keys, s->forms[second][i]))
            return true;
    return false;
}

static void try_column(search *s, const char *name, const wv_dictionary *keys, bool is_text)
{
    for (int p = 0; p < s->survey->count; p++) {
        const wv_property_values *property = &s->survey->items[p];
        wv_dictionary seen = {0};
        WV_DEFER(wv_dictionary_free, &seen);
        for (int i = 0; s->forms[p] && i < property->values.count; i++)
            if (wv_dictionary_find(keys, s->forms[p][i]) >= 0)
                wv_dictionary_add(&seen, s->forms[p][i]);
        double merit = seen.texts.count + TEXT_MERIT * is_text +
                       SAME_NAME_MERIT * (strcasecmp(name, property->name) == 0);
        if (seen.texts.count > 0 && merit > s->most) {
            s->best = (wv_join_choice){name, property->layer, property->name, seen.texts.count};
            s->best_property = p;
            s->most = merit;
        } else if (merit == s->most && s->best.column == name &&
                   differ(s, p, s->best_property, keys)) {
            s->best.rival = property->name;
        }
    }
}

wv_join_choice wv_find_join(const wv_region_survey *survey, wv_gazetteer *gazetteer,
                            const wv_table *table, const wv_rows *rows, wv_join_choice given)
{
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    search s = {survey, WV_NEW(&scratch, const char **, survey->count + 1)};
    int only = -1;
    if (given.column && !wv_table_find(table, given.column, &only, NULL))
        return s.best;
    for (int kind = -1; kind < (gazetteer ? WV_US_COUNTY : 0) && !(kind == 0 && s.best.property);
         kind++) {
        for (int p = 0; p < survey->count; p++)
            if (!given.layer || strcasecmp(given.layer, survey->items[p].layer) == 0)
                s.forms[p] = compared(&scratch, gazetteer, kind, &survey->items[p].values, false);
        for (int column = 0; column < table->columns.count; column++) {
            if (only >= 0 ? column != only
                          : column >= WV_MOST_KEY_COLUMNS || !wv_may_hold_keys(table, column, rows))
                continue;
            wv_dictionary cells = {0}, keys = {0};
            WV_DEFER(wv_dictionary_free, &cells);
            WV_DEFER(wv_dictionary_free, &keys);
            const char *name = table->columns.items[column].name;
            wv_list_keys(table, column, rows, &cells);
            const char **forms =
                compared(&keys.arena, gazetteer, kind, &cells.texts,
                         kind >= 0 && wv_names_codes_of(name, (wv_place_kind)kind));
            for (int i = 0; i < cells.texts.count; i++)
                if (*forms[i])
                    wv_dictionary_add(&keys, forms[i]);
            try_column(&s, name, &keys, !wv_holds_numbers(table, column, rows));
        }
    }
    return s.best;
}
