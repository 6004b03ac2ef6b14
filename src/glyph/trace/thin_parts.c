/* Hairlines and dots have no core. They show as pixels that no mix of the regions around them
 * explains, and become regions of their own, the plainest first. */
#include "glyph/trace/labelling.h"

#include "glyph/trace/seeds.h"

#define MOST_COLORS 6   /* around one pixel; bounds the mixes that are tried */
#define PALETTE_SIZE 32 /* colours that a thin part may share; up to half come from the regions */
#define SMALLEST_SOURCE 16          /* pixels of a region whose colour goes into the palette */
#define SAME_COLOR (8 * WV_LEVEL)   /* nearer colours around a pixel are one */
#define UNEXPLAINED (24 * WV_LEVEL) /* from every mix, for a pixel that starts a thin part */
#define NOISE_ALLOWANCE 5.0F        /* times the noise, on top of that */
#define FAINTEST_SEAM 0.5F          /* alpha of a pixel between two shapes that abut */
/* Of a pixel: with more of a known colour it is a line, with less a faint tip. */
#define LEAST_INK 0.45F
#define RIDGE_REACH 3     /* pixels to either side, by which a ridge has fallen off */
#define RIDGE_SLACK 0.02F /* of a ridge's height, by which a neighbour may be higher */
#define RIDGE_FALL 0.3F   /* of its height, by which it must fall on both sides */
/* Squared: a ridge may be twice as far from its new colour as from its old. */
#define RIDGE_LEEWAY 4.0F

/* Times what is unexplained. */
#define LEAST_SQUARED_MISS 0.1F /* times its square: a pixel nearer to its region stays there */
#define CLOSE_MIX 0.4F          /* a pixel this near to a mix is that mix */
#define PLAINLY_APART 3.0F      /* such a pixel starts a part even without a ridge */

/* The picture's side, divided by these, gives a number of pixels. */
#define TIP_DIVISOR 16     /* a faint tip has fewer */
#define FRINGE_DIVISOR 4   /* and so has a fringe */
#define DUST_DIVISOR 128.0 /* at full contrast, and one at most: less is dust */

#define DUST_NOISE 150.0 /* times the noise: the share by which dust may be larger */

typedef struct finder {
    wv_arena *arena;
    wv_segmentation *s;
    bool for_waves;
    float unexplained;
    wv_color palette[PALETTE_SIZE];
    int palette_count;
    wv_int_list members;
    bool *is_visited;
} finder;

static int colors_around(const wv_segmentation *s, int at, wv_color colors[MOST_COLORS])
{
    int count = 1, own = s->sources[at], last = own;
    colors[0] = wv_pure(s, at);
    for (int y = -2; y <= 2; y++) {
        for (int x = -2; x <= 2 && count < MOST_COLORS; x++) {
            int next = at + y * s->picture->width + x;
            if (s->sources[next] == own || s->sources[next] == last)
                continue;
            last = s->sources[next];
            wv_color color = wv_pure(s, next);
            int known = 0;
            while (known < count && wv_color_gap(colors[known], color) > SAME_COLOR)
                known++;
            if (known == count)
                colors[count++] = color;
        }
    }
    return count;
}

static float residual_at(const finder *f, int at)
{
    wv_color colors[MOST_COLORS], pixel = f->s->picture->pixels[at];
    float best = wv_color_gap(pixel, wv_pure(f->s, at));
    int count = best > f->unexplained ? colors_around(f->s, at, colors) : 0;
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < i; j++) {
            best = fminf(best, wv_explain(pixel, colors[i], colors[j]).residual);
            /* Two shapes that abut were each anti-aliased alone, and let the background through. */
            if (pixel[WV_ALPHA] > FAINTEST_SEAM &&
                fminf(colors[i][WV_ALPHA], colors[j][WV_ALPHA]) > WV_OPAQUE)
                best =
                    fminf(best, wv_explain(pixel / pixel[WV_ALPHA], colors[i], colors[j]).residual);
            /* Where three regions meet, a pixel may hold some of each. */
            for (int k = 0; k < j && best > f->unexplained; k++)
                for (int eighths = 1; eighths < 8; eighths++)
                    best = fminf(best, wv_explain(pixel, colors[i],
                                                  wv_color_mix(colors[j], colors[k], eighths / 8.0))
                                           .residual);
        }
    }
    return best;
}

/* Whether the pixel stands out from both its neighbours in some direction, as a ramp does not. */
static bool is_ridge(const wv_segmentation *s, int at)
{
    const wv_color *p = s->picture->pixels + at;
    const int steps[2] = {1, s->picture->width};
    wv_color away = p[0] - wv_pure(s, at);
    float squared = wv_color_dot(away, away);
    for (int i = 0; i < 2; i++) {
        ptrdiff_t step = steps[i];
        float before = wv_color_dot(p[0] - p[-step], away),
              after = wv_color_dot(p[0] - p[step], away);
        float far = fminf(wv_color_dot(p[0] - p[-RIDGE_REACH * step], away),
                          wv_color_dot(p[0] - p[RIDGE_REACH * step], away));
        if (fminf(before, after) >= -RIDGE_SLACK * squared &&
            fmaxf(far, fminf(before, after)) > RIDGE_FALL * squared)
            return true;
    }
    return false;
}

