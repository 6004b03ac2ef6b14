#include "apps/cli/commands.h"

#include "apps/cli/pages.h"
#include "author/suggest/suggest.h"
#include "glyph/solve/renderer.h"
#include "page/design/read_design.h"
#include "page/publish/batch.h"

#define DEFAULT_COUNT 12       /* designs */
#define MOST_SHEET_PIXELS 8000 /* on the contact sheet's longer side */

static void split_sets(cli_call *call, const char *text, wv_string_list *out)
{
    for (size_t length = 0; *text; text += length + (text[length] == ',')) {
        const char *set = wv_text_copy(&call->arena, text, length = strcspn(text, ","));
        WV_PUSH(&call->arena, out, set);
    }
}

/* The sheet is too coarse for the finest waves on purpose, so its warnings would mislead. */
static bool write_contact_sheet(cli_call *call, const json_t *designs, const char *folder)
{
    json_t *json = wv_contact_sheet(designs);
    const char **files = NULL, *path = wv_text_format(&call->arena, "%s/contact-sheet.png", folder);
    wv_design design = {0};
    WV_DEFER(wv_design_close, &design);
    wv_document document = {0};
    WV_DEFER(wv_document_close, &document);
    bool ok =
        wv_design_open(json, NULL, &wv_screen, &design, &call->error) &&
        wv_document_open(&design,
                         (wv_document_options){.renderer = call->renderer,
                                               .ignores_view = true,
                                               .most_pixels = MOST_SHEET_PIXELS},
                         &document, &call->error) &&
        wv_batch_write(&document,
                       &(wv_batch){.pattern = path, .threads = wv_renderer_threads(call->renderer)},
                       &files, &call->error);
    json_decref(json);
    return ok;
}

static bool write_designs(cli_call *call, const json_t *designs, const char *folder)
{
    bool ok = cli_start_renderer(call) && write_contact_sheet(call, designs, folder);
    for (size_t i = 0; ok && i < json_array_size(designs); i++) {
        const char *path = wv_text_format(&call->arena, "%s/%02zu.wavicon.json", folder, i + 1);
        ok = wv_design_write(json_array_get(designs, i), path, &call->error) && puts(path) >= 0;
    }
    return ok;
}

bool cli_suggest(cli_call *call)
{
    const char *folder = NULL, *columns = NULL;
    int seed = 1;
    wv_string_list liked = {0};
    wv_suggest_request request = {.count = DEFAULT_COUNT, .warnings = &call->warnings};
    const cli_option options[] = {
        {"--output", "FOLDER", "for the designs and their contact sheet; also -o", .text = &folder,
         .required = true},
        {"--columns", "A,B+C,D~E", "sets of columns: B+C share a mark, and D~E repeat one",
         .text = &columns, .required = true},
        {"--label", "COLUMN", "each glyph's label", .text = &request.label},
        CLI_MEDIUM(&request.medium, "screen; for a PDF, print"),
        {"--count", "N", "how many designs (default 12)", .whole = &request.count, .lowest = 1,
         .highest = WV_MAX_SUGGESTIONS},
        {"--seed", "S", "another gives other designs (default 1)", .whole = &seed,
         .highest = INT32_MAX},
        {"--marks", "NAME[:WEIGHT],...", "polygons, wave, built-in icons and icon files",
         .text = &request.palettes[WV_MARKS]},
        {"--channels", "NAME[:WEIGHT],...",
         "size, opacity, rotation, length, amplitude, frequency and more",
         .text = &request.palettes[WV_SET_CHANNELS]},
        {"--scaffolds", "NAME[:WEIGHT],...",
         "horizontal, vertical, triangle, circle, spiral and more",
         .text = &request.palettes[WV_SCAFFOLDS]},
        {"--colors", "COLOR[:WEIGHT],...", "the marks' colours",
         .text = &request.palettes[WV_COLORS]},
        {"--lock", "NAME=CHOICE",
         "fix the scaffold, the gravity, or a column's mark, channel or colour",
         .list = &request.locks},
        {"--like", "DESIGN", "mutate this suggestion, or cross several", .list = &liked},
        {0}};
    cli_table table;
    if (!cli_parse(call, &(cli_syntax){"TABLE",
                                       1,
                                       1,
                                       true,
                                       {options, cli_table_options(&table)},
                                       "wavicon suggest cities.csv --columns area,people,bus~rail "
                                       "--label city -o ideas"}))
        return false;
    split_sets(call, columns, &request.sets);
    json_t *parents = json_array(), *designs = NULL;
    request.data = call->data = json_object();
    request.liked = parents;
    request.seed = (uint64_t)seed;
    cli_set_text(request.data, "file", call->operands.items[0]);
    bool ok = (strcmp(call->operands.items[0], "-") != 0 ||
               CLI_WRONG_CALL(call, "the designs must name their table; save it to a file")) &&
              cli_apply_table(call, &table, request.data);
    for (int i = 0; ok && i < liked.count; i++)
        ok = json_array_append_new(parents, wv_design_read(liked.items[i], &call->error)) == 0;
    ok = ok && (designs = wv_suggest(&request, &call->error)) &&
         write_designs(call, designs, folder);
    json_decref(parents);
    json_decref(designs);
    return ok;
}
