/* Scenes that nobody drew: curves of any length that cross at will. */
#pragma once

#include "core/base/random.h"
#include "glyph/solve/edges.h"

static inline wv_side random_side(wv_arena *arena, wv_random *random, bool is_grey, bool is_opaque)
{
    wv_stop *stops = WV_NEW(arena, wv_stop, 2);
    for (int i = 0; i < 2; i++) {
        stops[i].position = i;
        for (int c = 0; c < WV_CHANNELS; c++)
            stops[i].color[c] = c == WV_ALPHA && is_opaque     ? 1.0F
                                : is_grey && c && c < WV_ALPHA ? stops[i].color[0]
                                                               : (float)wv_random_unit(random);
    }
    return (wv_side){stops, 2};
}

/* The seed's low bits choose barriers, and how many channels differ. */
static inline wv_scene random_scene(wv_arena *arena, int seed, int width, int height)
{
    wv_random random = {(uint64_t)seed};
    wv_curve_set *set = WV_NEW(arena, wv_curve_set, 1);
    *set = (wv_curve_set){width, height};
    double reach = 2.0 * pow(200.0, wv_random_unit(&random));
    for (int count = 2 + (int)pow(300.0, wv_random_unit(&random)); count > 0; count--) {
        wv_curve curve = {WV_NEW(arena, wv_vec2, 4), 1};
        wv_vec2 at = {width * wv_random_unit(&random), height * wv_random_unit(&random)};
        for (int i = 0; i < 4; i++) {
            curve.points[i] = at;
            at.x += reach * (wv_random_unit(&random) - 0.5);
            at.y += reach * (wv_random_unit(&random) - 0.5);
        }
        for (int side = 0; side < 2; side++)
            if (!(seed & 1) || wv_random_unit(&random) < 0.6)
                curve.sides[side] = random_side(arena, &random, seed & 2, seed & 4);
        WV_PUSH(arena, &set->curves, curve);
    }
    return (wv_scene){set, width, height, 1.0};
}
