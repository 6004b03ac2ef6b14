/* The smooth insides of regions, each labelled as one connected piece. */
#include "glyph/trace/labelling.h"

#include "core/base/union_find.h"

#include <assert.h>

#define STEEPEST_SHADING (10 * WV_LEVEL)   /* from pixel to pixel; more is an edge */
#define ROUGHEST_SHADING (3.5F * WV_LEVEL) /* likewise, as a second difference */
#define SMALLEST_CORE 6                    /* pixels */
#define SMALLEST_NOISY_CORE (4 * SMALLEST_CORE)
#define FAINTEST_ON_PAPER (5 * WV_LEVEL) /* from the background; nearer is nothing */
#define NOISE_ALLOWANCE 2.5F             /* times the noise, on top of the roughness and of that */
#define DENSEST_SHADOW 0.5F              /* of the icon's opacity */
/* In each of three channels, for a region of one colour. */
#define FLAT_DEVIATION (0.8 * WV_LEVEL)

typedef struct totals {
    double sum[WV_CHANNELS], squares[WV_CHANNELS];
    int count;
} totals;

typedef enum kind {
    NOTHING,
    SMOOTH,
    ROUGH
} kind;

/* Smooth pixels, side by side in a row. */
typedef struct run {
    int start, end;
} run;

typedef WV_LIST(run) run_list;

static wv_color magnitude(wv_color color)
{
    return wv_color_max(color, -color);
}

static bool is_smooth(const wv_picture *picture, int at)
{
    const wv_color *p = picture->pixels + at;
    const int width = picture->width;
    wv_color roughness = wv_color_max(magnitude(p[-1] + p[1] - 2.0F * p[0]),
                                      magnitude(p[-width] + p[width] - 2.0F * p[0])),
             change = wv_color_max(magnitude(p[-1] - p[1]), magnitude(p[-width] - p[width]));
    wv_color excess =
        wv_color_max(roughness - (ROUGHEST_SHADING + NOISE_ALLOWANCE * picture->noise),
                     change - 2.0F * (STEEPEST_SHADING + picture->noise));
    excess = wv_color_max(excess, (wv_color){excess[2], excess[3], excess[0], excess[1]});
    return excess[0] <= 0.0F && excess[1] <= 0.0F;
}

static bool is_nothing(const wv_picture *picture, int at)
{
    if (picture->has_background)
        return wv_color_gap(picture->pixels[at], picture->background) <=
               FAINTEST_ON_PAPER + NOISE_ALLOWANCE * picture->noise;
    return picture->pixels[at][WV_ALPHA] <= WV_FAINTEST_ALPHA + picture->noise;
}

static kind kind_of(const wv_picture *picture, int at)
{
    if (is_nothing(picture, at) && (!picture->has_background || is_smooth(picture, at)))
        return NOTHING;
    return is_smooth(picture, at) ? SMOOTH : ROUGH;
}

/* Leaves the border as nothing. */
static void find_kinds(const wv_picture *picture, uint8_t *restrict kinds)
{
    for (int y = WV_PICTURE_BORDER; y < picture->height - WV_PICTURE_BORDER; y++) {
        int last = (y + 1) * picture->width - WV_PICTURE_BORDER;
        for (int at = y * picture->width + WV_PICTURE_BORDER, end = 0; at < last; at = end) {
            end = wv_plain_end(picture, at, last);
            kinds[at] = (uint8_t)kind_of(picture, at);
            if (end > at + 1)
                memset(kinds + at, kinds[at], (size_t)(end - at));
        }
    }
}

/* Spreads from the outside through smooth pixels that are less than half as opaque as the icon. */
static void absorb_shadows(wv_arena *arena, const wv_picture *picture, uint8_t *kinds)
{
    const int steps[4] = {-1, 1, -picture->width, picture->width};
    float densest = DENSEST_SHADOW * wv_densest_ink(picture);
    wv_int_list waiting = {0};
    for (int at = 0; at < picture->width * picture->height; at++)
        if (kinds[at] == SMOOTH &&
            (kinds[at + steps[0]] == NOTHING || kinds[at + steps[1]] == NOTHING ||
             kinds[at + steps[2]] == NOTHING || kinds[at + steps[3]] == NOTHING))
            WV_PUSH(arena, &waiting, at);
    while (waiting.count > 0) {
        int at = waiting.items[--waiting.count];
        if (kinds[at] != SMOOTH || picture->pixels[at][WV_ALPHA] >= densest)
            continue;
        kinds[at] = NOTHING;
        for (int i = 0; i < 4; i++)
            if (kinds[at + steps[i]] == SMOOTH)
                WV_PUSH(arena, &waiting, at + steps[i]);
    }
}

