#include "core/curve/curve_set.h"
#include "media/formats/path_data.h"
#include "page/layout/flow.h"
#include "page/layout/marks/shape.h"

#define DONUT_HOLE 0.6   /* of its radius */
#define USUAL_SWEEP 90.0 /* degrees, of an arc that has no slot in a ring */

/* The last two are the defaults: a share of the radius, and degrees. */
static bool compose_slice(wv_composer *c, wv_reading *r, wv_mark_shape *shape, double hole,
                          double usual_sweep)
{
    double radius = fabs(wv_number_of(r, WV_KEY_RADIUS, WV_DEFAULT_MARK_SIZE)),
           inner = fabs(wv_number_of(r, WV_KEY_INNER_RADIUS, hole * radius)),
           slot = r->scope->slot_angle;
    double degrees = wv_clamp(wv_number_of(r, WV_KEY_ANGLE, slot != 0.0 ? slot : usual_sweep),
                              -360.0, 360.0),
           sweep = degrees * WV_DEGREE;
    bool fills_slot = slot != 0.0 && !r->node->parameters[WV_KEY_ANGLE];
    double start = wv_number_of(r, WV_KEY_START, fills_slot ? -0.5 * degrees : 0.0) * WV_DEGREE;
    const wv_vec2 origin = {0, 0};
    wv_arena *arena = &c->out->arena;
    wv_vec2_list path = {0};
    wv_path_arc(arena, &path, origin, (wv_vec2){radius, radius}, 0.0, start - 0.5 * WV_PI, sweep);
    if (fabs(degrees) == 360.0) {
        wv_add_to_shape(c, shape, path, true, true);
        path = (wv_vec2_list){0};
    } else {
        wv_path_line_to(arena, &path, wv_scale(wv_heading(start + sweep), inner));
    }
    if (inner != 0.0)
        wv_path_arc(arena, &path, origin, (wv_vec2){inner, inner}, 0.0, start + sweep - 0.5 * WV_PI,
                    -sweep);
    if (path.count > 0)
        wv_add_to_shape(c, shape, path, true, true);
    return wv_paint_shape(c, r, shape);
}

bool wv_compose_arc(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    return compose_slice(c, r, shape, 0.0, USUAL_SWEEP);
}

bool wv_compose_donut(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    return compose_slice(c, r, shape, DONUT_HOLE, 360.0);
}
