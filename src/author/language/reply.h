/* What a chat completion says, however its server wraps it. */
#pragma once

#include "media/files/json.h"

/* The message's text without the model's reasoning; "" if there is none. */
const char *wv_reply_text(wv_arena *arena, wv_bytes body);

/* The list of operations in that text, or NULL. Of several, the last: the others were drafts. */
json_t *wv_reply_operations(const char *text);
