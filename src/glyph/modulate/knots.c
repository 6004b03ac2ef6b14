#include "glyph/modulate/knots.h"

#include "glyph/modulate/carry.h"

#include <assert.h>

#define LONGEST_SPAN (1.0 / 60.0)       /* of the frame, within a wave */
#define LONGEST_PLAIN_SPAN (1.0 / 24.0) /* likewise, where there is none */
#define SWAYED_SINE_KNOTS 8  /* in a period; they do not line up with it, so it takes more */
#define SWAYED_RAMP_KNOTS 20 /* likewise, for the other shapes */
#define CROWDED 0.3          /* of its spacing: a knot this near to another is left out */
#define SAME 2e-4            /* of the frame: corners and jumps this near are one */
#define SAME_IN_PERIOD 0.01  /* of a period: the same, if that is less */
#define FEWEST_SPANS 8.0     /* round a loop, however small it is */
#define LONGEST_TOOTH 1.5    /* in longest spans: closer jumps need no knots between them */

/* In rising order of importance: of two knots that are too near, the later kind stays. */
typedef enum knot_kind {
    PLAIN, /* these two may be left out */
    EVEN,
    SEAM,
    CORNER,
    JUMP
} knot_kind;

typedef struct knot {
    double arc; /* first, for sorting */
    knot_kind kind;
    double spacing;
} knot;

typedef struct placer {
    wv_arena *arena;
    const wv_outline *outline;
    const wv_loop *loop;
    wv_wave *wave;
    WV_LIST(knot) knots;
} placer;

/* A corner or a jump is a triple knot. */
static int multiplicity(knot_kind kind)
{
    return kind == CORNER || kind == JUMP ? 3 : 1;
}

static void offer(placer *p, double arc, knot_kind kind, double spacing)
{
    WV_PUSH(p->arena, &p->knots, (knot){wv_wrap_arc(arc, p->loop->table.length), kind, spacing});
}

static void note_period(wv_wave *wave, double period)
{
    wave->period = wave->period > 0.0 ? wv_min(wave->period, period) : period;
}

static void offer_edge(placer *p, const wv_train *train)
{
    wv_double_list jumps = {0}, kinks = {0};
    wv_train_breaks(p->arena, train, &jumps, &kinks);
    for (int i = 0; i < jumps.count; i++)
        offer(p, train->from + jumps.items[i], JUMP, 0.0);
    for (int i = 0; i < kinks.count; i++)
        offer(p, train->from + kinks.items[i], CORNER, 0.0);
    double longest = LONGEST_SPAN * p->outline->frame;
    int per_period = 4 * (int)ceil(train->period / (4.0 * longest));
    /* Between close jumps a tooth is nearly straight, and one segment holds it. */
    bool jumps_only = jumps.count * LONGEST_TOOTH * longest > wv_train_length(train);
    double spacing = train->period / per_period;
    for (int i = 0; !jumps_only && i < per_period * train->periods; i++)
        offer(p, train->from + i * spacing, EVEN, spacing);
    note_period(p->wave, train->period);
}

static bool is_on_edge(const placer *p, const wv_train_list *trains, double arc)
{
    for (const wv_train *train = trains->items; train != WV_END(*trains); train++) {
        if (train->run->loop != p->wave->loop || train->run->kind != WV_RUN_EDGE)
            continue;
        double along = wv_train_along(train, arc);
        if (along >= 0.0 && along <= wv_train_length(train))
            return true;
    }
    return false;
}

