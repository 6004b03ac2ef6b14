#include "author/import/fold.h"

#include "media/canvas/transform.h"

#include <assert.h>
#include <stdlib.h>

#define LONGEST_PERIOD 6       /* shapes in one copy */
#define FEWEST_COPIES 3        /* that make a repeat */
#define TOLERANCE 2e-3         /* of a copy's size */
#define MOST_SHIFTED 64        /* segments; a longer outline is compared from its own start only */
#define GRADIENT_TOLERANCE 5.0 /* times that tolerance, for the corners of a gradient */
#define WIDTH_TOLERANCE 0.01   /* of a stroke's width */
#define LEAST_SCALE 1e-3       /* of a copy, from the first */
#define MOST_SCALE 1e3

static wv_vec2 centre_of(const wv_drawn_shape *shapes, int count)
{
    wv_vec2 sum = {0, 0};
    int points = 0;
    for (const wv_drawn_shape *shape = shapes; shape < shapes + count; shape++)
        for (const wv_subpath *path = shape->figure.items; path != WV_END(shape->figure); path++)
            for (int i = path->closed; i < path->count; i++, points++)
                sum = wv_add(sum, path->points[i]);
    return wv_scale(sum, 1.0 / wv_max(1.0, points));
}

static double tolerance_of(const wv_drawn_shape *shape)
{
    return TOLERANCE * wv_length(wv_box_size(wv_figure_box(&shape->figure)));
}
static int shifts_of(const wv_subpath *path)
{
    return path->closed && path->count / 3 <= MOST_SHIFTED ? path->count / 3 : 1;
}
static wv_vec2 shifted(const wv_subpath *path, int index, int shift)
{
    return path->points[shift ? (index + 3 * shift) % (path->count - 1) : index];
}

/* An editor may start a turned ellipse at another of its joints. */
static bool lands_on(const wv_subpath *from, const wv_subpath *to, const cairo_matrix_t *matrix,
                     double tolerance)
{
    for (int shift = 0;
         from->count == to->count && from->closed == to->closed && shift < shifts_of(to); shift++) {
        int i = 0;
        while (i < from->count && wv_distance(wv_matrix_apply(matrix, from->points[i]),
                                              shifted(to, i, shift)) <= tolerance)
            i++;
        if (i == from->count)
            return true;
    }
    return false;
}

static bool has_same_gradient(const wv_gradient *a, const wv_gradient *b,
                              const cairo_matrix_t *matrix, double tolerance)
{
    if (!a || !b || a->radial != b->radial || a->count != b->count)
        return a == b;
    bool same = true;
    for (int i = 0; i < a->count; i++)
        same = same && a->offsets[i] == b->offsets[i] &&
               wv_color_gap(a->colors[i], b->colors[i]) == 0.0F;
    for (int i = 0; i < 3; i++) {
        wv_vec2 corner = {i == 1, i == 2};
        same = same &&
               wv_distance(wv_matrix_apply(matrix, wv_matrix_apply(&a->matrix, corner)),
                           wv_matrix_apply(&b->matrix, corner)) <= GRADIENT_TOLERANCE * tolerance;
    }
    return same;
}

/* Colours may differ, since a repeat can list them. */
static bool is_copy(const wv_drawn_shape *shapes, int period, wv_vec2 first_centre, wv_copy copy)
{
    cairo_matrix_t matrix =
        wv_matrix_of((wv_vec2){copy.scale, copy.scale}, copy.angle, copy.centre);
    cairo_matrix_translate(&matrix, -first_centre.x, -first_centre.y);
    for (const wv_drawn_shape *a = shapes, *b = shapes + copy.first_shape; a < shapes + period;
         a++, b++) {
        wv_paint p = a->paint, q = b->paint;
        bool is_stroked = p.stroke[WV_ALPHA] + q.stroke[WV_ALPHA] > 0.0F;
        if (a->text || b->text || a->figure.count != b->figure.count || p.nonzero != q.nonzero ||
            !has_same_gradient(p.gradient, q.gradient, &matrix, tolerance_of(b)) ||
            (is_stroked && (p.flat_ends != q.flat_ends || p.sharp_joins != q.sharp_joins ||
                            fabs(p.width * copy.scale - q.width) > WIDTH_TOLERANCE * q.width)))
            return false;
        for (int s = 0; s < a->figure.count; s++)
            if (!lands_on(&a->figure.items[s], &b->figure.items[s], &matrix, tolerance_of(b)))
                return false;
    }
    return true;
}

