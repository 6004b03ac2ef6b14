#include "page/publish/batch.h"

#include "core/base/dictionary.h"
#include "core/base/remedy.h"
#include "media/canvas/raster.h"
#include "page/publish/formats.h"
#include "page/publish/world_file.h"

#include <assert.h>
#include <unistd.h>

#define LONGEST_VALUE 150 /* bytes; file systems allow 255 */

/* A value can then name no other folder, hide its file, or pass for an option. */
static const char *safe_name(wv_arena *arena, const char *value)
{
    char *name =
        wv_text_copy(arena, value, wv_utf8_valid_length(value, strnlen(value, LONGEST_VALUE)));
    for (char *at = name; *at; at++)
        if ((unsigned char)*at < ' ' || *at == 0x7f || strchr("/\\:*?\"<>|", *at) ||
            (*at == '.' && (at == name || at[1] == '.' || !at[1])) ||
            (*at == '-' && at == name && !g_ascii_isdigit(at[1])))
            *at = '_';
    return name;
}

/* Values that differ only in what a name cannot hold get a number, the same in every shard. */
static void name_files(wv_document *document, const char *pattern, const char **files)
{
    wv_arena *arena = &document->arena;
    wv_dictionary taken = {0};
    WV_DEFER(wv_dictionary_free, &taken);
    for (int page = 0; page < document->dataset.page_count; page++) {
        const char *plain = safe_name(arena, document->dataset.pages.names.items[page]),
                   *name = plain;
        for (int number = 2; wv_dictionary_find(&taken, name) >= 0; number++)
            name = wv_text_format(arena, "%s~%d", plain, number);
        wv_dictionary_add(&taken, name);
        files[page] = wv_dataset_fill_in(arena, &document->dataset, pattern, page, name);
    }
}

/* The world file goes first: a picture that exists is then complete, which --resume relies on. */
static bool write_file(wv_writer *writer, const wv_batch *batch, const char *path, int first,
                       int count, wv_error *error)
{
    wv_output output;
    if (!wv_output_open(&output, path, error))
        return false;
    WV_UNDO(wv_output_discard, &output);
    return wv_output_end(
        &output,
        wv_write_pages(writer, first, count, output.stream, error) &&
            (!batch->world_file || wv_write_world_file(writer->document, path, error)),
        error);
}

typedef struct work {
    const wv_batch *batch;
    const char *const *files;
    const wv_int_list *pages;
    wv_writer *writers; /* one for each thread */
    int done;
} work;

static bool write_nth(void *context, int index, int thread, wv_error *error)
{
    work *w = context;
    int page = w->pages->items[index];
    if (w->batch->stop && *w->batch->stop)
        return WV_FAIL(error, WV_ERROR_FILE, "interrupted");
    if (!write_file(&w->writers[thread], w->batch, w->files[page], page, 1, error))
        return false;
#pragma omp critical(wv_batch_progress)
    {
        w->done++;
        if (w->batch->progress)
            w->batch->progress(w->done, w->pages->count);
    }
    return true;
}

static bool write_each(wv_writer *writers, const wv_batch *batch, const char *const *files,
                       const wv_int_list *pages, wv_error *error)
{
    work w = {batch, files, pages, writers};
    bool ok = wv_stage_run_each(write_nth, &w, pages->count, batch->threads, error);
    for (int thread = 0; thread < batch->threads; thread++)
        wv_writer_free(&writers[thread]);
    if (!ok)
        wv_error_prefix(error, "%d of %d pages are written, and %s", w.done, pages->count,
                        WV_REMEDY(WV_RESUME));
    return ok;
}

static bool write_many(wv_document *document, const wv_batch *batch, const char **files,
                       wv_error *error)
{
    assert(batch->shard_count == 0 || (batch->shard >= 0 && batch->shard < batch->shard_count));
    wv_int_list pages = {0};
    for (int page = 0; page < document->dataset.page_count; page++) {
        if (batch->shard_count > 0 && page % batch->shard_count != batch->shard)
            files[page] = NULL;
        else if (!(batch->resume && access(files[page], F_OK) == 0))
            WV_PUSH(&document->arena, &pages, page);
    }
    if (pages.count == 0)
        return true;
    wv_writer *writers = WV_NEW(&document->arena, wv_writer, batch->threads);
    cairo_surface_t *backdrop = NULL;
    bool ok = !wv_is_raster(batch->format) ||
              (wv_raster_create(document->size, document->pixels_per_mm, &backdrop, error) &&
               wv_raster_paint(backdrop, document->pixels_per_mm, &document->backdrop,
                               batch->threads, error));
    for (int thread = 0; thread < batch->threads; thread++)
        writers[thread] = (wv_writer){document, batch->format, 1, backdrop};
    ok = ok && write_each(writers, batch, files, &pages, error);
    cairo_surface_destroy(backdrop);
    return ok;
}

bool wv_batch_write(wv_document *document, const wv_batch *batch, const char ***files,
                    wv_error *error)
{
    const wv_dataset *dataset = &document->dataset;
    *files = NULL;
    if (batch->world_file && !wv_check_world_file(document, error))
        return false;
    const char *sample = wv_dataset_fill_in(&document->arena, dataset, batch->pattern, 0, "");
    if (strcmp(sample, batch->pattern) != 0) {
        *files = WV_NEW(&document->arena, const char *, dataset->page_count);
        name_files(document, batch->pattern, *files);
        return write_many(document, batch, *files, error);
    }
    if (dataset->each_column >= 0 &&
        (!wv_holds_many_pages(batch->format) || batch->shard_count > 1))
        return WV_FAIL(error, WV_ERROR_ARGUMENT,
                       "%s: each page needs a file of its own; put {%s} in the name, or write one "
                       "PDF or HTML file",
                       batch->pattern, document->design->each);
    if (batch->shard > 0 || (batch->resume && access(batch->pattern, F_OK) == 0))
        return true;
    wv_writer writer = {.document = document, .format = batch->format, .threads = batch->threads};
    WV_DEFER(wv_writer_free, &writer);
    return write_file(&writer, batch, batch->pattern, 0, dataset->page_count, error);
}
