/* What the page can ask for. Every change of a design is made of the edit operations, and every
 * picture comes from the renderer that the commands use. */
#include "apps/studio/studio.h"

#include "apps/studio/wording.h"
#include "author/edit/columns.h"
#include "author/edit/edit.h"
#include "author/edit/nodes.h"
#include "author/import/element.h"
#include "author/import/import.h"
#include "author/suggest/suggest.h"
#include "data/places/find_join.h"
#include "glyph/solve/renderer.h"
#include "media/files/embedded.h"
#include "page/design/paths.h"
#include "page/design/read_design.h"
#include "page/design/schema.h"
#include "page/panels/subjects.h"
#include "page/publish/formats.h"

#define LARGEST_SEED 1e15 /* a JSON number holds whole numbers exactly up to here */

/* Finding a join reads the regions once for each column, so it looks at no more than these. */

typedef struct request {
    wv_studio *studio;
    json_t *body, *design;
    wv_arena arena;
    wv_warnings warnings;
    wv_error *error;
} request;

static json_t *embedded_json(const char *path)
{
    const wv_embedded_file *file = wv_embedded_find(path);
    return file ? json_loadb((const char *)file->bytes, file->size, 0, NULL) : NULL;
}

static json_t *open_design(request *r)
{
    const char *name = wv_json_text_at(r->body, "name");
    json_t *design =
        wv_check_inside(name ? name : "", r->error) ? wv_design_read(name, r->error) : NULL;
    return design ? json_pack("{so}", "design", design) : NULL;
}

static json_t *start(request *r)
{
    json_t *examples = json_object(), *icons = json_array(), *channels = json_array(),
           *marks = json_array();
    for (int type = 0; type < WV_NODE_TYPES; type++)
        if (wv_marks[type].is_offered)
            json_array_append_new(marks, json_string(wv_marks[type].name));
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        json_array_append_new(channels, json_string(wv_channels[channel].name));
    for (const wv_embedded_file *file = wv_embedded_files; file->path; file++) {
        const char *name = strrchr(file->path, '/') + 1;
        if (g_str_has_prefix(file->path, "assets/examples/"))
            json_object_set_new(examples, name, embedded_json(file->path));
        if (g_str_has_prefix(file->path, "icons/"))
            json_array_append_new(icons, json_stringn(name, strcspn(name, ".")));
    }
    return json_pack("{so sb so so so so so}", "name", wv_json_text(r->studio->name), "exists",
                     g_file_test(r->studio->name, G_FILE_TEST_EXISTS), "examples", examples,
                     "icons", icons, "schema", json_deep_copy(wv_design_schema()), "channels",
                     channels, "marks", marks);
}

static json_t *columns(request *r)
{
    wv_dataset dataset = {0};
    WV_DEFER(wv_dataset_close, &dataset);
    return wv_open_data(json_object_get(r->design, "data"), &r->warnings, &dataset, r->error)
               ? json_pack("{so si}", "columns", wv_describe_columns(&dataset), "rows",
                           dataset.rows.count)
               : NULL;
}

/* Takes over `operations`. */
static json_t *apply(request *r, json_t *operations)
{
    json_t *changed = operations ? wv_apply_operations(r->design, operations, r->error) : NULL;
    if (changed && wv_check_design_inside(changed, r->error))
        return json_pack("{so so}", "design", changed, "operations", operations);
    json_decref(changed);
    json_decref(operations);
    return NULL;
}

static json_t *edit(request *r)
{
    return apply(r, json_object_get(r->body, "operations")
                        ? json_incref(json_object_get(r->body, "operations"))
                        : json_array());
}

static json_t *say(request *r)
{
    const char *sentence = wv_json_text_at(r->body, "sentence");
    return apply(r, wv_translate_sentence(&r->studio->endpoint, r->design, sentence ? sentence : "",
                                          r->error));
}

static void read_texts(request *r, const char *key, wv_string_list *out)
{
    const json_t *list = json_object_get(r->body, key);
    for (size_t i = 0; i < json_array_size(list); i++)
        if (json_is_string(json_array_get(list, i)))
            WV_PUSH(&r->arena, out, json_string_value(json_array_get(list, i)));
}

