/* ZIP archives in memory, through zlib's minizip. */
#pragma once

#include "core/base/text.h"
#include "media/files/file.h"

typedef struct wv_zip {
    void *archive;
} wv_zip;

bool wv_is_zip(wv_bytes bytes);

/* `bytes` must outlive it. The caller adds the file's name to an error. */
bool wv_zip_open(wv_bytes bytes, wv_zip *out, wv_error *error);
void wv_zip_close(wv_zip *zip);
WV_RELEASES(wv_zip_close, wv_zip)

/* Names match in any letter case. */
bool wv_zip_has(const wv_zip *zip, const char *name);

/* Fails past `limit` bytes, before unpacking them. */
bool wv_zip_read(wv_arena *arena, const wv_zip *zip, const char *name, size_t limit, wv_bytes *out,
                 wv_error *error);

typedef struct wv_zip_entry {
    const char *name;
    double size; /* unpacked, in bytes */
} wv_zip_entry;

typedef WV_LIST(wv_zip_entry) wv_zip_entries;

wv_zip_entries wv_zip_list(wv_arena *arena, const wv_zip *zip);
