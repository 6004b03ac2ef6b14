#include "glyph/modulate/anatomy.h"

#include "glyph/modulate/inner_runs.h"

#include <assert.h>

/* Lengths are shares of the icon's extent. */
#define PLENTY 1.6       /* of waved outline: eight of the longest waves */
#define LEAST 0.9        /* four of them */
#define STUB 0.25        /* a shorter run holds one long wave, which looks like a bump */
#define MINOR 0.6        /* of the length of the shortest run that is needed */
#define MAIN_SHARE 0.6   /* of what is enough: waves on a wheel alone are not the icon's */
#define NEVER_MINOR 0.5  /* a run this long is one of the icon's main sides */
#define NEARLY 0.8       /* a run this near to another's length looks like its fellow */
#define SPARE_FROM 0.35  /* a longer run gives up a share of the rest at each end */
#define SPARE_SHARE 0.15 /* that share */
#define MOST_SPARED 0.07 /* at one end */
#define CARRY_ON 0.5     /* of the gap that a run needs to start */

typedef struct tier {
    wv_demands demands;
    double enough; /* to stay at this tier; it falls, since the next does more harm */
} tier;

/* From choosy to desperate. An icon gets the first that finds enough. */
static const tier tiers[] = {
    /* radius, length, gap, thickness, lead; limbs, features, holes, any */
    {{0.14, 0.25, 0.3, 0.16, 0.03, false, false, false, false}, 1.2},
    {{0.12, 0.22, 0.2, 0.1, 0.025, true, false, false, false}, 1.2},
    {{0.1, 0.17, 0.15, 0.07, 0.015, true, false, false, false}, 1.0},
    {{0.1, 0.17, 0.15, 0.07, 0.015, true, true, false, false}, 1.0},
    {{0.065, 0.12, 0.08, 0.05, 0.0, true, true, false, false}, 1.0},
    {{0.045, 0.08, 0.03, 0.0, 0.0, true, true, true, true}, 1.0},
    {{0.0, 0.0, 0.0, 0.0, 0.0, true, true, true, true}, 0.0}};

/* For waves on all outlines; the columns are those of the tiers. */
static const wv_demands of_holes = {0.12, 0.25, 0.15, 0.1, 0.025, true, false, true, false};

/* Once there is plenty, a much shorter run adds little to read, and is more likely a feature: a
 * leaf, an ear, a foot. The runs come longest first. Returns the length of those that stay. */
static double drop_minor_runs(wv_run_list *runs, double shortest, double extent)
{
    double total = 0.0, shortest_needed = 0.0, shortest_sure = INFINITY;
    int kept = 0;
    for (int r = 0; r < runs->count; r++) {
        wv_run run = runs->items[r];
        shortest_needed = total < PLENTY * extent ? run.length : shortest_needed;
        shortest = total < LEAST * extent ? shortest : wv_max(shortest, STUB);
        bool is_sure = run.length >=
                       wv_clamp(MINOR * shortest_needed, shortest * extent, NEVER_MINOR * extent);
        shortest_sure = is_sure ? wv_min(shortest_sure, run.length) : shortest_sure;
        if (is_sure || run.length >= NEARLY * shortest_sure) {
            runs->items[kept++] = run;
            total += run.length;
        }
    }
    runs->count = kept;
    return total;
}

/* A waved shaft looks broken, so it stays straight if the rest has enough to read. */
static void spare_stems(wv_run_list *runs, double extent)
{
    double others = 0.0;
    for (const wv_run *run = runs->items; run != WV_END(*runs); run++)
        others += run->is_stem ? 0.0 : run->length;
    int kept = 0;
    for (int r = 0; r < runs->count; r++)
        if (!runs->items[r].is_stem || others < LEAST * extent)
            runs->items[kept++] = runs->items[r];
    runs->count = kept;
}

