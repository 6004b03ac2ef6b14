/* A haze is a stretch of one hue that can be reached from the background without crossing a sharp
 * edge. It is a shadow if it mostly ends where something denser covers it. A part that fades out
 * ends against the background instead, and a translucent part has sharp edges all round. */
#include "glyph/trace/shadows.h"

#include "glyph/trace/flood.h"

#include <assert.h>

#define INVISIBLE (3 * WV_LEVEL)   /* ink up to this is background */
#define DENSEST_HAZE 0.97F         /* of the picture's densest ink */
#define DENSEST_HAZE_ON_PAPER 0.7F /* where no alpha tells a shadow from a body's shading */
#define DENSEST_LONE_SHADOW 0.6F   /* one that nothing covers, as on the ground below */
#define EDGE_REACH 3               /* pixels from a haze to the pure colour beyond its edge */
#define SMALLEST_SHADOW 8          /* pixels; fewer are the tip of a hairline */
#define SOLID 0.9F                 /* of the densest ink */
#define MOST_SOLID 0.25   /* of a shadow; a haze with more is a body whose edge is soft somewhere */
#define LEAST_FADING 0.15 /* of its covered rim; with less it is a pale part with one soft spot */
#define HUE_TOLERANCE 0.1F   /* of its ink */
#define LEAST_SHADOW 0.002   /* of all ink; less is the tail of an edge */
#define NOISE_ALLOWANCE 2.5F /* times the noise, on top of that */
#define HUE_SLACK 0.02F      /* in any channel, on top of HUE_TOLERANCE, however faint the ink */
#define HOLE_HUE_TOLERANCE (2.0F * HUE_TOLERANCE) /* from a hole's haze to the shadows outside */
#define DENSEST_START 0.5F /* of the densest ink, where a haze leaves the background */
#define COVERED_RATIO 2    /* a shadow's rim is more than so many times as often covered as not */
#define LEAST_BODY 0.15F   /* of an edge's pixel; with less it is all shadow */
#define WHOLE_BODY 0.95F   /* with more it stays as it is */
#define FAINTEST_BODY 0.1F /* from the shadow, in any channel; nearer is more of the shadow */

typedef enum kind {
    UNSEEN,
    CLEAR,
    HAZE,
    SHADOW
} kind;

/* wv_clear_shadows() makes them in this order. */
typedef enum search {
    AT_ANY_DENSITY,
    BELOW_THE_BODY, /* for a shadow that runs into a body of its own colour */
    IN_HOLES        /* for more of a shadow that was found outside */
} search;

typedef struct haze {
    int area;
    int solid;                     /* pixels that are about as dense as any */
    int covered, uncovered, faded; /* how it ends, in pixels along its rim */
    float densest, ink;
    wv_color tint; /* the sum of its colours, less the background */
} haze;

typedef struct finder {
    wv_picture *picture;
    uint8_t *kinds;
    int *queue;
    bool is_soft;
    float invisible, densest;
    haze shadows; /* all that were found */
} finder;

static const int steps[4][2] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};

/* Marks the background that reaches the frame. The rest of it is left as a haze, which the first
 * search forgets. Returns the ink of the whole picture. */
static double mark_clear(wv_arena *arena, const finder *f)
{
    const wv_picture *p = f->picture;
    double all_ink = 0.0;
    for (int y = 0; y < p->height; y++) {
        for (int first = y * p->width, at = first, end = 0; at < first + p->width; at = end) {
            end = wv_plain_end(p, at, first + p->width);
            double ink = wv_ink(p, p->pixels[at]);
            all_ink += ink * (end - at);
            if (ink <= f->invisible || !wv_picture_holds(p, at - first, y))
                memset(f->kinds + at, HAZE, (size_t)(end - at));
        }
    }
    wv_flood_from_border(arena, p, f->kinds, CLEAR);
    return all_ink;
}

static bool has_hue(const finder *f, const haze *of, wv_color color)
{
    float ink = wv_ink(f->picture, color);
    return wv_color_gap(color - f->picture->background, of->tint * (ink / of->ink)) <=
           f->invisible + HUE_SLACK + HUE_TOLERANCE * ink;
}

