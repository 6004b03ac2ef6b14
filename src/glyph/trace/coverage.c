#include "glyph/trace/coverage.h"

#include <assert.h>

#define MIXED_PIXEL (16 * WV_LEVEL) /* from its region's colour */
#define SHADED_WEIGHT 8.0 /* so that a miss of about a third counts as it would without shading */
#define STAIR_WEIGHT 0.25 /* so that a step of a slope costs less than the corners that draw it */

void wv_coverage_start(wv_arena *arena, const wv_segmentation *s, wv_coverage *out)
{
    const wv_picture *picture = s->picture;
    int zoom = picture->zoom, width = picture->width / zoom, height = picture->height / zoom;
    const wv_color *pixels = picture->undivided;
    assert(pixels && width * zoom == picture->width && height * zoom == picture->height);
    *out = (wv_coverage){width,
                         height,
                         WV_COPY(arena, wv_color, pixels, width * height),
                         WV_NEW(arena, wv_color, width * height),
                         WV_EMPTY_BOX,
                         !picture->is_flat};
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            int at = y / zoom * width + x / zoom;
            wv_color pure = wv_pure(s, y * picture->width + x);
            out->misses[at] -= pure / (float)(zoom * zoom);
            out->is_antialiased |= wv_color_gap(pixels[at], pure) > MIXED_PIXEL;
        }
    }
}

/* The piece of a line within one row, from `left` to `right`, changes all that lies beyond it. */
static void add_in_row(wv_color *row, double left, double right, wv_color change)
{
    for (int x = (int)left; x <= (int)right; x++) {
        double from = wv_max(left, x), to = wv_min(right, x + 1);
        wv_color part =
            (int)left == (int)right ? change : change * (float)((to - from) / (right - left));
        float beyond = (float)(0.5 * (from + to) - x);
        row[x] += part * (1.0F - beyond);
        row[x + 1] += part * beyond;
    }
}

static wv_vec2 kept_inside(const wv_coverage *c, wv_vec2 point)
{
    return (wv_vec2){wv_clamp(point.x, 1.0, c->width - 2.0),
                     wv_clamp(point.y, 1.0, c->height - 2.0)};
}

void wv_coverage_add_line(wv_coverage *c, wv_vec2 from, wv_vec2 to, wv_color contrast)
{
    /* With y downward, a line that runs up has its right side toward larger x. */
    bool runs_up = to.y < from.y;
    wv_vec2 top = kept_inside(c, runs_up ? to : from), bottom = kept_inside(c, runs_up ? from : to);
    if (bottom.y - top.y < WV_TINY)
        return;
    c->moved = wv_box_with(wv_box_with(c->moved, top), bottom);
    double slope = (bottom.x - top.x) / (bottom.y - top.y);
    for (int y = (int)top.y; y < bottom.y; y++) {
        double upper = wv_max(top.y, y), lower = wv_min(bottom.y, y + 1);
        double first = top.x + slope * (upper - top.y), second = top.x + slope * (lower - top.y);
        add_in_row(c->changes + (ptrdiff_t)y * c->width, wv_min(first, second),
                   wv_max(first, second),
                   contrast * (float)(runs_up ? lower - upper : upper - lower));
    }
}

/* Under shading or without anti-aliasing even the true outline misses, so small misses count
 * for less. */
static double cost_of(const wv_coverage *c, wv_color miss, double weight)
{
    double squared = weight * wv_color_dot(miss, miss);
    if (c->is_shaded)
        return SHADED_WEIGHT * squared * squared;
    return c->is_antialiased ? squared : STAIR_WEIGHT * squared * squared;
}

double wv_coverage_end_move(wv_coverage *c, double weight, bool keep)
{
    wv_box box = c->moved;
    c->moved = WV_EMPTY_BOX;
    if (box.min.x > box.max.x)
        return 0.0;
    double added = 0.0;
    for (int y = (int)box.min.y; y <= (int)box.max.y; y++) {
        wv_color change = {0};
        for (int at = y * c->width + (int)box.min.x - 1; at <= y * c->width + (int)box.max.x + 1;
             at++) {
            change += c->changes[at];
            c->changes[at] = (wv_color){0};
            added += cost_of(c, c->misses[at] - change, weight) - cost_of(c, c->misses[at], weight);
            if (keep)
                c->misses[at] -= change;
        }
    }
    return added;
}
