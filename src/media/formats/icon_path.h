/* An icon's path may end in the id of one of its parts: sprites.svg#house. */
#pragma once

#include <stddef.h>
#include <sys/stat.h>

/* How much of `path` names the file. A file whose own name has the '#' goes first. */
size_t wv_icon_file_length(const char *path);

/* As stat(), of that file. */
int wv_icon_file_stat(const char *path, struct stat *out);