static json_t *suggest(request *r)
{
    wv_suggest_request wanted = {
        .data = json_object_get(r->design, "data"),
        .label = wv_json_text_at(r->body, "label"),
        .palettes[WV_MARKS] = wv_json_text_at(r->body, "marks"),
        .liked = json_object_get(r->body, "liked"),
        .count = (int)wv_clamp(wv_json_number_at(r->body, "count"), 1, WV_MAX_SUGGESTIONS),
        .seed = (uint64_t)wv_clamp(wv_json_number_at(r->body, "seed"), 0, LARGEST_SEED)};
    read_texts(r, "sets", &wanted.sets);
    json_t *designs = wv_suggest(&wanted, r->error);
    return designs ? json_pack("{so}", "designs", designs) : NULL;
}

static json_t *import(request *r)
{
    const char *name = wv_json_text_at(r->body, "name");
    wv_bytes bytes;
    json_t *design = wv_check_inside(name ? name : "", r->error) &&
                             wv_file_read(&r->arena, name, WV_MAX_DRAWING_BYTES, &bytes, r->error)
                         ? wv_import_drawing(bytes, &r->warnings, r->error)
                         : NULL;
    return design ? json_pack("{so}", "design", design) : NULL;
}

static json_t *find_join(request *r)
{
    const char *path = wv_json_text_at(r->body, "name");
    wv_dataset dataset = {0};
    WV_DEFER(wv_dataset_close, &dataset);
    wv_gazetteer gazetteer = {0};
    WV_DEFER(wv_gazetteer_free, &gazetteer);
    wv_region_survey survey = {0};
    if (!wv_check_inside(path ? path : "", r->error) ||
        !wv_open_data(json_object_get(r->design, "data"), NULL, &dataset, r->error) ||
        !wv_regions_survey(&r->arena, path, &survey, r->error))
        return NULL;
    wv_join_choice found =
        wv_find_join(&survey, &gazetteer, &dataset.table, &dataset.rows, (wv_join_choice){0});
    json_t *answer =
        found.property ? json_pack("{ss++}", "join", found.column, "=", found.property) : NULL;
    if (!answer)
        wv_error_set(r->error, WV_ERROR_CONTENT,
                     "no column of the table matches a property of %s; they need a shared key, "
                     "such as a code or a name",
                     path);
    return answer;
}

static json_t *save(request *r)
{
    const char *name = wv_json_text_at(r->body, "name");
    bool ok = (name && g_str_has_suffix(name, ".json")) ||
              WV_FAIL(r->error, WV_ERROR_ARGUMENT, "end the design's name in .wavicon.json");
    ok = ok && wv_check_inside(name, r->error) && wv_schema_check(r->design, NULL, "", r->error);
    if (ok && strcmp(name, r->studio->name) != 0 && g_file_test(name, G_FILE_TEST_EXISTS) &&
        !wv_json_flag_at(r->body, "replace", false))
        return json_pack("{sb}", "exists", true);
    return ok && wv_design_write(r->design, name, r->error) ? json_object() : NULL;
}

/* What the page needs to turn a place on the picture into one in the design. */
static json_t *describe(const wv_document *document, int page, const wv_response *svg)
{
    json_t *keys = json_array(), *boxes = json_array();
    for (const wv_panel *panel = document->panels.items; panel != WV_END(document->panels);
         panel++) {
        json_array_append_new(boxes, json_pack("[ffff]", panel->box.min.x, panel->box.min.y,
                                               panel->box.max.x, panel->box.max.y));
        for (int i = 0; panel->design->kind == WV_LAYOUT_PICTURE && i < panel->subjects[page].count;
             i++)
            json_array_append_new(keys, wv_json_text(panel->subjects[page].items[i].key));
    }
    return json_pack("{ss% so so so}", "svg", svg->bytes, svg->size, "keys", keys, "boxes", boxes,
                     "pages", wv_json_texts(&document->dataset.pages.names));
}

