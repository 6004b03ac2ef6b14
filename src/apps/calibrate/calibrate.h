/* A survey's stimuli, and a level table from its answers. docs/levels.md describes both. */
#pragma once

#include "data/table/table.h"
#include "glyph/glyph.h"
#include "media/files/json.h"

/* The built-in table, with the laws of the variables that `answers` has replaced by measured
 * ones. Each gets a "survey" with the counts. NULL after an error. */
json_t *wv_calibrate(wv_table *answers, const wv_rows *rows, wv_warnings *warnings,
                     wv_error *error);

/* A PNG for each magnitude of each variable, and stimuli.csv, which lists them. */
bool wv_write_stimuli(wv_renderer *renderer, const wv_icon *icon, const char *folder,
                      wv_error *error);
