/* Inside the library a function that can fail returns false and fills a wv_error. */
#pragma once

#include "wavicon.h"

#include <stdbool.h>

#define WV_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* `error` may be NULL in all of these. */
void wv_error_set(wv_error *error, wv_status status, const char *format, ...) WV_PRINTF(3);

/* Puts "context: " before the message, for callers that know the file or the place. */
void wv_error_prefix(wv_error *error, const char *format, ...) WV_PRINTF(2);

/* Puts "; remedy" after the message. */
void wv_error_add(wv_error *error, const char *remedy);

/* `name` is the value's in the message, such as "size". */
bool wv_check_range(const char *name, double value, double lowest, double highest, wv_error *error);

/* Macros, so that the compiler and the analyser see that the value is false. */
#define WV_FAIL(error, ...) (wv_error_set(error, __VA_ARGS__), false)
#define WV_FAIL_MEMORY(error)                                                                      \
    WV_FAIL(error, WV_ERROR_MEMORY, "out of memory; ask for fewer pixels or free some memory")
