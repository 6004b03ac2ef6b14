/* table_rows TABLE COLUMN...: reads a table, maps each column to quantile classes, and prints how
 * many values fell into the first class. */
#include "data/scale/scale.h"

#include "data/table/table_read.h"

int main(int count, char **words)
{
    wv_table table = {0};
    wv_rows rows;
    wv_error error = {.message = "usage: table_rows TABLE COLUMN..."};
    bool ok = count > 2 && wv_table_read(words[1], (wv_table_options){0}, NULL, &table, &error);
    wv_table_all_rows(&table.arena, &table, &rows);
    long lowest = 0;
    for (int word = 2; ok && word < count; word++) {
        wv_scale_fit fit;
        ok = wv_scale_column(
            &table.arena, &table, words[word], &rows,
            (wv_scale_request){&(wv_chain){{{.kind = WV_QUANTILE}}, 1}, 3, 0, NULL}, &fit, &error);
        for (int row = 0; ok && row < table.row_count; row++)
            lowest += fit.marks[row] == 0.0;
    }
    if (ok)
        printf("%ld\n", lowest);
    else
        fprintf(stderr, "%s\n", error.message);
    wv_table_free(&table);
    return !ok;
}
