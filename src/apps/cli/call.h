/* One run of a command: its words, its options, and what it has to say at the end. */
#pragma once

#include "core/channels/levels.h"
#include "media/files/json.h"

#include <stdatomic.h>

#define CLI_ANY_DEVICE (-1)

typedef struct cli_call {
    const char *command, *summary;
    char **words; /* those after the command's name */
    int word_count;
    wv_string_list operands;
    bool showed_help;
    const char *backend;
    int threads, device;
    bool verbose;
    bool has_window; /* whose context the renderer is to borrow */
    wv_renderer *renderer;
    json_t *data; /* of cli_open_table() */
    wv_arena arena;
    wv_warnings warnings;
    wv_error error;
} cli_call;

/* Exactly one of the targets is set. A target keeps its value if the option is not given. */
typedef struct cli_option {
    const char *name;  /* "--size" */
    const char *value; /* "MM", or NULL for a flag */
    const char *help;
    bool *flag;
    const char **text;
    wv_string_list *list; /* may be repeated */
    double *number;
    int *whole;
    const char **word;      /* one of those in `value`, such as "auto|gl|cpu", in lower case */
    double lowest, highest; /* of a number */
    bool required;
} cli_option;

typedef struct cli_syntax {
    const char *operands; /* "ICON", for the usage line */
    int fewest_operands, most_operands;
    bool renders;                /* takes the options of the solver */
    const cli_option *tables[4]; /* the command's own first; each ends with a NULL name */
    const char *example;
} cli_syntax;

/* False after an error, and also after --help. */
bool cli_parse(cli_call *call, const cli_syntax *syntax);

/* A line on standard error. `kind` is "warning" or "error". */
void cli_say(const char *kind, const char *message);

/* Creates call->renderer, which ends with the call. */
bool cli_start_renderer(cli_call *call);

/* The index of the extension of `path` among `extensions`, which are written "png|svg". */
bool cli_output_format(cli_call *call, const char *path, const char *extensions, int *format);

/* Splits NAME=VALUE at the first equals sign. `form` shows the user what `option` takes. */
bool cli_split(cli_call *call, const char *option, const char *form, const char *text,
               const char **name, const char **value);

/* The value of --level: the names of its channels, and its number. */
bool cli_split_level(cli_call *call, const char *text, const char **channels, int *level);

/* From now on Ctrl-C only sets the flag, so that files under way can be finished. The program
 * then ends by that signal; a second one ends it at once. */
const atomic_bool *cli_defer_interrupts(void);
void cli_raise_deferred(void);

#define CLI_WRONG_CALL(call, ...) WV_FAIL(&(call)->error, WV_ERROR_ARGUMENT, __VA_ARGS__)

/* Starts a table that several commands share. The manual lists such a table once. */
#define CLI_HEADING(text)                                                                          \
    {                                                                                              \
        "", NULL, "Options for " text                                                              \
    }
#define CLI_OUTPUT(target, forms)                                                                  \
    {                                                                                              \
        "--output", forms, "the file to write; also -o", .text = (target), .required = true        \
    }
#define CLI_MEDIUM(target, usual)                                                                  \
    {                                                                                              \
        "--for", WV_MEDIUM_NAMES, "where it is seen (default: " usual ")", .word = (target)        \
    }
#define CLI_GLYPH_SIZE(target, help)                                                               \
    {                                                                                              \
        "--size", "MM", help, .number = (target), .lowest = WV_SMALLEST_GLYPH_SIZE,                \
                              .highest = WV_LONGEST_LENGTH                                         \
    }
#define CLI_WAVES(target)                                                                          \
    {                                                                                              \
        "--waves", "outline|all", "with all, the main inner outlines take waves too",              \
            .word = (target)                                                                       \
    }
#define CLI_CROP(target)                                                                           \
    {                                                                                              \
        "--crop", NULL, "fit the icon's frame to its drawing", .flag = (target)                    \
    }
#define CLI_BACKGROUND(target)                                                                     \
    {                                                                                              \
        "--background", "auto|keep|border",                                                        \
            "remove the icon's plain background, keep it, or remove only what reaches the border", \
            .word = (target)                                                                       \
    }
#define CLI_LEVELS(target)                                                                         \
    {                                                                                              \
        "--levels", "TABLE", "a level table from `wavicon calibrate`", .text = (target)            \
    }
