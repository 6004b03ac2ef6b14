/* The boundaries that come with the program. */
#pragma once

#include "data/geo/regions.h"
#include "data/places/gazetteer.h"

#define WV_MOST_BUILTIN_INSETS 7
#define WV_MOST_FRAME_POINTS 7

typedef struct wv_builtin_inset {
    const char *state; /* its FIPS code */
    wv_box degrees;
    double width;    /* as a share of the map's */
    double position; /* where it would like to stand along the map's foot, from 0 to 1 */
    bool is_always_shown;
} wv_builtin_inset;

typedef struct wv_builtin {
    const char *name, *file, *layer, *credit;
    wv_place_kind kind;
    bool is_continent; /* the other countries are then only ground */
    const char *crs;
    wv_vec2 extremes[WV_MOST_FRAME_POINTS]; /* degrees that the frame holds, up to the first 0, 0 */
    const wv_builtin_inset *insets;         /* ends with one without a state; or NULL */
} wv_builtin;

extern const wv_builtin wv_builtins[];
extern const int wv_builtin_count;

/* NULL if no set has that name, or if `path`, where a file of that name would be, holds a file or a
 * folder of Shapefiles. */
const wv_builtin *wv_find_builtin(const char *name, const char *path);

void wv_builtin_read(wv_arena *arena, wv_gazetteer *gazetteer, const wv_builtin *set,
                     wv_regions *out);

/* Ground for a map of points: the countries, and the borders within those of which we have states.
 */
void wv_read_land(wv_arena *arena, wv_regions *out);
