/* GlyphWeaver's five operations on a design (its section 5.1 and table 1); docs/editing.md
 * describes them. */
#pragma once

#include "media/files/json.h"

/* A design with one empty panel, which is valid once it has a glyph. `data` may be NULL. */
json_t *wv_blank_design(json_t *data);

/* A changed copy that fits the schema, or NULL after an error. `design` is never changed.
 * `operations` is a list, or just one. */
json_t *wv_apply_operations(const json_t *design, const json_t *operations, wv_error *error);
