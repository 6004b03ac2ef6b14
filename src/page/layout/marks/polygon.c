#include "page/layout/flow.h"
#include "page/layout/marks/shape.h"

#define STAR_NOTCH 0.45 /* of the tips' radius: a little fuller than a pentagram */
#define USUAL_SIDES 6   /* of a polygon */
#define USUAL_POINTS 5  /* of a star */

static int corners_of(wv_reading *r, wv_key key, int fallback, int least)
{
    return (int)wv_clamp(round(wv_number_of(r, key, fallback)), least, WV_MOST_CORNERS);
}

/* Every second corner lies at `inner` times the radius. */
static bool compose_corners(wv_composer *c, wv_reading *r, int corners, double inner,
                            wv_mark_shape *shape)
{
    double radius = 0.5 * wv_size_of_mark(r, 0.0, 1.0, shape).x;
    wv_vec2_list path = {0};
    for (int i = 0; i < corners; i++)
        WV_PUSH(&c->out->arena, &path,
                wv_scale(wv_heading(2.0 * WV_PI * i / corners), radius * (i % 2 ? inner : 1.0)));
    wv_add_to_shape(c, shape, path, false, true);
    return wv_paint_shape(c, r, shape);
}

bool wv_compose_triangle(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    return compose_corners(c, r, corners_of(r, WV_KEY_SIDES, 3, 3), 1.0, shape);
}

bool wv_compose_polygon(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    return compose_corners(c, r, corners_of(r, WV_KEY_SIDES, USUAL_SIDES, 3), 1.0, shape);
}

bool wv_compose_star(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    return compose_corners(c, r, 2 * corners_of(r, WV_KEY_POINTS, USUAL_POINTS, 2),
                           wv_number_of(r, WV_KEY_INNER, STAR_NOTCH), shape);
}
