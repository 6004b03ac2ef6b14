#include "apps/cli/commands.h"

#include "apps/cli/endpoint_options.h"
#include "apps/studio/studio.h"
#include "page/design/paths.h"
#include "page/design/read_design.h"
#include "page/panels/stamps.h"

#include <errno.h>
#include <unistd.h>

/* Makes the folder the current one, and returns the design's path from there. */
static const char *enter_folder(cli_call *call, const char *folder, const char *design)
{
    char *own = g_path_get_dirname(design ? design : "."),
         *root = wv_real_path(folder ? folder : own), *prefix = g_build_filename(root, "/", NULL),
         *real = design ? wv_real_path(design) : NULL;
    const char *name = NULL;
    if (real && !g_str_has_prefix(real, prefix))
        (void)CLI_WRONG_CALL(call, "%s lies outside %s; give a --folder that holds it", design,
                             root);
    else if (chdir(root) != 0)
        wv_error_set(&call->error, WV_ERROR_FILE, "%s: cannot work there (%s); check the folder",
                     root, strerror(errno));
    else if (real)
        name = wv_text_format(&call->arena, "%s", real + strlen(prefix));
    else
        for (int number = 1; !name || access(name, F_OK) == 0; number++)
            name = wv_text_format(&call->arena, "design-%d.wavicon.json", number);
    g_free(own);
    g_free(root);
    g_free(prefix);
    g_free(real);
    return name;
}

bool cli_studio(cli_call *call)
{
    const char *folder = NULL;
    wv_studio studio = {0};
    const cli_option options[] = {{"--folder", "FOLDER",
                                   "the only one that it reads and writes (default: the design's)",
                                   .text = &folder},
                                  {"--port", "N", "on 127.0.0.1 (default: any free one)",
                                   .whole = &studio.port, .highest = 65535},
                                  {0}};
    cli_endpoint endpoint;
    if (!cli_parse(call, &(cli_syntax){"[DESIGN.json]",
                                       0,
                                       1,
                                       true,
                                       {options, cli_endpoint_options(&endpoint)},
                                       "wavicon studio"}) ||
        !cli_check_endpoint(call, &endpoint) ||
        !(studio.name =
              enter_folder(call, folder, call->operands.count ? call->operands.items[0] : NULL)) ||
        !cli_start_renderer(call))
        return false;
    json_t *design =
        access(studio.name, F_OK) == 0 ? wv_design_read(studio.name, &call->error) : json_object();
    bool ok = design && wv_check_design_inside(design, &call->error);
    json_decref(design);
    studio.renderer = call->renderer;
    studio.endpoint = endpoint.chosen;
    studio.icons = wv_icon_cache_new();
    if (ok && isatty(STDERR_FILENO))
        fputs("Open this address in a browser. Ctrl-C ends the studio.\n", stderr);
    ok = ok && wv_studio_serve(&studio, cli_defer_interrupts(), &call->error);
    g_hash_table_unref(studio.icons);
    return ok;
}
