#include "apps/cli/commands.h"

#include "apps/cli/variables.h"
#include "media/files/shared_library.h"

#ifdef WAVICON_HAS_WINDOW
#include "apps/view/viewer.h"
#endif

static bool show(cli_call *call, const cli_variables *given, const char *save_prefix)
{
#ifdef WAVICON_HAS_WINDOW
    wv_viewer viewer = {.path = call->operands.items[0],
                        .icon_options = cli_icon_options(given),
                        .save_prefix = save_prefix};
    wv_color color;
    call->has_window = true;
    if (!cli_resolve_variables(call, given, &viewer.levels, &viewer.variables) ||
        (given->color && !cli_parse_color(call, "--color", given->color, &color)) ||
        !cli_start_renderer(call))
        return false;
    viewer.renderer = call->renderer;
    viewer.color = given->color ? &color : NULL;
    bool ok = wv_viewer_load(&viewer, &call->error) && wv_viewer_run(&viewer, &call->error);
    wv_viewer_free(&viewer);
    return ok;
#else
    (void)given, (void)save_prefix;
    return WV_FAIL_WITHOUT(&call->error, "the window", "libglfw3-dev and libcglm-dev");
#endif
}

bool cli_view(cli_call *call)
{
    cli_variables given;
    const char *save_prefix = "wavicon";
    const cli_option options[] = {{"--output", "PREFIX",
                                   "the key s saves PREFIX-1.png and on (default wavicon); also -o",
                                   .text = &save_prefix},
                                  {0}};
    return cli_parse(call, &(cli_syntax){"ICON|CURVES.xml",
                                         1,
                                         1,
                                         true,
                                         {options, cli_variable_options(&given)},
                                         "wavicon view pepper --level amplitude=3"}) &&
           show(call, &given, save_prefix);
}
