#include "page/publish/sprite_set.h"

#include "core/base/remedy.h"
#include "core/base/vec2.h"

#define NOT_A_NUMBER (-1e300) /* what "to-number" falls back on; no real value is this */

static bool add_axis(json_t *parameter, wv_channel channel, const wv_levels *levels,
                     wv_sprite_set *set, wv_error *error)
{
    const json_t *scale = json_object_get(parameter, "scale");
    wv_sprite_axis own = {wv_json_text_at(parameter, "field"), wv_channels[channel].name,
                          json_object_get(scale, "domain"), levels->counts[channel]};
    if (scale && (!own.breaks || strcmp(wv_json_text_at(scale, "type"), "threshold") != 0))
        return WV_FAIL(error, WV_ERROR_ARGUMENT, "sprites are made without the data, so %s",
                       WV_REMEDY_WITH_BOTH(WV_GIVE_BREAKS, own.channel, own.field));
    own.classes = own.breaks ? (int)json_array_size(own.breaks) + 1 : own.classes;
    for (wv_sprite_axis *axis = set->axes; axis < set->axes + set->axis_count; axis++) {
        if (strcmp(axis->field, own.field) != 0)
            continue;
        axis->classes = wv_min_int(axis->classes, own.classes);
        return axis->breaks == own.breaks || json_equal(axis->breaks, own.breaks) ||
               WV_FAIL(error, WV_ERROR_ARGUMENT,
                       "\"%s\" has two sets of breaks; give its channels the same", own.field);
    }
    set->axes[set->axis_count++] = own;
    return true;
}

bool wv_sprite_set_read(json_t *icon, const wv_levels *levels, wv_sprite_set *out, wv_error *error)
{
    *out = (wv_sprite_set){.count = 1};
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++) {
        json_t *parameter = json_object_get(icon, wv_channels[channel].name);
        if (json_object_get(parameter, "field") &&
            !add_axis(parameter, (wv_channel)channel, levels, out, error))
            return false;
    }
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++) {
        json_t *parameter = json_object_get(icon, wv_channels[channel].name);
        if (json_object_get(parameter, "field") && !json_object_get(parameter, "scale"))
            json_object_set_new(parameter, "scale", json_string("ordinal"));
    }
    for (int i = 0; i < out->axis_count; i++)
        if ((out->count *= out->axes[i].classes) > WV_MAX_SPRITES)
            return WV_FAIL(error, WV_ERROR_LIMIT,
                           "more than %d combinations; use fewer channels or classes",
                           WV_MAX_SPRITES);
    return out->axis_count > 0 ||
           WV_FAIL(error, WV_ERROR_ARGUMENT, "no channel varies; %s", WV_REMEDY(WV_VARY_CHANNEL));
}

static double break_at(const wv_sprite_axis *axis, int index)
{
    return json_number_value(json_array_get(axis->breaks, (size_t)index));
}
static double direction_of(const wv_sprite_axis *axis)
{
    return axis->classes > 2 && break_at(axis, 1) < break_at(axis, 0) ? -1.0 : 1.0;
}

/* A break belongs to the class after it. */
static double value_in_class(const wv_sprite_axis *axis, int class)
{
    if (!axis->breaks)
        return class + 1.0;
    return class > 0 ? break_at(axis, class - 1)
                     : break_at(axis, 0) - direction_of(axis) * (1.0 + fabs(break_at(axis, 0)));
}

json_t *wv_sprite_rows(const wv_sprite_set *set)
{
    json_t *rows = json_array();
    for (int index = 0; index < set->count; index++) {
        json_t *row = json_object();
        char name[200] = "";
        for (int i = 0, rest = index; i < set->axis_count; rest /= set->axes[i++].classes) {
            const wv_sprite_axis *axis = &set->axes[i];
            snprintf(name + strlen(name), sizeof name - strlen(name), "%s%s-%d", i ? "_" : "",
                     axis->channel, rest % axis->classes + 1);
            json_object_set_new(row, axis->field,
                                wv_json_number(value_in_class(axis, rest % axis->classes)));
        }
        json_object_set_new(row, "sprite", json_string(name));
        json_array_append_new(rows, row);
    }
    json_array_append_new(rows, json_pack("{ss}", "sprite", WV_MISSING_SPRITE));
    return rows;
}

/* "step" needs rising stops, so falling breaks work on the negated value. */
static json_t *class_expression(const wv_sprite_axis *axis)
{
    double direction = axis->breaks ? direction_of(axis) : 1.0;
    json_t *value = json_pack("[s[ss]]", "to-number", "get", axis->field),
           *step = json_pack("[sos]", "step",
                             direction < 0.0 ? json_pack("[so]", "-", value) : value, "1");
    for (int class = 1; class < axis->classes; class ++) {
        json_array_append_new(step, wv_json_number(direction * value_in_class(axis, class)));
        json_array_append_new(step, json_sprintf("%d", class + 1));
    }
    if (axis->classes > 1)
        return step;
    json_decref(step);
    return json_string("1");
}

json_t *wv_sprite_layer(const wv_sprite_set *set)
{
    json_t *present = json_pack("[s]", "all"), *name = json_pack("[s]", "concat");
    for (int i = 0; i < set->axis_count; i++) {
        const wv_sprite_axis *axis = &set->axes[i];
        /* "to-number" would read null and "" as 0. */
        json_array_append_new(present,
                              json_pack("[s[s[ss]]s]", "!=", "to-string", "get", axis->field, ""));
        json_array_append_new(present, json_pack("[s[s[ss]f]f]", "!=", "to-number", "get",
                                                 axis->field, NOT_A_NUMBER, NOT_A_NUMBER));
        json_array_append_new(name, json_sprintf("%s%s-", i ? "_" : "", axis->channel));
        json_array_append_new(name, class_expression(axis));
    }
    return json_pack("{ss ss ss s{s[soos] sb sb}}", "id", "glyphs", "type", "symbol", "source",
                     "data", "layout", "icon-image", "case", present, name, WV_MISSING_SPRITE,
                     "icon-allow-overlap", true, "icon-ignore-placement", true);
}
