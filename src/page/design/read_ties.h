/* The ties between a group's children. */
#pragma once

#include "page/design/node.h"
#include "page/design/reader.h"

wv_anchor wv_read_anchor(const json_t *object, const char *key, wv_anchor fallback);

/* Fills in the group's ties. A cycle or a conflict is an error that names the nodes. */
bool wv_read_ties(wv_arena *arena, const json_t *owner, wv_node_design *group, wv_error *error);
