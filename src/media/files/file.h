/* Whole files in, and whole files out. */
#pragma once

#include "core/base/arena.h"
#include "core/base/error.h"

#include <stdio.h>

typedef struct wv_bytes {
    const unsigned char *data; /* followed by a zero byte when read from a file */
    size_t size;
} wv_bytes;

/* Also reads pipes, and standard input for "-". Fails past `limit` bytes, without reading them if
 * it can. */
bool wv_file_read(wv_arena *arena, const char *path, size_t limit, wv_bytes *out, wv_error *error);

/* Whether `path` ends in `extension` (".png"), in any letter case. */
bool wv_path_has_extension(const char *path, const char *extension);

/* A file being written under a temporary name, so that a failure leaves the old one whole. */
typedef struct wv_output {
    FILE *stream;
    const char *path;
    char *target, *temporary; /* NULL for a device or a pipe, which is written directly */
} wv_output;

/* Makes the folders that `path` needs. */
bool wv_output_open(wv_output *output, const char *path, wv_error *error);

/* Checks every write and renames the file into place. Either of these ends the output. */
bool wv_output_commit(wv_output *output, wv_error *error);
void wv_output_discard(wv_output *output);
WV_RELEASES(wv_output_discard, wv_output)

/* Commits if `ok`, and else discards. */
bool wv_output_end(wv_output *output, bool ok, wv_error *error);

/* A stream into memory. Starts as {0}. */
typedef struct wv_memory_file {
    FILE *stream;
    char *bytes; /* from malloc() */
    size_t size;
} wv_memory_file;

FILE *wv_memory_file_open(wv_memory_file *file);

/* Closes the stream. The bytes are still the file's. */
wv_bytes wv_memory_file_bytes(wv_memory_file *file);
void wv_memory_file_free(wv_memory_file *file);
WV_RELEASES(wv_memory_file_free, wv_memory_file)