static bool starts_haze(const finder *f, search how, int at)
{
    const wv_picture *p = f->picture;
    const uint8_t *own = f->kinds + at;
    if (*own != UNSEEN)
        return false;
    float ink = wv_ink(p, p->pixels[at]);
    bool is_likely = how == IN_HOLES
                         ? ink <= f->shadows.densest && has_hue(f, &f->shadows, p->pixels[at])
                         : ink < DENSEST_START * f->densest &&
                               (own[-1] == CLEAR || own[1] == CLEAR || own[-p->width] == CLEAR ||
                                own[p->width] == CLEAR);
    return is_likely && ink > f->invisible && !wv_is_sharp(p, at % p->width, at / p->width);
}

static void add_to_haze(finder *f, haze *h, int at)
{
    float ink = wv_ink(f->picture, f->picture->pixels[at]);
    f->kinds[f->queue[h->area++] = at] = HAZE;
    h->ink += ink;
    h->solid += ink > SOLID * f->densest;
    h->densest = fmaxf(h->densest, ink);
    h->tint += f->picture->pixels[at] - f->picture->background;
}

/* Leaves the haze's pixels in the queue. */
static haze flood_haze(finder *f, search how, int start)
{
    const wv_picture *p = f->picture;
    float limit = f->densest * (p->has_background       ? DENSEST_HAZE_ON_PAPER
                                : how == AT_ANY_DENSITY ? 1.0F
                                                        : DENSEST_HAZE);
    haze found = {0};
    add_to_haze(f, &found, start);
    for (int done = 0; done < found.area; done++) {
        int at = f->queue[done];
        for (int i = 0; i < 4; i++) {
            int x = at % p->width + steps[i][0], y = at / p->width + steps[i][1],
                next = y * p->width + x;
            found.faded += f->kinds[next] == CLEAR;
            if (f->kinds[next] != UNSEEN)
                continue;
            if (wv_is_sharp(p, x, y)) {
                wv_color beyond = wv_picture_at(p, x + 2 * steps[i][0], y + 2 * steps[i][1]);
                /* In a soft picture, the crest of a line passes for a denser body. */
                bool is_covered = !has_hue(f, &found, beyond) ||
                                  (!f->is_soft && wv_ink(p, beyond) > wv_ink(p, p->pixels[at]));
                *(is_covered ? &found.covered : &found.uncovered) += 1;
            } else if (wv_ink(p, p->pixels[next]) > limit || !has_hue(f, &found, p->pixels[next])) {
                found.uncovered++;
            } else {
                add_to_haze(f, &found, next);
            }
        }
    }
    return found;
}

static bool is_shadow(const finder *f, search how, haze found)
{
    if ((how != IN_HOLES && found.area < SMALLEST_SHADOW) || found.solid > MOST_SOLID * found.area)
        return false;
    /* A highlight on the body is as faint as a shadow in a hole, but of the body's hue. */
    if (how == IN_HOLES &&
        wv_color_gap(found.tint / found.ink, f->shadows.tint / f->shadows.ink) > HOLE_HUE_TOLERANCE)
        return false;
    if (found.covered + found.uncovered == 0)
        return !f->is_soft && found.densest < DENSEST_LONE_SHADOW * f->densest;
    if (how != IN_HOLES && found.faded < found.uncovered + LEAST_FADING * found.covered)
        return false;
    /* On paper or in a soft picture, a strip no wider than an edge is that edge's own ringing. */
    bool may_ring = how != IN_HOLES && (f->picture->has_background || f->is_soft);
    return found.covered > COVERED_RATIO * found.uncovered &&
           (!may_ring || found.area > EDGE_REACH * found.covered);
}

