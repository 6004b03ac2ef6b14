/* Sentences to edit operations, by a table of phrases. It works offline. It stands in for the model
 * of GlyphWeaver's section 5.2, and likewise fills in defaults and suggests what to say. */
#pragma once

#include "media/files/json.h"

#define WV_MAX_SENTENCE_BYTES 1000

/* A list of operations, or NULL after an error that suggests what to say. A value that the
 * sentence left open gets a default, and its key is listed under the operation's "open".
 * `columns` is as wv_describe_columns() gives them. */
json_t *wv_parse_sentence(const json_t *design, const json_t *columns, const char *sentence,
                          wv_error *error);
