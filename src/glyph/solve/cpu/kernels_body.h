/* The kernels, written once. Included for each instruction set, with KERNELS, KERNELS_NAME and
 * WIDTH (the floats in one of its registers) defined. */
#include "glyph/solve/cpu/kernels.h"

#include <string.h>

#define INLINE static inline __attribute__((always_inline))

/* Keeps a pixel without alpha at 0 / TINY, without a branch. */
#define TINY 1e-20F

#define CACHE_LINE 64 /* bytes */

typedef float floats __attribute__((vector_size(4 * WIDTH), aligned(4)));
typedef float half_floats __attribute__((vector_size(2 * WIDTH), aligned(4)));
typedef int32_t words __attribute__((vector_size(4 * WIDTH), aligned(4), may_alias));

#if WIDTH == 8
#define EVEN_NODES 0, 2, 4, 6
#define ODD_NODES 1, 3, 5, 7
#define LOW_IN_TURNS 0, 8, 1, 9, 2, 10, 3, 11
#define HIGH_IN_TURNS 4, 12, 5, 13, 6, 14, 7, 15
#define HALVES_IN_TURNS 0, 4, 1, 5, 2, 6, 3, 7
#else
#define EVEN_NODES 0, 2
#define ODD_NODES 1, 3
#define LOW_IN_TURNS 0, 4, 1, 5
#define HIGH_IN_TURNS 2, 6, 3, 7
#define HALVES_IN_TURNS 0, 2, 1, 3
#endif

static const floats zero = {0};

INLINE floats load(const float *from)
{
    return *(const floats *)from;
}
INLINE void store(float *to, floats value)
{
    *(floats *)to = value;
}

/* Keeps the compiler from giving each array and plane a pointer of its own, for which there are too
 * few registers. */
INLINE ptrdiff_t opaque(ptrdiff_t index)
{
    __asm__("" : "+r"(index));
    return index;
}

/* Calls `function` with the number of planes as a constant, so that loops over them unroll. */
#define WITH_PLANES(function, level, ...)                                                          \
    ((level)->planes == 3   ? function(level, 3, __VA_ARGS__)                                      \
     : (level)->planes == 1 ? function(level, 1, __VA_ARGS__)                                      \
     : (level)->planes == 2 ? function(level, 2, __VA_ARGS__)                                      \
                            : function(level, 4, __VA_ARGS__))

#define EACH_PLANE(plane, planes)                                                                  \
    _Pragma("GCC unroll 4") for (ptrdiff_t plane = 0; (plane) < (planes); (plane)++)

/* WIDTH nodes of an active lane: all of it on AVX2, and half of it elsewhere. */
typedef struct place {
    const int *lane, *end;
    ptrdiff_t in_lane;
} place;

INLINE place first_place(const wv_level *level, int y)
{
    const int *starts = level->grid.active_starts + y / 2;
    return (place){level->grid.active + starts[0], level->grid.active + starts[1], 0};
}

INLINE place next_place(place at)
{
    bool stays = WIDTH < WV_LANES && at.in_lane + WIDTH < WV_LANES;
    return (place){at.lane + !stays, at.end, stays ? at.in_lane + WIDTH : 0};
}

#define EACH_PLACE(at, level, y)                                                                   \
    for (place at = first_place(level, y); (at).lane < (at).end; (at) = next_place(at))

INLINE ptrdiff_t node_of(place at)
{
    return (ptrdiff_t)*at.lane * WV_LANES + at.in_lane;
}

/* The equations of one colour in one row. */
typedef struct equations {
    const int *stencil_of;
    const wv_stencil *stencils;
    const float *rhs;
    bool has_sources; /* then `rhs` goes by stencil */
    ptrdiff_t rhs_stride;
} equations;

INLINE equations equations_of(const wv_level *level, int color, int y, bool has_sources)
{
    return (equations){wv_stencils_of_row(&level->grid, y), level->grid.stencils + color,
                       has_sources ? level->sources + (ptrdiff_t)color * level->planes * WV_LANES
                                   : level->rhs[color][y],
                       has_sources, has_sources ? WV_LANES : level->stride};
}

/* Away from curves every weight is the same, and there is no source. */
#define UNCUT ((float)WV_FULL_LINK)

