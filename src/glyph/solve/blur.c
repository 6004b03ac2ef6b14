#include "glyph/solve/blur.h"

#include <assert.h>

#define FAINTEST_BLUR 1e-3F /* a variance in pixels squared; below it a pixel stays as it is */
#define OPAQUE (UINT16_MAX - 2.0F) /* a texel's alpha, with room for rounding */
#define ROWS_FOR_A_THREAD 64       /* at least, while a layer is filtered */
#define ROWS_IN_A_TURN 16          /* that one thread mixes at a stretch */

/* Converting between whole numbers and floats takes several steps without AVX2. */
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_ADDRESS__)
#define FOR_EACH_PROCESSOR __attribute__((target_clones("avx2", "default")))
#else
#define FOR_EACH_PROCESSOR
#endif

typedef uint16_t texel __attribute__((vector_size(8), may_alias)); /* premultiplied; 65535 is 1 */
typedef uint8_t narrow_texel __attribute__((vector_size(4), may_alias, aligned(1)));
typedef int32_t wide_texel __attribute__((vector_size(16), may_alias));

typedef struct layer {
    texel *texels;
    int width, height;
    int spacing;
} layer;

static inline wv_color unpack(texel value)
{
    return __builtin_convertvector(__builtin_convertvector(value, wide_texel), wv_color);
}
static inline texel pack(wv_color value)
{
    return __builtin_convertvector(__builtin_convertvector(value + 0.5F, wide_texel), texel);
}

/* A binomial filter in both directions, keeping every `step`th texel. */
typedef struct filter {
    int taps, step;
    int weights[7];
} filter;

static const filter smooth = {5, 1, {2, 8, 12, 8, 2}}, halve = {6, 2, {1, 5, 10, 10, 5, 1}};

/* On plain words, which the compiler vectorizes across texels. The weights are whole 32nds. */
static inline __attribute__((always_inline)) void
filter_row(const layer *from, const layer *to, filter f, int y, wide_texel *column_sums)
{
    int reach = (f.taps - f.step) / 2, width = from->width;
    const uint16_t *rows[7];
    for (int t = 0; t < f.taps; t++)
        rows[t] = (const uint16_t *)(from->texels +
                                     (ptrdiff_t)width *
                                         wv_clamp_int(y * f.step + t - reach, 0, from->height - 1));
    int32_t *sums = (int32_t *)column_sums;
#pragma omp simd
    for (int i = 0; i < WV_CHANNELS * width; i++) {
        int32_t sum = 0;
#pragma GCC unroll 7
        for (int t = 0; t < f.taps; t++)
            sum += rows[t][i] * f.weights[t];
        sums[WV_CHANNELS * reach + i] = sum;
    }
    for (int i = 0; i < reach; i++)
        column_sums[i] = column_sums[reach];
    for (int i = 0; i <= reach; i++)
        column_sums[reach + width + i] = column_sums[reach + width - 1];
    uint16_t *out = (uint16_t *)(to->texels + (ptrdiff_t)y * to->width);
    for (ptrdiff_t x = 0, count = to->width; x < count; x++) {
        for (int c = 0; c < WV_CHANNELS; c++) {
            int32_t sum = 32 * 32 / 2;
#pragma GCC unroll 7
            for (int t = 0; t < f.taps; t++)
                sum += sums[WV_CHANNELS * (x * f.step + t) + c] * f.weights[t];
            out[WV_CHANNELS * x + c] = (uint16_t)(sum >> 10);
        }
    }
}

FOR_EACH_PROCESSOR static void smooth_row(const layer *from, const layer *to, int y,
                                          wide_texel *sums)
{
    filter_row(from, to, smooth, y, sums);
}
FOR_EACH_PROCESSOR static void halve_row(const layer *from, const layer *to, int y,
                                         wide_texel *sums)
{
    filter_row(from, to, halve, y, sums);
}

static void fill_layer(wv_arena *arena, const layer *from, int threads, const layer *to)
{
    bool halving = to->spacing > from->spacing;
    int bands = wv_clamp_int(to->height / ROWS_FOR_A_THREAD, 1, threads), padded = from->width + 8;
    wide_texel *sums = WV_NEW(arena, wide_texel, bands * padded);
#pragma omp parallel for num_threads(bands)
    for (int band = 0; band < bands; band++) {
        for (int y = to->height * band / bands; y < to->height * (band + 1) / bands; y++) {
            if (halving)
                halve_row(from, to, y, sums + (ptrdiff_t)band * padded);
            else
                smooth_row(from, to, y, sums + (ptrdiff_t)band * padded);
        }
    }
}

/* The two samples around a pixel's centre along one axis, and the weight of the second. */
typedef struct between {
    int first, second;
    float t;
} between;

static inline between locate(int pixel, double scale, int count)
{
    double at = wv_clamp((pixel + 0.5) * scale - 0.5, 0.0, count - 1.0);
    int first = (int)at;
    return (between){first, wv_min_int(first + 1, count - 1), (float)(at - first)};
}

/* A pixel's place among the texels of a layer depends on nothing else, so columns have a table. */
typedef struct sampler {
    const layer *source;
    const between *columns;       /* NULL where texels are pixels */
    float variance, inverse_rise; /* to the next layer's variance */
} sampler;

typedef struct row_reader {
    const texel *upper, *lower;
    float t;
} row_reader;

