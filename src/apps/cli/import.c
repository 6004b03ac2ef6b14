#include "apps/cli/commands.h"

#include "author/import/element.h"
#include "author/import/import.h"

bool cli_import(cli_call *call)
{
    const char *output = "-";
    const cli_option options[] = {{"--output", "NAME.wavicon.json",
                                   "the design to write (default: standard output); also -o",
                                   .text = &output},
                                  {0}};
    wv_bytes bytes;
    if (!cli_parse(call, &(cli_syntax){"DRAWING.svg",
                                       1,
                                       1,
                                       true,
                                       {options},
                                       "wavicon import flower.svg -o flower.wavicon.json"}) ||
        !wv_file_read(&call->arena, call->operands.items[0], WV_MAX_DRAWING_BYTES, &bytes,
                      &call->error))
        return false;
    json_t *design = wv_import_drawing(bytes, &call->warnings, &call->error);
    if (!design)
        wv_error_prefix(&call->error, "%s", call->operands.items[0]);
    return design && wv_json_write(design, output, &call->error);
}
