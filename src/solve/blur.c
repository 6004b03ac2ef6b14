/* Builds ever smoother copies of the picture, halving their size as they allow it. Each pixel
 * mixes the two whose variances enclose its own, so the cost does not depend on sigma. */
#include "solve/blur.h"

#define MAX_LAYERS 32

typedef uint16_t texel __attribute__((vector_size(8))); /* premultiplied; 65535 is 1 */
typedef int32_t wide_texel __attribute__((vector_size(16)));

typedef struct layer {
    texel *texels;
    int width, height;
    int spacing;     /* pixels from one texel to the next */
    double variance; /* in pixels squared, as it is read back */
} layer;

bool wv_blur_as_colors(wv_arena *arena, const wv_curve_set *set, wv_curve_set *out, double *largest)
{
    *largest = 0.0;
    for (const wv_curve *curve = set->curves.items; curve < set->curves.items + set->curves.count;
         curve++)
        for (int i = 0; i < curve->blur.count; i++)
            *largest = wv_max(*largest, curve->blur.stops[i].color[0]);
    *out = (wv_curve_set){.width = set->width, .height = set->height};
    for (int c = 0; *largest > 0.0 && c < set->curves.count; c++) {
        wv_curve curve = set->curves.items[c];
        int count = wv_max_int(curve.blur.count, 1);
        wv_stop *stops = WV_NEW(arena, wv_stop, count);
        if (!stops)
            return false;
        for (int i = 0; i < count; i++) {
            wv_stop stop = curve.blur.count ? curve.blur.stops[i] : (wv_stop){0};
            float grey = stop.color[0] / (float)*largest;
            stops[i] = (wv_stop){stop.position, {grey, grey, grey, 1}};
        }
        curve.sides[WV_LEFT] = curve.sides[WV_RIGHT] = (wv_side){stops, count};
        if (!WV_PUSH(arena, &out->curves, curve))
            return false;
    }
    return true;
}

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
    float weights[7];
    double variance; /* in the source's texels squared */
} filter;

static inline __attribute__((always_inline)) void filter_row(const layer *from, const layer *to,
                                                             filter f, int y, wv_color *column_sums)
{
    int reach = (f.taps - f.step) / 2;
    const texel *rows[7];
    for (int t = 0; t < f.taps; t++)
        rows[t] = from->texels + (ptrdiff_t)from->width *
                                     wv_clamp_int(y * f.step + t - reach, 0, from->height - 1);
    for (int x = 0; x < from->width; x++) {
        wv_color sum = {0};
        for (int t = 0; t < f.taps; t++)
            sum += unpack(rows[t][x]) * f.weights[t];
        column_sums[reach + x] = sum;
    }
    for (int i = 0; i < reach; i++)
        column_sums[i] = column_sums[reach];
    for (int i = 0; i <= reach; i++)
        column_sums[reach + from->width + i] = column_sums[reach + from->width - 1];
    for (int x = 0; x < to->width; x++) {
        wv_color sum = {0};
        for (int t = 0; t < f.taps; t++)
            sum += column_sums[x * f.step + t] * f.weights[t];
        to->texels[(ptrdiff_t)y * to->width + x] = pack(sum);
    }
}

static const filter smooth = {5, 1, {1 / 16.0F, 4 / 16.0F, 6 / 16.0F, 4 / 16.0F, 1 / 16.0F}, 1.0};
static const filter halve = {
    6, 2, {1 / 32.0F, 5 / 32.0F, 10 / 32.0F, 10 / 32.0F, 5 / 32.0F, 1 / 32.0F}, 1.25};

/* What bilinear reading adds to a layer's variance, on average. */
static double reading_variance(const layer *at)
{
    return (at->spacing * at->spacing - 1) / 6.0;
}

