#include "glyph/modulate/band.h"

#include "glyph/modulate/fences.h"

#define TONE_SAMPLES 8 /* along a side, for its mean colour */

bool wv_has_band(const wv_outline *outline, const wv_variables *variables)
{
    const wv_variables *v = variables;
    if (v->color_amplitude == 0.0)
        return v->is_for_medium && v->has_inner_color;
    return v->dash_band > 0.0 && v->color_period >= WV_SHORTEST_CRISP_PERIOD * outline->frame;
}

void wv_band_build(wv_arena *arena, const wv_outline *outline, const wv_ground *ground,
                   const wv_curve_list *edges, wv_band *out)
{
    *out = (wv_band){ground, ground->curves, *edges};
    wv_enclosure_build(arena, edges->items, edges->count, outline->frame, &out->inside);
    wv_cut_at_crossings(arena, &out->own, &out->edges);
}

/* In a new list, since other glyphs may share the old one. */
static void keep_enclosed(wv_arena *arena, wv_curve_list *curves, const wv_enclosure *enclosure,
                          bool wanted)
{
    wv_curve_list kept = {0};
    for (const wv_curve *curve = curves->items; curve != WV_END(*curves); curve++)
        if (wv_encloses_curve(enclosure, curve) == wanted)
            WV_PUSH(arena, &kept, *curve);
    *curves = kept;
}

/* Leaves the edges that lie on the icon, and the fences that lie in its margin. */
static void cut_at_fences(wv_arena *arena, wv_band *band, wv_curve_list *fences)
{
    wv_cut_at_crossings(arena, &band->edges, fences);
    keep_enclosed(arena, &band->edges, &band->ground->body, true);
    keep_enclosed(arena, fences, &band->inside, false);
    wv_cut_at_crossings(arena, &band->own, fences);
    keep_enclosed(arena, fences, &band->ground->body, true);
}

/* A curve without colours takes the icon's there. */
static void add_part(wv_arena *arena, wv_curve curve, wv_zone left, wv_zone right,
                     wv_zoned_band *out)
{
    bool is_new = curve.sides[WV_LEFT].count + curve.sides[WV_RIGHT].count == 0;
    if (is_new) {
        wv_color_probe_along(arena, &out->ground->probe, &curve, &curve.sides[WV_RIGHT]);
        curve.sides[WV_LEFT] = curve.sides[WV_RIGHT];
    }
    WV_PUSH(arena, &out->parts, (wv_band_part){curve, {left, right}, is_new});
}

static wv_zone zone_in_margin(const wv_enclosure *dashes, const wv_curve *curve)
{
    return wv_encloses_curve(dashes, curve) ? WV_ZONE_DASH : WV_ZONE_GAP;
}

void wv_band_zone(wv_arena *arena, const wv_outline *outline, const wv_band *band,
                  const wv_curve_list *fences, wv_zoned_band *out)
{
    *out = (wv_zoned_band){band->ground, .inner_area = wv_enclosed_area(&band->inside)};
    wv_enclosure dashes;
    wv_enclosure_build(arena, fences->items, fences->count, outline->frame, &dashes);
    wv_band cut = *band;
    wv_curve_list cut_fences = *fences;
    cut_at_fences(arena, &cut, &cut_fences);
    for (const wv_curve *curve = cut.own.items; curve != WV_END(cut.own); curve++) {
        wv_zone zone =
            wv_encloses_curve(&cut.inside, curve) ? WV_ZONE_INSIDE : zone_in_margin(&dashes, curve);
        add_part(arena, *curve, zone, zone, out);
        if (zone == WV_ZONE_DASH && wv_side_is_transparent(curve->sides[WV_LEFT]))
            WV_PUSH(arena, &out->dashed, *curve);
    }
    for (const wv_curve *edge = cut.edges.items; edge != WV_END(cut.edges); edge++)
        add_part(arena, *edge, zone_in_margin(&dashes, edge), WV_ZONE_INSIDE, out);
    for (const wv_curve *fence = cut_fences.items; fence != WV_END(cut_fences); fence++)
        add_part(arena, *fence, WV_ZONE_GAP, WV_ZONE_DASH, out);
}

/* Shading would show in an inner colour as blotches, so there each side takes one tone. */
static wv_color mean_color(wv_side side)
{
    double from = side.stops[0].position, length = side.stops[side.count - 1].position - from;
    wv_color sum = {0};
    for (int i = 0; i < TONE_SAMPLES; i++)
        sum += wv_side_at(side, from + length * (i + 0.5) / TONE_SAMPLES);
    return wv_unpremultiply(sum / (float)TONE_SAMPLES);
}

static void tone_side(wv_arena *arena, const wv_tones *tones, wv_zone zone, wv_side *side)
{
    if (wv_side_is_transparent(*side))
        return;
    if (zone == WV_ZONE_INSIDE && tones->variables->has_inner_color) {
        wv_side_of_color(arena, wv_tone(tones, zone, mean_color(*side)), side);
        return;
    }
    wv_stop *stops = WV_COPY(arena, wv_stop, side->stops, side->count);
    for (int i = 0; i < side->count; i++)
        stops[i].color = wv_tone(tones, zone, stops[i].color);
    side->stops = stops;
}

static bool are_alike(wv_side a, wv_side b)
{
    bool alike = a.count == b.count;
    for (int i = 0; alike && i < a.count; i++)
        alike = wv_color_gap(a.stops[i].color, b.stops[i].color) == 0.0F;
    return alike;
}

void wv_band_paint(wv_arena *arena, const wv_zoned_band *band, const wv_variables *variables,
                   wv_curve_list *out)
{
    wv_tones tones = band->ground->tones;
    tones.variables = variables;
    /* On a shaded icon, the colours along the margin's edge are no details. */
    bool hides_shading = band->ground->is_shaded && variables->has_inner_color;
    wv_curves_append(arena, out, &band->ground->specks);
    for (const wv_band_part *part = band->parts.items; part != WV_END(band->parts); part++) {
        wv_curve curve = part->curve;
        if (hides_shading && part->is_new && part->zones[WV_RIGHT] == WV_ZONE_INSIDE)
            wv_side_of_color(arena, tones.main_inside, &curve.sides[WV_RIGHT]);
        for (int side = 0; side < 2; side++)
            tone_side(arena, &tones, part->zones[side], &curve.sides[side]);
        /* A new curve that parts nothing is left out. */
        if (!part->is_new || !are_alike(curve.sides[WV_LEFT], curve.sides[WV_RIGHT]))
            WV_PUSH(arena, out, curve);
    }
}
