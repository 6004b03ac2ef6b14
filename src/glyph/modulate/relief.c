#include "glyph/modulate/relief.h"

/* Lengths are shares of the icon's extent. */
#define NORMAL_REACH 0.01   /* to either side, of the chord that gives a normal */
#define BEND_REACH 0.035    /* two pixels of a glyph of 60: finer wiggles do not show */
#define FARTHEST 0.35       /* that a ray looks */
#define WIDEST_RIM 0.08     /* an inner curve that lies deeper makes no rim */
#define LONGEST_INSET 0.25  /* a longer stretch of another colour is no inset */
#define ALONGSIDE 0.9       /* the cosine between two sides of one stroke */
#define INSET_CONTRAST 0.2F /* in any colour channel */
#define NARROW_HOLE 1.3     /* of the thickness of the line round it */
#define LINE_ART_SHARE 0.6  /* of the silhouette, at least, is the side of a stroke */
#define LINE_ART_BULK 1.3   /* and the mean width is at most this many times the strokes' */
#define FEWEST_REACHES 4    /* a count, round a loop: on a small one they shrink */
#define INNER_CELL 2.0      /* in the outline's cells, for the field of the inner curves */

static wv_vec2 site_point(const wv_outline *outline, const wv_loop *loop, int index)
{
    return outline->field.sites.items[loop->first_site + wv_wrap(index, loop->site_count)].point;
}

static int sites_in(const wv_outline *outline, const wv_loop *loop, double share)
{
    return wv_clamp_int((int)lround(share * outline->extent / wv_site_spacing(loop)), 1,
                        loop->site_count / FEWEST_REACHES);
}

static void measure_bends(const wv_outline *outline, const wv_loop *loop, wv_spot *spots)
{
    int near = sites_in(outline, loop, NORMAL_REACH), far = sites_in(outline, loop, BEND_REACH);
    for (int i = 0; i < loop->site_count; i++) {
        wv_vec2 here = site_point(outline, loop, i);
        spots[i].normal = wv_left_of(wv_unit(
            wv_sub(site_point(outline, loop, i + near), site_point(outline, loop, i - near))));
        spots[i].bend = wv_turn(wv_sub(here, site_point(outline, loop, i - far)),
                                wv_sub(site_point(outline, loop, i + far), here)) /
                        (far * wv_site_spacing(loop));
    }
}

static bool runs_alongside(const wv_distance_field *field, wv_nearest hit, wv_vec2 normal)
{
    const wv_site *site = &field->sites.items[hit.site];
    wv_vec2 along = wv_unit(wv_sub(field->sites.items[site->next].point, site->point));
    return fabs(wv_cross(along, normal)) > ALONGSIDE;
}

/* A speck beside a body is no reason to break its waves, which can give way inward. */
static double gap_toward(const wv_outline *outline, wv_vec2 from, wv_vec2 direction)
{
    wv_nearest hit = wv_cast_ray(&outline->field, from, direction, FARTHEST * outline->extent);
    return wv_is_speck(wv_site_loop(outline, hit.site)) ? INFINITY : hit.distance;
}

static void cast_rays(const wv_outline *outline, const wv_distance_field *inner, wv_vec2 from,
                      wv_spot *spot)
{
    const wv_distance_field *field = &outline->field;
    double farthest = FARTHEST * outline->extent;
    wv_vec2 out = spot->normal, in = wv_scale(out, -1.0), along = wv_left_of(out);
    wv_nearest behind = wv_cast_ray(field, from, in, farthest);
    spot->thickness = behind.distance;
    bool is_stroke =
        behind.distance < WV_WIDEST_STROKE * outline->extent && runs_alongside(field, behind, out);
    spot->opposite = is_stroke ? behind.site : -1;
    spot->beyond = is_stroke ? wv_cast_ray(field, behind.point, in, farthest).distance : INFINITY;
    /* The lintel of a doorway looks out freely, but has a post on either side. */
    double aslant = wv_max(gap_toward(outline, from, wv_unit(wv_add(out, along))),
                           gap_toward(outline, from, wv_unit(wv_sub(out, along))));
    spot->gap = wv_min(gap_toward(outline, from, out), aslant);
    spot->rim = INFINITY;
    if (inner->sites.count > 0) {
        wv_nearest rim =
            wv_cast_ray(inner, from, in, wv_min(behind.distance, WIDEST_RIM * outline->extent));
        spot->rim =
            isfinite(rim.distance) && runs_alongside(inner, rim, out) ? rim.distance : INFINITY;
    }
}

