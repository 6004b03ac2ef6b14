#include "apps/cli/call.h"

#include "core/base/dictionary.h"
#include "glyph/solve/gl/context.h"
#include "glyph/solve/renderer.h"

#include <assert.h>
#include <signal.h>
#include <string.h>
#include <strings.h>

#define MOST_OPTIONS 80 /* of one command */
#define HELP_COLUMN 30  /* where an option's help starts, two spaces or more after its name */

typedef struct option_set {
    const cli_option *options[MOST_OPTIONS];
    const char *names[MOST_OPTIONS];
    const char *headings[MOST_OPTIONS]; /* before the first option of a shared table */
    bool given[MOST_OPTIONS];
    int count;
} option_set;

static void add_options(option_set *set, const cli_option *table)
{
    for (; table && table->name; table++) {
        assert(set->count < MOST_OPTIONS);
        if (!*table->name) {
            set->headings[set->count] = table->help;
            continue;
        }
        set->names[set->count] = table->name;
        set->options[set->count++] = table;
    }
}

static void show_help(const cli_call *call, const cli_syntax *syntax, const option_set *set)
{
    printf("Usage: wavicon %s%s%s", call->command, *syntax->operands ? " " : "", syntax->operands);
    for (int i = 0; i < set->count; i++)
        if (set->options[i]->required)
            printf(" %s %s", strcmp(set->names[i], "--output") == 0 ? "-o" : set->names[i],
                   set->options[i]->value);
    printf(" [OPTION]...\n%s.\n", call->summary);
    for (int i = 0; i < set->count; i++) {
        const cli_option *option = set->options[i];
        if (set->headings[i])
            printf("\n%s:\n", set->headings[i]);
        else if (i == 0)
            putchar('\n');
        int used = printf("  %s %s%s", option->name, option->value ? option->value : "",
                          option->list ? " ..." : "");
        printf("%s%*s%s\n", used > HELP_COLUMN - 2 ? "\n" : "",
               used > HELP_COLUMN - 2 ? HELP_COLUMN : HELP_COLUMN - used, "", option->help);
    }
    printf("\nExample:\n  %s\n", syntax->example);
}

/* The index of `word` in "a|b|c", or -1. */
static int index_among(const char *word, const char *choices)
{
    for (int index = 0; *choices; index++) {
        size_t length = strcspn(choices, "|");
        if (strlen(word) == length && strncasecmp(word, choices, length) == 0)
            return index;
        choices += length + (choices[length] == '|');
    }
    return -1;
}

static bool set_number(cli_call *call, const cli_option *option, const char *value)
{
    assert(!option->whole != !option->number);
    double number = 0.0;
    if (!wv_parse_number(value, &number) || (option->whole && number != round(number)) ||
        number < option->lowest || number > option->highest)
        return CLI_WRONG_CALL(call, "%s is \"%s\"; give a %snumber from %g to %g%s", option->name,
                              value, option->whole ? "whole " : "", option->lowest, option->highest,
                              strchr(value, ',') ? ", with a point for decimals" : "");
    if (option->whole)
        *option->whole = (int)number;
    else
        *option->number = number;
    return true;
}

static bool set_option(cli_call *call, const cli_option *option, const char *value)
{
    if (option->flag) {
        *option->flag = true;
        return !value ||
               CLI_WRONG_CALL(call, "%s takes no value; leave out \"=%s\"", option->name, value);
    }
    if (!value)
        return CLI_WRONG_CALL(call, "%s needs a value: %s %s", option->name, option->name,
                              option->value);
    if (option->word) {
        if (index_among(value, option->value) < 0)
            return CLI_WRONG_CALL(call, "%s is \"%s\"; give one of %s", option->name, value,
                                  option->value);
        *option->word = wv_fold_text(&call->arena, value, false);
        return true;
    }
    if (option->list) {
        WV_PUSH(&call->arena, option->list, value);
        return true;
    }
    if (!option->text)
        return set_number(call, option, value);
    *option->text = value;
    return true;
}

/* Reads the option at *next, and moves past it. */
static bool read_option(cli_call *call, option_set *set, int *next)
{
    const char *word = call->words[(*next)++], *equals = strchr(word, '=');
    const char *name =
        strcmp(word, "-o") == 0 ? "--output" : wv_text_copy(&call->arena, word, strcspn(word, "="));
    for (int i = 0; i < set->count; i++) {
        if (strcmp(name, set->names[i]) != 0)
            continue;
        set->given[i] = true;
        const char *value = equals ? equals + 1 : NULL;
        if (!value && !set->options[i]->flag && *next < call->word_count)
            value = call->words[(*next)++];
        return set_option(call, set->options[i], value);
    }
    const char *nearest = wv_nearest_name(name, set->names, set->count);
    return nearest ? CLI_WRONG_CALL(call, "there is no option %s; did you mean %s?", name, nearest)
                   : CLI_WRONG_CALL(call, "there is no option %s; see `wavicon %s --help`", name,
                                    call->command);
}

