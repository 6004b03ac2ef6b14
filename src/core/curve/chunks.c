#include "core/curve/chunks.h"

#define MOST_SIDES 24 /* in a chunk: about the root of those that an icon has */

void wv_chunk_curves(wv_arena *arena, const wv_curve *curves, int count, double tolerance,
                     wv_chunk_list *out)
{
    *out = (wv_chunk_list){0};
    for (int c = 0; c < count; c++) {
        wv_polyline line = {0};
        wv_curve_flatten(arena, &curves[c], tolerance, INFINITY, &line);
        for (int first = 0; first + 1 < line.points.count; first += MOST_SIDES) {
            int sides = wv_min_int(MOST_SIDES, line.points.count - 1 - first);
            const wv_vec2 *points = line.points.items + first;
            WV_PUSH(arena, out,
                    (wv_chunk){wv_box_of(points, sides + 1), points, line.positions.items + first,
                               sides, c});
        }
    }
}
