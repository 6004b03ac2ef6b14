/* Sentences to edit operations, by a model behind an OpenAI-compatible endpoint. */
#pragma once

#include "media/files/json.h"

#define WV_KEY_VARIABLE "WAVICON_API_KEY"

typedef struct wv_endpoint {
    const char *address; /* up to /chat/completions; NULL for the built-in parser */
    const char *model;
    double seconds; /* for each request; 0 for the default */
} wv_endpoint;

/* Operations that apply to `design`, or NULL after an error. A model is sent the sentence, the
 * design without its data and paths, and the columns' names. */
json_t *wv_translate_sentence(const wv_endpoint *endpoint, const json_t *design,
                              const char *sentence, wv_error *error);

/* For this folder: one POST of JSON. `status` is HTTP's, and `wait` its Retry-After or 0. */
typedef struct wv_reply {
    long status;
    double wait;
    wv_bytes body;
} wv_reply;

bool wv_post_json(wv_arena *arena, const char *address, const char *key, const char *body,
                  double seconds, wv_reply *out, wv_error *error);
