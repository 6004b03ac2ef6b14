/* Shape, amplitude and frequency: waves on the outline (Presnov and Kolb, section 4.2.1). They
 * go on its calm stretches only, where the paper waves whole curves. */
#include "glyph/effects/effect.h"

bool wv_apply_waves(wv_modulation *m, wv_error *error)
{
    const wv_variables *v = m->variables;
    if (v->amplitude > 0.0 && !wv_check_period(m, WV_CHANNEL_FREQUENCY, error))
        return false;
    wv_train_list trains;
    int runs = v->waved == WV_WAVED_ALL ? m->anatomy->runs.count : m->anatomy->outline_runs;
    wv_lay_trains(m->arena, m->outline, m->anatomy->runs.items, runs, v->shape, v->amplitude,
                  v->period, &trains);
    wv_contour_build(m->arena, m->outline, &m->anatomy->symmetry, trains, &m->contour);
    wv_measure_waves(m->arena, m->outline, &m->contour, v->amplitude, v->period, m->delivery);
    return true;
}
