/* The kernels, written once. Included for each instruction set, with KERNELS, KERNELS_NAME and
 * WIDTH (the floats in one of its registers) defined. */
#include "glyph/solve/cpu/kernels.h"

#include <string.h>

#define INLINE static inline __attribute__((always_inline))

/* Keeps a pixel without alpha at 0 / TINY, without a branch. */
#define TINY 1e-20F

#define ROWS_AHEAD 8 /* that are prefetched */

typedef float floats __attribute__((vector_size(4 * WIDTH), aligned(4)));
typedef int32_t words __attribute__((vector_size(4 * WIDTH), aligned(4), may_alias));

INLINE floats load(const float *from)
{
    return *(const floats *)from;
}
INLINE void store(float *to, floats value)
{
    *(floats *)to = value;
}

INLINE float total(floats values)
{
    float sum = 0.0F;
    for (int i = 0; i < WIDTH; i++)
        sum += values[i];
    return sum;
}

typedef struct stencil {
    floats west, east, north, south, anchor, inverse_diagonal;
} stencil;

/* Part `part` of a lane, which is one register on AVX2 and two elsewhere. */
#define PARTS (WV_LANES / WIDTH)

INLINE stencil stencil_of(const wv_cut_lane *lane, int part)
{
    ptrdiff_t first = (ptrdiff_t)part * WIDTH;
    words links = *(const words *)(lane->links + first);
    return (stencil){__builtin_convertvector(links & 255, floats),
                     __builtin_convertvector(links >> 8 & 255, floats),
                     __builtin_convertvector(links >> 16 & 255, floats),
                     __builtin_convertvector(links >> 24 & 255, floats),
                     load(lane->anchors + first),
                     load(lane->inverse_diagonals + first)};
}

INLINE int node_of(wv_row row, const wv_cut_lane *lane, int part)
{
    return lane->first - row.first + part * WIDTH;
}

/* The weighted sum of how far the neighbours are above `level`. */
INLINE floats pull(stencil s, wv_row row, const float *other, floats level)
{
    return (s.west * (load(other + row.shift - 1) - level) +
            s.east * (load(other + row.shift) - level)) +
           (s.north * (load(other - row.stride) - level) +
            s.south * (load(other + row.stride) - level));
}

/* Away from curves every weight is the same, and the stencil need not be read at all. */
#define UNCUT ((float)WV_FULL_LINK)
#define INVERSE_UNCUT_DIAGONAL (0.25F / UNCUT)

INLINE floats uncut_pull(wv_row row, const float *other, floats level)
{
    return UNCUT * (((load(other + row.shift - 1) - level) + (load(other + row.shift) - level)) +
                    ((load(other - row.stride) - level) + (load(other + row.stride) - level)));
}

static const floats zero = {0};

/* The passes that first touch a row do little else and would only wait for memory, so those that
 * have work to overlap it with ask for the rows ahead. */
INLINE void prefetch(wv_row row, const float *at)
{
    uintptr_t ahead = (uintptr_t)at + ROWS_AHEAD * sizeof(float) * (size_t)row.stride;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): it may lie past the array
    __builtin_prefetch((const void *)ahead, 0, 2);
}

static void start(const wv_row *nodes, const float *rhs, float *out)
{
    wv_row row = *nodes;
#pragma GCC unroll 2
    for (int i = 0; i < row.count; i += WIDTH)
        store(out + i, load(rhs + i) * INVERSE_UNCUT_DIAGONAL);
    for (const wv_cut_lane *lane = row.lanes; lane < row.lanes_end; lane++) {
        for (int part = 0; part < PARTS; part++) {
            int i = node_of(row, lane, part);
            stencil s = stencil_of(lane, part);
            store(out + i, load(rhs + i) * s.inverse_diagonal);
        }
    }
}

static void relax(const wv_row *nodes, const float *rhs, const float *other, float *out)
{
    wv_row row = *nodes;
#pragma GCC unroll 2
    for (int i = 0; i < row.count; i += WIDTH) {
        prefetch(row, (i & WIDTH ? rhs : out) + i);
        store(out + i, (load(rhs + i) + uncut_pull(row, other + i, zero)) * INVERSE_UNCUT_DIAGONAL);
    }
    for (const wv_cut_lane *lane = row.lanes; lane < row.lanes_end; lane++) {
        for (int part = 0; part < PARTS; part++) {
            int i = node_of(row, lane, part);
            stencil s = stencil_of(lane, part);
            store(out + i, (load(rhs + i) + pull(s, row, other + i, zero)) * s.inverse_diagonal);
        }
    }
}

static void residual(const wv_row *nodes, const float *rhs, const float *other, const float *own,
                     float *out)
{
    wv_row row = *nodes;
#pragma GCC unroll 2
    for (int i = 0; i < row.count; i += WIDTH)
        store(out + i, load(rhs + i) + uncut_pull(row, other + i, load(own + i)));
    for (const wv_cut_lane *lane = row.lanes; lane < row.lanes_end; lane++) {
        for (int part = 0; part < PARTS; part++) {
            int i = node_of(row, lane, part);
            stencil s = stencil_of(lane, part);
            store(out + i, load(rhs + i) + pull(s, row, other + i, load(own + i)) -
                               s.anchor * load(own + i));
        }
    }
}

