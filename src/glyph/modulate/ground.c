#include "glyph/modulate/ground.h"

#include <assert.h>

#define RIM_DEPTH 0.05        /* of the extent: a colour nearer the outline is not the main one */
#define FAINTEST_SHADING 0.1F /* in any colour channel, along one curve of the silhouette */
#define SAMPLES_ACROSS 12     /* of the inside, for its main colour */
#define LIGHTNESS_SAMPLES 8   /* on a curve */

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
static int sample_body(const wv_outline *outline, const wv_ground *ground, double depth,
                       wv_color *samples)
{
    const wv_distance_field *field = &outline->field;
    wv_box box = WV_EMPTY_BOX;
    for (const wv_site *site = field->sites.items; site != WV_END(field->sites); site++)
        box = wv_box_with(box, site->point);
    int count = 0;
    for (int i = 0; ground->probe.chunks.count > 0 && i < SAMPLES_ACROSS * SAMPLES_ACROSS; i++) {
        int row = i / SAMPLES_ACROSS;
        wv_vec2 point = {box.min.x +
                             (box.max.x - box.min.x) * (i % SAMPLES_ACROSS + 0.5) / SAMPLES_ACROSS,
                         box.min.y + (box.max.y - box.min.y) * (row + 0.5) / SAMPLES_ACROSS};
        if (wv_nearest_to(field, point).distance >= depth &&
            wv_encloses_point(&ground->body, point))
            samples[count++] = wv_color_probe_at(&ground->probe, point);
    }
    return count;
}

/* The sample that is nearest to all the others. */
static wv_color main_inside_color(const wv_outline *outline, const wv_ground *ground)
{
    wv_color samples[SAMPLES_ACROSS * SAMPLES_ACROSS], best = ground->probe.only_color;
    int count = sample_body(outline, ground, RIM_DEPTH * outline->extent, samples);
    count = count > 0 ? count : sample_body(outline, ground, 0.0, samples);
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

static void set_specks_aside(wv_arena *arena, const wv_outline *outline, const wv_contour *contour,
                             wv_ground *out)
{
    const wv_curve *curves = contour->curves.items;
    for (int c = 0; c < contour->stretches.count; c++)
        if (wv_is_speck(&outline->loops.items[contour->stretches.items[c].loop]))
            WV_PUSH(arena, &out->specks, curves[c]);
    wv_enclosure specks;
    wv_enclosure_build(arena, out->specks.items, out->specks.count, outline->frame, &specks);
    int silhouette = 0;
    for (int c = 0; c < contour->curves.count; c++) {
        bool is_silhouette = c < contour->stretches.count;
        if (is_silhouette && wv_is_speck(&outline->loops.items[contour->stretches.items[c].loop]))
            continue;
        wv_curve_list *list = wv_encloses_curve(&specks, &curves[c]) ? &out->specks : &out->curves;
        WV_PUSH(arena, list, curves[c]);
        silhouette = is_silhouette ? out->curves.count : silhouette;
    }
    wv_enclosure_build(arena, out->curves.items, silhouette, outline->frame, &out->body);
}

void wv_ground_build(wv_arena *arena, const wv_outline *outline, const wv_contour *contour,
                     bool has_inner_color, wv_ground *out)
{
    assert(contour->stretches.count <= contour->curves.count);
    *out = (wv_ground){.tones.margin_lightness = margin_lightness(outline)};
    set_specks_aside(arena, outline, contour, out);
    wv_color_probe_build(arena, &out->curves, outline->frame, &out->probe);
    for (int c = 0; c < contour->stretches.count; c++) {
        wv_side side = contour->curves.items[c].sides[WV_RIGHT];
        out->tones.is_one_way = out->tones.is_one_way || wv_tones_turn(&out->tones, side);
        out->is_shaded =
            out->is_shaded || !wv_side_is_flat(side, wv_side_at(side, 0.0), FAINTEST_SHADING);
    }
    if (has_inner_color)
        out->tones.main_inside = main_inside_color(outline, out);
}
