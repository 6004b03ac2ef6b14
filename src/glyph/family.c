#include "glyph/family.h"

#include "glyph/solve/renderer.h"

#include <assert.h>

typedef struct builder {
    wv_family *family;
    wv_arena *scratch; /* one for each thread */
    int threads;
    pthread_mutex_t lock; /* of the family's arena */
} builder;

static void free_scratch(builder *b)
{
    for (int thread = 0; thread < b->threads; thread++)
        wv_arena_free(&b->scratch[thread]);
}

/* Building leaves far more behind than its result, so only that is kept. */
static bool build_member(void *context, int index, int thread, wv_error *error)
{
    builder *b = context;
    assert(thread >= 0 && thread < b->threads);
    wv_member *member = &b->family->members.items[index];
    wv_arena_reset(&b->scratch[thread]);
    if (!wv_glyph_build(&b->scratch[thread], member->icon, &member->variables, member->size,
                        member->padding, &member->glyph, error))
        return false;
    WV_LOCK(&b->lock);
    wv_curve_set_transform(&b->family->arena, &member->glyph.curves, 1.0, (wv_vec2){0, 0},
                           &member->glyph.curves);
    return true;
}

static bool build_members(wv_family *family, int threads, wv_error *error)
{
    builder b = {family, WV_NEW(&family->arena, wv_arena, threads), threads,
                 PTHREAD_MUTEX_INITIALIZER};
    bool ok = wv_stage_run_each(build_member, &b, family->members.count, threads, error);
    free_scratch(&b);
    return ok;
}

bool wv_family_draw(wv_family *family, wv_renderer *renderer, wv_error *error)
{
    int count = family->members.count;
    wv_scene *scenes = WV_NEW(&family->arena, wv_scene, count);
    wv_image *images = WV_NEW(&family->arena, wv_image, count);
    if (!build_members(family, wv_renderer_threads(renderer), error))
        return false;
    for (int i = 0; i < count; i++)
        if (!wv_glyph_scene(&family->members.items[i].glyph, family->members.items[i].pixels,
                            &scenes[i], error))
            return false;
    if (!wv_draw_batch(renderer, scenes, count, images, error))
        return false;
    for (int i = 0; i < count; i++) {
        wv_image_release(&family->members.items[i].image);
        family->members.items[i].image = images[i];
    }
    return true;
}

void wv_family_free(wv_family *family)
{
    for (int i = 0; i < family->members.count; i++)
        wv_image_release(&family->members.items[i].image);
    wv_arena_free(&family->arena);
    *family = (wv_family){0};
}
