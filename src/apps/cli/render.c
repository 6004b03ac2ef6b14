#include "apps/cli/commands.h"

#include "apps/cli/pages.h"
#include "page/design/read_design.h"

bool cli_render(cli_call *call)
{
    const char *data = NULL;
    const cli_option options[] = {
        {"--data", "TABLE", "in place of the design's own table", .text = &data}, {0}};
    cli_table table;
    cli_pages pages;
    if (!cli_parse(call, &(cli_syntax){
                             "DESIGN.json",
                             1,
                             1,
                             true,
                             {options, cli_page_options(&pages), cli_table_options(&table)},
                             "wavicon render covid.wavicon.json --each date -o 'days/{date}.png'"}))
        return false;
    json_t *design = wv_design_read(call->operands.items[0], &call->error);
    if (!design)
        return false;
    if (data)
        json_object_del(cli_member(design, "data"), "rows");
    cli_set_text(cli_member(design, "data"), "file", data);
    if (cli_apply_table(call, &table, cli_member(design, "data")))
        return cli_write_pages(call, &pages, design, call->operands.items[0]);
    json_decref(design);
    return false;
}
