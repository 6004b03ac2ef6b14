#include "fuzz.h"

#include "data/scale/expression.h"
#include "data/table/table_read.h"

static const char rows[] = "name,v,w,day,2020,0-14,7day\n"
                           "A,5,,2021-11-30,1,2,3\n"
                           "B,-1.5,0,,4,5,6\n";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    wv_table table = {0};
    wv_warnings warnings = {0};
    wv_rows all;
    wv_error error;
    if (!wv_table_parse((wv_bytes){(const uint8_t *)rows, sizeof rows - 1}, "t",
                        (wv_table_options){0}, NULL, &table, &error))
        abort();
    wv_table_all_rows(&table.arena, &table, &all);
    wv_table_calculate(&table, &all, "result", wv_text_copy(&table.arena, (const char *)data, size),
                       &warnings, &error);
    wv_arena_free(&warnings.arena);
    wv_table_free(&table);
    return 0;
}
