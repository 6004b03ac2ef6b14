#include "apps/cli/commands.h"

#include "page/design/schema.h"

bool cli_schema(cli_call *call)
{
    return cli_parse(call, &(cli_syntax){"", .example = "wavicon schema > design.schema.json"}) &&
           wv_json_write(json_deep_copy(wv_design_schema()), "-", &call->error);
}
