/* Sentences to edit operations, by a model behind an OpenAI-compatible endpoint. As in
 * GlyphWeaver's section 5.2, the model may answer only with the five operations. */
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
