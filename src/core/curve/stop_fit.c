#include "core/curve/stop_fit.h"

#include <assert.h>

static float share_between(const wv_stop *samples, int from, int to, int at)
{
    return (float)((samples[at].position - samples[from].position) /
                   (samples[to].position - samples[from].position));
}

/* Douglas and Peucker's rule. Appends the chosen samples after `from`, up to and with `to`. */
static void choose(wv_arena *arena, const wv_stop *samples, int from, int to, float tolerance,
                   wv_int_list *chosen)
{
    int worst = -1;
    float largest = tolerance;
    for (int i = from + 1; i < to; i++) {
        float miss =
            wv_color_gap(samples[i].color, wv_color_mix(samples[from].color, samples[to].color,
                                                        share_between(samples, from, to, i)));
        if (miss > largest) {
            largest = miss;
            worst = i;
        }
    }
    if (worst < 0) {
        WV_PUSH(arena, chosen, to);
        return;
    }
    choose(arena, samples, from, worst, tolerance, chosen);
    choose(arena, samples, worst, to, tolerance, chosen);
}

typedef struct equation {
    float diagonal, next; /* the weights of its own stop and of the one after */
    wv_color value;
} equation;

void wv_fit_stops(wv_arena *arena, const wv_stop *samples, int count, float tolerance, wv_side *out)
{
    assert(count > 0);
    wv_int_list chosen = {0};
    WV_PUSH(arena, &chosen, 0);
    if (count > 1)
        choose(arena, samples, 0, count - 1, tolerance, &chosen);
    assert(chosen.items[chosen.count - 1] == count - 1);
    wv_stop *stops = WV_NEW(arena, wv_stop, chosen.count);
    equation *rows = WV_NEW(arena, equation, chosen.count);
    rows[0] = (equation){1.0F, 0.0F, samples[0].color};
    for (int k = 1; k < chosen.count; k++) {
        for (int i = chosen.items[k - 1] + 1; i <= chosen.items[k]; i++) {
            float t = share_between(samples, chosen.items[k - 1], chosen.items[k], i);
            rows[k - 1].diagonal += (1 - t) * (1 - t);
            rows[k - 1].next += t * (1 - t);
            rows[k - 1].value += samples[i].color * (1 - t);
            rows[k].diagonal += t * t;
            rows[k].value += samples[i].color * t;
        }
        /* The system is tridiagonal, and the row before is now complete. */
        float factor = rows[k - 1].next / rows[k - 1].diagonal;
        rows[k].diagonal -= factor * rows[k - 1].next;
        rows[k].value -= factor * rows[k - 1].value;
    }
    wv_color color = {0};
    for (int k = chosen.count - 1; k >= 0; k--) {
        color = (rows[k].value - rows[k].next * color) / rows[k].diagonal;
        stops[k] = (wv_stop){samples[chosen.items[k]].position, wv_unpremultiply(color)};
    }
    *out = (wv_side){stops, chosen.count};
}
