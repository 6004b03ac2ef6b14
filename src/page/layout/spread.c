#include "page/layout/spread.h"

#include <assert.h>
#include <string.h>

#define MOST_STEPS 400                  /* in each, every site is pulled and pushed once */
#define MOST_WORK 4000000               /* steps times sites */
#define MOST_NEIGHBOURS 40              /* in each cell, so that a pile takes linear time */
#define PULL 0.08                       /* of the way back to the anchor, in the first step */
#define CLEARANCE (WV_GLYPH_GAP + 0.15) /* millimetres: a little more than placing asks for */
#define FEWEST_STEPS 10                 /* however many sites there are */
#define PULL_FADE 1.5     /* the pull ends after two thirds of the steps, and the rest only push */
#define PUSH 0.55         /* of an overlap, for each of the two: a little more than parts them */
#define LABEL_ROOM 0.5    /* millimetres, for the gap between a glyph and its label */
#define GOLDEN_ANGLE 2.4  /* radians, so that sites on one point all leave in different ways */
#define MOST_CELLS 1024.0 /* along a side of the grid */

typedef struct body {
    wv_vec2 centre, half, home;
    double bevel;
    int next;
} body;

/* Along the line between their centres, by a little more than parts them. */
static void push_apart(body *a, body *b, int seed)
{
    wv_vec2 apart = wv_sub(b->centre, a->centre), reach = wv_add(a->half, b->half);
    if (fabs(apart.x) >= reach.x || fabs(apart.y) >= reach.y)
        return;
    double distance = wv_length(apart);
    wv_vec2 direction = distance > WV_TINY
                            ? wv_scale(apart, 1.0 / distance)
                            : (wv_vec2){cos(GOLDEN_ANGLE * seed), sin(GOLDEN_ANGLE * seed)};
    double needed =
        wv_min(wv_min(reach.x / fabs(direction.x), reach.y / fabs(direction.y)),
               (reach.x + reach.y - a->bevel - b->bevel) / (fabs(direction.x) + fabs(direction.y)));
    if (needed <= distance)
        return;
    a->centre = wv_step(a->centre, direction, -PUSH * (needed - distance));
    b->centre = wv_step(b->centre, direction, PUSH * (needed - distance));
}

wv_vec2 *wv_spread_sites(wv_arena *arena, const wv_site_place *sites, int count, wv_footprint glyph,
                         wv_box bounds)
{
    assert(count > 0);
    body *bodies = WV_NEW(arena, body, count);
    wv_vec2 *centres = WV_NEW(arena, wv_vec2, count), size = wv_box_size(bounds);
    double cell = wv_max(size.x, size.y) / MOST_CELLS;
    for (int i = 0; i < count; i++) {
        wv_vec2 label = sites[i].label_size, own = wv_scale(glyph.size, 1.0 - sites[i].shrink),
                home = {sites[i].anchor.x, sites[i].anchor.y + 0.5 * label.y};
        bodies[i] =
            (body){home,
                   {0.5 * (wv_max(own.x, label.x) + CLEARANCE),
                    0.5 * (own.y + CLEARANCE + (label.y > 0.0 ? label.y + LABEL_ROOM : 0.0))},
                   home,
                   label.y > 0.0 ? 0.0 : glyph.bevel * (1.0 - sites[i].shrink),
                   0};
        cell = wv_max(cell, 2.0 * wv_max(bodies[i].half.x, bodies[i].half.y));
    }
    int columns = (int)(size.x / cell) + 3, rows = (int)(size.y / cell) + 3,
        *heads = WV_NEW(arena, int, columns *rows);
    for (int step = 0, steps = wv_clamp_int(MOST_WORK / count, FEWEST_STEPS, MOST_STEPS);
         step < steps; step++) {
        memset(heads, 0, (size_t)columns * (size_t)rows * sizeof *heads);
        for (int i = 0; i < count; i++) {
            body *own = &bodies[i];
            wv_vec2 pulled = wv_lerp(own->centre, own->home,
                                     PULL * pow(wv_max(0.0, 1.0 - PULL_FADE * step / steps), 2.0));
            own->centre = (wv_vec2){
                wv_max(wv_min(pulled.x, bounds.max.x - own->half.x), bounds.min.x + own->half.x),
                wv_max(wv_min(pulled.y, bounds.max.y - own->half.y), bounds.min.y + own->half.y)};
            int home =
                wv_clamp_int((int)((own->centre.y - bounds.min.y) / cell) + 1, 1, rows - 2) *
                    columns +
                wv_clamp_int((int)((own->centre.x - bounds.min.x) / cell) + 1, 1, columns - 2);
            for (int near = 0; near < 9; near++)
                for (int other = heads[home + (near / 3 - 1) * columns + near % 3 - 1], seen = 0;
                     other && seen < MOST_NEIGHBOURS; other = bodies[other - 1].next, seen++)
                    push_apart(&bodies[other - 1], own, i);
            own->next = heads[home];
            heads[home] = i + 1;
        }
    }
    for (int i = 0; i < count; i++)
        centres[i] = wv_add(bodies[i].centre, wv_sub(sites[i].anchor, bodies[i].home));
    return centres;
}
