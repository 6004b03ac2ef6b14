/* Writes a document's pages to files, on every core. A file is either whole or not there. */
#pragma once

#include "page/publish/writer.h"

#include <stdatomic.h>

typedef struct wv_batch {
    const char *pattern; /* with {COLUMN} where the page's value goes */
    wv_page_format format;
    int threads;
    int shard, shard_count; /* the pages whose number, from 0, leaves `shard`; 0 and 0 for all */
    bool resume;            /* leaves the files that exist */
    bool world_file;
    const atomic_bool *stop;               /* may be NULL; pages under way are finished */
    void (*progress)(int done, int count); /* may be NULL; called by one thread at a time */
} wv_batch;

/* *files gets the name of each page's file, NULL for another shard's; or gets NULL itself where
 * all pages go into one file. */
bool wv_batch_write(wv_document *document, const wv_batch *batch, const char ***files,
                    wv_error *error);
