/* The mappings that parameters share. */
#pragma once

#include "page/binding/binder.h"

/* Gives a parameter its mapping, a new one unless another has the same field and scale.
 * `node` is NULL for the fill of a map's regions. */
void wv_bind_mapping(const wv_binder *binder, const wv_node *node, wv_key key,
                     wv_parameter *parameter);

/* Fits every mapping to the rows. */
bool wv_fit_mappings(const wv_binder *binder);
