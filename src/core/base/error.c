#include "core/base/error.h"

#include "core/base/utf8.h"

#include <stdarg.h>
#include <stdio.h>

void wv_error_set(wv_error *error, wv_status status, const char *format, ...)
{
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    wv_utf8_repair(error->message);
    error->status = status;
}

void wv_error_prefix(wv_error *error, const char *format, ...)
{
    if (!error)
        return;
    char context[sizeof error->message / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(context, sizeof context, format, arguments);
    va_end(arguments);
    wv_error cause = *error;
    wv_error_set(error, cause.status, "%s: %s", context, cause.message);
}

void wv_error_add(wv_error *error, const char *remedy)
{
    if (!error)
        return;
    wv_error cause = *error;
    wv_error_set(error, cause.status, "%s; %s", cause.message, remedy);
}

bool wv_check_range(const char *name, double value, double lowest, double highest, wv_error *error)
{
    return (value >= lowest && value <= highest) ||
           WV_FAIL(error, WV_ERROR_ARGUMENT, "the %s is %g; it must lie between %g and %g", name,
                   value, lowest, highest);
}
