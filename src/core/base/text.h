/* Strings and numbers, independent of the locale. */
#pragma once

#include "core/base/arena.h"
#include "core/base/error.h"
#include "core/base/utf8.h"

#include <stdarg.h>
#include <string.h>

/* Bytes; a shorter text is part of too many names to suggest one. */
#define WV_SHORTEST_NAME_PART 3

typedef WV_LIST(const char *) wv_string_list;

char *wv_text_copy(wv_arena *arena, const char *text, size_t length);
char *wv_text_format(wv_arena *arena, const char *format, ...) WV_PRINTF(2);
char *wv_text_vformat(wv_arena *arena, const char *format, va_list arguments);

/* Writes "a, b, c" to `out`, ending in "and N more" where the rest would not fit. */
const char *wv_text_join(char *out, size_t size, const char *const *items, int count);

/* Finds the `length` bytes of `name` among `names`, in any letter case. The error lists them;
 * `kind` says what they are, such as "shape". */
bool wv_choose(const char *kind, const char *name, size_t length, const char *const *names,
               int count, int *index, wv_error *error);

/* The name that is most like `name`, or NULL if none is much like it. */
const char *wv_nearest_name(const char *name, const char *const *names, int count);

/* Reads a finite decimal number that fills `text`, apart from spaces around it. */
bool wv_parse_number(const char *text, double *out);

typedef struct wv_number_text {
    char text[40];
} wv_number_text;

/* With at most `decimals` decimals, and no trailing zeros. */
wv_number_text wv_format_fixed(double value, int decimals);

/* With at most `digits` significant digits. */
wv_number_text wv_format_digits(double value, int digits);

/* The shortest text that reads back as `value`. */
wv_number_text wv_format_exact(double value);

/* Things that the user should know although the work succeeded. Starts as {0}. */
typedef struct wv_warnings {
    wv_arena arena;
    wv_string_list lines;
} wv_warnings;

/* Adds a line unless it is there already. `warnings` may be NULL. */
void wv_warn(wv_warnings *warnings, const char *format, ...) WV_PRINTF(2);
