#include "glyph/solve/gl/finish.h"

void wv_gl_antialias(wv_gpu *gpu, wv_gl_finish *finish, const wv_shadows *shadows,
                     const wv_texture *picture)
{
    _Static_assert(sizeof(wv_shadow) == 4 * sizeof(uint32_t), "a shadow is a texel");
    wv_gpu_upload_list(gpu, &finish->shadows, GL_RGBA32UI, shadows->items, shadows->count);
    wv_gpu_reserve_list(gpu, &finish->changes, GL_RGBA32F, shadows->count);
    wv_dispatch dispatch = {
        WV_PROGRAM_SHADE, {0, shadows->count}, {{&finish->shadows}, {picture}, {&finish->changes}}};
    wv_gpu_dispatch(gpu, &dispatch);
    dispatch.program = WV_PROGRAM_MIX_SHADES;
    wv_gpu_dispatch(gpu, &dispatch);
}

static const wv_texture *texture_of(const wv_gl_finish *finish, const wv_texture *picture,
                                    int layer)
{
    return layer == 0   ? picture
           : layer == 1 ? &finish->first_layer
                        : &finish->later_layers[layer & 1];
}

void wv_gl_blur(wv_gpu *gpu, wv_gl_finish *finish, const wv_blur_plan *plan,
                const wv_texture *sigmas, const wv_texture *picture)
{
    int32_t rows[WV_MAX_BLUR_LAYERS][4];
    int heights[2] = {0, 0};
    for (int l = 0; l < plan->layer_count; l++) {
        rows[l][0] = plan->layers[l].width;
        rows[l][1] = plan->layers[l].height;
        rows[l][2] = heights[l & 1];
        rows[l][3] = wv_float_bits((float)plan->layers[l].variance);
        heights[l & 1] += l < 2 ? 0 : plan->layers[l].height;
    }
    wv_gpu_reserve(gpu, &finish->first_layer, GL_RGBA16, picture->width, picture->height, 0);
    for (int i = 0; i < 2; i++)
        wv_gpu_reserve(gpu, &finish->later_layers[i], GL_RGBA16, (picture->width + 1) / 2,
                       wv_max_int(heights[i], 1), 0);
    for (int l = 1; l < plan->layer_count; l++)
        wv_gpu_dispatch(
            gpu,
            &(wv_dispatch){l == 1  ? WV_PROGRAM_FIRST_LAYER
                           : l & 1 ? WV_PROGRAM_SMOOTH_LAYER
                                   : WV_PROGRAM_HALVE_LAYER,
                           {rows[l][0], rows[l][1]},
                           {{texture_of(finish, picture, l - 1)}, {texture_of(finish, picture, l)}},
                           {rows[l - 1][0], rows[l - 1][1], rows[l - 1][2], rows[l][2]}});
    wv_gpu_dispatch(
        gpu, &(wv_dispatch){WV_PROGRAM_MIX_LAYERS,
                            {picture->width, picture->height},
                            {{picture},
                             {sigmas},
                             {&finish->first_layer},
                             {&finish->later_layers[0]},
                             {&finish->later_layers[1]}},
                            {sigmas->width, sigmas->height, plan->layer_count, 0,
                             wv_float_bits((float)plan->scale), wv_float_bits((float)plan->unit)},
                            rows[0],
                            plan->layer_count});
}
