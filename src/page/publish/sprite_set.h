/* The combinations of classes that a sprite sheet has, and how a map finds each by its name. */
#pragma once

#include "core/channels/levels.h"
#include "media/files/json.h"

#define WV_MAX_SPRITES 20000
#define WV_MISSING_SPRITE "missing"

typedef struct wv_sprite_axis {
    const char *field, *channel; /* the first that it drives */
    const json_t *breaks;        /* NULL if the field holds the level */
    int classes;
} wv_sprite_axis;

typedef struct wv_sprite_set {
    wv_sprite_axis axes[WV_CHANNEL_COUNT];
    int axis_count, count;
} wv_sprite_set;

/* Also gives each field of `icon` that has no scale one class for each level. */
bool wv_sprite_set_read(json_t *icon, const wv_levels *levels, wv_sprite_set *out, wv_error *error);

/* A table with a row for each combination and a last one without values; "sprite" is its name. */
json_t *wv_sprite_rows(const wv_sprite_set *set);

/* A MapLibre symbol layer that chooses the sprite from a feature's properties. */
json_t *wv_sprite_layer(const wv_sprite_set *set);
