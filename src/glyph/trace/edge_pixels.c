/* Gives each pixel on an edge to the region that covers most of it. */
#include "glyph/trace/labelling.h"

#include <string.h>

#define REACH 4                   /* pixels from one on an edge to the cores on either side */
#define BUCKETS 512               /* one for each level of distance between two colours */
#define MIX_ERROR (12 * WV_LEVEL) /* the most by which a pixel may miss a mix of two cores */
#define NOISE_ALLOWANCE 3.0F      /* times the noise, on top of that */
#define LEVELS_PER_PIXEL 0.5F /* of error, for the way between the cores: the nearer pair wins */

/* The nearest core pixel along a line, or -1. */
static int core_along(const wv_segmentation *s, int at, int step)
{
    for (int i = 1; i <= REACH; i++)
        if (s->is_core[at + i * step])
            return at + i * step;
    return -1;
}

/* A pixel that lies between two cores, in place and in colour, belongs to one of them. Settling
 * these first keeps an orange region from creeping along the edge between yellow and red. */
static void settle_if_mixed(wv_segmentation *s, int at)
{
    const wv_picture *picture = s->picture;
    const int steps[4] = {1, picture->width, picture->width + 1, picture->width - 1};
    float best = MIX_ERROR + NOISE_ALLOWANCE * picture->noise;
    for (int i = 0; i < 4; i++) {
        int before = core_along(s, at, -steps[i]), after = core_along(s, at, steps[i]);
        if (before < 0 || after < 0)
            continue;
        wv_mix mix = wv_explain(picture->pixels[at], wv_pure(s, before), wv_pure(s, after));
        int pixels_between = (after - before) / steps[i];
        float cost = mix.residual + (float)pixels_between * LEVELS_PER_PIXEL * WV_LEVEL;
        if (cost < best) {
            int source = mix.share < 0.5F ? before : after;
            best = cost;
            s->labels[at] = s->labels[source];
            s->sources[at] = s->sources[source];
        }
    }
}

typedef struct offer {
    int pixel, source, next;
} offer;

/* Offers wait in buckets by how badly their colour fits. */
typedef struct queue {
    WV_LIST(offer) offers;
    int first[BUCKETS];
    int lowest;
} queue;

static void make_offer(wv_arena *arena, const wv_segmentation *s, queue *q, int pixel, int source)
{
    wv_color miss = s->picture->pixels[pixel] - wv_pure(s, source);
    int bucket = wv_min_int((int)(sqrtf(wv_color_dot(miss, miss)) * 255.0F), BUCKETS - 1);
    WV_PUSH(arena, &q->offers, (offer){pixel, source, q->first[bucket]});
    q->first[bucket] = q->offers.count - 1;
    q->lowest = wv_min_int(q->lowest, bucket);
}

/* The rest, at junctions and in narrow places, go to the neighbour of the nearest colour. */
static void flood(wv_arena *arena, wv_segmentation *s)
{
    const int width = s->picture->width, steps[4] = {-1, 1, -width, width};
    queue q = {.lowest = BUCKETS};
    memset(q.first, 0xff, sizeof q.first);
    for (int at = wv_next_rough(s, 0); at; at = wv_next_rough(s, at))
        for (int i = 0; i < 4 && s->labels[at] == WV_UNLABELLED; i++)
            if (s->labels[at + steps[i]] != WV_UNLABELLED)
                make_offer(arena, s, &q, at, at + steps[i]);
    while (q.lowest < BUCKETS) {
        if (q.first[q.lowest] < 0) {
            q.lowest++;
            continue;
        }
        offer taken = q.offers.items[q.first[q.lowest]];
        q.first[q.lowest] = taken.next;
        if (s->labels[taken.pixel] != WV_UNLABELLED)
            continue;
        s->labels[taken.pixel] = s->labels[taken.source];
        s->sources[taken.pixel] = s->sources[taken.source];
        for (int i = 0; i < 4; i++)
            if (s->labels[taken.pixel + steps[i]] == WV_UNLABELLED)
                make_offer(arena, s, &q, taken.pixel + steps[i], taken.pixel);
    }
}

void wv_label_edges(wv_arena *arena, wv_segmentation *s)
{
    for (int at = wv_next_rough(s, 0); at; at = wv_next_rough(s, at))
        settle_if_mixed(s, at);
    flood(arena, s);
}
