#include "page/design/read_parameter.h"

#include "page/design/read_scale.h"

bool wv_read_color(const char *text, wv_color *out, wv_error *error)
{
    *out = (wv_color){0};
    return strcmp(text, "none") == 0 || wv_color_parse(text, out) ||
           WV_FAIL(error, WV_ERROR_CONTENT,
                   "\"%s\" is not a colour; write one like #d7301f, tomato or none", text);
}

static bool add_value(wv_design_reader *r, wv_key key, const json_t *json, wv_parameter_design *out)
{
    wv_value value = {.number = json_number_value(json),
                      .text = wv_json_scalar_text(r->arena, json)};
    wv_shape shape = WV_SHAPE_SINE;
    /* For a channel, a number is a level. */
    value.is_color =
        wv_traits_of_key(key).takes_color && (json_is_string(json) || !wv_key_is_channel(key));
    if (value.is_color && !wv_read_color(value.text, &value.color, r->error))
        return false;
    if (key == (wv_key)WV_CHANNEL_SHAPE && json_is_string(json)) {
        if (!wv_shape_parse(value.text, &shape, r->error))
            return false;
        value.number = shape + 1.0;
    } else if (!value.is_color && key != WV_KEY_TEXT &&
               (json_is_string(json) || fabs(value.number) > WV_LARGEST_NUMBER)) {
        return WV_FAIL(
            r->error, WV_ERROR_CONTENT,
            "\"%s\" will not do here; write a number of at most %.0f, without quotation marks",
            value.text, WV_LARGEST_NUMBER);
    }
    if (out->values.count > 0 && out->values.items[0].is_color != value.is_color)
        return WV_FAIL(r->error, WV_ERROR_CONTENT, "it mixes colours and levels; write one kind");
    WV_PUSH(r->arena, &out->values, value);
    return true;
}

static bool add_values(wv_design_reader *r, wv_key key, const json_t *list,
                       wv_parameter_design *out)
{
    for (size_t i = 0; i < json_array_size(list); i++)
        if (!add_value(r, key, json_array_get(list, i), out))
            return false;
    return true;
}

bool wv_read_parameter(wv_design_reader *r, wv_key key, const json_t *json,
                       wv_parameter_design *out)
{
    const json_t *list = json_object_get(json, "values"), *exact = json_object_get(json, "value");
    *out = (wv_parameter_design){
        .is_exact = exact != NULL,
        .expression = wv_json_text_at(json, "expr"),
        .field = wv_json_text_at(json, "field"),
        .title = wv_json_text_at(json, "title"),
        .has_legend = wv_json_flag_at(json, "legend", !wv_traits_of_key(key).is_seen_in_place),
        .is_forced = wv_json_flag_at(json, "force", false)};
    if (out->field)
        out->kind = key == WV_KEY_TEXT ? WV_CELL : WV_MAPPED;
    else
        out->kind = out->expression ? WV_COMPUTED : list ? WV_LISTED : WV_CONSTANT;
    switch (out->kind) {
    case WV_MAPPED:
        return add_values(r, key, json_object_get(json, "range"), out) &&
               wv_read_scale(r, json, &out->scale);
    case WV_LISTED:
        return add_values(r, key, list, out);
    case WV_CONSTANT:
        return add_value(r, key, exact ? exact : json, out);
    default:
        return true;
    }
}
