/* The diffusion-curve XML of Orzan and others (2008); docs/curve-files.md describes it. */
#pragma once

#include "core/curve/curve_set.h"
#include "media/files/file.h"

#define WV_MAX_CURVE_FILE_BYTES ((size_t)256 << 20)
#define WV_IDS_IN_A_SEGMENT 10.0 /* the format's unit for a stop's place, its globalID */

/* The caller adds the file's name to an error. */
bool wv_curve_xml_parse(wv_arena *arena, wv_bytes bytes, wv_curve_set *out, wv_error *error);
bool wv_curve_xml_read(wv_arena *arena, const char *path, wv_curve_set *out, wv_error *error);
bool wv_curve_xml_write(const wv_curve_set *set, const char *path, wv_error *error);
