#include "glyph/modulate/outline.h"

#include <assert.h>
#include <stdlib.h>

#define FIELD_CELLS 256.0                   /* across the frame */
#define FIELD_MARGIN 0.1                    /* of the frame, round the silhouette */
#define DETAIL_HOLE_WIDTH 0.1               /* of the frame */
#define DETAIL_SHARE 0.4                    /* of the longest loop */
#define DETAIL_SPECK_LENGTH 0.45            /* of the frame */
#define CORNER_ANGLE (12.0 * WV_PI / 180.0) /* a joint that turns more stays sharp in a wave */
#define SMOOTH_JOINT 2e-5   /* of the frame: how far a joint may move to count as smooth */
#define ARC_STEPS 400.0     /* across the frame, in a table of arc lengths */
#define SITES_IN_A_CELL 1.5 /* along a loop; the field wants sides no longer than a cell */
#define FEWEST_SITES 8      /* on a loop, however small it is */
#define AMONG_LONGEST 0.8   /* of the longest loop: such a one always takes a period */

typedef struct start {
    wv_vec2 point; /* first, so that a point can be the key of a search */
    wv_curve curve;
    int loop, index;
} start;

typedef WV_LIST(start) start_list;

static int compare_starts(const void *a, const void *b)
{
    const wv_vec2 *first = a, *second = b;
    int by_row = wv_compare_doubles(&first->y, &second->y);
    return by_row ? by_row : wv_compare_doubles(&first->x, &second->x);
}

static start *start_at(const start_list *starts, wv_vec2 point)
{
    return bsearch(&point, starts->items, (size_t)starts->count, sizeof(start), compare_starts);
}

static void sort_curves(wv_arena *arena, const wv_curve_set *set, start_list *starts,
                        wv_outline *out)
{
    for (int c = 0; c < set->curves.count; c++) {
        wv_curve curve = set->curves.items[c];
        bool left = wv_side_is_transparent(curve.sides[WV_LEFT]),
             right = wv_side_is_transparent(curve.sides[WV_RIGHT]);
        if (right && !left)
            wv_curve_reverse(arena, &curve, &curve);
        if (left != right)
            WV_PUSH(arena, starts, (start){curve.points[0], curve, -1, 0});
        if (!left && !right)
            WV_PUSH(arena, &out->inner, (wv_inner_curve){.curve = curve});
    }
    if (starts->count > 0)
        qsort(starts->items, (size_t)starts->count, sizeof(start), compare_starts);
}

static void measure_loop(wv_arena *arena, double frame, wv_loop *loop)
{
    wv_vec2_list path = {0};
    for (int c = 0; c < loop->curves.count; c++)
        for (int segment = 0; segment < loop->curves.items[c].segments; segment++)
            wv_path_append(arena, &path, wv_curve_segment(&loop->curves.items[c], segment));
    wv_curve whole = wv_curve_of_path(path);
    if (whole.segments < 2)
        return;
    wv_bspline spline;
    wv_bspline_from_curve(arena, &whole, SMOOTH_JOINT * frame, &spline);
    wv_arc_table_build(arena, &spline, frame / ARC_STEPS, &loop->table);
    for (int c = 0, segment = 0; c < loop->curves.count;
         segment += loop->curves.items[c++].segments)
        WV_PUSH(arena, &loop->starts, wv_position_to_arc(&loop->table, segment));
    for (int segment = 0; segment < whole.segments; segment++) {
        wv_vec2 arriving = wv_bezier_direction(
            wv_curve_segment(&whole, wv_wrap(segment - 1, whole.segments)), 1.0);
        if (fabs(wv_turn(arriving, wv_curve_direction(&whole, segment))) > CORNER_ANGLE)
            WV_PUSH(arena, &loop->corners, wv_position_to_arc(&loop->table, segment));
    }
}

static void join_loops(wv_arena *arena, const start_list *starts, wv_outline *out)
{
    for (start *first = starts->items; first != WV_END(*starts); first++) {
        if (first->loop >= 0)
            continue;
        wv_loop loop = {0};
        start *next = first;
        for (; next && next->loop < 0; next = start_at(starts, wv_curve_end(&next->curve))) {
            next->loop = out->loops.count;
            next->index = loop.curves.count;
            WV_PUSH(arena, &loop.curves, next->curve);
        }
        if (next == first)
            measure_loop(arena, out->frame, &loop);
        if (!(loop.table.length > 0.0)) {
            out->loops.count = 0;
            return;
        }
        WV_PUSH(arena, &out->loops, loop);
        out->length += loop.table.length;
        out->longest_loop = wv_max(out->longest_loop, loop.table.length);
    }
}

/* By the icon alone, so that every glyph of a family keeps the same details. */
static bool is_detail(const wv_outline *outline, const wv_loop *loop)
{
    return loop->table.length < DETAIL_SHARE * outline->longest_loop &&
           (loop->is_hole ? loop->width < DETAIL_HOLE_WIDTH * outline->frame
                          : loop->table.length < DETAIL_SPECK_LENGTH * outline->frame);
}

