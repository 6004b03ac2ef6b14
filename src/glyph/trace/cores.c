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
    double sum[WV_CHANNELS], squares;
    int count;
} totals;

static bool is_smooth(const wv_picture *picture, int at)
{
    const wv_color *p = picture->pixels + at;
    return wv_roughness(picture, at) <= ROUGHEST_SHADING + NOISE_ALLOWANCE * picture->noise &&
           wv_max(wv_color_gap(p[-1], p[1]), wv_color_gap(p[-picture->width], p[picture->width])) <=
               2.0F * (STEEPEST_SHADING + picture->noise);
}

static bool is_nothing(const wv_picture *picture, int at)
{
    if (picture->has_background)
        return wv_color_gap(picture->pixels[at], picture->background) <=
               FAINTEST_ON_PAPER + NOISE_ALLOWANCE * picture->noise;
    return picture->pixels[at][WV_ALPHA] <= WV_FAINTEST_ALPHA + picture->noise;
}

/* Spreads from the outside through smooth pixels that are less than half as opaque as the icon. */
static void absorb_shadows(wv_arena *arena, wv_segmentation *s)
{
    const wv_picture *picture = s->picture;
    int count = picture->width * picture->height, *queue = WV_NEW(arena, int, count), queued = 0;
    float opacity = 0.0F;
    for (int at = 0; at < count; at++) {
        opacity = (float)wv_max(opacity, picture->pixels[at][WV_ALPHA]);
        if (s->labels[at] == WV_OUTSIDE && at > picture->width && at < count - picture->width)
            queue[queued++] = at;
    }
    const int steps[4] = {-1, 1, -picture->width, picture->width};
    while (queued > 0) {
        int at = queue[--queued];
        for (int i = 0; i < 4; i++) {
            int next = at + steps[i];
            if (s->labels[next] > WV_OUTSIDE &&
                picture->pixels[next][WV_ALPHA] < DENSEST_SHADOW * opacity) {
                s->labels[next] = WV_OUTSIDE;
                queue[queued++] = next;
            }
        }
    }
}

/* Leaves each core pixel with its own index for a label. */
static void mark_cores(wv_segmentation *s)
{
    const wv_picture *picture = s->picture;
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0, at = y * picture->width; x < picture->width; x++, at++) {
            bool in_border =
                wv_min_int(x, y) < WV_PICTURE_BORDER ||
                wv_min_int(picture->width - x, picture->height - y) <= WV_PICTURE_BORDER;
            if (in_border ||
                (is_nothing(picture, at) && (!picture->has_background || is_smooth(picture, at))))
                s->labels[at] = WV_OUTSIDE;
            else
                s->labels[at] = is_smooth(picture, at) ? at : WV_UNLABELLED;
        }
    }
}

/* Returns the number of labels. */
static int join_cores(wv_segmentation *s)
{
    int width = s->picture->width, count = width * s->picture->height, *labels = s->labels,
        next_label = 1;
    for (int at = width; at < count; at++) {
        if (labels[at] <= WV_OUTSIDE)
            continue;
        bool joins_left = labels[at - 1] > WV_OUTSIDE;
        if (joins_left)
            labels[at] = labels[at - 1];
        /* With the corner between them in the core, left and above are joined already. */
        if (labels[at - width] > WV_OUTSIDE && !(joins_left && labels[at - width - 1] > WV_OUTSIDE))
            wv_unite(labels, at, at - width);
    }
    for (int at = 0; at < count; at++)
        if (labels[at] > WV_OUTSIDE)
            labels[at] = labels[at] == at ? next_label++ : labels[labels[at]];
    return next_label;
}

static wv_patch describe(const totals *t, float noise)
{
    wv_patch patch = {.area = t->count};
    double variance = t->squares / t->count;
    for (int c = 0; c < WV_CHANNELS; c++) {
        patch.color[c] = (float)(t->sum[c] / t->count);
        variance -= t->sum[c] / t->count * t->sum[c] / t->count;
    }
    patch.flat = variance <= 3.0 * pow(FLAT_DEVIATION + noise, 2.0);
    return patch;
}

void wv_label_cores(wv_arena *arena, wv_segmentation *s, bool for_waves)
{
    assert(s->patches.count == 0); /* the first patch is the outside's */
    const wv_picture *picture = s->picture;
    mark_cores(s);
    if (for_waves && !picture->has_background)
        absorb_shadows(arena, s);
    int label_count = join_cores(s), count = picture->width * picture->height;
    totals *all = WV_NEW(arena, totals, label_count);
    WV_PUSH(arena, &s->patches, (wv_patch){picture->background, count, true});
    for (int at = 0, run = 1; at < count; at += run) {
        wv_color color = picture->pixels[at];
        run = 1;
        if (s->labels[at] <= WV_OUTSIDE)
            continue;
        while (s->labels[at + run] == s->labels[at] &&
               wv_color_gap(picture->pixels[at + run], color) == 0.0F)
            run++; /* the border ends every run */
        totals *t = &all[s->labels[at]];
        t->count += run;
        for (int c = 0; c < WV_CHANNELS; c++) {
            t->sum[c] += (double)run * color[c];
            t->squares += (double)run * color[c] * color[c];
        }
    }
    int *inks = WV_NEW(arena, int, label_count);
    for (int label = 1; label < label_count; label++) {
        WV_PUSH(arena, &s->patches, describe(&all[label], picture->noise));
        inks[label] = wv_add_ink(arena, s, s->patches.items[label].color);
    }
    /* Ringing leaves small calm spots that are no regions. */
    int smallest = picture->noise > 0.0F ? SMALLEST_NOISY_CORE : SMALLEST_CORE;
    for (int at = 0; at < count; at++) {
        const wv_patch *patch = s->labels[at] >= 0 ? &s->patches.items[s->labels[at]] : NULL;
        s->is_core[at] = patch && patch->area >= smallest;
        if (s->is_core[at])
            s->sources[at] = patch->flat ? inks[s->labels[at]] : at;
        else
            s->labels[at] = WV_UNLABELLED;
    }
}
