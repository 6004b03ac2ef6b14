/* A radix sort: the bits of floats that are not negative order as whole numbers do. */
#include "glyph/trace/seeds.h"

#include <assert.h>
#include <stdint.h>
#include <string.h>

#define DIGITS 256

/* Counted downward, so that the strongest come first. */
static int digit_of(wv_seed seed, int place)
{
    uint32_t bits = 0;
    memcpy(&bits, &seed.strength, sizeof bits);
    return (int)(~bits >> 8 * place) & (DIGITS - 1);
}

static void sort_by_digit(const wv_seed *seeds, int count, int place, wv_seed *out)
{
    int starts[DIGITS + 1] = {0};
    for (int i = 0; i < count; i++) {
        assert(seeds[i].strength >= 0.0F);
        starts[digit_of(seeds[i], place) + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++)
        starts[digit] += starts[digit - 1];
    for (int i = 0; i < count; i++)
        out[starts[digit_of(seeds[i], place)]++] = seeds[i];
}

void wv_sort_seeds(wv_arena *arena, wv_seed_list *seeds)
{
    wv_seed *spare = WV_NEW(arena, wv_seed, seeds->count);
    for (int place = 0; place < (int)sizeof(float); place += 2) {
        sort_by_digit(seeds->items, seeds->count, place, spare);
        sort_by_digit(spare, seeds->count, place + 1, seeds->items);
    }
}
