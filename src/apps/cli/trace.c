#include "apps/cli/commands.h"

#include "glyph/icon/icon.h"
#include "glyph/icon/icon_file.h"
#include "media/formats/curve_xml.h"

bool cli_trace(cli_call *call)
{
    const char *output = NULL, *background = NULL;
    wv_trace_options tracing = {.warnings = &call->warnings};
    const cli_option options[] = {CLI_OUTPUT(&output, "OUT.xml"),
                                  {"--tolerance", "PX",
                                   "how far a curve may stray from the edge (default 0.1)",
                                   .number = &tracing.tolerance, .lowest = 0.001, .highest = 100},
                                  CLI_CROP(&tracing.crop),
                                  CLI_BACKGROUND(&background),
                                  {0}};
    int format = 0;
    wv_curve_set curves;
    if (!cli_parse(call, &(cli_syntax){
                             "ICON", 1, 1, true, {options}, "wavicon trace logo.png -o logo.xml"}))
        return false;
    tracing.background = wv_background_named(background);
    return cli_output_format(call, output, "xml", &format) &&
           wv_icon_read_curves(&call->arena, call->operands.items[0], tracing, &curves,
                               &call->error) &&
           wv_curve_xml_write(&curves, output, &call->error);
}