static void mark_shadows(finder *f, search how)
{
    assert(how != IN_HOLES || f->shadows.ink > 0.0F); /* holes are judged by its hue */
    int count = f->picture->width * f->picture->height;
    uint8_t *kinds = f->kinds;
    for (int at = 0; at < count; at++)
        kinds[at] = kinds[at] == HAZE ? UNSEEN : kinds[at];
    /* Outside of holes a haze starts beside a clear pixel, so never at a plain one. */
    for (int at = 0; at < count;
         at = how == IN_HOLES ? at + 1 : wv_plain_end(f->picture, at, count)) {
        if (!starts_haze(f, how, at))
            continue;
        haze found = flood_haze(f, how, at);
        if (!is_shadow(f, how, found))
            continue;
        f->shadows.ink += found.ink;
        f->shadows.tint += found.tint;
        f->shadows.densest = fmaxf(f->shadows.densest, found.densest);
        for (int i = 0; i < found.area; i++)
            f->kinds[f->queue[i]] = SHADOW;
    }
}

static bool find_nearest_shadow(const finder *f, int x, int y, wv_vec2 *offset)
{
    int nearest = EDGE_REACH * EDGE_REACH + 1;
    for (int down = -EDGE_REACH; down <= EDGE_REACH; down++) {
        for (int across = -EDGE_REACH; across <= EDGE_REACH; across++) {
            int distance = across * across + down * down;
            if (distance < nearest &&
                f->kinds[(y + down) * f->picture->width + x + across] == SHADOW) {
                nearest = distance;
                *offset = (wv_vec2){across, down};
            }
        }
    }
    return nearest <= EDGE_REACH * EDGE_REACH;
}

/* A pixel on the body's edge is a mix of body and shadow, and becomes one of body and nothing. */
static wv_color without_shadow(const finder *f, int x, int y)
{
    const wv_picture *p = f->picture;
    wv_color own = wv_picture_at(p, x, y), body = own;
    wv_vec2 offset = {0, 0};
    if ((!p->has_background && own[WV_ALPHA] >= f->densest) ||
        !find_nearest_shadow(f, x, y, &offset))
        return own;
    wv_color shadow = wv_picture_at(p, x + (int)offset.x, y + (int)offset.y);
    for (int step = 1; step <= EDGE_REACH + 1 - (int)wv_length(offset); step++) {
        wv_vec2 inward = wv_scale(wv_unit(offset), -step);
        wv_color next = wv_picture_at(p, x + (int)lround(inward.x), y + (int)lround(inward.y));
        if (p->has_background ? wv_color_gap(next, shadow) > wv_color_gap(body, shadow)
                              : next[WV_ALPHA] > body[WV_ALPHA])
            body = next;
    }
    float share = wv_explain(own, shadow, body).share;
    if (share < LEAST_BODY || wv_color_gap(body, shadow) < FAINTEST_BODY)
        return p->background;
    return share > WHOLE_BODY ? own : wv_color_mix(p->background, body, share);
}

static void clear_marked(wv_arena *arena, const finder *f)
{
    wv_picture *p = f->picture;
    wv_color *cleared = WV_COPY(arena, wv_color, p->pixels, p->width * p->height);
    for (int y = 0, at = 0; y < p->height; y++)
        for (int x = 0; x < p->width; x++, at++)
            cleared[at] = f->kinds[at] == SHADOW || f->kinds[at] == CLEAR ? p->background
                                                                          : without_shadow(f, x, y);
    wv_picture_replace(arena, p, cleared);
}

void wv_clear_shadows(wv_arena *arena, wv_picture *picture, bool is_soft, double *share)
{
    int count = picture->width * picture->height;
    finder f = {picture,
                WV_NEW(arena, uint8_t, count),
                WV_NEW(arena, int, count),
                is_soft,
                INVISIBLE + NOISE_ALLOWANCE * picture->noise,
                wv_densest_ink(picture)};
    double all_ink = mark_clear(arena, &f);
    mark_shadows(&f, AT_ANY_DENSITY);
    mark_shadows(&f, BELOW_THE_BODY);
    *share = 0.0;
    if (f.shadows.ink <= LEAST_SHADOW * all_ink)
        return;
    mark_shadows(&f, IN_HOLES);
    *share = f.shadows.ink / all_ink;
    clear_marked(arena, &f);
}
