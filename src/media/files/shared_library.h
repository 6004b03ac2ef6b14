/* Large libraries are loaded when a command needs them, since linking them slows every start. */
#pragma once

#include "core/base/error.h"

/* Given a list of functions as X(name), these make a struct's members and the names for it. */
#define WV_DECLARE_FUNCTION(name) __typeof__(name) *(name);
#define WV_FUNCTION_NAME(name) #name,

/* Fills `functions`, a struct of one pointer for each name. `purpose` and `package` are for the
 * error. The library stays loaded. */
bool wv_load_functions(const char *file, const char *purpose, const char *package,
                       const char *const *names, int count, void *functions, wv_error *error);

/* For a part that was left out of the build. */
#define WV_FAIL_WITHOUT(error, purpose, package)                                                   \
    WV_FAIL(error, WV_ERROR_BACKEND,                                                               \
            "this Wavicon was built without what %s needs; install %s and build it again",         \
            purpose, package)
