#include "modulate/inner_curves.h"

#define TOLERANCE 3e-4 /* of the frame */
#define MOST_HALVINGS 5
#define RIBS_SEARCHED 24

typedef struct follower {
    wv_arena *arena;
    const wv_outline *outline;
    const wv_ribs *ribs;
    wv_vec2_list path;
    wv_double_list sources; /* for each joint of the path, its position on the old curve */
} follower;

static double beside_rib(const wv_ribs *ribs, int index, wv_vec2 point)
{
    const wv_rib *rib = &ribs->items[wv_wrap(index, ribs->count)];
    return wv_cross(rib->direction, wv_sub(point, rib->foot));
}

/* Squeezes the band that the ribs span inward, so that its outer edge comes to lie under the
 * troughs. Along each rib the order of points is kept, and so no two curves meet. */
static wv_vec2 squeeze(const follower *f, wv_vec2 point)
{
    wv_nearest nearest = wv_nearest_to(&f->outline->field, point);
    wv_place place = wv_outline_place(f->outline, nearest);
    const wv_ribs *ribs = &f->ribs[place.loop];
    if (ribs->count == 0)
        return point;
    int index = (int)(place.arc / ribs->spacing);
    for (int tries = 0; tries < RIBS_SEARCHED; tries++) {
        double before = beside_rib(ribs, index, point), after = beside_rib(ribs, index + 1, point);
        if (before < 0.0 || after >= 0.0) {
            index += before < 0.0 ? -1 : 1;
            continue;
        }
        double t = before / (before - after);
        wv_rib rib = wv_rib_at(ribs, (index + t) * ribs->spacing);
        wv_vec2 foot = wv_lerp(ribs->items[wv_wrap(index, ribs->count)].foot,
                               ribs->items[wv_wrap(index + 1, ribs->count)].foot, t);
        double depth = wv_max(0.0, wv_dot(wv_sub(foot, point), rib.direction)),
               band = wv_max(rib.reach[WV_INWARD], 1.1 * rib.trough);
        if (depth >= band || rib.trough == 0.0)
            break;
        return wv_step(point, rib.direction,
                       -rib.trough *
                           pow(1.0 - depth / band, wv_clamp(0.7 * band / rib.trough, 1.0, 2.0)));
    }
    return point;
}

static bool add_squeezed(follower *f, const wv_curve *curve, double from, double to, int halvings)
{
    wv_vec2 moved[7];
    for (int i = 0; i < 7; i++)
        moved[i] = squeeze(f, wv_curve_at(curve, i == 6 ? to : from + (to - from) * i / 6.0));
    /* The cubic through every second of them. */
    wv_vec2 p[4] = {moved[0], {0, 0}, {0, 0}, moved[6]};
    static const double weights[4] = {-5.0 / 6.0, 3.0, -1.5, 1.0 / 3.0};
    for (ptrdiff_t i = 0; i < 4; i++) {
        p[1] = wv_step(p[1], moved[2 * i], weights[i]);
        p[2] = wv_step(p[2], moved[6 - 2 * i], weights[i]);
    }
    bool fits = wv_distance(p[0], p[3]) < 0.25 * f->outline->frame;
    for (int i = 1; i < 7; i += 2)
        fits = fits &&
               wv_distance(wv_bezier_at(p, i / 6.0), moved[i]) <= TOLERANCE * f->outline->frame;
    if (fits || halvings == MOST_HALVINGS)
        return wv_path_append(f->arena, &f->path, p) && WV_PUSH(f->arena, &f->sources, to);
    return add_squeezed(f, curve, from, 0.5 * (from + to), halvings + 1) &&
           add_squeezed(f, curve, 0.5 * (from + to), to, halvings + 1);
}

bool wv_inner_curve_follow(wv_arena *arena, const wv_outline *outline, const wv_ribs *ribs,
                           const wv_curve *curve, const wv_vec2 *const ends[2], wv_curve *out)
{
    follower f = {.arena = arena, .outline = outline, .ribs = ribs};
    double negligible = TOLERANCE * outline->frame;
    wv_vec2 start = squeeze(&f, curve->points[0]);
    bool ok =
        WV_PUSH(arena, &f.sources, 0.0) && WV_PUSH(arena, &f.path, ends[0] ? *ends[0] : start);
    if (ok && ends[0] && wv_distance(*ends[0], start) > negligible)
        ok = wv_path_line_to(arena, &f.path, start) && WV_PUSH(arena, &f.sources, 0.0);
    for (int segment = 0; ok && segment < curve->segments; segment++)
        ok = add_squeezed(&f, curve, segment, segment + 1.0, 0);
    if (!ok)
        return false;
    if (ends[1] && wv_distance(*ends[1], f.path.items[f.path.count - 1]) <= negligible)
        f.path.items[f.path.count - 1] = *ends[1];
    else if (ends[1] && !wv_path_line_to(arena, &f.path, *ends[1]))
        return false;
    *out = wv_curve_of_path(f.path);
    return wv_side_remap(arena, curve->sides[WV_LEFT], &f.sources, &out->sides[WV_LEFT]) &&
           wv_side_remap(arena, curve->sides[WV_RIGHT], &f.sources, &out->sides[WV_RIGHT]);
}
