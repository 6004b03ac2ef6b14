#include "glyph/family.h"

#include "glyph/solve/renderer.h"

#include <assert.h>
#include <stdlib.h>

#define BATCHES_A_THREAD 4      /* at least, so that threads end at about the same time */
#define LONE_BYTES (2000 << 10) /* about a huge page, and more than most glyphs need */

typedef struct turn {
    wv_memo_key key;
    wv_member *member;
} turn;

typedef struct worker {
    wv_arena scratch;
    wv_memo memo;
} worker;

typedef struct builder {
    wv_family *family;
    turn *turns;        /* the members, with those that share the most side by side */
    wv_int_list starts; /* the first turn of each batch, and the end of the last */
    worker *workers;    /* one for each thread */
    int threads;
    pthread_mutex_t lock; /* of the family's arena */
} builder;

static int compare_turns(const void *a, const void *b)
{
    const turn *first = a, *second = b;
    int order = wv_memo_key_compare(&first->key, &second->key);
    return order ? order : (first->member > second->member) - (first->member < second->member);
}

/* A batch is for one thread, and its members have the same waves. */
static void plan_batches(builder *b)
{
    wv_family *family = b->family;
    int count = family->members.count, largest = 1 + count / (BATCHES_A_THREAD * b->threads);
    b->turns = WV_NEW(&family->arena, turn, count);
    for (int i = 0; i < count; i++) {
        wv_member *member = &family->members.items[i];
        b->turns[i] = (turn){wv_glyph_key(member->icon, &member->variables, member->size), member};
    }
    qsort(b->turns, (size_t)count, sizeof *b->turns, compare_turns);
    for (int i = 0, first = 0; i <= count; i++) {
        if (i == 0 || i == count || i - first == largest ||
            wv_memo_shared_steps(&b->turns[first].key, &b->turns[i].key) == 0) {
            WV_PUSH(&family->arena, &b->starts, i);
            first = i;
        }
    }
}

/* Building leaves far more behind than its result, so only that is kept. */
static bool build_member(builder *b, worker *w, wv_member *member, wv_error *error)
{
    bool is_alone = b->family->members.count == 1;
    if (is_alone) /* its pages serve once, and small ones take ten times as long to get */
        (void)WV_NEW(&w->scratch, char, LONE_BYTES);
    wv_arena_reset(&w->scratch);
    if (!wv_glyph_build_with(&w->scratch, is_alone ? NULL : &w->memo, member->icon,
                             &member->variables, member->size, member->padding, &member->glyph,
                             error))
        return false;
    WV_LOCK(&b->lock);
    wv_curve_set_transform(&b->family->arena, &member->glyph.curves, 1.0, (wv_vec2){0, 0},
                           &member->glyph.curves);
    return true;
}

static bool build_batch(void *context, int batch, int thread, wv_error *error)
{
    builder *b = context;
    assert(thread >= 0 && thread < b->threads);
    for (int i = b->starts.items[batch]; i < b->starts.items[batch + 1]; i++)
        if (!build_member(b, &b->workers[thread], b->turns[i].member, error))
            return false;
    return true;
}

static bool build_members(wv_family *family, int threads, wv_error *error)
{
    builder b = {family, .workers = WV_NEW(&family->arena, worker, threads), .threads = threads,
                 .lock = PTHREAD_MUTEX_INITIALIZER};
    plan_batches(&b);
    bool ok = wv_stage_run_each(build_batch, &b, b.starts.count - 1, threads, error);
    for (int thread = 0; thread < threads; thread++) {
        wv_arena_free(&b.workers[thread].scratch);
        wv_memo_free(&b.workers[thread].memo);
    }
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