INLINE bool is_uncut(equations e, place at)
{
    return __builtin_expect(e.stencil_of[*at.lane] == WV_UNCUT_STENCIL, true);
}

/* The equations of one place. All planes share the work of unpacking it. */
typedef struct stencil {
    floats west, east, north, south, anchor, inverse_diagonal;
    const float *rhs;
    ptrdiff_t rhs_stride;
} stencil;

INLINE stencil unpack(equations e, int planes, ptrdiff_t number, ptrdiff_t node, ptrdiff_t in_lane)
{
    typedef uint32_t bits __attribute__((vector_size(4 * WIDTH)));
    const wv_stencil *packed = e.stencils + number;
    words links = *(const words *)(packed->links + in_lane);
    return (stencil){__builtin_convertvector(links & 255, floats),
                     __builtin_convertvector(links >> 8 & 255, floats),
                     __builtin_convertvector(links >> 16 & 255, floats),
                     __builtin_convertvector((words)((bits)links >> 24), floats),
                     load(packed->anchors + in_lane),
                     load(packed->inverse_diagonals + in_lane),
                     e.rhs + (e.has_sources ? number * planes * WV_LANES + in_lane : node),
                     e.rhs_stride};
}

INLINE stencil stencil_at(equations e, int planes, place at)
{
    return unpack(e, planes, e.stencil_of[*at.lane], node_of(at), at.in_lane);
}

INLINE floats rhs_of(stencil s, ptrdiff_t plane)
{
    return load(s.rhs + plane * s.rhs_stride);
}

/* The rows of the other colour round a row; a node's neighbours have its index in these. */
typedef struct neighbours {
    const float *north, *east, *south;
} neighbours;

INLINE neighbours neighbours_in(wv_vector other, int color, int y)
{
    return (neighbours){other[y - 1], other[y] + ((y + color) & 1), other[y + 1]};
}

/* `sum` and the weighted sum of how far the neighbours are above `level`. */
INLINE floats pull(floats sum, stencil s, neighbours n, ptrdiff_t i, floats level)
{
    return sum + s.west * (load(n.east + i - 1) - level) + s.east * (load(n.east + i) - level) +
           s.north * (load(n.north + i) - level) + s.south * (load(n.south + i) - level);
}

typedef enum sweep_kind {
    START,
    REPLACE,
    RELAX
} sweep_kind;

INLINE floats uncut_sum(neighbours n, ptrdiff_t i)
{
    return (load(n.east + i - 1) + load(n.east + i)) + (load(n.north + i) + load(n.south + i));
}

/* Asks for the next part of the bytes ahead. */
INLINE void fetch(const char **ahead, size_t step)
{
    __builtin_prefetch(*ahead, 0, 2);
    __builtin_prefetch(*ahead + CACHE_LINE, 0, 2);
    *ahead += step;
}

INLINE void sweep_row(const wv_level *level, int planes, const wv_pass *pass, int y,
                      sweep_kind kind, bool has_sources)
{
    const wv_sparse_grid *grid = &level->grid;
    equations e = equations_of(level, pass->color, y, has_sources);
    neighbours n = neighbours_in(level->values[1 - pass->color], pass->color, y);
    float *own = level->values[pass->color][y];
    floats gain = zero + pass->gain, kept = 1.0F - gain;
    ptrdiff_t stride = level->stride;
    const char *ahead = pass->ahead.size ? pass->ahead.start : (const char *)own;
    size_t step = (unsigned)pass->ahead.size / (unsigned)(grid->lanes * (WV_LANES / WIDTH));
    wv_row_starts first = grid->row_starts[y], last = grid->row_starts[y + 1];
    for (int k = first.uncut_span; k < last.uncut_span; k++) {
        wv_span span = grid->uncut_spans[k];
        for (ptrdiff_t node = span.start; node < span.end; node += WIDTH) {
            fetch(&ahead, step);
            EACH_PLANE (plane, planes) {
                ptrdiff_t i = opaque(node + plane * stride);
                floats sum = kind == START ? zero : uncut_sum(n, i);
                floats next = 0.25F * gain * (has_sources ? sum : sum + load(e.rhs + i) / UNCUT);
                store(own + i, kind == RELAX ? next + kept * load(own + i) : next);
            }
        }
    }
    for (const wv_cut_lane *lane = grid->cut_lanes + first.cut_lane,
                           *end = grid->cut_lanes + last.cut_lane;
         lane < end; lane++) {
        for (ptrdiff_t in_lane = 0; in_lane < WV_LANES; in_lane += WIDTH) {
            fetch(&ahead, step);
            ptrdiff_t node = lane->node + in_lane;
            stencil s = unpack(e, planes, lane->stencil, node, in_lane);
            floats scale = s.inverse_diagonal * gain;
            EACH_PLANE (plane, planes) {
                ptrdiff_t i = opaque(node + plane * stride);
                floats rhs = has_sources ? rhs_of(s, plane) : load(e.rhs + i);
                floats next = scale * (kind == START ? rhs : pull(rhs, s, n, i, zero));
                store(own + i, kind == RELAX ? next + kept * load(own + i) : next);
            }
        }
    }
}

