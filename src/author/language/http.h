#pragma once

#include "media/files/file.h"

/* One POST of JSON. `status` is HTTP's, and `wait` its Retry-After or 0. */
typedef struct wv_reply {
    long status;
    double wait;
    wv_bytes body;
} wv_reply;

bool wv_post_json(wv_arena *arena, const char *address, const char *key, const char *body,
                  double seconds, wv_reply *out, wv_error *error);
