#include "page/design/read_layout.h"

#include "page/design/read_data.h"
#include "page/design/read_map.h"
#include "page/design/read_scale.h"

static void read_places(wv_arena *arena, json_t *places, wv_layout_design *out)
{
    for (void *member = json_object_iter(places); member;
         member = json_object_iter_next(places, member)) {
        const char *key = json_object_iter_key(member);
        WV_PUSH(arena, &out->picture.places, (wv_given_place){key, wv_json_pair_at(places, key)});
    }
    if (out->picture.places.count > 0)
        qsort(out->picture.places.items, (size_t)out->picture.places.count, sizeof(wv_given_place),
              wv_compare_places);
}

static void read_headlines(wv_arena *arena, const json_t *items, wv_layout_design *out)
{
    for (size_t i = 0; i < json_array_size(items); i++) {
        const json_t *item = json_array_get(items, i);
        WV_PUSH(arena, &out->headlines,
                (wv_headline_design){wv_read_summary(item, "field"), wv_json_text_at(item, "title"),
                                     wv_json_text_at(item, "unit"),
                                     (int)wv_json_number_or(item, "decimals", -1.0)});
    }
}

/* An object, or just a column. */
static bool read_axis(wv_design_reader *r, const json_t *json, wv_axis_design *out)
{
    out->field = json_is_string(json) ? json_string_value(json) : wv_json_text_at(json, "field");
    out->title = wv_json_text_at(json, "title");
    return wv_read_scale(r, json, &out->scale);
}

bool wv_read_layout(wv_design_reader *r, const json_t *json, wv_panel_design *panel)
{
    while (panel->kind + 1 < WV_LAYOUT_KINDS &&
           !wv_json_text_is(json, "type", wv_layouts[panel->kind].name))
        panel->kind++;
    if ((panel->layout = wv_read_before(&r->layouts, json)))
        return true;
    wv_layout_design *layout = WV_NEW(r->arena, wv_layout_design, 1);
    *layout = (wv_layout_design){
        .width = wv_json_number_at(json, "width"),
        .height = wv_json_number_at(json, "height"),
        .has_halo = wv_json_flag_at(json, "halo", wv_layouts[panel->kind].has_ground),
        .sheet = {.sort = wv_json_text_at(json, "sort"),
                  .descending = wv_json_flag_at(json, "descending", false),
                  .columns = (int)wv_json_number_at(json, "columns"),
                  .skip = (int)wv_json_number_at(json, "skip"),
                  .limit = (int)wv_json_number_at(json, "limit"),
                  .gap = wv_json_number_or(json, "gap", NAN)},
        .frame = panel->kind == WV_LAYOUT_MAP ? (wv_vec2){0, 0} : wv_json_pair_at(json, "frame"),
        .picture.file = wv_json_text_at(json, "file"),
        .timeline = wv_read_summary(json, "y")};
    if (json_object_get(json, "dodge"))
        layout->dodging = wv_json_flag_at(json, "dodge", true) ? WV_DODGE : WV_OVERLAP;
    read_places(r->arena, json_object_get(json, "places"), layout);
    read_headlines(r->arena, json_object_get(json, "items"), layout);
    WV_PUSH(r->arena, &r->layouts, (wv_read_part){json, layout});
    panel->layout = layout;
    return wv_read_map(r, json, &layout->map) &&
           read_axis(r, json_object_get(json, "x"), &layout->axes[0]) &&
           read_axis(r, json_object_get(json, "y"), &layout->axes[1]);
}
