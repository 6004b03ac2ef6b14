#include "page/design/read_design.h"

#include "page/design/paths.h"
#include "page/design/read_data.h"
#include "page/design/read_layout.h"
#include "page/design/read_node.h"
#include "page/design/schema.h"

#define DEFAULT_MARGIN 10.0 /* millimetres round the page */
#define PHONE_MARGIN 4.0    /* a phone has no width to spare */

json_t *wv_design_read(const char *path, wv_error *error)
{
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    wv_bytes bytes;
    json_t *json = wv_file_read(&arena, path, WV_MAX_DESIGN_BYTES, &bytes, error)
                       ? wv_json_parse(bytes, path, error)
                       : NULL;
    if (json && !wv_schema_check(json, NULL, "", error)) {
        wv_error_prefix(error, "%s", path);
        json_decref(json);
        return NULL;
    }
    wv_design_paths_from(json, path);
    return json;
}

bool wv_design_write(const json_t *json, const char *path, wv_error *error)
{
    json_t *copy = json_deep_copy(json);
    wv_design_paths_for(copy, path);
    return wv_json_write(copy, path, error);
}

const wv_medium *wv_design_medium(const json_t *json, const wv_medium *usual)
{
    const wv_medium *medium = json_object_get(json, "levels") ? &wv_survey : usual;
    wv_medium_parse(wv_json_text_at(json, "for"), medium, &medium, NULL);
    return medium;
}

static bool read_panel(wv_design_reader *r, const json_t *panels, size_t index, wv_design *design)
{
    const json_t *json = json_array_get(panels, index), *glyph = json_object_get(json, "glyph");
    const char *place = wv_text_format(r->arena, "panels[%zu]", index);
    /* A command made it from its options, and paths into it would only puzzle the user. */
    bool is_plain = !design->source && json_array_size(panels) == 1 &&
                    !json_object_get(glyph, "children") && !json_object_get(glyph, "child");
    wv_panel_design panel = {.place = place,
                             .layout_place =
                                 is_plain ? NULL : wv_text_format(r->arena, "%s.layout", place),
                             .title = wv_json_text_at(json, "title"),
                             .subtitle = wv_json_text_at(json, "subtitle"),
                             .label = wv_json_text_at(json, "label"),
                             .group_by = wv_json_text_at(json, "group-by"),
                             .has_labels = !json_is_false(json_object_get(json, "label")),
                             .has_legend = wv_json_flag_at(json, "legend", true),
                             .has_counts = wv_json_flag_at(json, "counts", false),
                             .span = (int)wv_json_number_or(json, "span", 1.0),
                             .selection = wv_read_selection(r->arena, json)};
    if (!wv_read_layout(r, json_object_get(json, "layout"), &panel))
        return false;
    if (wv_layouts[panel.kind].has_glyph != (glyph != NULL))
        return WV_FAIL(r->error, WV_ERROR_CONTENT, "%s: a %s layout %s", place,
                       wv_layouts[panel.kind].name,
                       glyph ? "has no glyph; remove it" : "needs a \"glyph\"; add one");
    if (glyph && !(panel.glyph = wv_read_glyph(
                       r, glyph, is_plain ? NULL : wv_text_format(r->arena, "%s.glyph", place))))
        return false;
    WV_PUSH(r->arena, &design->panels, panel);
    return true;
}

static bool read_design(const json_t *json, const wv_medium *usual, wv_design *out, wv_error *error)
{
    out->name = json_object_get(json, "name") ? wv_json_text_at(json, "name") : "";
    out->title = wv_json_text_at(json, "title");
    out->subtitle = wv_json_text_at(json, "subtitle");
    out->credit = wv_json_text_at(json, "credit");
    out->description = wv_json_text_at(json, "description");
    out->font = wv_json_text_at(json, "font");
    out->levels = wv_json_text_at(json, "levels");
    out->each = wv_json_text_at(json, "each");
    out->medium = wv_design_medium(json, usual);
    out->has_found_captions = wv_json_text_is(json, "captions", "auto");
    out->is_dark = wv_json_text_is(json, "theme", "dark");
    out->width = wv_json_number_at(json, "width");
    out->dpi = wv_json_number_at(json, "dpi");
    out->columns = (int)wv_json_number_at(json, "columns");
    out->margin =
        wv_json_number_or(json, "margin", out->medium == &wv_phone ? PHONE_MARGIN : DEFAULT_MARGIN);
    wv_design_reader reader = {.arena = &out->arena, .error = error};
    const json_t *panels = json_object_get(json, "panels");
    for (size_t i = 0; i < json_array_size(panels); i++)
        if (!read_panel(&reader, panels, i, out))
            return false;
    if (!wv_read_data(&out->arena, json_object_get(json, "data"), &out->data, error))
        return false;
    out->data.language = (wv_language)wv_json_choice_at(json, "language", wv_language_codes,
                                                        WV_LANGUAGES, WV_ENGLISH);
    wv_read_wanted_columns(&out->arena, json, &out->data);
    return true;
}

bool wv_design_open(json_t *json, const char *source, const wv_medium *usual, wv_design *out,
                    wv_error *error)
{
    *out = (wv_design){.source = source, .texts = json_incref(json)};
    bool ok =
        wv_schema_check(wv_need(json), NULL, "", error) && read_design(json, usual, out, error);
    if (!ok && source)
        wv_error_prefix(error, "%s", source);
    return ok;
}

void wv_design_close(wv_design *design)
{
    json_decref(design->texts);
    wv_arena_free(&design->arena);
    *design = (wv_design){0};
}
