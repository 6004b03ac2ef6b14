#include "glyph/modulate/band.h"

#include "core/curve/overlay.h"
#include "glyph/modulate/fences.h"
#include "glyph/modulate/margin.h"
#include "glyph/modulate/own_color.h"
#include "glyph/modulate/tones.h"

#include <assert.h>
#include <string.h>

#define NARROWEST_INSIDE 0.025 /* of the extent: a thinner one would be a scratch along a limb */
#define RIM_DEPTH 0.05         /* of the extent: a colour nearer the outline is not the main one */
#define FAINTEST_SHADING 0.1F  /* in any colour channel, along one curve of the silhouette */
#define SAMPLES_ACROSS 12      /* of the inside, for its main colour */
#define LIGHTNESS_SAMPLES 8    /* on a curve */

typedef struct painter {
    wv_arena *arena;
    const wv_outline *outline;
    wv_curve_list own, edges, fences; /* the icon's curves; the margin's; the dashes' */
    wv_enclosure body, inside, dashes;
    wv_color_probe probe;
    wv_tones tones;
    bool is_shaded;
    wv_curve_list *out;
} painter;

static double margin_lightness(const wv_outline *outline)
{
    double sum = 0.0, length = 0.0;
    for (const wv_loop *loop = outline->loops.items; loop != WV_END(outline->loops); loop++) {
        for (int i = 0; loop->is_outermost && i < LIGHTNESS_SAMPLES * loop->curves.count; i++) {
            int c = i / LIGHTNESS_SAMPLES;
            const wv_curve *curve = &loop->curves.items[c];
            double weight = wv_loop_curve_end(loop, c) - loop->starts.items[c],
                   position = curve->segments * (i % LIGHTNESS_SAMPLES + 0.5) / LIGHTNESS_SAMPLES;
            sum += weight * wv_color_lightness(
                                wv_unpremultiply(wv_side_at(curve->sides[WV_RIGHT], position)));
            length += weight;
        }
    }
    return sum / length;
}

/* On a grid that the variables do not move, so that a family agrees on its main colour. */
static int sample_body(const painter *p, double depth, wv_color *samples)
{
    const wv_distance_field *field = &p->outline->field;
    wv_box box = WV_EMPTY_BOX;
    for (const wv_site *site = field->sites.items; site != WV_END(field->sites); site++)
        box = wv_box_with(box, site->point);
    int count = 0;
    for (int i = 0; p->probe.count > 0 && i < SAMPLES_ACROSS * SAMPLES_ACROSS; i++) {
        int row = i / SAMPLES_ACROSS;
        wv_vec2 point = {box.min.x +
                             (box.max.x - box.min.x) * (i % SAMPLES_ACROSS + 0.5) / SAMPLES_ACROSS,
                         box.min.y + (box.max.y - box.min.y) * (row + 0.5) / SAMPLES_ACROSS};
        if (wv_nearest_to(field, point).distance >= depth && wv_encloses_point(&p->body, point))
            samples[count++] = wv_color_probe_at(&p->probe, point);
    }
    return count;
}

/* The sample that is nearest to all the others. */
static wv_color main_inside_color(const painter *p)
{
    wv_color samples[SAMPLES_ACROSS * SAMPLES_ACROSS], best = p->probe.only_color;
    int count = sample_body(p, RIM_DEPTH * p->outline->extent, samples);
    count = count > 0 ? count : sample_body(p, 0.0, samples);
    float least = INFINITY;
    for (int i = 0; i < count; i++) {
        float sum = 0.0F;
        for (int k = 0; k < count; k++)
            sum += sqrtf(wv_color_gap(samples[i], samples[k]));
        best = sum < least ? samples[i] : best;
        least = fminf(least, sum);
    }
    return wv_unpremultiply(best);
}

static void choose_tones(painter *p, const wv_contour *contour, const wv_variables *v)
{
    p->tones = (wv_tones){v, margin_lightness(p->outline)};
    for (int c = 0; c < contour->stretches.count; c++) {
        wv_side side = contour->curves.items[c].sides[WV_RIGHT];
        p->tones.is_one_way = p->tones.is_one_way || wv_tones_turn(&p->tones, side);
        p->is_shaded =
            p->is_shaded || !wv_side_is_flat(side, wv_side_at(side, 0.0), FAINTEST_SHADING);
    }
    if (v->has_inner_color)
        p->tones.main_inside = main_inside_color(p);
}

