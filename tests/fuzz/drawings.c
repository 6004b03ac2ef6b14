#include "fuzz.h"

#include "author/import/import.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    wv_error error;
    wv_warnings warnings = {0};
    json_decref(wv_import_drawing((wv_bytes){data, size}, &warnings, &error));
    wv_arena_free(&warnings.arena);
    return 0;
}