INLINE void sweep(const wv_level *level, const wv_pass *pass, int y, sweep_kind kind)
{
    if (level->rhs[pass->color])
        WITH_PLANES(sweep_row, level, pass, y, kind, false);
    else
        WITH_PLANES(sweep_row, level, pass, y, kind, true);
}

static void start(const wv_level *level, const wv_pass *pass, int y)
{
    sweep(level, pass, y, START);
}
static void replace(const wv_level *level, const wv_pass *pass, int y)
{
    sweep(level, pass, y, REPLACE);
}
static void relax(const wv_level *level, const wv_pass *pass, int y)
{
    sweep(level, pass, y, RELAX);
}

/* A row of 2 x 2 blocks, by the left and the right nodes in one of its two rows. */
typedef struct block_half {
    equations left_equations, right_equations;
    const float *left, *right;
    const float *past_left, *past_right; /* in the row outside the blocks */
} block_half;

INLINE block_half half_of_blocks(const wv_level *level, int y, bool is_lower, bool has_sources)
{
    int left = is_lower ? WV_BLACK : WV_RED, right = 1 - left, outside = is_lower ? y + 1 : y - 1;
    return (block_half){equations_of(level, left, y, has_sources),
                        equations_of(level, right, y, has_sources),
                        level->values[left][y],
                        level->values[right][y],
                        level->values[right][outside],
                        level->values[left][outside]};
}

/* What flows between the nodes of a block cancels, so only the links that leave it count. */
INLINE void add_residuals(const block_half *half, bool is_lower, int planes, ptrdiff_t stride,
                          place at, floats sums[WV_CHANNELS])
{
    const float *left = half->left, *right = half->right;
    ptrdiff_t node = node_of(at);
    if (is_uncut(half->left_equations, at)) {
        EACH_PLANE (plane, planes) {
            ptrdiff_t i = opaque(node + plane * stride);
            floats u = load(left + i), v = load(right + i);
            sums[plane] += UNCUT * (((load(right + i - 1) - u) + (load(half->past_left + i) - u)) +
                                    ((load(left + i + 1) - v) + (load(half->past_right + i) - v)));
            if (!half->left_equations.has_sources)
                sums[plane] +=
                    load(half->left_equations.rhs + i) + load(half->right_equations.rhs + i);
        }
        return;
    }
    stencil l = stencil_at(half->left_equations, planes, at),
            r = stencil_at(half->right_equations, planes, at);
    EACH_PLANE (plane, planes) {
        ptrdiff_t i = opaque(node + plane * stride);
        floats u = load(left + i), v = load(right + i);
        sums[plane] += (rhs_of(l, plane) - l.anchor * u + l.west * (load(right + i - 1) - u) +
                        (is_lower ? l.south : l.north) * (load(half->past_left + i) - u)) +
                       (rhs_of(r, plane) - r.anchor * v + r.east * (load(left + i + 1) - v) +
                        (is_lower ? r.south : r.north) * (load(half->past_right + i) - v));
    }
}

