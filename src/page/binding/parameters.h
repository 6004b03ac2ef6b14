/* A node's parameters, and the levels of its channels. */
#pragma once

#include "page/binding/binder.h"

bool wv_bind_parameters(const wv_binder *binder, wv_node *node);

/* For an icon that states no size, outside the survey. It keeps its classes and its number of
 * levels, and their values follow the size. */
void wv_icon_node_resize(wv_node *node, double size);
