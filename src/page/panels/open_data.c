#include "page/panels/open_data.h"

#include "page/binding/by_place.h"
#include "page/binding/lookup.h"

static bool locate(wv_document *document, int index, wv_error *error)
{
    const wv_design *design = document->design;
    const wv_panel_design *panel = &design->panels.items[index];
    const wv_map_design *map = &panel->layout->map;
    for (int p = 0; p < index; p++)
        if (design->panels.items[p].layout == panel->layout)
            return (document->locations[index] = document->locations[p]) != NULL;
    if (map->join ? map->lon || map->lat : !map->lon != !map->lat) {
        wv_error_set(error, WV_ERROR_ARGUMENT,
                     "a map takes a join, or else both lon and lat; give one or the other");
        wv_error_at(error, panel->layout_place, NULL);
        return false;
    }
    wv_location *location = document->locations[index] = WV_NEW(&document->arena, wv_location, 1);
    const wv_data_design *data = &design->data;
    location->gazetteer = &document->gazetteer;
    wv_location_request request = {map->regions, map->join,
                                   map->layer,   map->lon,
                                   map->lat,     map->fill || data->merge || data->lookup.file,
                                   data->file};
    return wv_locate(&document->arena, &document->dataset.table, &document->dataset.rows, request,
                     document->options.warnings, location, error);
}

bool wv_open_document_data(wv_document *document, wv_error *error)
{
    const wv_design *design = document->design;
    const wv_panel_design *first = design->panels.items;
    wv_warnings *warnings = document->options.warnings;
    wv_row_places places = {.column = first->group_by ? first->group_by : first->label,
                            .each = design->each};
    bool may_wait = design->data.merge || design->data.pivot;
    for (int p = 0; p < design->panels.count; p++)
        may_wait |= design->panels.items[p].kind == WV_LAYOUT_MAP;
    document->gazetteer.language = design->data.language;
    document->locations = WV_NEW(&document->arena, wv_location *, design->panels.count);
    bool ok = wv_dataset_start(&design->data, may_wait, warnings, &document->dataset, error);
    for (int p = 0; ok && p < design->panels.count; p++) {
        if (design->panels.items[p].kind != WV_LAYOUT_MAP)
            continue;
        ok = locate(document, p, error);
        places.location = places.location ? places.location : document->locations[p];
    }
    ok = ok && wv_merge_by_place(&document->dataset, places, warnings, error) &&
         wv_look_up_columns(&document->dataset, places.location, warnings, error);
    return ok && wv_dataset_finish(&document->dataset, design->each, warnings, error);
}