INLINE void restrict_pair(const wv_level *level, int planes, int pair, bool has_sources)
{
    block_half upper = half_of_blocks(level, 2 * pair, false, has_sources),
               lower = half_of_blocks(level, 2 * pair + 1, true, has_sources);
    float *even = level->coarser->rhs[pair & 1][pair],
          *odd = level->coarser->rhs[1 - (pair & 1)][pair];
    ptrdiff_t stride = level->stride, coarse_stride = level->coarser->stride;
    EACH_PLACE (at, level, 2 * pair) {
        floats sums[WV_CHANNELS] = {0};
        add_residuals(&upper, false, planes, stride, at, sums);
        add_residuals(&lower, true, planes, stride, at, sums);
        EACH_PLANE (plane, planes) {
            ptrdiff_t j = node_of(at) / 2 + plane * coarse_stride;
            floats sum = sums[plane];
            *(half_floats *)(even + j) = __builtin_shufflevector(sum, sum, EVEN_NODES);
            *(half_floats *)(odd + j) = __builtin_shufflevector(sum, sum, ODD_NODES);
        }
    }
}

static void restrict_to_grid(const wv_level *level, const wv_pass *pass, int y)
{
    (void)pass;
    if (y % 2 && level->rhs[WV_RED])
        WITH_PLANES(restrict_pair, level, y / 2, false);
    else if (y % 2)
        WITH_PLANES(restrict_pair, level, y / 2, true);
}

INLINE void add_coarse_row(const wv_level *level, int planes, int y)
{
    int pair = y / 2;
    const float *even = level->coarser->values[pair & 1][pair],
                *odd = level->coarser->values[1 - (pair & 1)][pair];
    float *own = level->values[WV_RED][y];
    ptrdiff_t stride = level->stride, coarse_stride = level->coarser->stride;
    EACH_PLACE (at, level, y) {
        ptrdiff_t node = node_of(at);
        EACH_PLANE (plane, planes) {
            ptrdiff_t i = node + plane * stride, j = node / 2 + plane * coarse_stride;
            store(own + i, load(own + i) + __builtin_shufflevector(*(const half_floats *)(even + j),
                                                                   *(const half_floats *)(odd + j),
                                                                   HALVES_IN_TURNS));
        }
    }
}

static void correct_from_grid(const wv_level *level, const wv_pass *pass, int y)
{
    (void)pass;
    WITH_PLANES(add_coarse_row, level, y);
}

INLINE const int32_t *graph_parents(const wv_level *level, int y)
{
    return level->graph->graph.grid_parents + wv_grid_row(&level->graph->grid, y);
}

/* After a black sweep only red nodes have a residual. */
INLINE void send_row_to_graph(const wv_level *level, int planes, int y)
{
    equations e = equations_of(level, WV_RED, y, !level->rhs[WV_RED]);
    neighbours n = neighbours_in(level->values[WV_BLACK], WV_RED, y);
    const int32_t *parents = graph_parents(level, y);
    wv_color *sums = level->graph->rhs;
    EACH_PLACE (at, level, y) {
        stencil s = stencil_at(e, planes, at);
        ptrdiff_t node = node_of(at);
        floats residuals[WV_CHANNELS] = {0};
        EACH_PLANE (plane, planes) {
            ptrdiff_t i = node + plane * level->stride;
            floats own = load(level->values[WV_RED][y] + i);
            residuals[plane] = pull(rhs_of(s, plane) - s.anchor * own, s, n, i, own);
        }
        for (int k = 0; k < WIDTH; k++)
            if (parents[node + k] >= 0)
                sums[parents[node + k]] +=
                    (wv_color){residuals[0][k], residuals[1][k], residuals[2][k], residuals[3][k]};
    }
}

/* Both rows of a pair at once, since they add to the same nodes. */
static void restrict_to_graph(const wv_level *level, const wv_pass *pass, int y)
{
    (void)pass;
    for (int row = y - 1; y % 2 && row <= y; row++)
        WITH_PLANES(send_row_to_graph, level, row);
}

INLINE void add_graph_row(const wv_level *level, int planes, int y)
{
    const int32_t *parents = graph_parents(level, y);
    const wv_color *values = level->graph->values;
    float *own = level->values[WV_RED][y];
    ptrdiff_t stride = level->stride;
    EACH_PLACE (at, level, y)
        for (ptrdiff_t i = node_of(at); i < node_of(at) + WIDTH; i++)
            if (parents[i] >= 0)
                EACH_PLANE (plane, planes)
                    own[i + plane * stride] += values[parents[i]][plane];
}

