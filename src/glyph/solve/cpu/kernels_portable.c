#define KERNELS wv_portable_kernels
#define KERNELS_NAME "portable"
#define WIDTH 4
#include "glyph/solve/cpu/kernels_body.h"

const wv_kernels *wv_best_kernels(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return &wv_avx2_kernels;
#endif
    return &wv_portable_kernels;
}
