#include "glyph/modulate/own_color.h"

#include "core/curve/stop_fit.h"

#define SAMPLES_ACROSS 60.0 /* in a frame's width, for the colours along a curve */
#define FLATNESS 1e-4       /* of the frame, from a curve to the polyline that rays meet */
#define NEAREST_HIT 1e-3    /* of the samples' spacing: it keeps a hit's weight finite */
#define STOP_TOLERANCE (2.0F / 255.0F) /* in any colour channel, from a sample to the stops */

typedef struct hit {
    double distance, position;
    wv_side side;
} hit;

void wv_color_probe_build(wv_arena *arena, const wv_curve_list *curves, double frame,
                          wv_color_probe *out)
{
    *out = (wv_color_probe){.only_color = wv_side_at(curves->items[0].sides[WV_RIGHT], 0.0),
                            .spacing = frame / SAMPLES_ACROSS};
    bool varies = false;
    for (const wv_curve *curve = curves->items; curve != WV_END(*curves); curve++)
        for (int side = 0; side < 2; side++)
            varies = varies || !(wv_side_is_transparent(curve->sides[side]) ||
                                 wv_side_is_flat(curve->sides[side], out->only_color, 0.0F));
    if (!varies)
        return;
    out->curves = WV_COPY(arena, wv_curve, curves->items, curves->count);
    wv_chunk_curves(arena, curves->items, curves->count, FLATNESS * frame, &out->chunks);
}

/* Tests one side of a chunk against the two rays along an axis. */
static void cast(const wv_color_probe *probe, const wv_chunk *chunk, int i, wv_vec2 point,
                 wv_vec2 axis, hit hits[2])
{
    wv_vec2 a = wv_sub(chunk->points[i], point), b = wv_sub(chunk->points[i + 1], point);
    double t = wv_cross(axis, a) / wv_cross(axis, wv_sub(a, b)),
           along = wv_dot(axis, wv_lerp(a, b, t));
    hit *nearest = &hits[along > 0.0];
    if (fabs(along) < nearest->distance)
        *nearest = (hit){
            fabs(along), chunk->positions[i] + t * (chunk->positions[i + 1] - chunk->positions[i]),
            probe->curves[chunk->curve].sides[wv_cross(a, b) > 0.0 ? WV_RIGHT : WV_LEFT]};
}

wv_color wv_color_probe_at(const wv_color_probe *probe, wv_vec2 point)
{
    hit hits[4];
    for (int i = 0; i < 4; i++)
        hits[i] = (hit){.distance = INFINITY};
    for (const wv_chunk *c = probe->chunks.items; c != WV_END(probe->chunks); c++) {
        const wv_vec2 *p = c->points;
        bool spans_y = (c->box.min.y > point.y) != (c->box.max.y > point.y),
             spans_x = (c->box.min.x > point.x) != (c->box.max.x > point.x);
        for (int i = 0; spans_y && i < c->sides; i++)
            if ((p[i].y > point.y) != (p[i + 1].y > point.y))
                cast(probe, c, i, point, (wv_vec2){1, 0}, hits);
        for (int i = 0; spans_x && i < c->sides; i++)
            if ((p[i].x > point.x) != (p[i + 1].x > point.x))
                cast(probe, c, i, point, (wv_vec2){0, 1}, hits + 2);
    }
    wv_color color = probe->only_color;
    double total = 0.0;
    for (int i = 0; i < 4; i++) {
        if (hits[i].side.count == 0)
            continue;
        double weight = 1.0 / (hits[i].distance + NEAREST_HIT * probe->spacing);
        wv_color seen = wv_side_at(hits[i].side, hits[i].position);
        color = total > 0.0 ? wv_color_mix(color, seen, weight / (total + weight)) : seen;
        total += weight;
    }
    return color;
}

void wv_color_probe_along(wv_arena *arena, const wv_color_probe *probe, const wv_curve *curve,
                          wv_side *out)
{
    if (probe->chunks.count == 0) {
        wv_side_of_color(arena, wv_unpremultiply(probe->only_color), out);
        return;
    }
    wv_polyline line = {0};
    wv_stop_list samples = {0};
    wv_curve_flatten(arena, curve, INFINITY, probe->spacing, &line);
    /* Between the points, since the ends lie on other curves. */
    for (int i = 0; i + 1 < line.points.count; i++) {
        double position = 0.5 * (line.positions.items[i] + line.positions.items[i + 1]);
        WV_PUSH(arena, &samples,
                (wv_stop){position, wv_color_probe_at(probe, wv_curve_at(curve, position))});
    }
    wv_fit_stops(arena, samples.items, samples.count, STOP_TOLERANCE, out);
}
