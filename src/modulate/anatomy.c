#include "modulate/anatomy.h"

#include "modulate/inner_runs.h"

#define ENOUGH 1.3 /* extents of waved outline: six or seven of the longest waves */
#define PLENTY 1.6
#define MINOR 0.6 /* of the length of the shortest run that is needed */

/* From choosy to desperate. An icon gets the first that finds enough. */
static const wv_demands tiers[] = {
    /* radius, length, gap, thickness, lead; limbs, features, holes, any */
    {0.14, 0.25, 0.3, 0.16, 0.03, false, false, false, false},
    {0.12, 0.22, 0.2, 0.1, 0.025, true, false, false, false},
    {0.1, 0.17, 0.15, 0.07, 0.015, true, true, false, false},
    {0.065, 0.12, 0.08, 0.05, 0.0, true, true, false, false},
    {0.045, 0.08, 0.03, 0.0, 0.0, true, true, true, true},
    {0.0, 0.0, 0.0, 0.0, 0.0, true, true, true, true}};

static const wv_demands of_holes = {0.12, 0.25, 0.15, 0.1, 0.025, true, false, true, false};

static double length_of(const wv_run_list *runs)
{
    double length = 0.0;
    for (int r = 0; r < runs->count; r++)
        length += runs->items[r].length;
    return length;
}

/* Once there is enough, a much shorter run adds little to read, and is more likely a feature: a
 * leaf, an ear, a foot. The runs come longest first. */
static void drop_minor_runs(wv_run_list *runs, double enough)
{
    double total = 0.0, shortest_needed = 0.0;
    int kept = 0;
    for (int r = 0; r < runs->count; r++) {
        wv_run run = runs->items[r];
        shortest_needed = total < enough ? run.length : shortest_needed;
        total += run.length;
        if (run.length >= MINOR * shortest_needed)
            runs->items[kept++] = run;
    }
    runs->count = kept;
}

bool wv_anatomy_build(wv_arena *arena, const wv_outline *outline, wv_anatomy *out)
{
    *out = (wv_anatomy){.symmetry = wv_find_symmetry(outline)};
    if (!wv_relief_measure(arena, outline, &out->relief))
        return false;
    wv_run_search search = {outline, &out->relief, &out->symmetry};
    for (int tier = 0;
         tier < WV_COUNT_OF(tiers) && length_of(&out->runs) < ENOUGH * outline->extent; tier++) {
        out->runs.count = 0;
        if (!wv_find_runs(arena, search, tiers[tier], &out->runs))
            return false;
    }
    drop_minor_runs(&out->runs, PLENTY * outline->extent);
    out->outline_runs = out->runs.count;
    return wv_find_tracks(arena, search, &out->tracks) &&
           wv_find_runs(arena, search, of_holes, &out->runs) &&
           wv_find_inner_runs(arena, outline, &out->symmetry, &out->runs);
}