static bool check_complete(cli_call *call, const cli_syntax *syntax, const option_set *set)
{
    if (call->operands.count < syntax->fewest_operands)
        return CLI_WRONG_CALL(call, "%s is missing; for example: %s", syntax->operands,
                              syntax->example);
    if (call->operands.count > syntax->most_operands)
        return CLI_WRONG_CALL(call, "\"%s\" is one word too many; see `wavicon %s --help`",
                              call->operands.items[syntax->most_operands], call->command);
    for (int i = 0; i < set->count; i++)
        if (set->options[i]->required && !set->given[i])
            return CLI_WRONG_CALL(call, "%s %s is missing; for example: %s",
                                  strcmp(set->names[i], "--output") == 0 ? "-o" : set->names[i],
                                  set->options[i]->value, syntax->example);
    return true;
}

bool cli_parse(cli_call *call, const cli_syntax *syntax)
{
    const cli_option rendering[] = {
        CLI_HEADING("the solver"),
        {"--backend", "auto|gl|cpu",
         "the solver; auto takes a hardware GPU for jobs that gain by it", .word = &call->backend},
        {"--device", "N", "the GPU, as `wavicon bench` numbers them; it implies --backend gl",
         .whole = &call->device, .lowest = 0, .highest = WV_MAX_DEVICES - 1},
        {"--threads", "N", "how many threads to use (default: one for each core)",
         .whole = &call->threads, .lowest = 1, .highest = 1024},
        {"--verbose", NULL, "say which solver was taken", .flag = &call->verbose},
        {0}};
    option_set set = {0};
    for (int i = 0; i < WV_COUNT_OF(syntax->tables); i++)
        add_options(&set, syntax->tables[i]);
    add_options(&set, syntax->renders ? rendering : NULL);
    bool options_ended = false;
    for (int next = 0; next < call->word_count;) {
        const char *word = call->words[next];
        if (options_ended || word[0] != '-' || !word[1]) {
            WV_PUSH(&call->arena, &call->operands, word);
            next++;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
            next++;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            show_help(call, syntax, &set);
            call->showed_help = true;
            return false;
        } else if (!read_option(call, &set, &next)) {
            return false;
        }
    }
    return check_complete(call, syntax, &set);
}

/* Messages quote users' files, whose control characters must not reach the terminal. */
void cli_say(const char *kind, const char *message)
{
    fprintf(stderr, "wavicon: %s: ", kind);
    for (const char *at = message; *at; at++)
        fputc((unsigned char)*at < ' ' || *at == 0x7f ? ' ' : *at, stderr);
    fputc('\n', stderr);
}

static void announce_backend(const char *backend, const char *name)
{
    fprintf(stderr, "wavicon: backend %s: %s\n", backend, name);
}

/* At once, since a window or a server may run on for hours. */
static void warn_of_gpu(const char *message)
{
    cli_say("warning", message);
}

bool cli_start_renderer(cli_call *call)
{
    _Static_assert(WV_BACKEND_AUTO == 0 && WV_BACKEND_GL == 1 && WV_BACKEND_CPU == 2,
                   "in the order of their names");
    bool has_device = call->device != CLI_ANY_DEVICE;
    wv_backend backend = call->backend ? (wv_backend)index_among(call->backend, "auto|gl|cpu")
                         : has_device  ? WV_BACKEND_GL
                                       : WV_BACKEND_AUTO;
    if (has_device && backend == WV_BACKEND_CPU)
        return CLI_WRONG_CALL(call, "--device names a GPU, which --backend cpu does not use; leave "
                                    "one of them out");
    return wv_renderer_start_with(
        &(wv_renderer_options){backend, call->threads, has_device, has_device ? call->device : 0,
                               call->has_window, call->verbose ? announce_backend : NULL,
                               warn_of_gpu},
        &call->renderer, &call->error);
}

bool cli_output_format(cli_call *call, const char *path, const char *extensions, int *format)
{
    const char *dot = strrchr(path, '.');
    *format = dot ? index_among(dot + 1, extensions) : -1;
    return *format >= 0 ||
           CLI_WRONG_CALL(call, "%s: the extension chooses the format; end the name in .%s", path,
                          extensions);
}

bool cli_split(cli_call *call, const char *option, const char *form, const char *text,
               const char **name, const char **value)
{
    const char *equals = strchr(text, '=');
    if (!equals || equals == text)
        return CLI_WRONG_CALL(call, "%s is \"%s\"; write it as %s", option, text, form);
    *name = wv_text_copy(&call->arena, text, (size_t)(equals - text));
    *value = equals + 1;
    return true;
}

bool cli_split_level(cli_call *call, const char *text, const char **channels, int *level)
{
    const char *value = NULL;
    double number = 0.0;
    if (!cli_split(call, "--level", "CHANNEL=N", text, channels, &value))
        return false;
    if (!wv_parse_number(value, &number) || number < 1.0 || number > WV_MAX_LEVEL_COUNT ||
        number != round(number))
        return CLI_WRONG_CALL(
            call,
            "--level is \"%s\"; levels are whole numbers from 1, which `wavicon levels` lists",
            text);
    *level = (int)number;
    return true;
}

static atomic_bool interrupted;
static atomic_int interruption;

static void note_interrupt(int number)
{
    interruption = number;
    interrupted = true;
}

const atomic_bool *cli_defer_interrupts(void)
{
    struct sigaction action = {.sa_handler = note_interrupt,
                               .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    return &interrupted;
}

void cli_raise_deferred(void)
{
    if (interrupted)
        raise(interruption);
}
