/* bandwidth THREADS: the bytes a second that a[i] = b[i] + k * c[i] moves, on arrays past any
 * cache. */
#include "core/base/arena.h"
#include "core/base/clock.h"

#include <stdio.h>
#include <stdlib.h>

#define COUNT (64 << 20)

int main(int count, char **words)
{
    wv_arena arena = {0};
    float *a = WV_NEW(&arena, float, COUNT), *b = WV_NEW(&arena, float, COUNT),
          *c = WV_NEW(&arena, float, COUNT);
    if (count != 2)
        return 1;
    for (int i = 0; i < COUNT; i++)
        b[i] = c[i] = (float)i;
    double best = 0.0;
    for (int round = 1; round <= 6; round++) {
        double start = wv_seconds();
#pragma omp parallel for num_threads((int)strtol(words[1], NULL, 10))
        for (int i = 0; i < COUNT; i++)
            a[i] = b[i] + (float)round * c[i];
        double rate = 3.0 * sizeof(float) * COUNT / (wv_seconds() - start);
        best = rate > best ? rate : best;
    }
    printf("%.0f\n", a[1] > 0.0F ? best : 0.0);
    wv_arena_free(&arena);
    return 0;
}
