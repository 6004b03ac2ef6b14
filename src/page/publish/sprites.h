/* Every level combination of an icon, for web maps: a MapLibre sprite sheet and its layer. */
#pragma once

#include "media/files/json.h"
#include "wavicon.h"

#define WV_MAX_SPRITE_SIDE 4096 /* pixels of a sheet that web maps take */

typedef struct wv_sprite_request {
    json_t *design; /* with empty data and no panels; they are filled in */
    json_t *icon;   /* a node, whose fields have threshold scales with breaks, or no scale */
    const char *prefix;
    int pixels;    /* of a sprite at 1x; 0 for its size at 96 dpi */
    bool as_files; /* single files in place of the sheet */
    wv_renderer *renderer;
    wv_warnings *warnings;
} wv_sprite_request;

/* A field without a scale is a property that holds the level itself. */
bool wv_write_sprites(const wv_sprite_request *request, wv_error *error);
