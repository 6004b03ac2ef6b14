/* How much of a job a GPU could take off the CPU, without doing the job. */
#pragma once

#include "glyph/solve/edges.h"

/* About the pixels that need solving, with as many again for each that is blurred. Flat regions
 * count for nothing. It is 0 if it would be under `least`. */
double wv_workload(const wv_scene *scenes, int count, bool with_blur, double least);