/* Among high waves, a corner with little plain outline beside it is just one more crest. */
static void spare_ends(wv_run *run, double extent)
{
    double spared = run->is_closed ? 0.0
                                   : wv_clamp(SPARE_SHARE * (run->length - SPARE_FROM * extent),
                                              0.0, MOST_SPARED * extent);
    run->from += spared;
    run->length -= 2.0 * spared;
}

/* On the longest outer loop and its like. */
static double length_on_main_part(const wv_outline *outline, const wv_run_list *runs)
{
    double longest = 0.0, length = 0.0;
    for (const wv_loop *loop = outline->loops.items; loop != WV_END(outline->loops); loop++)
        longest = loop->is_outermost ? wv_max(longest, loop->table.length) : longest;
    for (const wv_run *run = runs->items; run != WV_END(*runs); run++)
        length += run->path->length >= NEARLY * longest ? run->length : 0.0;
    return length;
}

static bool holds_middle_of(const wv_run *run, const wv_run *other)
{
    return run->loop == other->loop && wv_wrap_arc(other->from + 0.5 * other->length - run->from,
                                                   run->path->length) <= run->length;
}

/* Waves that stop in the middle of a smooth stretch look like damage. So each run goes on past
 * neighbours that would not have let one start, unless that changes its kind. */
static void lengthen_runs(wv_arena *arena, wv_run_search search, wv_demands demands,
                          wv_run_list *runs)
{
    demands.gap *= CARRY_ON;
    demands.length *= NEARLY;
    wv_run_list longer = {0}, chosen = {0};
    wv_find_runs(arena, search, demands, &longer);
    bool *is_replaced = WV_NEW(arena, bool, runs->count + 1);
    for (const wv_run *run = longer.items; run != WV_END(longer); run++) {
        bool holds = false, fits = true;
        for (const wv_run *own = runs->items; own != WV_END(*runs); own++) {
            holds = holds || holds_middle_of(run, own);
            fits = fits && (!holds_middle_of(run, own) || own->kind == run->kind);
        }
        for (int r = 0; fits && r < runs->count; r++)
            is_replaced[r] = is_replaced[r] || holds_middle_of(run, &runs->items[r]);
        if (holds && fits)
            WV_PUSH(arena, &chosen, *run);
    }
    for (int r = 0; r < runs->count; r++)
        if (!is_replaced[r])
            WV_PUSH(arena, &chosen, runs->items[r]);
    *runs = chosen;
}

static void choose_runs(wv_arena *arena, wv_run_search search, wv_run_list *out)
{
    double extent = search.outline->extent;
    for (const tier *t = tiers;; t++) {
        assert(t < tiers + WV_COUNT_OF(tiers)); /* the last is content with nothing */
        wv_demands lenient = t->demands;
        lenient.length *= NEARLY;
        out->count = 0;
        wv_find_runs(arena, search, lenient, out);
        if (drop_minor_runs(out, t->demands.length, extent) >= t->enough * extent &&
            (t->demands.takes_features ||
             length_on_main_part(search.outline, out) >= MAIN_SHARE * t->enough * extent)) {
            lengthen_runs(arena, search, t->demands, out);
            return;
        }
    }
}

void wv_anatomy_build(wv_arena *arena, const wv_outline *outline, wv_anatomy *out)
{
    assert(outline->loops.count > 0);
    *out = (wv_anatomy){.symmetry = wv_find_symmetry(outline)};
    wv_run_search search = {outline, &out->relief, &out->symmetry};
    wv_relief_measure(arena, outline, &out->relief);
    choose_runs(arena, search, &out->runs);
    spare_stems(&out->runs, outline->extent);
    out->outline_runs = out->runs.count;
    wv_find_runs(arena, search, of_holes, &out->runs);
    for (wv_run *run = out->runs.items; run != WV_END(out->runs); run++)
        spare_ends(run, outline->extent);
    wv_find_inner_runs(arena, outline, &out->symmetry, &out->runs);
    wv_find_tracks(arena, search, &out->tracks);
}
