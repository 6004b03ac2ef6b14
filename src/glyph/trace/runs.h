/* Most of an icon is long runs of like pixels. These scans pass over them many at a time. */
#pragma once

#include <stdint.h>
#include <string.h>

#define WV_SCANNED_LABELS 16 /* at a time: a cache line */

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

/* Likewise for labels. */
static inline int wv_label_run_end(const int *labels, int at, int end)
{
    for (; at + WV_SCANNED_LABELS < end; at += WV_SCANNED_LABELS) {
        int differences = 0;
#pragma omp simd reduction(| : differences)
        for (int i = 0; i < WV_SCANNED_LABELS; i++)
            differences |= labels[at + i] ^ labels[at + i + 1];
        if (differences)
            break;
    }
    while (at + 1 < end && labels[at + 1] == labels[at])
        at++;
    return at + 1;
}

/* Zero if the 2 x 2 pixels to the lower right of the first have one label. */
static inline int wv_square_differs(const int *first, int width)
{
    return (*first ^ first[1]) | (*first ^ first[width]) | (*first ^ first[width + 1]);
}

/* The first pixel from `at` on whose square differs, or `end`. */
static inline int wv_next_mixed_square(const int *labels, int width, int at, int end)
{
    if (at < end && wv_square_differs(labels + at, width))
        return at;
    for (; at + WV_SCANNED_LABELS <= end; at += WV_SCANNED_LABELS) {
        int differences = 0;
#pragma omp simd reduction(| : differences)
        for (int i = 0; i < WV_SCANNED_LABELS; i++)
            differences |= wv_square_differs(labels + at + i, width);
        if (differences)
            break;
    }
    while (at < end && !wv_square_differs(labels + at, width))
        at++;
    return at;
}

static inline void wv_fill(int *values, int start, int end, int value)
{
    for (int at = start; at < end; at++)
        values[at] = value;
}
