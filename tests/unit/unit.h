/* cmocka, with the headers that it wants before it. */
#pragma once

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "core/base/random.h"

static inline void assert_at_most(double value, double limit, const char *what)
{
    if (!(value <= limit))
        fail_msg("%s is %g, and may be %g", what, value, limit);
}
