/* Unions, differences and offsets of shapes, by GEOS through GDAL. */
#pragma once

#include "data/geo/geometry.h"

typedef enum wv_combination {
    WV_UNION,
    WV_INTERSECTION,
    WV_CUT_OUT
} wv_combination;

/* Combines figures without curves, each filled by the even-odd rule; WV_CUT_OUT takes all others
 * from the first. The result is then grown by each of `offsets` in turn, or shrunk by one below 0.
 */
bool wv_combine_figures(wv_arena *arena, const wv_figure_list *figures, wv_combination how,
                        const double *offsets, int offset_count, wv_figure *out, wv_error *error);
