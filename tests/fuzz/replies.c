#include "fuzz.h"

#include "author/language/reply.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    wv_arena arena = {0};
    json_decref(wv_reply_operations(wv_reply_text(&arena, (wv_bytes){data, size})));
    wv_arena_free(&arena);
    return 0;
}
