#include "page/design/read_map.h"

#include "page/design/read_parameter.h"

static bool check_point(const wv_design_reader *r, wv_vec2 degrees)
{
    return (fabs(degrees.x) <= 360.0 && fabs(degrees.y) <= 90.0) ||
           WV_FAIL(r->error, WV_ERROR_ARGUMENT,
                   "%g, %g is no place on the globe; give the longitude first, in degrees",
                   degrees.x, degrees.y);
}

/* Four numbers are west, south, east and north. */
static bool read_area(const wv_design_reader *r, const json_t *list, wv_area_design *out)
{
    out->is_box = json_is_number(json_array_get(list, 0));
    if (!out->is_box) {
        out->keys = wv_read_texts(r->arena, list);
        return true;
    }
    wv_box box = {
        wv_json_pair(list),
        {json_number_value(json_array_get(list, 2)), json_number_value(json_array_get(list, 3))}};
    if (json_array_size(list) != 4 || box.min.y >= box.max.y || box.min.x == box.max.x)
        return WV_FAIL(r->error, WV_ERROR_ARGUMENT,
                       "a box is west, south, east and north in degrees, such as -10,35,30,60; "
                       "write a region's key as text");
    out->degrees = box;
    out->degrees.max.x += box.max.x < box.min.x ? 360.0 : 0.0;
    return check_point(r, box.min) && check_point(r, box.max);
}

static bool read_parts(wv_design_reader *r, const json_t *json, wv_map_design *out)
{
    const json_t *insets = json_object_get(json, "insets"), *notes = json_object_get(json, "notes");
    for (size_t i = 0; i < json_array_size(insets); i++) {
        wv_area_design area = {wv_json_text_at(json_array_get(insets, i), "name")};
        if (!read_area(r, json_object_get(json_array_get(insets, i), "frame"), &area))
            return false;
        WV_PUSH(r->arena, &out->insets, area);
    }
    for (size_t i = 0; i < json_array_size(notes); i++) {
        const json_t *note = json_array_get(notes, i);
        WV_PUSH(r->arena, &out->notes,
                (wv_note_design){wv_json_text_at(note, "text"), wv_json_text_at(note, "at"),
                                 wv_json_pair_at(note, "at")});
        if (!check_point(r, out->notes.items[i].degrees))
            return false;
    }
    return true;
}

bool wv_read_map(wv_design_reader *r, const json_t *json, wv_map_design *out)
{
    static const char *const crowds[WV_CROWDS] = {"omit", "grid", "merge"}, *const bars[] = {
                                                                                "", "none", "km",
                                                                                "mi"};
    const json_t *fill = json_object_get(json, "fill"),
                 *frame =
                     wv_json_text_is(json, "type", "map") ? json_object_get(json, "frame") : NULL;
    *out = (wv_map_design){
        .regions = wv_json_text_at(json, "regions"),
        .join = wv_json_text_at(json, "join"),
        .layer = wv_json_text_at(json, "layer"),
        .lon = wv_json_text_at(json, "lon"),
        .lat = wv_json_text_at(json, "lat"),
        .crs = wv_json_text_at(json, "crs"),
        .basemap = wv_json_text_at(json, "basemap"),
        .is_always_filled = json_is_true(fill),
        .is_never_filled = json_is_false(fill),
        .palette = wv_find_land_palette(wv_json_text_at(json, "palette")),
        .crowd = (wv_crowd)wv_json_choice_at(json, "crowd", crowds, WV_CROWDS, WV_LEAVE_OUT),
        .priority = wv_json_text_at(json, "priority"),
        .scale_bar =
            wv_json_choice_at(json, "scale-bar", bars, WV_COUNT_OF(bars), WV_BAR_FOR_POINTS)};
    wv_parameter_design *parameter =
        json_is_object(fill) ? WV_NEW(r->arena, wv_parameter_design, 1) : NULL;
    wv_area_design *area = frame ? WV_NEW(r->arena, wv_area_design, 1) : NULL;
    out->fill = parameter;
    out->frame = area;
    return (!parameter || wv_read_parameter(r, WV_KEY_FILL, fill, parameter)) &&
           (!area || read_area(r, frame, area)) && read_parts(r, json, out);
}
