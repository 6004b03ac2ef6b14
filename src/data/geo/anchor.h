#pragma once

#include "core/base/figure.h"

/* A point well inside a polygon with holes: about the one farthest from its sides, and of
 * several such the nearest to its middle. `depth` gets that distance. */
wv_vec2 wv_find_anchor(const wv_figure *polygon, double *depth);
