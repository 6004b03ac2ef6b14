/* The files that a design names. In its file they are relative to it; in memory they lead from
 * the working folder. */
#pragma once

#include "media/files/json.h"

/* Calls `visit` with each string that names a file, until it returns false. */
bool wv_design_each_path(json_t *design,
                         bool (*visit)(json_t *path, const char *key, void *context),
                         void *context);

/* From relative to `file`, to the working folder; and the other way. */
void wv_design_paths_from(json_t *design, const char *file);
void wv_design_paths_for(json_t *design, const char *file);

/* The absolute path, with the links resolved as far as it exists. End it with g_free(). */
char *wv_real_path(const char *path);

bool wv_is_builtin_icon(const char *name);
