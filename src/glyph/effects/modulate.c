#include "glyph/effects/modulate.h"

#include "glyph/effects/effect.h"

static wv_effect *const effects[WV_CHANNEL_COUNT] = {
#define WV_CHANNEL(id, kind, field, effect, ...) effect,
#include "core/channels/channels.def"
#undef WV_CHANNEL
};

bool wv_modulate(wv_arena *arena, wv_memo *memo, const wv_outline *outline,
                 const wv_anatomy *anatomy, const wv_variables *variables, wv_curve_set *out,
                 wv_delivery *delivery, wv_error *error)
{
    *delivery = (wv_delivery){0};
    *out = (wv_curve_set){.width = outline->width, .height = outline->height};
    if (memo)
        wv_memo_turn_to(memo, wv_memo_key_of(outline, variables));
    wv_modulation modulation = {
        arena, memo, outline, anatomy, variables, .curves = &out->curves, .delivery = delivery};
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++) {
        int first = 0; /* an effect runs once, at the first row that names it */
        while (effects[first] != effects[channel])
            first++;
        if (first == channel && !effects[channel](&modulation, error))
            return false;
    }
    return true;
}
