/* Checks JSON against assets/design.schema.json, which is the one statement of the format. */
#pragma once

#include "media/files/json.h"

#define WV_MAX_NESTING 32 /* nodes within nodes */

/* It is shared, so change nothing in it, not even a count of references. */
json_t *wv_design_schema(void);

/* `definition` names an entry of the schema's $defs, or is NULL for a whole design. The error
 * gives the JSON path, which starts with `place`, and the nearest valid name. */
bool wv_schema_check(const json_t *value, const char *definition, const char *place,
                     wv_error *error);

/* Whether a node of this type has the parameter. */
bool wv_schema_node_has(const char *type, const char *parameter);
