#include "fuzz.h"

#include "data/scale/scale.h"
#include "data/table/table_read.h"
#include "data/table/totals.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    wv_table table = {0};
    wv_rows rows;
    wv_error error;
    wv_scale_fit fit;
    wv_table_options options = {.wanted = {(const char *[]){"v"}, (int)(size % 2)}};
    wv_chain chain = {{{.kind = (wv_operator_kind)(size % WV_OPERATOR_KINDS)}}, size % 3 > 0};
    if (wv_table_parse((wv_bytes){data, size}, "t", options, NULL, &table, &error)) {
        wv_table_all_rows(&table.arena, &table, &rows);
        wv_warnings warnings = {0};
        wv_warn_of_totals(&table, &rows, -1, &warnings);
        wv_arena_free(&warnings.arena);
        for (int i = 0; i < table.columns.count && i < 8; i++)
            wv_scale_column(&table.arena, &table, table.columns.items[i].name, &rows,
                            (wv_scale_request){&chain, 3, 4, NULL}, &fit, &error);
    }
    wv_table_free(&table);
    return 0;
}