static void keep_enclosed(wv_curve_list *curves, const wv_enclosure *enclosure, bool wanted)
{
    int kept = 0;
    for (int c = 0; c < curves->count; c++)
        if (wv_encloses_curve(enclosure, &curves->items[c]) == wanted)
            curves->items[kept++] = curves->items[c];
    curves->count = kept;
}

/* Leaves the edges that lie on the icon, and the fences that lie in its margin. */
static void cut_all(painter *p)
{
    wv_cut_at_crossings(p->arena, &p->own, &p->edges);
    wv_cut_at_crossings(p->arena, &p->edges, &p->fences);
    keep_enclosed(&p->edges, &p->body, true);
    keep_enclosed(&p->fences, &p->inside, false);
    wv_cut_at_crossings(p->arena, &p->own, &p->fences);
    keep_enclosed(&p->fences, &p->body, true);
}

/* Shading would show in an inner colour as blotches, so there each side takes one tone. */
static wv_color mean_color(wv_side side)
{
    double from = side.stops[0].position, length = side.stops[side.count - 1].position - from;
    wv_color sum = {0};
    for (int i = 0; i < LIGHTNESS_SAMPLES; i++)
        sum += wv_side_at(side, from + length * (i + 0.5) / LIGHTNESS_SAMPLES);
    return wv_unpremultiply(sum / (float)LIGHTNESS_SAMPLES);
}

static void tone_side(const painter *p, wv_zone zone, wv_side *side)
{
    if (wv_side_is_transparent(*side))
        return;
    if (zone == WV_ZONE_INSIDE && p->tones.variables->has_inner_color) {
        wv_side_of_color(p->arena, wv_tone(&p->tones, zone, mean_color(*side)), side);
        return;
    }
    wv_stop *stops = WV_COPY(p->arena, wv_stop, side->stops, side->count);
    for (int i = 0; i < side->count; i++)
        stops[i].color = wv_tone(&p->tones, zone, stops[i].color);
    side->stops = stops;
}

static bool are_alike(wv_side a, wv_side b)
{
    bool alike = a.count == b.count;
    for (int i = 0; alike && i < a.count; i++)
        alike = wv_color_gap(a.stops[i].color, b.stops[i].color) == 0.0F;
    return alike;
}

/* A curve without colours takes the icon's there, and is left out if it then parts nothing. */
static void add_toned(const painter *p, wv_curve curve, wv_zone left, wv_zone right)
{
    bool is_new = curve.sides[WV_LEFT].count + curve.sides[WV_RIGHT].count == 0;
    if (is_new)
        wv_color_probe_along(p->arena, &p->probe, &curve, &curve.sides[WV_RIGHT]);
    curve.sides[WV_LEFT] = curve.sides[is_new ? WV_RIGHT : WV_LEFT];
    /* On a shaded icon, the colours along the margin's edge are no details. */
    if (is_new && right == WV_ZONE_INSIDE && p->is_shaded && p->tones.variables->has_inner_color)
        wv_side_of_color(p->arena, p->tones.main_inside, &curve.sides[WV_RIGHT]);
    tone_side(p, left, &curve.sides[WV_LEFT]);
    tone_side(p, right, &curve.sides[WV_RIGHT]);
    if (!is_new || !are_alike(curve.sides[WV_LEFT], curve.sides[WV_RIGHT]))
        WV_PUSH(p->arena, p->out, curve);
}

static wv_zone zone_in_margin(const painter *p, const wv_curve *curve)
{
    return wv_encloses_curve(&p->dashes, curve) ? WV_ZONE_DASH : WV_ZONE_GAP;
}