static bool add_layer(wv_arena *arena, const layer *from, bool halving, int threads, layer *to)
{
    const filter *f = halving ? &halve : &smooth;
    *to = (layer){NULL, (from->width + f->step - 1) / f->step,
                  (from->height + f->step - 1) / f->step, from->spacing * f->step, 0.0};
    to->variance = from->variance - reading_variance(from) +
                   f->variance * from->spacing * from->spacing + reading_variance(to);
    to->texels = WV_NEW(arena, texel, (size_t)to->width * (size_t)to->height);
    int bands = wv_clamp_int(to->height / 64, 1, threads), padded = from->width + 8;
    wv_color *sums = WV_NEW(arena, wv_color, bands * padded);
    if (!to->texels || !sums)
        return false;
#pragma omp parallel for num_threads(bands)
    for (int band = 0; band < bands; band++) {
        for (int y = to->height * band / bands; y < to->height * (band + 1) / bands; y++) {
            if (halving)
                filter_row(from, to, halve, y, sums + (ptrdiff_t)band * padded);
            else
                filter_row(from, to, smooth, y, sums + (ptrdiff_t)band * padded);
        }
    }
    return true;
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

static inline wv_color read_layer(const layer *from, int x, int y, between row)
{
    if (from->spacing == 1)
        return unpack(from->texels[(ptrdiff_t)y * from->width + x]);
    between column = locate(x, 1.0 / from->spacing, from->width);
    const texel *upper = from->texels + (ptrdiff_t)row.first * from->width,
                *lower = from->texels + (ptrdiff_t)row.second * from->width;
    return wv_color_mix(
        wv_color_mix(unpack(upper[column.first]), unpack(upper[column.second]), column.t),
        wv_color_mix(unpack(lower[column.first]), unpack(lower[column.second]), column.t), row.t);
}

static void blur_row(const layer *layers, int count, const wv_blur_map *map, int y, wv_image *image)
{
    between rows[MAX_LAYERS], map_row = locate(y, map->scale, map->height);
    for (int l = 0; l < count; l++)
        rows[l] = locate(y, 1.0 / layers[l].spacing, layers[l].height);
    const wv_color *upper = map->values + (ptrdiff_t)map_row.first * map->width,
                   *lower = map->values + (ptrdiff_t)map_row.second * map->width;
    int l = 0;
    for (int x = 0; x < image->width; x++) {
        between column = locate(x, map->scale, map->width);
        double sigma =
            map->unit *
            wv_color_mix(wv_color_mix(upper[column.first], upper[column.second], column.t),
                         wv_color_mix(lower[column.first], lower[column.second], column.t),
                         map_row.t)[0];
        double variance = sigma * sigma;
        if (variance < 1e-3)
            continue;
        while (l > 0 && variance < layers[l].variance)
            l--;
        while (l + 2 < count && variance > layers[l + 1].variance)
            l++;
        double t = wv_min(1.0, (variance - layers[l].variance) /
                                   (layers[l + 1].variance - layers[l].variance));
        wv_color mixed = wv_color_mix(read_layer(&layers[l], x, y, rows[l]),
                                      read_layer(&layers[l + 1], x, y, rows[l + 1]), t);
        wv_pixel_store(wv_image_at(image, x, y), mixed * (1.0F / UINT16_MAX));
    }
}

bool wv_blur(wv_arena *arena, const wv_blur_map *map, int threads, wv_image *image)
{
    ptrdiff_t pixels = (ptrdiff_t)image->width * image->height;
    layer layers[MAX_LAYERS] = {
        {WV_NEW(arena, texel, pixels), image->width, image->height, 1, 0.0}};
    if (!layers[0].texels)
        return false;
#pragma omp parallel for num_threads(threads)
    for (ptrdiff_t i = 0; i < pixels; i++)
        layers[0].texels[i] = pack(wv_pixel_load(image->pixels + 4 * i) * UINT16_MAX);
    int count = 1;
    do {
        const layer *last = &layers[count - 1];
        if (!add_layer(arena, last, count % 2 == 0, threads, &layers[count]))
            return false;
        count++;
    } while (count < MAX_LAYERS && layers[count - 1].variance < map->unit * map->unit);
#pragma omp parallel for num_threads(threads) schedule(static, 16)
    for (int y = 0; y < image->height; y++)
        blur_row(layers, count, map, y, image);
    return true;
}
