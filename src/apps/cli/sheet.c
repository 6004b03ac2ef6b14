#include "apps/cli/commands.h"

#include "apps/cli/encodings.h"

bool cli_sheet(cli_call *call)
{
    const char *sort = NULL;
    bool descending = false;
    int columns = 0;
    const cli_option options[] = {
        {"--sort", "COLUMN", "order the glyphs by this column", .text = &sort},
        {"--descending", NULL, "from the largest", .flag = &descending},
        {"--columns", "N", "glyphs in a row", .whole = &columns, .lowest = 1, .highest = 1000},
        {0}};
    cli_encodings encodings;
    cli_table table;
    cli_pages pages;
    if (!cli_parse(call,
                   &(cli_syntax){"TABLE",
                                 1,
                                 1,
                                 true,
                                 {options, cli_encoding_options(&encodings, true),
                                  cli_page_options(&pages), cli_table_options(&table)},
                                 "wavicon sheet cases.csv --icon heart --encode amplitude=deaths "
                                 "--label state --sort deaths -o sheet.png"}))
        return false;
    json_t *layout = json_pack("{ss}", "type", "sheet");
    cli_set_text(layout, "sort", sort);
    cli_set_number(layout, "columns", columns);
    if (descending)
        json_object_set_new(layout, "descending", json_true());
    json_t *design = cli_one_panel_design(call, &encodings, &table, layout);
    return design && cli_write_pages(call, &pages, design, NULL);
}
