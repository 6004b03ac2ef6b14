#include "apps/cli/pages.h"

#include "glyph/solve/renderer.h"
#include "page/design/read_design.h"
#include "page/publish/batch.h"
#include "page/publish/report.h"

#include <unistd.h>

#define BAR_WIDTH 30 /* characters, of the progress bar */

const cli_option *cli_page_options(cli_pages *given)
{
    *given = (cli_pages){
        .options = {
            CLI_HEADING("pages"),
            CLI_OUTPUT(&given->output, "OUT.png|jpg|svg|pdf|html"),
            {"--title", "TEXT", "the page's title; {COLUMN} is the page's value",
             .text = &given->title},
            {"--subtitle", "TEXT", "a line below it", .text = &given->subtitle},
            {"--credit", "TEXT", "the sources, at the foot of the page", .text = &given->credit},
            {"--theme", "light|dark", "the page's colours", .word = &given->theme},
            {"--language", WV_LANGUAGE_NAMES, "of the page's own words, numbers and place names",
             .word = &given->language},
            {"--width", "MM", "the page's width (default: within what is seen at once)",
             .number = &given->width, .lowest = 10, .highest = 5000},
            {"--dpi", "D", "the resolution (default: 192 for a screen, 300 or more for print)",
             .number = &given->dpi, .lowest = 10, .highest = 4800},
            CLI_MEDIUM(&given->medium, "screen; for a PDF, print"),
            CLI_LEVELS(&given->levels),
            {"--each", "COLUMN", "a page for each value; put {COLUMN} in the output's name",
             .text = &given->each},
            {"--shard", "I/N", "write only every Nth page, from the Ith on", .text = &given->shard},
            {"--resume", NULL, "leave the pages that exist already", .flag = &given->resume},
            {"--world-file", NULL, "georeference a PNG or JPEG map, for QGIS and GDAL",
             .flag = &given->world_file},
            {"--report", "FILE", "write each row's levels as JSON; - is standard output",
             .text = &given->report},
            {"--save-design", "FILE", "also write the design, as NAME.wavicon.json",
             .text = &given->save_design}}};
    return given->options;
}

static void show_progress(int done, int count)
{
    fputs("\r[", stderr);
    for (int i = 0; i < BAR_WIDTH; i++)
        fputc((long long)i * count < (long long)done * BAR_WIDTH ? '#' : '.', stderr);
    fprintf(stderr, "] %d of %d pages%s", done, count, done == count ? "\n" : "");
    fflush(stderr);
}

/* Shard 0 is shard N, so that job arrays may count from 0 or from 1. */
static bool read_shard(cli_call *call, const char *text, wv_batch *batch)
{
    char *end = NULL;
    long index = strtol(text, &end, 10),
         count = end > text && *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end || count < 1 || count > WV_MAX_PAGES || index < 0 || index > count)
        return CLI_WRONG_CALL(call, "--shard is \"%s\"; write I/N with I from 1 to N, such as 2/8",
                              text);
    batch->shard_count = (int)count;
    batch->shard = (int)((index + count - 1) % count);
    return true;
}

static bool read_format(cli_call *call, const char *path, wv_page_format *out)
{
    int index = 0;
    bool ok = cli_output_format(call, path, "png|svg|pdf|html|jpg|jpeg", &index);
    *out = (wv_page_format)wv_clamp_int(index, WV_PAGE_PNG, WV_PAGE_JPEG);
    return ok;
}

static bool write_design(cli_call *call, const cli_pages *given, const wv_design *design,
                         wv_batch *batch)
{
    wv_document document = {0};
    WV_DEFER(wv_document_close, &document);
    const char **files = NULL;
    wv_document_options options = {.renderer = call->renderer,
                                   .as_vectors = !wv_is_raster(batch->format),
                                   .with_tooltips = batch->format == WV_PAGE_SVG ||
                                                    batch->format == WV_PAGE_HTML,
                                   .is_zoomable = batch->format == WV_PAGE_HTML,
                                   .warnings = &call->warnings};
    bool ok = wv_document_open(design, options, &document, &call->error);
    if (ok)
        batch->stop = cli_defer_interrupts();
    return ok && wv_batch_write(&document, batch, &files, &call->error) &&
           (!given->save_design ||
            wv_design_write(design->texts, given->save_design, &call->error)) &&
           (!given->report ||
            wv_json_write(wv_document_report(&document, files), given->report, &call->error));
}

bool cli_write_pages(cli_call *call, const cli_pages *given, json_t *json, const char *source)
{
    cli_set_text(json, "title", given->title);
    cli_set_text(json, "subtitle", given->subtitle);
    cli_set_text(json, "credit", given->credit);
    cli_set_text(json, "theme", given->theme);
    cli_set_text(json, "language", given->language);
    cli_set_text(json, "for", given->medium);
    cli_set_text(json, "levels", given->levels);
    cli_set_text(json, "each", given->each);
    cli_set_number(json, "width", given->width);
    cli_set_number(json, "dpi", given->dpi);
    wv_page_format format = WV_PAGE_PNG;
    wv_design design = {0};
    WV_DEFER(wv_design_close, &design);
    wv_batch batch = {.pattern = given->output,
                      .resume = given->resume,
                      .world_file = given->world_file,
                      .progress = isatty(STDERR_FILENO) ? show_progress : NULL};
    bool ok = read_format(call, given->output, &format) &&
              (!given->shard || read_shard(call, given->shard, &batch)) &&
              (!given->world_file || wv_is_raster(format) ||
               CLI_WRONG_CALL(
                   call, "a world file goes with a PNG or JPEG; end the output's name in .png")) &&
              wv_design_open(json, source, wv_usual_medium(format), &design, &call->error) &&
              cli_start_renderer(call);
    if (ok) {
        batch.format = format;
        batch.threads = wv_renderer_threads(call->renderer);
        ok = write_design(call, given, &design, &batch);
    }
    json_decref(json);
    return ok;
}