/* Turn and scale are the least-squares quotient of the points, read as complex numbers. */
static bool fit_copy(const wv_drawn_shape *shapes, int period, wv_vec2 first_centre, wv_copy *copy)
{
    const wv_subpath *from = shapes->figure.items, *to = shapes[copy->first_shape].figure.items;
    copy->centre = centre_of(shapes + copy->first_shape, period);
    for (int shift = 0; from->count == to->count && shift < shifts_of(to); shift++) {
        double along = 0.0, across = 0.0, squares = 0.0;
        for (int i = 0; i < from->count; i++) {
            wv_vec2 a = wv_sub(from->points[i], first_centre),
                    b = wv_sub(shifted(to, i, shift), copy->centre);
            along += wv_dot(a, b);
            across += wv_cross(a, b);
            squares += wv_dot(a, a);
        }
        copy->angle = atan2(across, along);
        copy->scale = hypot(along, across) / squares;
        if (copy->scale > LEAST_SCALE && copy->scale < MOST_SCALE &&
            is_copy(shapes, period, first_centre, *copy))
            return true;
    }
    return false;
}

/* Whether every copy also fits where a row, or a ring, would put it. */
static bool follows_rule(const wv_drawn_shape *shapes, const wv_fold *fold, bool as_ring)
{
    assert(fold->copies.count >= FEWEST_COPIES);
    const wv_copy *copies = fold->copies.items;
    wv_vec2 stride = wv_scale(wv_sub(copies[fold->copies.count - 1].centre, copies->centre),
                              1.0 / (fold->copies.count - 1));
    for (int k = 1; k < fold->copies.count; k++) {
        cairo_matrix_t turn = wv_matrix_of((wv_vec2){1, 1}, k * fold->step, fold->centre);
        wv_copy ruled = {copies[k].first_shape,
                         as_ring ? wv_matrix_apply(&turn, wv_sub(copies->centre, fold->centre))
                                 : wv_step(copies->centre, stride, k),
                         as_ring ? k * fold->step : 0.0, 1.0};
        if (!is_copy(shapes, fold->period, copies->centre, ruled))
            return false;
    }
    return true;
}

static int compare_bearings(const void *a, const void *b, void *fold)
{
    double bearings[2];
    const wv_fold *own = fold;
    for (int i = 0; i < 2; i++) {
        wv_vec2 from = wv_sub(own->copies.items[0].centre, own->centre),
                to = wv_sub(((const wv_copy *)(i ? b : a))->centre, own->centre);
        bearings[i] = atan2(-wv_cross(from, to), -wv_dot(from, to));
    }
    return wv_compare_doubles(&bearings[0], &bearings[1]);
}

static bool is_all_one_color(const wv_drawn_shape *shapes, int count)
{
    for (int i = 0; i < count; i++)
        if (shapes[i].paint.gradient || shapes[i].paint.stroke[WV_ALPHA] > 0.0F ||
            wv_color_gap(shapes[i].paint.fill, shapes->paint.fill) > 0.0F)
            return false;
    return true;
}

static bool is_ring(const wv_drawn_shape *shapes, wv_fold *fold)
{
    int count = fold->copies.count;
    for (int k = 0; k < count; k++)
        fold->centre = wv_step(fold->centre, fold->copies.items[k].centre, 1.0 / count);
    for (int way = -1; way <= 1; way += 2) {
        fold->step = 2.0 * WV_PI * way / count;
        if (follows_rule(shapes, fold, true))
            return true;
    }
    if (!is_all_one_color(shapes, fold->period * count))
        return false;
    qsort_r(fold->copies.items + 1, (size_t)count - 1, sizeof(wv_copy), compare_bearings,
            fold); /* their order cannot show */
    return follows_rule(shapes, fold, true);
}

void wv_find_fold(wv_arena *arena, const wv_drawn_shape *shapes, int count, wv_fold *out)
{
    *out = (wv_fold){0};
    for (int period = 1;
         period <= LONGEST_PERIOD && (period == 1 || FEWEST_COPIES * period <= count); period++) {
        wv_fold fold = {.period = period};
        wv_copy first = {0, centre_of(shapes, period), 0.0, 1.0}, copy = first;
        do {
            WV_PUSH(arena, &fold.copies, copy);
            copy.first_shape += period;
        } while (copy.first_shape + period <= count &&
                 fit_copy(shapes, period, first.centre, &copy));
        fold.copies.count = fold.copies.count < FEWEST_COPIES ? 1 : fold.copies.count;
        if (period == 1 ||
            (fold.copies.count > 1 && period * fold.copies.count > out->period * out->copies.count))
            *out = fold;
    }
    assert(out->copies.count > 0 && out->period * out->copies.count <= count);
    if (out->copies.count > 1)
        out->kind = follows_rule(shapes, out, false) ? WV_FOLD_ROW
                    : is_ring(shapes, out)           ? WV_FOLD_RING
                                                     : WV_FOLD_FREE;
}
