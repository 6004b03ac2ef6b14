/* Pixels from which something may start, to be tried the strongest first. */
#pragma once

#include "core/base/arena.h"

typedef struct wv_seed {
    float strength; /* not negative */
    int pixel;
} wv_seed;

typedef WV_LIST(wv_seed) wv_seed_list;

/* Seeds of equal strength keep their order. */
void wv_sort_seeds(wv_arena *arena, wv_seed_list *seeds);
