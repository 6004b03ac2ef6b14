#include "fuzz.h"

#include "author/edit/edit.h"
#include "page/design/read_design.h"

/* The input is tried as a design, and as operations on a blank one. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    json_t *json = json_loadb((const char *)data, size, 0, NULL);
    if (!json)
        return 0;
    wv_error error;
    wv_design design;
    wv_design_open(json, "d", &wv_screen, &design, &error);
    wv_design_close(&design);
    json_t *blank = wv_blank_design(NULL);
    json_decref(wv_apply_operations(blank, json, &error));
    json_decref(blank);
    json_decref(json);
    return 0;
}
