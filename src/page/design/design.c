#include "page/design/design.h"

#include "page/design/paths.h"
#include "page/design/schema.h"

#include <string.h>

#define DEFAULT_MARGIN 10.0
#define PHONE_MARGIN 4.0

int wv_json_choice_at(const json_t *object, const char *key, const char *const *names, int count,
                      int fallback)
{
    const char *name = wv_json_text_at(object, key);
    for (int i = 0; name && i < count; i++)
        if (strcmp(name, names[i]) == 0)
            return i;
    return fallback;
}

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

static bool read_panel(wv_design *design, int index, wv_error *error)
{
    static const char *const kinds[WV_LAYOUT_KINDS] = {"map",     "sheet",    "single", "picture",
                                                       "scatter", "timeline", "numbers"};
    const json_t *json = json_array_get(json_object_get(design->json, "panels"), (size_t)index),
                 *layout = json_object_get(json, "layout");
    wv_panel_design panel = {
        .place = wv_text_format(&design->arena, "panels[%d]", index),
        .kind = (wv_layout_kind)wv_json_choice_at(layout, "type", kinds, WV_LAYOUT_KINDS, 0),
        .title = wv_json_text_at(json, "title"),
        .subtitle = wv_json_text_at(json, "subtitle"),
        .label = wv_json_text_at(json, "label"),
        .group_by = wv_json_text_at(json, "group-by"),
        .has_labels = !json_is_false(json_object_get(json, "label")),
        .has_legend = wv_json_flag_at(json, "legend", true),
        .has_counts = wv_json_flag_at(json, "counts", false),
        .span = json_object_get(json, "span") ? (int)wv_json_number_at(json, "span") : 1,
        .json = json,
        .layout = layout,
        .glyph = json_object_get(json, "glyph")};
    WV_PUSH(&design->arena, &design->panels, panel);
    if ((panel.kind <= WV_LAYOUT_SCATTER) != (panel.glyph != NULL))
        return WV_FAIL(error, WV_ERROR_CONTENT, "%s: a %s layout %s", panel.place,
                       kinds[panel.kind],
                       panel.glyph ? "has no glyph; remove it" : "needs a \"glyph\"; add one");
    return true;
}

const wv_medium *wv_design_medium(const json_t *json, const wv_medium *usual)
{
    const wv_medium *medium = json_object_get(json, "levels") ? &wv_survey : usual;
    wv_medium_parse(wv_json_text_at(json, "for"), medium, &medium, NULL);
    return medium;
}

bool wv_design_open(json_t *json, const char *source, const wv_medium *usual, wv_design *out,
                    wv_error *error)
{
    const char *theme = wv_json_text_at(json, "theme"), *name = wv_json_text_at(json, "name");
    const wv_medium *medium = wv_design_medium(json, usual);
    *out = (wv_design){.json = json_incref(json),
                       .source = source,
                       .name = name ? name : "",
                       .title = wv_json_text_at(json, "title"),
                       .subtitle = wv_json_text_at(json, "subtitle"),
                       .credit = wv_json_text_at(json, "credit"),
                       .description = wv_json_text_at(json, "description"),
                       .font = wv_json_text_at(json, "font"),
                       .levels = wv_json_text_at(json, "levels"),
                       .each = wv_json_text_at(json, "each"),
                       .medium = medium,
                       .is_dark = theme && strcmp(theme, "dark") == 0,
                       .width = wv_json_number_at(json, "width"),
                       .dpi = wv_json_number_at(json, "dpi"),
                       .columns = (int)wv_json_number_at(json, "columns"),
                       .margin = json_object_get(json, "margin") ? wv_json_number_at(json, "margin")
                                 : medium == &wv_phone           ? PHONE_MARGIN
                                                                 : DEFAULT_MARGIN,
                       .data = json_object_get(json, "data")};
    bool ok = wv_schema_check(wv_need(json), NULL, "", error);
    for (int i = 0; ok && i < (int)json_array_size(json_object_get(json, "panels")); i++)
        ok = read_panel(out, i, error);
    if (!ok && source)
        wv_error_prefix(error, "%s", source);
    return ok;
}

void wv_design_close(wv_design *design)
{
    json_decref(design->json);
    wv_arena_free(&design->arena);
    *design = (wv_design){0};
}
