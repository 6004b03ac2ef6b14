#pragma once

#include "data/geo/projector.h"

/* Round meridians and parallels that cover a box of degrees, with y downward. */
wv_figure wv_graticule(wv_arena *arena, const wv_projector *projector, wv_box degrees);