/* `dashed` gets the parts of the silhouette that are in a dash, in order. */
static void tone_all(const painter *p, wv_curve_list *dashed)
{
    for (const wv_curve *curve = p->own.items; curve != WV_END(p->own); curve++) {
        wv_zone zone =
            wv_encloses_curve(&p->inside, curve) ? WV_ZONE_INSIDE : zone_in_margin(p, curve);
        add_toned(p, *curve, zone, zone);
        if (zone == WV_ZONE_DASH && wv_side_is_transparent(curve->sides[WV_LEFT]))
            WV_PUSH(p->arena, dashed, *curve);
    }
    for (const wv_curve *edge = p->edges.items; edge != WV_END(p->edges); edge++)
        add_toned(p, *edge, zone_in_margin(p, edge), WV_ZONE_INSIDE);
    for (const wv_curve *fence = p->fences.items; fence != WV_END(p->fences); fence++)
        add_toned(p, *fence, WV_ZONE_GAP, WV_ZONE_DASH);
}

/* Dashes alone leave holes as they are, and take a line icon's strokes whole. */
static void find_edges(painter *p, const wv_anatomy *anatomy, const wv_contour *contour,
                       const wv_variables *v)
{
    if (anatomy->relief.is_line_art && !v->has_inner_color)
        return;
    wv_margin_plan plan = {v->margin > 0.0 ? v->margin : v->dash_band,
                           NARROWEST_INSIDE * p->outline->extent, !v->has_inner_color};
    wv_find_margin_edges(p->arena, p->outline, anatomy, contour, plan, &p->edges);
}

/* Specks, and all in them, go out as they are: a dash would only chip them. */
static void set_specks_aside(painter *p, const wv_contour *contour)
{
    const wv_curve *curves = contour->curves.items;
    for (int c = 0; c < contour->stretches.count; c++)
        if (wv_is_speck(&p->outline->loops.items[contour->stretches.items[c].loop]))
            WV_PUSH(p->arena, p->out, curves[c]);
    wv_enclosure specks;
    wv_enclosure_build(p->arena, p->out->items, p->out->count, p->outline->frame, &specks);
    int silhouette = 0;
    for (int c = 0; c < contour->curves.count; c++) {
        bool is_silhouette = c < contour->stretches.count;
        if (is_silhouette &&
            wv_is_speck(&p->outline->loops.items[contour->stretches.items[c].loop]))
            continue;
        wv_curve_list *list = wv_encloses_curve(&specks, &curves[c]) ? p->out : &p->own;
        WV_PUSH(p->arena, list, curves[c]);
        silhouette = is_silhouette ? p->own.count : silhouette;
    }
    wv_enclosure_build(p->arena, p->own.items, silhouette, p->outline->frame, &p->body);
}

void wv_paint_band(wv_arena *arena, const wv_outline *outline, const wv_anatomy *anatomy,
                   const wv_contour *contour, const wv_variables *variables, wv_curve_list *out,
                   wv_delivery *delivery)
{
    assert(contour->stretches.count <= contour->curves.count);
    const wv_variables *v = variables;
    double frame = outline->frame, depth = anatomy->relief.is_line_art
                                               ? 0.5 * WV_WIDEST_STROKE * outline->extent
                                           : v->margin > 0.0 ? v->margin
                                                             : v->dash_band;
    wv_dash_plan plan = {v->color_period, depth,
                         v->has_inner_color && !anatomy->relief.is_line_art};
    painter p = {arena, outline, .out = out};
    set_specks_aside(&p, contour);
    find_edges(&p, anatomy, contour, v);
    if (v->color_amplitude > 0.0)
        wv_build_fences(arena, outline, &anatomy->tracks, &contour->trains, plan, &p.fences);
    wv_enclosure_build(arena, p.edges.items, p.edges.count, frame, &p.inside);
    wv_enclosure_build(arena, p.fences.items, p.fences.count, frame, &p.dashes);
    wv_color_probe_build(arena, &p.own, frame, &p.probe);
    choose_tones(&p, contour, v);
    delivery->inner_share = wv_min(1.0, wv_enclosed_area(&p.inside) / wv_outline_area(outline));
    wv_curve_list dashed = {0};
    cut_all(&p);
    tone_all(&p, &dashed);
    wv_measure_dashes(arena, outline, &dashed, v->color_period, delivery);
}
