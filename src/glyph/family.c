#include "glyph/family.h"

#include "glyph/solve/renderer.h"

/* Building leaves far more behind than its result, so only that is kept. */
static bool build_member(wv_family *family, wv_member *member, wv_arena *scratch, wv_error *error)
{
    wv_arena_reset(scratch);
    bool ok = wv_glyph_build(scratch, member->icon, &member->variables, member->size,
                             member->padding, &member->glyph, error);
#pragma omp critical(wv_family_arena)
    ok = ok && (wv_curve_set_transform(&family->arena, &member->glyph.curves, 1.0, (wv_vec2){0, 0},
                                       &member->glyph.curves) ||
                WV_FAIL_MEMORY(error));
    return ok;
}

static bool build_members(wv_family *family, int threads, wv_error *error)
{
    bool ok = true;
#pragma omp parallel num_threads(threads)
    {
        wv_arena scratch = {0};
#pragma omp for schedule(dynamic)
        for (int i = 0; i < family->members.count; i++) {
            wv_error cause;
            if (!build_member(family, &family->members.items[i], &scratch, &cause)) {
#pragma omp critical(wv_family_error)
                ok = WV_FAIL(error, cause.status, "%s", cause.message);
            }
        }
        wv_arena_free(&scratch);
    }
    return ok;
}

bool wv_family_draw(wv_family *family, wv_renderer *renderer, wv_error *error)
{
    int count = family->members.count;
    wv_scene *scenes = WV_NEW(&family->arena, wv_scene, count);
    wv_image *images = WV_NEW(&family->arena, wv_image, count);
    if (!scenes || !images)
        return WV_FAIL_MEMORY(error);
    if (!build_members(family, wv_renderer_threads(renderer), error))
        return false;
    for (int i = 0; i < count; i++)
        if (!wv_glyph_scene(&family->members.items[i].glyph, family->members.items[i].pixels,
                            &scenes[i], error))
            return false;
    if (!wv_draw_batch(renderer, scenes, count, images, error))
        return false;
    for (int i = 0; i < count; i++) {
        wv_image_free(&family->members.items[i].image);
        family->members.items[i].image = images[i];
    }
    return true;
}

void wv_family_free(wv_family *family)
{
    for (int i = 0; i < family->members.count; i++)
        wv_image_free(&family->members.items[i].image);
    wv_arena_free(&family->arena);
    *family = (wv_family){0};
}
