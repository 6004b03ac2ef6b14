/* The seven visual variables, by the names that data is mapped to. */
#pragma once

#include "core/base/error.h"

typedef enum wv_channel {
    WV_CHANNEL_SHAPE,
    WV_CHANNEL_AMPLITUDE,
    WV_CHANNEL_FREQUENCY,
    WV_CHANNEL_COLOR_AMPLITUDE,
    WV_CHANNEL_COLOR_FREQUENCY,
    WV_CHANNEL_MARGIN,
    WV_CHANNEL_INNER_COLOR,
    WV_CHANNEL_COUNT
} wv_channel;

#define WV_SHAPE_COUNT 3

extern const char *const wv_channel_names[WV_CHANNEL_COUNT];
extern const char *const wv_shape_names[WV_SHAPE_COUNT];

/* Reads names joined by + or a comma into a set, with bit 1 << channel for each. The error lists
 * the names there are. */
bool wv_channels_parse(const char *names, unsigned *out, wv_error *error);
bool wv_shape_parse(const char *name, wv_shape *out, wv_error *error);
