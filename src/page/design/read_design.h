/* Design files, and the one reading of their JSON into the structs of design.h. */
#pragma once

#include "media/files/json.h"
#include "page/design/design.h"

#define WV_MAX_DESIGN_BYTES ((size_t)64 << 20)

/* A design file's JSON, checked, with its paths made to lead from the working folder. */
json_t *wv_design_read(const char *path, wv_error *error);

/* Writes a copy whose paths lead from the file's own folder. */
bool wv_design_write(const json_t *json, const char *path, wv_error *error);

/* The medium that a checked design names. If it names none: the survey where it brings a level
 * table of its own, so that what was measured is used as it stands; and else `usual`. */
const wv_medium *wv_design_medium(const json_t *json, const wv_medium *usual);

/* Checks and reads `json`, and keeps a reference to it. `usual` is the medium of the output's
 * format. Whether it succeeds or not, end *out with wv_design_close(). */
bool wv_design_open(json_t *json, const char *source, const wv_medium *usual, wv_design *out,
                    wv_error *error);
void wv_design_close(wv_design *design);
WV_RELEASES(wv_design_close, wv_design)
