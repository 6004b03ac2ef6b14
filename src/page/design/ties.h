/* The ties between a group's children. */
#pragma once

#include "page/binding/tree.h"

wv_anchor wv_anchor_at(const json_t *object, const char *key, wv_anchor fallback);

/* Fills in the group's ties. A cycle or a conflict is an error that names the nodes. */
bool wv_read_ties(wv_arena *arena, wv_node *group, wv_error *error);
