/* Files compiled into the library: shaders, built-in icons and the level table. */
#pragma once

#include <stddef.h>

typedef struct wv_embedded_file {
    const char *path;           /* as in the source tree, such as "icons/virus.svg" */
    const unsigned char *bytes; /* followed by a zero byte */
    size_t size;
} wv_embedded_file;

/* Written by tools/embed.cmake; the last entry has no path. */
extern const wv_embedded_file wv_embedded_files[];

/* NULL when there is no such file. */
const wv_embedded_file *wv_embedded_find(const char *path);
