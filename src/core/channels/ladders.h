/* The rule that gives each medium its levels. It is ours, and no survey's; see docs/levels.md. */
#pragma once

#include "core/channels/channel.h"
#include "core/channels/medium.h"

/* Writes `count` values, level 1 first, for a glyph of `size`. Only numbers have them. */
void wv_ladder_values(const wv_medium *medium, wv_channel channel, double size, int count,
                      double *values);
