/* Compiled with AVX2 and FMA on x86-64, and called only where the processor has both. */
#define KERNELS wv_avx2_kernels
#define KERNELS_NAME "AVX2"
#define WIDTH 8
#include "glyph/solve/cpu/kernels_body.h"
