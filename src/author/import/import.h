#pragma once

#include "media/files/json.h"

/* An SVG drawing as a design, with its repeating shapes folded into repeats. The warnings name
 * what was left out. NULL after an error, to which the caller adds the file's name. */
json_t *wv_import_drawing(wv_bytes svg, wv_warnings *warnings, wv_error *error);
