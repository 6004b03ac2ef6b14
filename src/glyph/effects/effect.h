/* What the effects of the channels work on. Each row of channels.def names its effect, and each
 * effect has a file in this folder. */
#pragma once

#include "core/channels/variables.h"
#include "glyph/effects/memo.h"
#include "glyph/modulate/anatomy.h"
#include "glyph/modulate/contour.h"
#include "glyph/modulate/delivery.h"

#define WV_MAX_PERIODS 50000 /* round one outline */

/* Lengths are in the units of the icon's curves. */
typedef struct wv_modulation {
    wv_arena *arena;
    wv_memo *memo; /* may be NULL */
    const wv_outline *outline;
    const wv_anatomy *anatomy;
    const wv_variables *variables;
    wv_contour contour; /* the icon's curves with their waves */
    /* The glyph's, once the colours are applied. Their points and stops may be the icon's or
     * another glyph's, so an effect replaces them and never writes to them. */
    wv_curve_list *curves;
    wv_delivery *delivery;
} wv_modulation;

/* It is also run while its channels are off. */
typedef bool wv_effect(wv_modulation *modulation, wv_error *error);

// NOLINTBEGIN(readability-redundant-declaration): channels share effects
#define WV_CHANNEL(id, kind, field, effect, ...) wv_effect effect;
#include "core/channels/channels.def"
#undef WV_CHANNEL
// NOLINTEND(readability-redundant-declaration)

/* The result of a step: the memo's, or else what `make` builds in the arena that it is given. */
static inline const void *wv_shared(const wv_modulation *m, wv_memo_step step,
                                    const void *(*make)(wv_arena *arena, const wv_modulation *m))
{
    if (!m->memo)
        return make(m->arena, m);
    if (!m->memo->results[step])
        m->memo->results[step] = make(&m->memo->arenas[step], m);
    return m->memo->results[step];
}

/* Fails if the outline would take more than WV_MAX_PERIODS of a channel's period. */
static inline bool wv_check_period(const wv_modulation *m, wv_channel channel, wv_error *error)
{
    double length = m->outline->length, period = wv_variable_value(m->variables, channel);
    return length <= WV_MAX_PERIODS * period ||
           WV_FAIL(error, WV_ERROR_LIMIT,
                   "the %s is too short: the outline would take %.3g of them, and the limit is %d; "
                   "use a longer one",
                   wv_channels[channel].noun, length / period, WV_MAX_PERIODS);
}
