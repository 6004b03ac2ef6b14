#include "page/design/read_filter.h"

#include "page/design/read_parameter.h"

/* In millimetres, to suit a mark of the default size. */
#define DEFAULT_RADIUS 0.8
#define DEFAULT_WIDTH 0.3
#define DEFAULT_SHADOW_OFFSET ((wv_vec2){0.3, 0.5})

static bool read_gradient(wv_design_reader *r, const json_t *json, wv_filter *out)
{
    const json_t *colors = json_object_get(json, "colors"),
                 *offsets = json_object_get(json, "offsets"),
                 *matrix = json_object_get(json, "matrix");
    size_t count = json_array_size(colors);
    for (size_t i = 0; i < count; i++) {
        wv_gradient_stop stop = {offsets ? json_number_value(json_array_get(offsets, i))
                                         : i / (count - 1.0)};
        if (!wv_read_color(json_string_value(json_array_get(colors, i)), &stop.color, r->error))
            return false;
        WV_PUSH(r->arena, &out->stops, stop);
    }
    wv_double_list numbers = {0};
    for (size_t i = 0; i < json_array_size(matrix); i++)
        WV_PUSH(r->arena, &numbers, json_number_value(json_array_get(matrix, i)));
    out->matrix = numbers.items;
    return !offsets || json_array_size(offsets) == count ||
           WV_FAIL(r->error, WV_ERROR_CONTENT, "a gradient needs one offset for each colour");
}

bool wv_read_filter(wv_design_reader *r, const json_t *json, wv_filter *out)
{
    static const char *const names[WV_FILTER_TYPES] = {
        [WV_FILTER_LINEAR_GRADIENT] = "linear-gradient",
        [WV_FILTER_RADIAL_GRADIENT] = "radial-gradient",
        [WV_FILTER_STROKE] = "stroke",
        [WV_FILTER_UNION] = "union",
        [WV_FILTER_INTERSECTION] = "intersection",
        [WV_FILTER_CUT_OUT] = "cut-out",
        [WV_FILTER_METABALL] = "metaball",
        [WV_FILTER_ROUND] = "round",
        [WV_FILTER_SMOOTH] = "smooth",
        [WV_FILTER_BLUR] = "blur",
        [WV_FILTER_SHADOW] = "shadow"};
    const char *text = wv_json_text_at(json, "color");
    wv_color *color = text ? WV_NEW(r->arena, wv_color, 1) : NULL;
    *out = (wv_filter){
        .type = (wv_filter_type)wv_json_choice_at(json, "type", names, WV_FILTER_TYPES, 0),
        .radius = wv_json_number_or(json, "radius", DEFAULT_RADIUS),
        .width = wv_json_number_or(json, "width", DEFAULT_WIDTH),
        .color = color,
        .offset = json_object_get(json, "offset") ? wv_read_offset(json, "offset")
                                                  : DEFAULT_SHADOW_OFFSET,
        .angle = wv_json_number_at(json, "angle") * WV_PI / 180.0};
    return (!text || wv_read_color(text, color, r->error)) && read_gradient(r, json, out);
}
