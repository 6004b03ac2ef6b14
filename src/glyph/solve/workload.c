#include "glyph/solve/workload.h"

#include "glyph/solve/regions.h"

#include <stdint.h>

#define SAMPLE_PIXELS 48.0 /* on the longer side of the picture that a scene is judged by */
#define MOST_SAMPLES 4     /* scenes of a batch that stand for the rest */

static bool is_blurred(const wv_curve_set *set)
{
    for (const wv_curve *curve = set->curves.items; curve != WV_END(set->curves); curve++)
        for (int i = 0; i < curve->blur.count; i++)
            if (curve->blur.stops[i].color[0] > 0.0F)
                return true;
    return false;
}

static double varying_share(wv_arena *arena, const wv_scene *scene)
{
    double scale = wv_min(1.0, SAMPLE_PIXELS / wv_max_int(scene->width, scene->height));
    wv_scene small = {scene->set, (int)ceil(scene->width * scale), (int)ceil(scene->height * scale),
                      scene->scale * scale, wv_scale(scene->offset, scale)};
    wv_edges edges;
    wv_cuts cuts;
    wv_regions regions;
    if (!wv_edges_flatten(arena, &small, &edges, NULL))
        return 0.0; /* drawing it will say why */
    wv_cut_links(arena, &edges, &cuts);
    wv_find_regions(arena, &cuts, &regions);
    int varying = 0;
    for (const wv_run *run = regions.runs; run < regions.runs + regions.row_start[small.height];
         run++)
        varying += regions.items[run->region].flat ? 0 : run->end - run->start;
    return (double)varying / (small.width * small.height);
}

double wv_workload(const wv_scene *scenes, int count, bool with_blur, double least)
{
    double pixels = 0.0, share = with_blur && is_blurred(scenes->set);
    for (int i = 0; i < count; i++)
        pixels += (double)scenes[i].width * scenes[i].height;
    if (pixels * (share + 1.0) < least)
        return 0.0;
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    int samples = wv_min_int(count, MOST_SAMPLES);
    for (int i = 0; i < samples; i++)
        share += varying_share(&arena, &scenes[(int64_t)count * i / samples]) / samples;
    return pixels * share < least ? 0.0 : pixels * share;
}
