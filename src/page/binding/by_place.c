#include "page/binding/by_place.h"

#include "data/scale/merge_rows.h"
#include "data/table/totals.h"

#define SAMPLE_GROUPS 20 /* in which a total among its parts is sought */

static bool keep(wv_dataset *dataset, const char *name, wv_merge_request *request, wv_error *error)
{
    int column = 0;
    if (name && !wv_table_find_text(&dataset->table, name, &column, error))
        return false;
    if (name)
        WV_PUSH(&dataset->arena, &request->kept, column);
    return true;
}

static bool find_pivot(wv_dataset *dataset, wv_merge_request *request, wv_error *error)
{
    const char *pivot = dataset->design->pivot, *equals = pivot ? strchr(pivot, '=') : NULL;
    request->pivot_key = request->pivot_value = -1;
    if (pivot && !equals)
        return WV_FAIL(
            error, WV_ERROR_ARGUMENT,
            "the pivot is \"%s\"; name the column of keys and that of values, as in year=cases",
            pivot);
    return !pivot ||
           (wv_table_find_text(&dataset->table,
                               wv_text_copy(&dataset->arena, pivot, (size_t)(equals - pivot)),
                               &request->pivot_key, error) &&
            wv_table_find_text(&dataset->table, equals + 1, &request->pivot_value, error));
}

/* By the kept columns, of which the first stands for a region where it joins one. */
static void group_rows(wv_dataset *dataset, wv_location *location, wv_merge_request *request)
{
    wv_dictionary names = {0};
    WV_DEFER(wv_dictionary_free, &names);
    const wv_table *table = &dataset->table;
    const int *regions = location && location->column
                             ? wv_regions_of_rows(&names.arena, location, table,
                                                  request->kept.items[0], &dataset->rows)
                             : NULL;
    WV_LIST(wv_rows) groups = {0};
    for (int i = 0; i < dataset->rows.count; i++) {
        int row = dataset->rows.items[i];
        bool is_joined = regions && regions[row] >= 0;
        const char *name = wv_text_format(&names.arena, "%d", is_joined ? regions[row] : -1);
        for (int k = is_joined; k < request->kept.count; k++)
            name = wv_text_format(&names.arena, "%s\n%s", name,
                                  wv_cell(table, row, request->kept.items[k]));
        int number = wv_dictionary_add(&names, name);
        if (number == groups.count)
            WV_PUSH(&dataset->arena, &groups, (wv_rows){0});
        assert(groups.items && number < groups.count);
        WV_PUSH(&dataset->arena, &groups.items[number], row);
    }
    request->groups = groups.items;
    request->group_count = groups.count;
}

bool wv_merge_by_place(wv_dataset *dataset, wv_row_places places, wv_warnings *warnings,
                       wv_error *error)
{
    const wv_data_design *data = dataset->design;
    wv_location *location = places.location;
    if (!data->merge && !data->pivot)
        return true;
    if (!location && !places.column)
        return WV_FAIL(error, WV_ERROR_ARGUMENT,
                       "rows are merged by their place on a map, or else by their label; name a "
                       "column of labels");
    wv_merge_request request = {
        .op = data->merge, .used = wv_dataset_names_in_use(dataset), .warnings = warnings};
    if (!keep(dataset, location ? location->column : places.column, &request, error) ||
        (location && !(keep(dataset, location->lon, &request, error) &&
                       keep(dataset, location->lat, &request, error))) ||
        !keep(dataset, places.each, &request, error) || !find_pivot(dataset, &request, error))
        return false;
    group_rows(dataset, location, &request);
    int before = warnings ? warnings->lines.count : 0;
    for (int g = 0; data->merge && warnings && warnings->lines.count == before &&
                    g < wv_min_int(request.group_count, SAMPLE_GROUPS);
         g++)
        wv_warn_of_merged_totals(&dataset->table, &request.groups[g], warnings);
    if (!wv_table_merge(&dataset->table, &dataset->rows, request, error))
        return false;
    wv_table_all_rows(&dataset->arena, &dataset->table, &dataset->rows);
    return true;
}
