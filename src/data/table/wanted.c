#include "data/table/wanted.h"

void wv_list_wanted(const wv_table_options *options, wv_dictionary *out)
{
    for (int i = 0; i < options->wanted.count; i++)
        wv_dictionary_add(out, wv_fold_text(&out->arena, options->wanted.items[i], true));
}

bool wv_is_wanted(const wv_dictionary *wanted, const char *name)
{
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    return *name && wanted->texts.count > 0 &&
           wv_dictionary_find(wanted, wv_fold_text(&scratch, name, true)) >= 0;
}

int wv_count_wanted(const wv_dictionary *wanted, const wv_cells *grid, int row)
{
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    int found = 0;
    for (int column = 0; found < wanted->texts.count && column < wv_cells_width(grid, row);
         column++) {
        const char *name = wv_cells_at(grid, row, column);
        found += *name && wv_dictionary_find(wanted, wv_fold_text(&scratch, name, true)) >= 0;
    }
    return found;
}