/* Whatever lies in a speck is too small to matter. */
static bool is_outermost(const wv_outline *outline, const wv_site *sites, const wv_loop *loop)
{
    bool is_within = loop->is_hole;
    for (const wv_loop *other = outline->loops.items; !is_within && other != WV_END(outline->loops);
         other++)
        for (int i = other->first_site; other != loop && !other->is_hole && !other->is_detail &&
                                        i < other->first_site + other->site_count;
             i++)
            is_within ^= wv_ray_crosses(sites[loop->first_site].point, sites[i].point,
                                        sites[sites[i].next].point);
    return !is_within;
}

static void build_field(wv_arena *arena, wv_outline *out)
{
    double cell = out->frame / FIELD_CELLS;
    wv_site_list sites = {0};
    wv_vec2_list points = {0};
    wv_int_list site_loops = {0};
    for (int l = 0; l < out->loops.count; l++) {
        wv_loop *loop = &out->loops.items[l];
        loop->first_site = sites.count;
        loop->site_count =
            wv_max_int(FEWEST_SITES, (int)ceil(SITES_IN_A_CELL * loop->table.length / cell));
        points.count = 0;
        for (int i = 0; i < loop->site_count; i++) {
            WV_PUSH(arena, &points,
                    wv_arc_point(&loop->table, loop->table.length * i / loop->site_count));
            WV_PUSH(arena, &site_loops, l);
        }
        double double_area = wv_double_area(points.items, points.count);
        loop->width = fabs(double_area) / loop->table.length;
        loop->is_hole = double_area < 0.0;
        loop->is_detail = is_detail(out, loop);
        wv_sites_add_loop(arena, &sites, points.items, points.count);
    }
    for (wv_loop *loop = out->loops.items; loop != WV_END(out->loops); loop++)
        loop->is_outermost = is_outermost(out, sites.items, loop);
    wv_box box = WV_EMPTY_BOX;
    for (int i = 0; i < sites.count; i++)
        box = wv_box_with(box, sites.items[i].point);
    out->extent = wv_max(box.max.x - box.min.x, box.max.y - box.min.y);
    assert(site_loops.count == sites.count);
    out->site_loops = site_loops.items;
    wv_distance_field_build(arena, sites, cell, FIELD_MARGIN * out->frame, &out->field);
}

void wv_outline_build(wv_arena *arena, const wv_curve_set *set, wv_outline *out)
{
    *out = (wv_outline){
        .width = set->width, .height = set->height, .frame = wv_max(set->width, set->height)};
    start_list starts = {0};
    sort_curves(arena, set, &starts, out);
    join_loops(arena, &starts, out);
    if (out->loops.count == 0)
        return;
    for (wv_inner_curve *inner = out->inner.items; inner != WV_END(out->inner); inner++) {
        for (int end = 0; end < 2; end++) {
            const start *met =
                start_at(&starts, end ? wv_curve_end(&inner->curve) : inner->curve.points[0]);
            inner->ends[end].loop = met ? met->loop : -1;
            inner->ends[end].curve = met ? met->index : 0;
        }
    }
    build_field(arena, out);
}

double wv_outline_area(const wv_outline *outline)
{
    const wv_site *sites = outline->field.sites.items;
    double area = 0.0;
    for (int i = 0; i < outline->field.sites.count; i++)
        area += 0.5 * wv_cross(sites[i].point, sites[sites[i].next].point);
    return area;
}

void wv_outermost_sites(wv_arena *arena, const wv_outline *outline, const wv_site *sites,
                        wv_site_list *out)
{
    *out = (wv_site_list){0};
    for (int i = 0; i < outline->field.sites.count; i++) {
        int shift = out->count - i;
        if (wv_site_loop(outline, i)->is_outermost)
            WV_PUSH(arena, out,
                    (wv_site){sites[i].point, sites[i].previous + shift, sites[i].next + shift});
    }
}

wv_place wv_outline_place(const wv_outline *outline, wv_nearest nearest)
{
    assert(nearest.site >= 0 && nearest.site < outline->field.sites.count);
    const wv_loop *loop = &outline->loops.items[outline->site_loops[nearest.site]];
    double along = wv_distance(outline->field.sites.items[nearest.site].point, nearest.point);
    return (wv_place){outline->site_loops[nearest.site],
                      (nearest.site - loop->first_site) * loop->table.length / loop->site_count +
                          along};
}

int wv_loop_periods(const wv_outline *outline, const wv_loop *loop, double period, int fewest)
{
    int periods = (int)round(loop->table.length / period);
    if (periods >= fewest && !loop->is_detail)
        return periods;
    return loop->table.length > AMONG_LONGEST * outline->longest_loop ? wv_max_int(periods, 1) : 0;
}
