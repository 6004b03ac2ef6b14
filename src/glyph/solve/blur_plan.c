#include "glyph/solve/blur_plan.h"

#define MAP_PIXELS 512   /* sigma has no edges, so its map needs few pixels */
#define COARSEST_MAP 0.5 /* its pixels for each of the picture's, at least */

/* Of the two filters, in their source's texels squared. */
#define SMOOTHING_VARIANCE 1.0
#define HALVING_VARIANCE 1.25

static double largest_sigma(const wv_curve_set *set)
{
    double largest = 0.0;
    for (const wv_curve *curve = set->curves.items; curve != WV_END(set->curves); curve++)
        for (int i = 0; i < curve->blur.count; i++)
            largest = wv_max(largest, curve->blur.stops[i].color[0]);
    return largest;
}

/* The same curves with their sigma as a grey on both sides, where white is `largest`. */
static const wv_curve_set *sigmas_as_colors(wv_arena *arena, const wv_curve_set *set,
                                            double largest)
{
    wv_curve_set *out = WV_NEW(arena, wv_curve_set, 1);
    *out = (wv_curve_set){.width = set->width, .height = set->height};
    for (int c = 0; c < set->curves.count; c++) {
        wv_curve curve = set->curves.items[c];
        int count = wv_max_int(curve.blur.count, 1);
        wv_stop *stops = WV_NEW(arena, wv_stop, count);
        for (int i = 0; i < count; i++) {
            wv_stop stop = curve.blur.count ? curve.blur.stops[i] : (wv_stop){0};
            float grey = stop.color[0] / (float)largest;
            stops[i] = (wv_stop){stop.position, {grey, grey, grey, 1}};
        }
        curve.sides[WV_LEFT] = curve.sides[WV_RIGHT] = (wv_side){stops, count};
        WV_PUSH(arena, &out->curves, curve);
    }
    return out;
}

/* What bilinear reading adds to a layer's variance, on average. */
static double reading_variance(const wv_blur_layer *at)
{
    return (at->spacing * at->spacing - 1) / 6.0;
}

static wv_blur_layer next_layer(const wv_blur_layer *from, bool halves)
{
    int step = halves ? 2 : 1;
    wv_blur_layer next = {(from->width + step - 1) / step, (from->height + step - 1) / step,
                          from->spacing * step};
    next.variance =
        from->variance - reading_variance(from) +
        (halves ? HALVING_VARIANCE : SMOOTHING_VARIANCE) * from->spacing * from->spacing +
        reading_variance(&next);
    return next;
}

bool wv_blur_plan_make(wv_arena *arena, const wv_scene *scene, wv_blur_plan *out)
{
    double largest = largest_sigma(scene->set);
    if (largest == 0.0)
        return false;
    int longer = wv_max_int(scene->width, scene->height);
    double scale = wv_min(1.0, wv_max(COARSEST_MAP, (double)MAP_PIXELS / longer));
    *out = (wv_blur_plan){{sigmas_as_colors(arena, scene->set, largest),
                           (int)ceil(scene->width * scale), (int)ceil(scene->height * scale),
                           scene->scale * scale, wv_scale(scene->offset, scale)},
                          scale,
                          largest * scene->scale,
                          {{scene->width, scene->height, 1, 0.0}},
                          1};
    do {
        int next = out->layer_count++;
        out->layers[next] = next_layer(&out->layers[next - 1], next % 2 == 0);
    } while (out->layer_count < WV_MAX_BLUR_LAYERS &&
             out->layers[out->layer_count - 1].variance < out->unit * out->unit);
    return true;
}