/* Also labels the pixels that are not smooth. */
static void list_smooth_runs(wv_arena *arena, wv_segmentation *s, const uint8_t *kinds,
                             run_list *out)
{
    int count = s->picture->width * s->picture->height;
    for (int at = 0, end = 0; at < count; at = end) {
        end = wv_run_end(kinds, at, count);
        if (kinds[at] == SMOOTH)
            WV_PUSH(arena, out, (run){at, end}); /* the border ends it within its row */
        else if (kinds[at] == ROUGH)
            wv_fill(s->labels, at, end, WV_UNLABELLED);
        else
            memset(s->is_core + at, true, (size_t)(end - at));
    }
}

/* Gives each run the number of its core, and returns how many there are. */
static int join_runs(const run_list *runs, int width, int *cores)
{
    for (int own = 0, first = 0; own < runs->count; own++) {
        cores[own] = own;
        while (runs->items[first].end + width <= runs->items[own].start)
            first++;
        for (int above = first; runs->items[above].start + width < runs->items[own].end; above++)
            wv_unite(cores, above, own);
    }
    return wv_number_sets(cores, runs->count);
}

static void add_run(const wv_picture *picture, run r, totals *restrict t)
{
    t->count += r.end - r.start;
    for (int at = r.start, end = 0; at < r.end; at = end) {
        end = wv_plain_end(picture, at, r.end);
        for (int c = 0; c < WV_CHANNELS; c++) {
            double value = picture->pixels[at][c], sum = (end - at) * value;
            t->sum[c] += sum;
            t->squares[c] += sum * value;
        }
    }
}

static wv_patch describe(const totals *t, float noise)
{
    wv_patch patch = {.area = t->count};
    double variance = 0.0;
    for (int c = 0; c < WV_CHANNELS; c++) {
        patch.color[c] = (float)(t->sum[c] / t->count);
        variance += t->squares[c] / t->count - t->sum[c] / t->count * t->sum[c] / t->count;
    }
    patch.flat = variance <= 3.0 * pow(FLAT_DEVIATION + noise, 2.0);
    return patch;
}

static void label_run(wv_segmentation *s, run r, int label, int ink)
{
    /* Ringing leaves small calm spots that are no regions. */
    int smallest = s->picture->noise > 0.0F ? SMALLEST_NOISY_CORE : SMALLEST_CORE;
    const wv_patch *patch = &s->patches.items[label];
    wv_fill(s->labels, r.start, r.end, patch->area < smallest ? WV_UNLABELLED : label);
    if (patch->area < smallest)
        return;
    bool *is_core = s->is_core, flat = patch->flat;
    for (int at = r.start; at < r.end; at++)
        is_core[at] = true;
    for (int at = r.start; at < r.end; at++)
        s->sources[at] = flat ? ink : at;
}

void wv_label_cores(wv_arena *arena, wv_segmentation *s, bool for_waves)
{
    assert(s->patches.count == 0); /* the first patch is the outside's */
    const wv_picture *picture = s->picture;
    int count = picture->width * picture->height;
    uint8_t *kinds = WV_NEW(arena, uint8_t, count);
    find_kinds(picture, kinds);
    if (for_waves && !picture->has_background)
        absorb_shadows(arena, picture, kinds);
    run_list runs = {0};
    list_smooth_runs(arena, s, kinds, &runs);
    int *cores = WV_NEW(arena, int, runs.count),
        core_count = join_runs(&runs, picture->width, cores),
        *inks = WV_NEW(arena, int, core_count);
    totals *all = WV_NEW(arena, totals, core_count);
    for (int i = 0; i < runs.count; i++)
        add_run(picture, runs.items[i], &all[cores[i]]);
    WV_PUSH(arena, &s->patches, (wv_patch){picture->background, count, true});
    for (int core = 0; core < core_count; core++) {
        WV_PUSH(arena, &s->patches, describe(&all[core], picture->noise));
        inks[core] = wv_add_ink(arena, s, s->patches.items[core + 1].color);
    }
    for (int i = 0; i < runs.count; i++)
        label_run(s, runs.items[i], cores[i] + 1, inks[cores[i]]);
}
