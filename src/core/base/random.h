/* Seeded random numbers that are the same on every machine: SplitMix64 (Steele and others 2014). */
#pragma once

#include <stdint.h>

typedef struct wv_random {
    uint64_t state;
} wv_random;

static inline uint64_t wv_random_next(wv_random *random)
{
    uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

/* From 0 to below 1. */
static inline double wv_random_unit(wv_random *random)
{
    return (double)(wv_random_next(random) >> 11) * 0x1p-53;
}
static inline double wv_random_between(wv_random *random, double low, double high)
{
    return low + (high - low) * wv_random_unit(random);
}
static inline int wv_random_below(wv_random *random, int count)
{
    return (int)(wv_random_unit(random) * count);
}

/* A new seed from an old one and a number, or a text. */
static inline uint64_t wv_hash_number(uint64_t number, uint64_t seed)
{
    wv_random random = {seed};
    random.state = wv_random_next(&random) ^ number;
    return wv_random_next(&random);
}

static inline uint64_t wv_hash_text(const char *text, uint64_t seed)
{
    for (; *text; text++)
        seed = wv_hash_number((unsigned char)*text, seed);
    return seed;
}
