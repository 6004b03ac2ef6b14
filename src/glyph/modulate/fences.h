/* Closed curves round the places that crisp dashes take. Each point belongs to the track that is
 * nearest, so dashes end square to it, and never overlap. */
#pragma once

#include "glyph/modulate/tracks.h"
#include "glyph/modulate/train.h"

/* Of the frame: shorter periods cannot be seen as dashes, and would need too fine a grid. */
#define WV_SHORTEST_CRISP_PERIOD (1.0 / 128.0)

typedef struct wv_dash_plan {
    double period;
    double depth;     /* below the waves' troughs */
    bool spares_rims; /* the margins that holes have within an inner colour */
} wv_dash_plan;

/* The dashes are on the fences' right, and reach past the silhouette and past their depth. */
void wv_build_fences(wv_arena *arena, const wv_outline *outline, const wv_track_list *tracks,
                     const wv_train_list *trains, wv_dash_plan plan, wv_curve_list *out);
