/* What a design's filters do to the marks that are drawn already. */
#pragma once

#include "page/layout/composer.h"

/* On the items from `first` on. */
bool wv_apply_filters(wv_composer *composer, const wv_node *node, int first);
