/* Most of an icon is long runs of like pixels. These scans pass over them many at a time. */
#pragma once

#include <stdint.h>
#include <string.h>

/* The first index after `at` that has another value, or `end`. */
static inline int wv_run_end(const uint8_t *values, int at, int end)
{
    const int word = sizeof(uint64_t);
    while (at + word < end && memcmp(values + at, values + at + 1, word) == 0)
        at += word;
    while (at + 1 < end && values[at + 1] == values[at])
        at++;
    return at + 1;
}

static inline void wv_fill(int *values, int start, int end, int value)
{
    for (int at = start; at < end; at++)
        values[at] = value;
}