/* Without the remainder, rounding would leak more than a long thin region conducts. */
static void eliminate(const wv_row *nodes, const float *black, float *high, float *low)
{
    wv_row row = *nodes;
#pragma GCC unroll 2
    for (int i = 0; i < row.count; i += WIDTH) {
        prefetch(row, (i & WIDTH ? black : high) + i);
        floats value = uncut_pull(row, black + i, zero) * INVERSE_UNCUT_DIAGONAL;
        floats remainder = uncut_pull(row, black + i, value) * INVERSE_UNCUT_DIAGONAL;
        store(high + i, value);
        store(low + i, remainder);
    }
    for (const wv_cut_lane *lane = row.lanes; lane < row.lanes_end; lane++) {
        for (int part = 0; part < PARTS; part++) {
            int i = node_of(row, lane, part);
            stencil s = stencil_of(lane, part);
            floats value = pull(s, row, black + i, zero) * s.inverse_diagonal;
            store(low + i,
                  (pull(s, row, black + i, value) - s.anchor * value) * s.inverse_diagonal);
            store(high + i, value);
        }
    }
}

static void apply(const wv_row *nodes, const float *black, const float *high, const float *low,
                  float *out)
{
    wv_row row = *nodes;
#pragma GCC unroll 2
    for (int i = 0; i < row.count; i += WIDTH) {
        prefetch(row, (i & WIDTH ? low : out) + i);
        store(out + i,
              -(uncut_pull(row, high + i, load(black + i)) + uncut_pull(row, low + i, zero)));
    }
    for (const wv_cut_lane *lane = row.lanes; lane < row.lanes_end; lane++) {
        for (int part = 0; part < PARTS; part++) {
            int i = node_of(row, lane, part);
            stencil s = stencil_of(lane, part);
            floats own = load(black + i);
            store(out + i,
                  s.anchor * own - (pull(s, row, high + i, own) + pull(s, row, low + i, zero)));
        }
    }
}

/* Two sums, so that each addition need not wait for the last. */
static float dot(int count, const float *a, const float *b)
{
    floats even = zero, odd = zero;
    int i = 0;
    for (; i + WIDTH < count; i += 2 * WIDTH) {
        even += load(a + i) * load(b + i);
        odd += load(a + i + WIDTH) * load(b + i + WIDTH);
    }
    return total(even + (i < count ? odd + load(a + i) * load(b + i) : odd));
}

static float turn(int count, const float *z, float beta, float *direction)
{
    /* Magnitudes order as their bits do, and a maximum of integers vectorizes. */
    int32_t largest = 0;
#pragma omp simd reduction(max : largest)
    for (int i = 0; i < count; i++) {
        union {
            float value;
            int32_t bits;
        } next = {z[i] + beta * direction[i]};
        direction[i] = next.value;
        int32_t magnitude = next.bits & INT32_MAX;
        largest = magnitude > largest ? magnitude : largest;
    }
    float value = 0.0F;
    memcpy(&value, &largest, sizeof value);
    return value;
}

static void add_scaled(int count, const float *values, float factor, float *sum)
{
#pragma omp simd
    for (int i = 0; i < count; i++)
        sum[i] += factor * values[i];
}

static void split_sum(int count, const float *restrict cells, const float *restrict more,
                      float *restrict even, float *restrict odd)
{
    for (ptrdiff_t i = 0; i < count / 2; i++) {
        even[i] = cells[2 * i] + more[2 * i];
        odd[i] = cells[2 * i + 1] + more[2 * i + 1];
    }
}

static void add_merged(int count, const float *restrict even, const float *restrict odd,
                       float *restrict cells)
{
    for (ptrdiff_t i = 0; i < count / 2; i++) {
        cells[2 * i] += even[i];
        cells[2 * i + 1] += odd[i];
    }
}

INLINE float clamp(float value, float low, float high)
{
    value = value > low ? value : low;
    return value < high ? value : high;
}

static void shift_and_clamp(int count, float offset, float low, float high, float *values)
{
#pragma omp simd
    for (int i = 0; i < count; i++)
        values[i] = clamp(values[i] + offset, low, high);
}

INLINE uint32_t level_of(float scaled)
{
    return (uint32_t)(int)clamp(scaled + 0.5F, 0.0F, 255.0F);
}

static void store_pixels(int count, const float *const planes[WV_CHANNELS], uint8_t *pixels)
{
    _Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "pixels are packed as words");
    const float *red = planes[0], *green = planes[1], *blue = planes[2], *alpha = planes[WV_ALPHA];
    uint32_t *out = (uint32_t *)(void *)pixels;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        float scale = 255.0F / (alpha[i] + TINY);
        uint32_t opacity = level_of(255.0F * alpha[i]);
        uint32_t word = level_of(red[i] * scale) | level_of(green[i] * scale) << 8 |
                        level_of(blue[i] * scale) << 16 | opacity << 24;
        out[i] = opacity ? word : 0;
    }
}

const wv_kernels KERNELS = {KERNELS_NAME, start, relax,      residual,  eliminate,  apply,
                            dot,          turn,  add_scaled, split_sum, add_merged, shift_and_clamp,
                            store_pixels};
