#include "page/design/read_node.h"

#include "media/formats/path_data.h"
#include "page/design/read_filter.h"
#include "page/design/read_parameter.h"
#include "page/design/read_ties.h"
#include "page/design/schema.h"

static wv_node_type read_type(const json_t *json)
{
    wv_node_type type = 0;
    while (type + 1 < WV_NODE_TYPES && !wv_json_text_is(json, "type", wv_marks[type].name))
        type++;
    return type;
}

static wv_flow_kind read_path(const json_t *json)
{
    for (wv_flow_kind kind = 0; kind < WV_FLOW_KINDS; kind++)
        if (wv_json_text_is(json, "path", wv_flows[kind].name))
            return kind;
    return WV_FLOW_STRAIGHT;
}

static bool read_repeat(wv_design_reader *r, const json_t *json, wv_node_design *node)
{
    static const char *const spacings[WV_SPACINGS] = {
        [WV_UNIFORM] = "uniform", [WV_STACKED] = "stacked", [WV_GIVEN] = "given"};
    static const char *const envelopes[WV_ENVELOPES] = {
        [WV_NO_ENVELOPE] = "none", [WV_CENTRED] = "center",      [WV_ABOVE] = "above",
        [WV_BELOW] = "below",      [WV_ALTERNATE] = "alternate", [WV_TOWARD] = "toward"};
    static const char *const connections[WV_CONNECTIONS] = {
        [WV_UNCONNECTED] = "", [WV_BY_LINES] = "line", [WV_BY_AREAS] = "area"};
    bool has_count = json_object_get(json, "count"), has_at = json_object_get(json, "at"),
         has_aim = json_object_get(json, "toward");
    wv_flow_kind path = read_path(json);
    wv_repeat_design *repeat = &node->repeat;
    *repeat =
        (wv_repeat_design){.columns = wv_read_texts(r->arena, json_object_get(json, "columns")),
                           .by = wv_json_text_at(json, "by"),
                           .sort = wv_json_text_at(json, "sort"),
                           .over_rows = wv_json_flag_at(json, "rows", false),
                           .path = path,
                           .spacing = wv_json_choice_at(json, "spacing", spacings, WV_SPACINGS,
                                                        has_at ? WV_GIVEN : WV_UNIFORM),
                           .envelope = wv_json_choice_at(json, "envelope", envelopes, WV_ENVELOPES,
                                                         has_aim ? WV_TOWARD : WV_NO_ENVELOPE),
                           .toward = wv_read_offset(json, "toward"),
                           .rotates = wv_json_flag_at(json, "rotate", wv_flows[path].turns_copies),
                           .connection = wv_json_choice_at(json, "connect", connections,
                                                           WV_CONNECTIONS, WV_UNCONNECTED),
                           .is_smooth = wv_json_flag_at(json, "smooth", false)};
    if (has_count + (repeat->columns.count > 0) + (repeat->by != NULL) + repeat->over_rows != 1)
        return WV_FAIL(r->error, WV_ERROR_CONTENT,
                       "a repeat needs exactly one of \"count\", \"columns\", \"rows\" and \"by\"");
    if (path == WV_FLOW_SVG && node->figure.count == 0)
        return WV_FAIL(r->error, WV_ERROR_CONTENT,
                       "an svg path needs a \"d\" with at least one line; add it");
    if (repeat->spacing == WV_GIVEN && !has_at)
        return WV_FAIL(r->error, WV_ERROR_CONTENT,
                       "given spacing needs \"at\", each copy's position from 0 to 1; add it");
    return true;
}

/* What is the node's own, without its parameters and children. */
static bool read_own(wv_design_reader *r, const json_t *json, const char *place,
                     wv_node_design *node)
{
    *node = (wv_node_design){
        .type = read_type(json),
        .place = place,
        .anchor = wv_read_anchor(json, "anchor", WV_ORIGIN),
        .icon = {wv_json_text_at(json, "icon"), wv_json_flag_at(json, "crop", false),
                 wv_background_named(wv_json_text_at(json, "background"))},
        .waved = wv_json_text_is(json, "waves", "all") ? WV_WAVED_ALL : WV_WAVED_OUTLINE,
        .least_amplitude = wv_json_number_at(json, "min-amplitude"),
        .is_even_odd = wv_json_text_is(json, "fill-rule", "evenodd"),
        .has_flat_ends = wv_json_text_is(json, "stroke-cap", "butt"),
        .has_sharp_joins = wv_json_text_is(json, "stroke-join", "miter"),
        .is_bold = wv_json_flag_at(json, "bold", false),
        .file = wv_json_text_at(json, "file")};
    const json_t *filters = json_object_get(json, "filters");
    for (size_t i = 0; i < json_array_size(filters); i++) {
        wv_filter filter;
        if (!wv_read_filter(r, json_array_get(filters, i), &filter))
            return false;
        WV_PUSH(r->arena, &node->filters, filter);
    }
    const char *data = wv_json_text_at(json, "d");
    return (!data || wv_path_data_parse(r->arena, data, &node->figure, r->error)) &&
           (node->type != WV_NODE_REPEAT || read_repeat(r, json, node)) &&
           (node->type != WV_NODE_GROUP || wv_read_ties(r->arena, json, node, r->error));
}

static bool read_parameters(wv_design_reader *r, const json_t *json, wv_node_design *node)
{
    for (wv_key key = 0; key < WV_KEYS; key++) {
        const char *name = wv_traits_of_key(key).name;
        const json_t *given = json_object_get(json, name);
        wv_parameter_design *parameter = given ? WV_NEW(r->arena, wv_parameter_design, 1) : NULL;
        if (given && !wv_read_parameter(r, key, given, parameter)) {
            wv_error_at(r->error, node->place, name);
            return false;
        }
        node->parameters[key] = parameter;
    }
    return true;
}

static const wv_node_design *read_node(wv_design_reader *r, const json_t *json, const char *place,
                                       int depth)
{
    if (depth > WV_MAX_NESTING) {
        wv_error_set(r->error, WV_ERROR_LIMIT,
                     "nodes are nested more than %d deep; flatten the glyph", WV_MAX_NESTING);
        return NULL;
    }
    wv_node_design *node = WV_NEW(r->arena, wv_node_design, 1);
    if (!read_own(r, json, place, node)) {
        wv_error_at(r->error, place, NULL);
        return NULL;
    }
    if (!read_parameters(r, json, node))
        return NULL;
    const json_t *children = json_object_get(json, "children"),
                 *only = json_object_get(json, "child");
    for (size_t i = 0; i < (only ? 1 : json_array_size(children)); i++) {
        const char *own = only ? wv_text_format(r->arena, "%s.child", place)
                               : wv_text_format(r->arena, "%s.children[%zu]", place, i);
        const wv_node_design *child =
            read_node(r, only ? only : json_array_get(children, i), own, depth + 1);
        if (!child)
            return NULL;
        WV_PUSH(r->arena, &node->children, child);
    }
    return node;
}

const wv_node_design *wv_read_glyph(wv_design_reader *r, const json_t *json, const char *place)
{
    const wv_node_design *glyph = wv_read_before(&r->glyphs, json);
    if (!glyph && (glyph = read_node(r, json, place, 1)))
        WV_PUSH(r->arena, &r->glyphs, (wv_read_part){json, glyph});
    return glyph;
}
