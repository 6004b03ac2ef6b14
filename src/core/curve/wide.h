/* A function that is marked with this is also compiled for AVX2, and the loader picks by the
 * processor. AVX2 brings no fused multiplication, so both give the same bits. The sanitizers test
 * the portable one. Clang exports such a function's name even if it is static, so keep it unique.
 */
#pragma once

#include <stdlib.h>

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(WAVICON_SANITIZED)
#define WV_WIDE __attribute__((target_clones("avx2", "default")))
#else
#define WV_WIDE
#endif

/* The same for all that the function calls, by inlining it. Clang cannot combine the two. */
#ifdef __clang__
#define WV_WIDE_THROUGHOUT WV_WIDE
#else
#define WV_WIDE_THROUGHOUT WV_WIDE __attribute__((flatten))
#endif
