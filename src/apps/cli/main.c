#include "apps/cli/commands.h"

#include "apps/cli/wording.h"
#include "core/base/version.h"
#include "glyph/solve/renderer.h"

#include <signal.h>
#include <string.h>

enum {
    FAILURE = 1,
    WRONG_CALL = 2
};

static const struct command {
    const char *name, *summary;
    bool (*run)(cli_call *call);
} commands[] = {
    {"glyph", "Put waves, dashes and a margin on one icon", cli_glyph},
    {"map", "Draw a table's rows as glyphs on a map", cli_map},
    {"sheet", "Draw a table's rows as a grid of glyphs", cli_sheet},
    {"render", "Draw a design file: dashboards, composite glyphs, batches", cli_render},
    {"sprites", "Write every level combination as sprites for web maps", cli_sprites},
    {"view", "Try the variables in a window", cli_view},
    {"edit", "Change a design by a sentence, or by operations", cli_edit},
    {"import", "Turn an SVG drawing into a design", cli_import},
    {"suggest", "Sample designs for a table's columns", cli_suggest},
    {"studio", "Design in the browser", cli_studio},
    {"icons", "List the built-in icons, or draw them on a sheet", cli_icons},
    {"levels", "List the levels that people can tell apart at a size", cli_levels},
    {"schema", "Print the JSON Schema of design files", cli_schema},
    {"trace", "Trace an icon into diffusion curves", cli_trace},
    {"draw", "Solve a diffusion-curve file into a picture", cli_draw},
    {"calibrate", "Fit a level table to a survey's answers", cli_calibrate},
    {"bench", "Time the solver on this machine", cli_bench},
};

static void show_commands(FILE *stream)
{
    fputs("Wavicon turns any icon into data glyphs.\n\nUsage: wavicon COMMAND [OPTION]...\n\n",
          stream);
    for (int i = 0; i < WV_COUNT_OF(commands); i++)
        fprintf(stream, "  %-10s %s\n", commands[i].name, commands[i].summary);
    fputs("\n`wavicon COMMAND --help` lists a command's options. To start:\n  wavicon glyph virus "
          "--level amplitude=3 --level frequency=4 -o virus.png\n",
          stream);
}

typedef struct job {
    const struct command *command;
    cli_call *call;
} job;

static bool run_command(void *context, wv_error *error)
{
    (void)error; /* it is the call's */
    const job *j = context;
    wv_stage_word(cli_wording);
    return j->command->run(j->call);
}

static int run(const struct command *command, char **words, int count)
{
    cli_call call = {.command = command->name,
                     .summary = command->summary,
                     .words = words,
                     .word_count = count,
                     .device = CLI_ANY_DEVICE};
    bool ok = wv_stage_run(run_command, &(job){command, &call}, &call.error) || call.showed_help;
    if (ok && (fflush(stdout) != 0 || ferror(stdout)))
        ok = WV_FAIL(&call.error, WV_ERROR_FILE,
                     "cannot write to standard output; check where it leads");
    for (int i = 0; i < call.warnings.lines.count; i++)
        cli_say("warning", call.warnings.lines.items[i]);
    if (!ok)
        cli_say("error", call.error.message);
    wv_renderer_free(call.renderer);
    wv_arena_free(&call.warnings.arena);
    json_decref(call.data);
    wv_arena_free(&call.arena);
    cli_raise_deferred();
    if (ok)
        return 0;
    return call.error.status == WV_ERROR_ARGUMENT ? WRONG_CALL : FAILURE;
}

int main(int count, char **words)
{
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    signal(SIGXFSZ, SIG_IGN); /* a quota then fails a write, which is reported and tidied up */
    if (count < 2) {
        show_commands(stderr);
        return WRONG_CALL;
    }
    if (strcmp(words[1], "--version") == 0) {
        printf("wavicon %s\n", wv_version_text);
        return 0;
    }
    bool wants_help = strcmp(words[1], "--help") == 0 || strcmp(words[1], "-h") == 0 ||
                      strcmp(words[1], "help") == 0;
    if (wants_help && count == 2) {
        show_commands(stdout);
        return 0;
    }
    const char *name = words[wants_help ? 2 : 1], *names[WV_COUNT_OF(commands)];
    for (int i = 0; i < WV_COUNT_OF(commands); i++) {
        names[i] = commands[i].name;
        if (strcmp(name, names[i]) == 0)
            return wants_help ? run(&commands[i], (char *[]){"--help"}, 1)
                              : run(&commands[i], words + 2, count - 2);
    }
    const char *nearest = wv_nearest_name(name, names, WV_COUNT_OF(names));
    fprintf(stderr, "wavicon: error: there is no command \"%s\"; try `wavicon %s`\n", name,
            nearest ? nearest : "--help");
    return WRONG_CALL;
}
