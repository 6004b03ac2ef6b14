#include "data/table/wanted.h"

void wv_list_wanted(const wv_table_options *options, wv_dictionary *out)
{
    for (int i = 0; i < options->wanted.count; i++)
        wv_dictionary_add(out, wv_fold_text(&out->arena, options->wanted.items[i], true));
}

static bool is_wanted(wv_arena *scratch, const wv_dictionary *wanted, const char *name)
{
    return *name && wanted->texts.count > 0 &&
           wv_dictionary_find(wanted, wv_fold_text(scratch, name, true)) >= 0;
}

int wv_count_wanted(const wv_dictionary *wanted, const wv_cells *grid, int row)
{
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    int found = 0;
    for (int column = 0; found < wanted->texts.count && column < wv_cells_width(grid, row);
         column++)
        found += is_wanted(&scratch, wanted, wv_cells_at(grid, row, column));
    return found;
}

int wv_count_wanted_keys(const wv_dictionary *wanted, json_t *object)
{
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    int found = 0;
    for (void *member = json_object_iter(object); member;
         member = json_object_iter_next(object, member))
        found += is_wanted(&scratch, wanted, json_object_iter_key(member));
    return found;
}
