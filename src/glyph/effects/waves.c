/* Shape, amplitude and frequency: waves on the outline (Presnov and Kolb, section 4.2.1). They
 * go on its calm stretches only, where the paper waves whole curves. */
#include "glyph/effects/effect.h"

typedef struct waves {
    wv_contour contour;
    wv_delivery delivery;
} waves;

static const void *build_waves(wv_arena *arena, const wv_modulation *m)
{
    const wv_variables *v = m->variables;
    waves *out = WV_NEW(arena, waves, 1);
    wv_train_list trains;
    int runs = v->waved == WV_WAVED_ALL ? m->anatomy->runs.count : m->anatomy->outline_runs;
    wv_lay_trains(arena, m->outline, m->anatomy->runs.items, runs, v->shape, v->amplitude,
                  v->period, &trains);
    wv_contour_build(arena, m->outline, &m->anatomy->symmetry, trains, &out->contour);
    wv_measure_waves(arena, m->outline, &out->contour, v->amplitude, v->period, &out->delivery);
    return out;
}

/* As the first effect, it starts the contour and the delivery. */
bool wv_apply_waves(wv_modulation *m, wv_error *error)
{
    if (m->variables->amplitude > 0.0 && !wv_check_period(m, WV_CHANNEL_FREQUENCY, error))
        return false;
    const waves *built = wv_shared(m, WV_MEMO_WAVES, build_waves);
    m->contour = built->contour;
    *m->delivery = built->delivery;
    return true;
}
