#include "glyph/trace/flow.h"

#define LONGEST_ARM 400      /* pixels to either side of a line's start */
#define SHARPEST_TURN 0.85   /* as a cosine, from one step to the next */
#define OWN_CLEARANCE 2.5    /* pixels between a line and its own earlier points */
#define OWN_TAIL 5           /* its latest points, which are near in any case */
#define DISCS_PER_RADIUS 3.0 /* along a line that is marked, so that they overlap well */

void wv_flow_create(wv_arena *arena, const wv_segmentation *s, wv_flow *out)
{
    int count = s->picture->width * s->picture->height;
    *out = (wv_flow){s, wv_cells_over(arena, s->picture, 2), WV_NEW(arena, uint8_t, count),
                     WV_NEW(arena, uint8_t, count)};
    for (int at = 0, end = 0; at < count; at = end) {
        end = wv_label_run_end(s->labels, at, count);
        if (s->patches.items[s->labels[at]].flat)
            memset(out->taken + at, 1, (size_t)(end - at));
    }
}

/* The change along `step` across the 2 x 2 pixels from `first`, summed over them. */
static wv_color slope_across(const wv_color *first, ptrdiff_t step, ptrdiff_t aside)
{
    const wv_color *second = first + aside;
    return (first[2 * step] - first[0]) + (first[step] - first[-step]) +
           (second[2 * step] - second[0]) + (second[step] - second[-step]);
}

void wv_flow_find_directions(wv_arena *arena, wv_flow *flow)
{
    const wv_picture *picture = flow->s->picture;
    const int width = picture->width;
    wv_cells *tensors = &flow->tensors;
    for (int y = 0, cell = 0; y < tensors->height; y++) {
        for (int x = 0, at = 2 * y * width; x < tensors->width; x++, cell++, at += 2) {
            const uint8_t *taken = flow->taken + at;
            if (taken[0] | taken[1] | taken[width] | taken[width + 1])
                continue;
            wv_color across = slope_across(picture->pixels + at, 1, width),
                     down = slope_across(picture->pixels + at, width, 1);
            tensors->values[cell] =
                (wv_color){wv_color_dot(across, across), wv_color_dot(across, down),
                           wv_color_dot(down, down), 0};
        }
    }
    wv_cells_smooth(arena, tensors);
}

void wv_flow_mark(const wv_flow *flow, uint8_t *mask, const wv_vec2_list *points, double radius)
{
    const wv_picture *picture = flow->s->picture;
    int every = wv_max_int(1, (int)(radius / DISCS_PER_RADIUS));
    for (int i = 0; i < points->count; i += every) {
        wv_vec2 point = points->items[i];
        for (int y = wv_max_int(0, (int)(point.y - radius + 0.5));
             y < wv_min_int(picture->height, (int)(point.y + radius + 0.5)); y++) {
            double half =
                sqrt(wv_max(0.0, radius * radius - (y + 0.5 - point.y) * (y + 0.5 - point.y)));
            int start = wv_max_int(0, (int)(point.x - half + 0.5)),
                end = wv_min_int(picture->width, (int)(point.x + half + 0.5));
            if (start < end)
                memset(mask + (ptrdiff_t)y * picture->width + start, 1, (size_t)(end - start));
        }
    }
}

wv_vec2 wv_flow_direction(const wv_flow *flow, wv_vec2 point)
{
    wv_color tensor = wv_cells_sample(&flow->tensors, point);
    /* The smaller eigenvalue's vector, in the one of its two forms that does not vanish. */
    double half = 0.5 * ((double)tensor[0] - tensor[2]), mixed = tensor[1],
           root = sqrt(half * half + mixed * mixed);
    if (root == 0.0)
        return (wv_vec2){0.0, 1.0};
    return wv_unit(half >= 0.0 ? (wv_vec2){-mixed, root + half} : (wv_vec2){half - root, mixed});
}

static bool meets_itself(const wv_vec2_list *line, wv_vec2 point)
{
    for (int i = 0; i + OWN_TAIL < line->count; i++)
        if (fabs(line->items[i].x - point.x) < OWN_CLEARANCE &&
            fabs(line->items[i].y - point.y) < OWN_CLEARANCE)
            return true;
    return false;
}

static void extend(wv_arena *arena, const wv_flow *flow, wv_vec2 heading, wv_guide *guide,
                   const void *context, wv_vec2_list *line)
{
    for (int step = 0; step < LONGEST_ARM; step++) {
        wv_vec2 point = line->items[line->count - 1];
        wv_vec2 direction = wv_flow_direction(flow, wv_step(point, heading, 0.5));
        double agreement = wv_dot(direction, heading);
        /* Where the shading has no clear direction, straight on does no harm. */
        if (fabs(agreement) > SHARPEST_TURN)
            heading = wv_scale(direction, agreement > 0.0 ? 1.0 : -1.0);
        point = wv_add(point, heading);
        if (!guide(context, &point, wv_left_of(heading)) ||
            flow->taken[wv_picture_index(flow->s->picture, point)] || meets_itself(line, point))
            break;
        WV_PUSH(arena, line, point);
    }
}

void wv_flow_follow(wv_arena *arena, const wv_flow *flow, wv_vec2 start, wv_guide *guide,
                    const void *context, wv_vec2_list *out)
{
    wv_vec2 heading = wv_flow_direction(flow, start);
    out->count = 0;
    if (!guide(context, &start, wv_left_of(heading)) ||
        flow->taken[wv_picture_index(flow->s->picture, start)])
        return;
    WV_PUSH(arena, out, start);
    extend(arena, flow, heading, guide, context, out);
    for (int i = 0, k = out->count - 1; i < k; i++, k--) {
        wv_vec2 point = out->items[i];
        out->items[i] = out->items[k];
        out->items[k] = point;
    }
    extend(arena, flow, wv_scale(heading, -1.0), guide, context, out);
}
