#include "core/curve/curve_set.h"
#include "page/layout/marks/shape.h"

#define USUAL_ASPECT 0.3   /* flat enough to be taken for a line */
#define USUAL_CYCLES 3.0   /* along its width */
#define PIECES_A_CYCLE 8.0 /* Béziers, with the sine's own slopes at their ends */

bool wv_compose_wave(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    wv_vec2 size = wv_size_of_mark(r, 0.0, USUAL_ASPECT, shape);
    double cycles = wv_clamp(wv_number_of(r, WV_KEY_CYCLES, USUAL_CYCLES), 0.0, WV_MOST_CORNERS);
    wv_vec2_list path = {0};
    int pieces = (int)wv_max(1.0, ceil(PIECES_A_CYCLE * cycles));
    for (int piece = 0; piece < pieces; piece++) {
        wv_vec2 p[4];
        for (ptrdiff_t end = 0; end < 2; end++) {
            double t = (double)(piece + end) / pieces, phase = 2.0 * WV_PI * cycles * t;
            p[3 * end] = (wv_vec2){(t - 0.5) * size.x, -0.5 * size.y * sin(phase)};
            p[1 + end] =
                wv_step(p[3 * end], (wv_vec2){size.x, -WV_PI * cycles * size.y * cos(phase)},
                        (end ? -1.0 : 1.0) / (3.0 * pieces));
        }
        wv_path_append(&c->out->arena, &path, p);
    }
    shape->is_open = true;
    wv_add_to_shape(c, shape, path, true, false);
    return wv_paint_shape(c, r, shape);
}