/* `about`, unless NULL, gets describe()'s answer. */
static bool render(request *r, wv_page_format format, wv_response *out, json_t **about)
{
    wv_design design = {0};
    WV_DEFER(wv_design_close, &design);
    wv_document document = {0};
    WV_DEFER(wv_document_close, &document);
    wv_document_options options = {.renderer = r->studio->renderer,
                                   .as_vectors = !wv_is_raster(format),
                                   .with_tooltips = format == WV_PAGE_SVG || format == WV_PAGE_HTML,
                                   .is_zoomable = format == WV_PAGE_HTML,
                                   .icons = r->studio->icons,
                                   .is_preview = about != NULL,
                                   .warnings = &r->warnings};
    if (!wv_design_open(r->design, NULL, wv_usual_medium(format), &design, r->error) ||
        !wv_document_open(&design, options, &document, r->error))
        return false;
    wv_writer writer = {.document = &document,
                        .format = format,
                        .threads = wv_renderer_threads(r->studio->renderer)};
    WV_DEFER(wv_writer_free, &writer);
    wv_memory_file file = {0};
    WV_DEFER(wv_memory_file_free, &file);
    int pages = document.dataset.page_count,
        page = !wv_holds_many_pages(format)
                   ? (int)wv_clamp(wv_json_number_at(r->body, "page"), 0, pages - 1)
                   : 0;
    if (!wv_write_pages(&writer, page, wv_holds_many_pages(format) ? pages : 1,
                        wv_memory_file_open(&file), r->error))
        return false;
    out->size = wv_memory_file_bytes(&file).size;
    out->bytes = g_steal_pointer(&file.bytes);
    if (about)
        *about = describe(&document, page, out);
    return true;
}

static json_t *preview(request *r)
{
    wv_response svg = {0};
    json_t *answer = NULL;
    render(r, WV_PAGE_SVG, &svg, &answer);
    free(svg.bytes);
    return answer;
}

/* Takes over `answer`, which is NULL after an error. */
static bool respond(const request *r, json_t *answer, wv_response *out)
{
    if (!answer)
        return false;
    WV_DEFER(json_decref, answer);
    json_object_set_new(answer, "warnings", wv_json_texts(&r->warnings.lines));
    *out = (wv_response){"application/json", wv_need(json_dumps(answer, JSON_COMPACT)), 0};
    out->size = strlen(out->bytes);
    return true;
}

static bool route_request(request *r, const char *route, wv_response *out)
{
    static const struct {
        const char *name;
        json_t *(*answer)(request *r);
    } routes[] = {{"start", start},    {"open", open_design}, {"columns", columns},
                  {"edit", edit},      {"say", say},          {"suggest", suggest},
                  {"import", import},  {"join", find_join},   {"save", save},
                  {"preview", preview}};
    static const char *const formats[] = {"png", "svg", "pdf", "html", "jpg"};
    if (r->design && !(wv_schema_check(r->design, NULL, "", r->error) &&
                       wv_check_design_inside(r->design, r->error)))
        return false;
    for (int i = 0; i < WV_COUNT_OF(routes); i++)
        if (strcmp(route, routes[i].name) == 0)
            return respond(r, routes[i].answer(r), out);
    out->type = "application/octet-stream";
    return strcmp(route, "export") == 0
               ? render(r,
                        (wv_page_format)wv_json_choice_at(r->body, "format", formats,
                                                          WV_COUNT_OF(formats), 0),
                        out, NULL)
               : WV_FAIL(r->error, WV_ERROR_ARGUMENT, "there is no such request");
}

typedef struct exchange {
    wv_studio *studio;
    const char *route, *name;
    wv_bytes body;
    wv_response *out;
} exchange;

static bool answer_request(void *context, wv_error *error)
{
    const exchange *e = context;
    wv_stage_word(wv_studio_wording);
    request r = {.studio = e->studio, .error = error};
    WV_DEFER(wv_arena_free, &r.arena);
    WV_DEFER(wv_arena_free, &r.warnings.arena);
    (void)WV_FAIL_MEMORY(error); /* for an answer that jansson could not make */
    if (strcmp(e->route, "upload") == 0)
        return respond(&r, wv_store_upload(e->name, e->body, error), e->out);
    r.body = wv_json_parse(e->body, "the request", error);
    WV_DEFER(json_decref, r.body);
    r.design = json_object_get(r.body, "design");
    return r.body && route_request(&r, e->route, e->out);
}

bool wv_studio_answer(wv_studio *studio, const char *route, const char *name, wv_bytes body,
                      wv_response *out, wv_error *error)
{
    *out = (wv_response){0};
    bool ok = wv_stage_run(answer_request, &(exchange){studio, route, name, body, out}, error);
    if (!ok)
        free(out->bytes);
    return ok;
}
