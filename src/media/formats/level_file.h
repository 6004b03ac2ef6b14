/* Level tables as JSON files. docs/levels.md has the format. */
#pragma once

#include "core/channels/levels.h"

/* The levels of a table's file, or of the built-in table if `path` is NULL. */
bool wv_levels_load(const char *path, const wv_medium *medium, double size, wv_levels *out,
                    wv_error *error);
