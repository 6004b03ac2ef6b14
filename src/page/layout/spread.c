#include "page/layout/spread.h"

#include <string.h>

#define MOST_STEPS 400
#define MOST_WORK 4000000 /* steps times sites */
#define MOST_NEIGHBOURS 40
#define PULL 0.08
#define CLEARANCE (WV_GLYPH_GAP + 0.15)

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
    wv_vec2 direction = distance > 1e-9 ? wv_scale(apart, 1.0 / distance)
                                        : (wv_vec2){cos(2.4 * seed), sin(2.4 * seed)};
    double needed =
        wv_min(wv_min(reach.x / fabs(direction.x), reach.y / fabs(direction.y)),
               (reach.x + reach.y - a->bevel - b->bevel) / (fabs(direction.x) + fabs(direction.y)));
    if (needed <= distance)
        return;
    a->centre = wv_step(a->centre, direction, -0.55 * (needed - distance));
    b->centre = wv_step(b->centre, direction, 0.55 * (needed - distance));
}

wv_vec2 *wv_spread_sites(wv_arena *arena, const wv_site_place *sites, int count, wv_footprint glyph,
                         wv_box bounds)
{
    body *bodies = WV_NEW(arena, body, count);
    wv_vec2 *centres = WV_NEW(arena, wv_vec2, count), size = wv_box_size(bounds);
    double cell = wv_max(size.x, size.y) / 1024.0;
    for (int i = 0; i < count; i++) {
        wv_vec2 label = sites[i].label_size,
                home = {sites[i].anchor.x, sites[i].anchor.y + 0.5 * label.y};
        bodies[i] =
            (body){home,
                   {0.5 * (wv_max(glyph.size.x, label.x) + CLEARANCE),
                    0.5 * (glyph.size.y + CLEARANCE + (label.y > 0.0 ? label.y + 0.5 : 0.0))},
                   home,
                   label.y > 0.0 ? 0.0 : glyph.bevel,
                   0};
        cell = wv_max(cell, 2.0 * wv_max(bodies[i].half.x, bodies[i].half.y));
    }
    int columns = (int)(size.x / cell) + 3, rows = (int)(size.y / cell) + 3,
        *heads = WV_NEW(arena, int, columns *rows);
    for (int step = 0, steps = wv_clamp_int(MOST_WORK / count, 10, MOST_STEPS); step < steps;
         step++) {
        memset(heads, 0, (size_t)columns * (size_t)rows * sizeof *heads);
        for (int i = 0; i < count; i++) {
            body *own = &bodies[i];
            wv_vec2 pulled = wv_lerp(own->centre, own->home,
                                     PULL * pow(wv_max(0.0, 1.0 - 1.5 * step / steps), 2.0));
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
