/* The parameters of a node that data can drive. */
#pragma once

#include "core/channels/channel.h"

#include <stdint.h>

/* A channel is the key of the same number. The order of the others is that of their legends. */
typedef enum wv_key {
    WV_KEY_FILL = WV_CHANNEL_COUNT,
    WV_KEY_STROKE,
    WV_KEY_TEXT,
    WV_KEY_X,
    WV_KEY_Y,
    WV_KEY_X2,
    WV_KEY_Y2,
    WV_KEY_ROTATION,
    WV_KEY_SCALE,
    WV_KEY_SCALE_X,
    WV_KEY_SCALE_Y,
    WV_KEY_OPACITY,
    WV_KEY_STROKE_WIDTH,
    WV_KEY_SIZE,
    WV_KEY_WIDTH,
    WV_KEY_HEIGHT,
    WV_KEY_CORNER_RADIUS,
    WV_KEY_LENGTH,
    WV_KEY_BEND,
    WV_KEY_SIDES,
    WV_KEY_POINTS,
    WV_KEY_INNER,
    WV_KEY_RADIUS,
    WV_KEY_INNER_RADIUS,
    WV_KEY_START,
    WV_KEY_ANGLE,
    WV_KEY_CYCLES,
    WV_KEY_COUNT,
    WV_KEY_STEP,
    WV_KEY_DIRECTION,
    WV_KEY_TURNS,
    WV_KEY_PARTS,
    WV_KEY_ACROSS,
    WV_KEY_POINT_X,
    WV_KEY_POINT_Y,
    WV_KEY_GAP,
    WV_KEY_WEIGHT,
    WV_KEY_AT,
    WV_KEY_CLIP,
    WV_KEYS
} wv_key;

/* Has bit 1 << key for each. */
typedef uint64_t wv_key_set;

typedef struct wv_key_traits {
    const char *name;
    const char *meaning; /* in a legend */
    double range[2];     /* for a field without one; if it starts at 0, so does the scale */
    bool takes_color;
    bool is_position;      /* so its scale need not reach 0 */
    bool is_area;          /* it scales both ways, so it follows the root of a value */
    bool is_seen_in_place; /* read off the picture, and no sample in a legend could show it */
    bool is_for_each_copy; /* of a repeat, though it is written on the repeat itself */
} wv_key_traits;

wv_key_traits wv_traits_of_key(wv_key key);

static inline bool wv_key_is_channel(wv_key key)
{
    return (int)key < WV_CHANNEL_COUNT;
}