static void correct_from_graph(const wv_level *level, const wv_pass *pass, int y)
{
    (void)pass;
    WITH_PLANES(add_graph_row, level, y);
}

/* Without the remainder, rounding would leak more than a long thin region conducts. */
INLINE void eliminate_row(const wv_level *level, int planes, const wv_pass *pass, int y)
{
    equations e = equations_of(level, WV_BLACK, y, !level->rhs[WV_BLACK]);
    neighbours n = neighbours_in(pass->in, WV_BLACK, y);
    float *high = level->values[WV_BLACK][y], *low = pass->remainder[y];
    ptrdiff_t stride = level->stride;
    EACH_PLACE (at, level, y) {
        stencil s = stencil_at(e, planes, at);
        ptrdiff_t node = node_of(at);
        EACH_PLANE (plane, planes) {
            ptrdiff_t i = opaque(node + plane * stride);
            floats rhs = rhs_of(s, plane), value = pull(rhs, s, n, i, zero) * s.inverse_diagonal;
            store(low + i, pull(rhs - s.anchor * value, s, n, i, value) * s.inverse_diagonal);
            store(high + i, value);
        }
    }
}

static void eliminate(const wv_level *level, const wv_pass *pass, int y)
{
    WITH_PLANES(eliminate_row, level, pass, y);
}

INLINE void reduce_row(const wv_level *level, int planes, const wv_pass *pass, int y)
{
    equations e = equations_of(level, WV_RED, y, !level->rhs[WV_RED]);
    neighbours high = neighbours_in(level->values[WV_BLACK], WV_RED, y),
               low = neighbours_in(pass->remainder, WV_RED, y);
    const float *in = pass->in[y];
    float *out = pass->out[y];
    ptrdiff_t stride = level->stride;
    EACH_PLACE (at, level, y) {
        stencil s = stencil_at(e, planes, at);
        ptrdiff_t node = node_of(at);
        EACH_PLANE (plane, planes) {
            ptrdiff_t i = opaque(node + plane * stride);
            floats own = load(in + i);
            store(out + i, pull(rhs_of(s, plane) - s.anchor * own, s, high, i, own) +
                               pull(zero, s, low, i, zero));
        }
    }
}

static void reduced_residual(const wv_level *level, const wv_pass *pass, int y)
{
    WITH_PLANES(reduce_row, level, pass, y);
}

INLINE void combine_row(const wv_level *level, int planes, const wv_pass *pass, int y,
                        bool scales_in)
{
    const float *in = pass->in[y];
    float *out = pass->out[y];
    wv_color factors = pass->factors;
    ptrdiff_t stride = level->stride;
    EACH_PLACE (at, level, y) {
        ptrdiff_t node = node_of(at);
        EACH_PLANE (plane, planes) {
            ptrdiff_t i = opaque(node + plane * stride);
            store(out + i, scales_in ? load(out + i) + factors[plane] * load(in + i)
                                     : load(in + i) + factors[plane] * load(out + i));
        }
    }
}

static void add_scaled(const wv_level *level, const wv_pass *pass, int y)
{
    WITH_PLANES(combine_row, level, pass, y, true);
}
static void turn(const wv_level *level, const wv_pass *pass, int y)
{
    WITH_PLANES(combine_row, level, pass, y, false);
}

INLINE void dot_row(const wv_level *level, int planes, const wv_pass *pass, int y)
{
    const float *first = pass->in[y], *second = pass->out[y];
    floats sums[WV_CHANNELS] = {0};
    EACH_PLACE (at, level, y) {
        EACH_PLANE (plane, planes) {
            ptrdiff_t i = node_of(at) + plane * level->stride;
            sums[plane] += load(first + i) * load(second + i);
        }
    }
    wv_color total = {0};
    for (int k = 0; k < WIDTH; k++)
        total += (wv_color){sums[0][k], sums[1][k], sums[2][k], sums[3][k]};
    pass->results[y] = total;
}

static void dot(const wv_level *level, const wv_pass *pass, int y)
{
    WITH_PLANES(dot_row, level, pass, y);
}

