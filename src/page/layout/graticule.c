#include "page/layout/graticule.h"

#include "data/scale/breaks.h"

/* Angles are degrees. */
#define GRATICULE_LINES 10   /* about so many each way */
#define GRATICULE_MARGIN 0.5 /* of the map's longer side, to reach past its frame */
#define LEAST_SPAN 0.01      /* so that a lone point has lines too */
#define LAST_LATITUDE 89.0   /* short of the pole */
#define HALF_WORLD 179.99    /* short of the meridian at which shapes are cut */

wv_figure wv_graticule(wv_arena *arena, const wv_projector *projector, wv_box degrees)
{
    wv_figure lines = {0};
    enum {
        STEPS = 24
    };
    wv_box wide = wv_box_grown(
        degrees,
        projector->is_local
            ? GRATICULE_MARGIN *
                  wv_max(wv_max(wv_box_size(degrees).x, wv_box_size(degrees).y), LEAST_SPAN)
            : 0.0);
    wide = projector->is_local ? (wv_box){{wide.min.x, wv_max(wide.min.y, -LAST_LATITUDE)},
                                          {wide.max.x, wv_min(wide.max.y, LAST_LATITUDE)}}
                               : (wv_box){{projector->meridian - HALF_WORLD, -90},
                                          {projector->meridian + HALF_WORLD, 90}};
    for (int axis = 0; axis < 2; axis++) {
        wv_breaks ticks = axis ? wv_linear_ticks(wide.min.y, wide.max.y, GRATICULE_LINES, false)
                               : wv_linear_ticks(wide.min.x, wide.max.x, GRATICULE_LINES, false);
        for (int t = 0; t < ticks.count; t++) {
            wv_vec2 points[STEPS + 1];
            for (int i = 0; i <= STEPS; i++) {
                wv_vec2 along = wv_lerp(wide.min, wide.max, (double)i / STEPS);
                points[i] = axis ? (wv_vec2){along.x, ticks.values[t]}
                                 : (wv_vec2){ticks.values[t], along.y};
            }
            wv_project_figure(arena, projector,
                              &(wv_figure){&(wv_subpath){points, STEPS + 1, false, false}, 1, 1},
                              &lines);
        }
    }
    wv_figure_flip(&lines);
    return lines;
}