static inline __attribute__((always_inline)) wv_color read_layer(const sampler *from,
                                                                 const row_reader *row, int x)
{
    if (!from->columns)
        return unpack(row->upper[x]);
    between column = from->columns[x];
    wv_color upper = unpack(row->upper[column.first]), lower = unpack(row->lower[column.first]);
    upper += (unpack(row->upper[column.second]) - upper) * column.t;
    lower += (unpack(row->lower[column.second]) - lower) * column.t;
    return upper + (lower - upper) * row->t;
}

FOR_EACH_PROCESSOR static void blur_row(const sampler *samplers, const wv_blur_plan *plan,
                                        const wv_color *map, const between *map_columns, int y,
                                        wv_image *image)
{
    int count = plan->layer_count;
    row_reader rows[WV_MAX_BLUR_LAYERS];
    for (int l = 0; l < count; l++) {
        const layer *own = samplers[l].source;
        between row = locate(y, 1.0 / own->spacing, own->height);
        rows[l] = (row_reader){own->texels + (ptrdiff_t)row.first * own->width,
                               own->texels + (ptrdiff_t)row.second * own->width, row.t};
    }
    between map_row = locate(y, plan->scale, plan->map.height);
    const wv_color *upper = map + (ptrdiff_t)map_row.first * plan->map.width,
                   *lower = map + (ptrdiff_t)map_row.second * plan->map.width;
    float sigmas[WV_MAX_IMAGE_SIDE + 1];
    for (int x = 0; x < plan->map.width; x++)
        sigmas[x] = (float)plan->unit * (upper[x][0] + map_row.t * (lower[x][0] - upper[x][0]));
    uint8_t *pixels = wv_image_at(image, 0, y);
    for (int x = 0, l = 0, width = image->width; x < width; x++) {
        between column = map_columns[x];
        float sigma =
                  sigmas[column.first] + column.t * (sigmas[column.second] - sigmas[column.first]),
              variance = sigma * sigma;
        if (variance < FAINTEST_BLUR)
            continue;
        while (l > 0 && variance < samplers[l].variance)
            l--;
        while (l + 2 < count && variance > samplers[l + 1].variance)
            l++;
        float t = (variance - samplers[l].variance) * samplers[l].inverse_rise;
        wv_color mixed = read_layer(&samplers[l], &rows[l], x);
        mixed += (read_layer(&samplers[l + 1], &rows[l + 1], x) - mixed) * (t < 1.0F ? t : 1.0F);
        if (mixed[WV_ALPHA] > OPAQUE) { /* and so with nothing to divide by */
            wide_texel levels =
                __builtin_convertvector(mixed * (255.0F / UINT16_MAX) + 0.5F, wide_texel);
            *(narrow_texel *)(pixels + 4 * (ptrdiff_t)x) =
                __builtin_convertvector(levels, narrow_texel);
        } else {
            wv_pixel_store(pixels + 4 * (ptrdiff_t)x, mixed * (1.0F / UINT16_MAX));
        }
    }
}

FOR_EACH_PROCESSOR static void load_row(const uint8_t *pixels, int count, texel *out)
{
    uint16_t *words = (uint16_t *)out;
    uint8_t all = 255;
    for (ptrdiff_t i = 0; i < count; i++)
        all &= pixels[4 * i + WV_ALPHA];
    for (int i = 0; i < 4 * count; i++)
        words[i] = (uint16_t)(pixels[i] * 257);
    for (ptrdiff_t i = 0; all != 255 && i < count; i++)
        out[i] = pack(wv_pixel_load(pixels + 4 * i) * UINT16_MAX);
}

static const between *locate_columns(wv_arena *arena, int width, double scale, int count)
{
    between *columns = WV_NEW(arena, between, width);
    for (int x = 0; x < width; x++)
        columns[x] = locate(x, scale, count);
    return columns;
}

void wv_blur(wv_arena *arena, const wv_blur_plan *plan, const wv_color *map, int threads,
             wv_image *image)
{
    assert(plan->map.width <= WV_MAX_IMAGE_SIDE); /* blur_row() keeps a row of it on the stack */
    int count = plan->layer_count;
    const wv_blur_layer *planned = plan->layers;
    layer layers[WV_MAX_BLUR_LAYERS] = {0};
    for (int l = 0; l < count; l++)
        layers[l] =
            (layer){WV_NEW(arena, texel, (size_t)planned[l].width * (size_t)planned[l].height),
                    planned[l].width, planned[l].height, planned[l].spacing};
#pragma omp parallel for num_threads(threads)
    for (int y = 0; y < image->height; y++)
        load_row(wv_image_at(image, 0, y), image->width,
                 layers[0].texels + (ptrdiff_t)y * image->width);
    for (int l = 1; l < count; l++)
        fill_layer(arena, &layers[l - 1], threads, &layers[l]);
    sampler samplers[WV_MAX_BLUR_LAYERS];
    const between *map_columns = locate_columns(arena, image->width, plan->scale, plan->map.width);
    for (int l = 0; l < count; l++) {
        samplers[l] = (sampler){
            &layers[l], NULL, (float)planned[l].variance,
            l + 1 < count ? (float)(1.0 / (planned[l + 1].variance - planned[l].variance)) : 0.0F};
        if (layers[l].spacing > 1)
            samplers[l].columns =
                locate_columns(arena, image->width, 1.0 / layers[l].spacing, layers[l].width);
    }
#pragma omp parallel for num_threads(threads) schedule(static, ROWS_IN_A_TURN)
    for (int y = 0; y < image->height; y++)
        blur_row(samplers, plan, map, map_columns, y, image);
}