static bool belongs(const finder *f, int at, wv_color color)
{
    const wv_segmentation *s = f->s;
    wv_color pixel = s->picture->pixels[at], to_new = pixel - color,
             to_old = pixel - wv_pure(s, at);
    float new_miss = wv_color_dot(to_new, to_new), old_miss = wv_color_dot(to_old, to_old);
    /* A line that falls between two pixels gives each only half its colour. */
    return !s->is_core[at] && old_miss > LEAST_SQUARED_MISS * f->unexplained * f->unexplained &&
           (new_miss < old_miss || (new_miss < RIDGE_LEEWAY * old_miss && is_ridge(s, at)));
}

/* A line thinner than a pixel is paler than its ink, which is most likely a colour seen before. */
static wv_color true_color(finder *f, int at)
{
    wv_color pixel = f->s->picture->pixels[at];
    for (int i = 0; i < f->palette_count; i++) {
        wv_mix mix = wv_explain(pixel, wv_pure(f->s, at), f->palette[i]);
        if (mix.share > LEAST_INK && mix.residual < CLOSE_MIX * f->unexplained)
            return f->palette[i];
    }
    if (f->palette_count < PALETTE_SIZE)
        f->palette[f->palette_count++] = pixel;
    return pixel;
}

/* The last few pixels of a taper, which as a region of their own would be a pale bead. */
static bool is_faint_tip(const finder *f, wv_color color, int side)
{
    const wv_segmentation *s = f->s;
    for (int i = 0; f->members.count < side / TIP_DIVISOR && i < 9 * f->members.count; i++) {
        int at = f->members.items[i / 9],
            next = at + (i % 9 / 3 - 1) * s->picture->width + i % 3 - 1;
        wv_mix mix = wv_explain(color, wv_pure(s, at), wv_pure(s, next));
        if (s->labels[at] == WV_OUTSIDE && s->labels[next] != WV_OUTSIDE &&
            mix.share <= LEAST_INK && mix.residual < CLOSE_MIX * f->unexplained)
            return true;
    }
    return false;
}

/* A short sliver along the silhouette, where one shape peeps out beneath another. A wave would
 * stretch its colour over whole teeth. */
static bool is_fringe(const finder *f, int side)
{
    const wv_segmentation *s = f->s;
    int between = 0;
    for (int i = 0; f->members.count < side / FRINGE_DIVISOR && i < f->members.count; i++) {
        unsigned seen = 0;
        for (int k = 0; k < 25; k++) {
            int next = f->members.items[i] + (k / 5 - 2) * s->picture->width + k % 5 - 2;
            seen |= !s->is_core[next] ? 0 : s->labels[next] == WV_OUTSIDE ? 1 : 2;
        }
        between += seen == 3;
    }
    return 2 * between > f->members.count;
}

static void grow(finder *f, wv_seed start)
{
    wv_segmentation *s = f->s;
    const wv_picture *picture = s->picture;
    wv_color color = picture->pixels[start.pixel];
    f->members.count = 0;
    f->is_visited[start.pixel] = true;
    WV_PUSH(f->arena, &f->members, start.pixel);
    for (int i = 0; i < f->members.count; i++) {
        for (int k = 0; k < 9; k++) {
            int next = f->members.items[i] + (k / 3 - 1) * picture->width + k % 3 - 1;
            if (f->is_visited[next] || !belongs(f, next, color))
                continue;
            f->is_visited[next] = true;
            WV_PUSH(f->arena, &f->members, next);
        }
    }
    /* A speck matters in an icon of 16 pixels, and is dust in one of 500. */
    int side = wv_max_int(picture->width, picture->height) - 2 * WV_PICTURE_BORDER;
    if ((double)f->members.count * start.strength <
            wv_min(side / DUST_DIVISOR, 1.0) * (1.0 + DUST_NOISE * picture->noise) ||
        is_faint_tip(f, color, side) || (f->for_waves && is_fringe(f, side)))
        return;
    color = true_color(f, start.pixel);
    int ink = wv_add_ink(f->arena, s, color);
    for (int i = 0; i < f->members.count; i++) {
        s->labels[f->members.items[i]] = s->patches.count;
        s->sources[f->members.items[i]] = ink;
    }
    WV_PUSH(f->arena, &s->patches, (wv_patch){color, f->members.count, true});
}

void wv_label_thin_parts(wv_arena *arena, wv_segmentation *s, bool for_waves)
{
    int count = s->picture->width * s->picture->height;
    finder f = {.arena = arena,
                .s = s,
                .for_waves = for_waves,
                .unexplained = UNEXPLAINED + NOISE_ALLOWANCE * s->picture->noise,
                .is_visited = WV_NEW(arena, bool, count)};
    for (int label = 0; label < s->patches.count && f.palette_count < PALETTE_SIZE / 2; label++)
        if (s->patches.items[label].flat && s->patches.items[label].area >= SMALLEST_SOURCE)
            f.palette[f.palette_count++] = s->patches.items[label].color;
    wv_seed_list seeds = {0};
    for (int at = wv_next_rough(s, 0); at; at = wv_next_rough(s, at)) {
        float residual = residual_at(&f, at);
        if (residual > f.unexplained)
            WV_PUSH(arena, &seeds, (wv_seed){residual, at});
    }
    wv_sort_seeds(arena, &seeds);
    for (int i = 0; i < seeds.count; i++) {
        int at = seeds.items[i].pixel;
        float residual = residual_at(&f, at);
        if (residual > f.unexplained &&
            (residual > PLAINLY_APART * f.unexplained || is_ridge(s, at)))
            grow(&f, (wv_seed){residual, at});
    }
}