static void build_inner_field(wv_arena *arena, const wv_outline *outline, wv_distance_field *out)
{
    wv_site_list sites = {0};
    wv_polyline line = {0};
    *out = (wv_distance_field){0};
    for (const wv_inner_curve *inner = outline->inner.items; inner != WV_END(outline->inner);
         inner++) {
        wv_curve_flatten(arena, &inner->curve, INFINITY, INNER_CELL * outline->field.cell, &line);
        wv_sites_add_path(arena, &sites, line.points.items, line.points.count);
    }
    if (sites.count > 0)
        wv_distance_field_build(arena, sites, INNER_CELL * outline->field.cell,
                                WIDEST_RIM * outline->extent, out);
}

static wv_color color_at_end(const wv_loop *loop, int curve, bool last)
{
    const wv_curve *own = &loop->curves.items[wv_wrap(curve, loop->curves.count)];
    return wv_side_at(own->sides[WV_RIGHT], last ? own->segments : 0.0);
}

static void mark_insets(const wv_outline *outline, const wv_loop *loop, wv_spot *spots)
{
    for (int c = 0; c < loop->curves.count; c++) {
        double from = loop->starts.items[c], to = wv_loop_curve_end(loop, c);
        wv_color before = color_at_end(loop, c - 1, true), after = color_at_end(loop, c + 1, false);
        bool is_inset = to - from < LONGEST_INSET * outline->extent &&
                        wv_color_gap(before, after) < INSET_CONTRAST &&
                        wv_color_gap(before, color_at_end(loop, c, false)) > INSET_CONTRAST;
        for (int i = (int)(from / wv_site_spacing(loop));
             is_inset && i * wv_site_spacing(loop) < to; i++)
            spots[wv_wrap(i, loop->site_count)].is_inset = true;
    }
}

/* Twice the area over the length is a stroke's width, if strokes are all there is. */
static bool is_line_art(const wv_outline *outline, const wv_spot *spots)
{
    double widths = 0.0, count = 0.0;
    for (int i = 0; i < outline->field.sites.count; i++) {
        widths += spots[i].opposite >= 0 ? spots[i].thickness : 0.0;
        count += spots[i].opposite >= 0;
    }
    return count > LINE_ART_SHARE * outline->field.sites.count &&
           2.0 * wv_outline_area(outline) / outline->length < LINE_ART_BULK * widths / count;
}

/* The wall beside a window is no stroke, however thin: the window would not survive its swinging.
 * In a line icon, only a hole about as narrow as the line counts as one. */
static bool is_wall(const wv_relief *relief, const wv_spot *spot, const wv_loop *opposite)
{
    return opposite->is_detail &&
           (!relief->is_line_art ||
            (opposite->is_hole && opposite->width < NARROW_HOLE * spot->thickness));
}

void wv_relief_measure(wv_arena *arena, const wv_outline *outline, wv_relief *out)
{
    const wv_site_list *sites = &outline->field.sites;
    wv_distance_field inner;
    out->spots = WV_NEW(arena, wv_spot, sites->count);
    build_inner_field(arena, outline, &inner);
    for (const wv_loop *loop = outline->loops.items; loop != WV_END(outline->loops); loop++) {
        measure_bends(outline, loop, out->spots + loop->first_site);
        mark_insets(outline, loop, out->spots + loop->first_site);
    }
    for (int i = 0; i < sites->count; i++)
        cast_rays(outline, &inner, sites->items[i].point, &out->spots[i]);
    out->is_line_art = is_line_art(outline, out->spots);
    for (wv_spot *spot = out->spots; spot < out->spots + sites->count; spot++) {
        spot->is_wall =
            spot->opposite >= 0 && is_wall(out, spot, wv_site_loop(outline, spot->opposite));
        spot->opposite = spot->is_wall ? -1 : spot->opposite;
    }
}