/* Site by site, since a stroke's wave reaches its far side and whatever joins it. */
static void offer_the_rest(placer *p, const wv_train_list *trains)
{
    double step = wv_site_spacing(p->loop), next = 0.0,
           plain =
               wv_min(LONGEST_PLAIN_SPAN * p->outline->frame, p->loop->table.length / FEWEST_SPANS);
    int per_period =
        trains->items[0].shape == WV_SHAPE_SINE ? SWAYED_SINE_KNOTS : SWAYED_RAMP_KNOTS;
    for (int i = 0; i < p->loop->site_count; i++) {
        double period =
            wv_sway_period(trains, p->outline->field.sites.items[p->loop->first_site + i].point);
        double spacing = period > 0.0 ? wv_min(period / per_period, plain) : plain;
        if (period > 0.0) {
            note_period(p->wave, period);
            next = wv_min(next, i * step + spacing);
        }
        while (next < (i + 1) * step) {
            if (period > 0.0 || !is_on_edge(p, trains, next))
                offer(p, next, period > 0.0 ? EVEN : PLAIN, spacing);
            next += spacing;
        }
    }
}

static bool are_too_near(const placer *p, knot a, knot b, double distance)
{
    double spacing =
        a.spacing > 0.0 && b.spacing > 0.0 ? wv_min(a.spacing, b.spacing) : a.spacing + b.spacing;
    return spacing > 0.0
               ? distance < CROWDED * spacing
               : distance < wv_min(SAME * p->outline->frame, SAME_IN_PERIOD * p->wave->period);
}

/* They come as a few rising stretches, so those are merged. Equal ones keep their order. */
static void sort_knots(wv_arena *arena, knot *knots, int count)
{
    knot *stretch = WV_NEW(arena, knot, count);
    for (int sorted = 0, end = 0; sorted < count; sorted = end) {
        do {
            stretch[end - sorted] = knots[end];
            end++;
        } while (end < count && knots[end].arc >= knots[end - 1].arc);
        for (int old = sorted - 1, next = end - sorted - 1, to = end - 1; next >= 0; to--)
            knots[to] =
                old >= 0 && knots[old].arc > stretch[next].arc ? knots[old--] : stretch[next--];
    }
}

/* Of two knots that are too near, the more important stays. The seam stays at 0. */
static void thin_out(placer *p)
{
    assert(p->knots.items[0].kind == SEAM);
    knot *knots = p->knots.items;
    sort_knots(p->arena, knots + 1, p->knots.count - 1);
    int kept = 1;
    for (int i = 1; i < p->knots.count; i++) {
        knot own = knots[i], *last = &knots[kept - 1];
        bool by_seam = are_too_near(p, own, knots[0], p->loop->table.length - own.arc) ||
                       (kept == 1 && are_too_near(p, own, knots[0], own.arc));
        if (by_seam)
            knots[0].kind = own.kind == CORNER ? CORNER : knots[0].kind;
        else if (!are_too_near(p, own, *last, own.arc - last->arc))
            knots[kept++] = own;
        else if (own.kind > last->kind)
            *last = own;
    }
    p->knots.count = kept;
}

void wv_place_knots(wv_arena *arena, const wv_outline *outline, const wv_train_list *trains,
                    wv_wave *wave)
{
    assert(trains->count > 0 && wave->base.knots.count == 0);
    placer p = {arena, outline, &outline->loops.items[wave->loop], wave};
    offer(&p, 0.0, SEAM, 0.0);
    offer_the_rest(&p, trains);
    for (const wv_train *train = trains->items; train != WV_END(*trains); train++)
        if (train->run->loop == wave->loop && train->run->kind == WV_RUN_EDGE)
            offer_edge(&p, train);
    for (int i = 0; i < p.loop->corners.count; i++)
        offer(&p, p.loop->corners.items[i], CORNER, 0.0);
    thin_out(&p);
    wave->base.period = p.loop->table.length;
    for (const knot *own = p.knots.items; own != WV_END(p.knots); own++) {
        assert(own == p.knots.items ? own->arc == 0.0 : own->arc >= own[-1].arc);
        if (own->kind == JUMP)
            WV_PUSH(arena, &wave->jumps, own->arc);
        for (int copy = 0; copy < multiplicity(own->kind); copy++)
            WV_PUSH(arena, &wave->base.knots, own->arc);
    }
}
