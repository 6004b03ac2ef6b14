#include "cli/commands.h"

#include "cli/variables.h"
#include "view/viewer.h"

bool cli_view(cli_call *call)
{
    cli_variables given;
    wv_viewer viewer = {.save_prefix = "wavicon"};
    wv_color color;
    const cli_option options[] = {{"--output", "PREFIX",
                                   "the key s saves PREFIX-1.png and on (default wavicon); also -o",
                                   .text = &viewer.save_prefix},
                                  {0}};
    if (!cli_parse(call, &(cli_syntax){"ICON|CURVES.xml",
                                       1,
                                       1,
                                       true,
                                       {cli_variable_options(&given), options},
                                       "wavicon view pepper --level amplitude=3"}) ||
        !cli_resolve_variables(call, &given, &viewer.levels, &viewer.variables) ||
        (given.color && !cli_parse_color(call, "--color", given.color, &color)) ||
        !cli_start_renderer(call))
        return false;
    viewer.path = call->operands.items[0];
    viewer.renderer = call->renderer;
    viewer.color = given.color ? &color : NULL;
    bool ok = wv_viewer_load(&viewer, &call->error) && wv_viewer_run(&viewer, &call->error);
    wv_viewer_free(&viewer);
    return ok;
}
