#include "page/design/read_scale.h"

#include "data/scale/scale.h"

#include <assert.h>

static void read_numbers(wv_arena *arena, const json_t *list, wv_double_list *out)
{
    for (size_t i = 0; i < json_array_size(list); i++)
        WV_PUSH(arena, out, json_number_value(json_array_get(list, i)));
}

static bool read_operator(wv_arena *arena, const json_t *json, wv_operator *out, wv_error *error)
{
    const char *name =
        json_is_string(json) ? json_string_value(json) : wv_json_text_at(json, "type");
    int kind = 0;
    if (!wv_choose("scale", name, strlen(name), wv_operator_names, WV_OPERATOR_KINDS, &kind, error))
        return false;
    *out = (wv_operator){.kind = (wv_operator_kind)kind,
                         .classes = (int)wv_json_number_at(json, "classes"),
                         .reverse = wv_json_flag_at(json, "reverse", false),
                         .from_zero = wv_json_flag_at(json, "zero", false)};
    const json_t *domain = json_object_get(json, "domain");
    if (kind == WV_ORDINAL)
        out->categories = wv_read_texts(arena, domain);
    if (kind != WV_ORDINAL) {
        read_numbers(arena, domain, &out->domain);
        read_numbers(arena, json_object_get(json, "range"), &out->range);
    }
    for (const wv_double_list *ends = &out->domain; kind != WV_THRESHOLD && ends;
         ends = ends == &out->domain ? &out->range : NULL)
        if (ends->count == 2 && ends->items[0] == ends->items[1])
            return WV_FAIL(error, WV_ERROR_CONTENT,
                           "a scale's two ends are both %g; make them differ", ends->items[0]);
    return true;
}

bool wv_read_scale(wv_design_reader *r, const json_t *owner, const wv_chain **out)
{
    const json_t *scale = json_object_get(owner, "scale");
    if ((*out = wv_read_before(&r->scales, scale)) || !scale)
        return true;
    wv_chain *chain = WV_NEW(r->arena, wv_chain, 1);
    chain->count = json_is_array(scale) ? (int)json_array_size(scale) : 1;
    assert(chain->count > 0 && chain->count <= WV_MAX_OPERATORS); /* by the schema */
    for (int i = 0; i < chain->count; i++)
        if (!read_operator(r->arena,
                           json_is_array(scale) ? json_array_get(scale, (size_t)i) : scale,
                           &chain->operators[i], r->error))
            return false;
    WV_PUSH(r->arena, &r->scales, (wv_read_part){scale, chain});
    *out = chain;
    return chain->operators[chain->count - 1].range.count == 0 ||
           WV_FAIL(r->error, WV_ERROR_CONTENT,
                   "the last operator ends at the parameter; move its \"range\" out of the scale, "
                   "beside \"field\"");
}
