/* Whether the classes of a fitted tree can be told apart. */
#pragma once

#include "page/binding/binder.h"

/* Fails where a channel has more classes than levels, and warns of faint waves and many colours. */
bool wv_check_classes(const wv_binder *binder, const wv_node *node);