INLINE words larger_words(words a, words b)
{
    return (a & (a > b)) | (b & ~(a > b));
}

/* Magnitudes order as their bits do, and that way NaN comes out on top. */
INLINE void measure_row(const wv_level *level, int planes, const wv_pass *pass, int y)
{
    words most[WV_CHANNELS] = {0};
    EACH_PLACE (at, level, y) {
        EACH_PLANE (plane, planes) {
            words bits = (words)load(pass->in[y] + node_of(at) + plane * level->stride);
            most[plane] = larger_words(most[plane], bits & INT32_MAX);
        }
    }
    int32_t result[WV_CHANNELS] = {0};
    EACH_PLANE (plane, planes)
        for (int k = 0; k < WIDTH; k++)
            result[plane] = wv_max_int(result[plane], most[plane][k]);
    memcpy(&pass->results[y], result, sizeof result);
}

static void largest(const wv_level *level, const wv_pass *pass, int y)
{
    WITH_PLANES(measure_row, level, pass, y);
}

static void fill_in(int count, int shift, const float *north, const float *own, const float *south,
                    float *out)
{
    for (ptrdiff_t i = 0; i < count; i += WIDTH) {
        floats given = load(own + i);
        floats mean = 0.25F * ((given + load(own + i + (shift ? -1 : 1))) +
                               (load(north + i) + load(south + i)));
        floats even = shift ? mean : given, odd = shift ? given : mean;
        store(out + 2 * i, __builtin_shufflevector(even, odd, LOW_IN_TURNS));
        store(out + 2 * i + WIDTH, __builtin_shufflevector(even, odd, HIGH_IN_TURNS));
    }
}

INLINE float clamp(float value, float low, float high)
{
    value = value > low ? value : low;
    return value < high ? value : high;
}

INLINE float within(float value, wv_color_range range, int channel)
{
    return clamp(value + range.offset[channel], range.low[channel], range.high[channel]);
}

INLINE uint32_t level_of(float scaled, bool fits)
{
    return (uint32_t)(int)(fits ? scaled + 0.5F : clamp(scaled + 0.5F, 0.0F, 255.0F));
}

INLINE void store_lanes(int count, const float *const planes[WV_CHANNELS], wv_color_range range,
                        bool is_opaque, uint32_t *out)
{
    const float *red = planes[0], *green = planes[1], *blue = planes[2], *alpha = planes[WV_ALPHA];
    for (int first = 0; first < count; first += WV_LANES) {
#pragma omp simd
        for (int k = 0; k < WV_LANES; k++) {
            ptrdiff_t i = (ptrdiff_t)first + k;
            float cover = is_opaque ? 1.0F : within(alpha[i], range, WV_ALPHA);
            float scale = 255.0F / (cover + TINY);
            uint32_t opacity = level_of(255.0F * cover, is_opaque);
            uint32_t word = level_of(within(red[i], range, 0) * scale, is_opaque) |
                            level_of(within(green[i], range, 1) * scale, is_opaque) << 8 |
                            level_of(within(blue[i], range, 2) * scale, is_opaque) << 16 |
                            opacity << 24;
            out[i] = opacity ? word : 0;
        }
    }
}

static void store_pixels(int count, const float *const planes[WV_CHANNELS],
                         const wv_color_range *range, uint8_t *pixels)
{
    _Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "pixels are packed as words");
    if (range->is_opaque)
        store_lanes(count, planes, *range, true, (uint32_t *)(void *)pixels);
    else
        store_lanes(count, planes, *range, false, (uint32_t *)(void *)pixels);
}

const wv_kernels KERNELS = {.name = KERNELS_NAME,
                            .start = start,
                            .replace = replace,
                            .relax = relax,
                            .restrict_to_grid = restrict_to_grid,
                            .restrict_to_graph = restrict_to_graph,
                            .correct_from_grid = correct_from_grid,
                            .correct_from_graph = correct_from_graph,
                            .eliminate = eliminate,
                            .reduced_residual = reduced_residual,
                            .add_scaled = add_scaled,
                            .turn = turn,
                            .dot = dot,
                            .largest = largest,
                            .fill_in = fill_in,
                            .store_pixels = store_pixels};
