/* The refit and the displacement of splines, against closed forms. */
#include "unit.h"

#include "core/curve/displace.h"
#include "core/curve/elspia.h"

/* With a knot at every whole number. */
static wv_bspline round_spline(wv_arena *arena, int count, double radius)
{
    wv_bspline spline = {.period = count};
    for (int i = 0; i < count; i++) {
        double angle = 2.0 * WV_PI * i / count;
        WV_PUSH(arena, &spline.knots, i);
        WV_PUSH(arena, &spline.points, (wv_vec2){radius * cos(angle), radius * sin(angle)});
    }
    return spline;
}

/* How far within a circle its fit on `knots` even knots lies, at least and at most. */
static void fit_circle(double radius, int knots, double tolerance, double stretching,
                       double within[2])
{
    wv_arena arena = {0};
    /* A uniform cubic B-spline passes through (previous + 4 own + next) / 6. */
    wv_bspline circle = round_spline(&arena, 256, radius * 3.0 / (2.0 + cos(WV_PI / 128.0)));
    wv_arc_table table;
    wv_arc_table_build(&arena, &circle, radius / 100.0, &table);
    assert_at_most(fabs(table.length / radius - 2.0 * WV_PI), 1e-6, "the error of the length");
    wv_bspline fit = {.period = table.length};
    for (int i = 0; i < knots; i++)
        WV_PUSH(&arena, &fit.knots, table.length * i / knots);
    wv_elspia_fit(&arena, &table, tolerance, stretching, &fit);
    within[0] = INFINITY;
    within[1] = -INFINITY;
    for (int i = 0; i < 997; i++) {
        double depth = radius - wv_length(wv_bspline_at(&fit, table.length * i / 997));
        within[0] = fmin(within[0], depth);
        within[1] = fmax(within[1], depth);
    }
    wv_arena_free(&arena);
}

static void a_fit_adds_knots_until_it_is_within_its_tolerance(void **state)
{
    (void)state;
    for (int halvings = 0; halvings < 14; halvings++) {
        double tolerance = ldexp(1.0, -halvings), within[2];
        fit_circle(100.0, 4, tolerance, 0.5 * tolerance, within);
        assert_at_most(fmax(-within[0], within[1]), tolerance, "the distance from the circle");
    }
}

/* The least of (r - R)^2 + s^2 (r / R)^2 is at R - r = s^2 / R, nearly. The fit stops early, and
 * so gets to within a part of that. */
static void stretching_shrinks_a_circle(void **state)
{
    (void)state;
    double within[2];
    fit_circle(100.0, 32, 1.5, 10.0, within);
    assert_true(within[0] > 0.7 && within[1] < 1.3);
}

/* At a knot the weights are (1, 4, 1) / 6, whose squares add up to a half. */
static void one_constraint_moves_three_points_least(void **state)
{
    (void)state;
    wv_arena arena = {0};
    wv_bspline spline = round_spline(&arena, 8, 10.0), before = round_spline(&arena, 8, 10.0);
    wv_vec2 offset = {3.0, -6.0};
    wv_basis basis = wv_bspline_basis(&spline, 2, 2.0);
    wv_vec2 target = wv_add(wv_bspline_at(&spline, 2.0), offset);
    wv_constraints constraints;
    wv_constraints_build(&arena, &basis, 1, &constraints);
    wv_bspline_displace(&spline, &constraints, &target);
    const double thirds[8] = {4, 1, 0, 0, 0, 0, 0, 1};
    for (int i = 0; i < 8; i++)
        assert_at_most(wv_distance(spline.points.items[i],
                                   wv_step(before.points.items[i], offset, thirds[i] / 3.0)),
                       1e-12, "a control point's error");
    wv_arena_free(&arena);
}

/* From so few knots that the band meets itself, to many. */
static void a_displaced_spline_meets_every_constraint(void **state)
{
    (void)state;
    wv_arena arena = {0};
    wv_random random = {1};
    for (int count = 4; count < 40; count++) {
        wv_bspline spline = round_spline(&arena, count, 10.0);
        wv_basis *bases = WV_NEW(&arena, wv_basis, count);
        wv_vec2 *targets = WV_NEW(&arena, wv_vec2, count);
        for (int i = 1; i < count; i++)
            spline.knots.items[i] += wv_random_between(&random, -0.3, 0.3);
        for (int i = 0; i < count; i++) {
            bases[i] = wv_bspline_basis(&spline, i, spline.knots.items[i]);
            targets[i] =
                (wv_vec2){wv_random_between(&random, -9, 9), wv_random_between(&random, -9, 9)};
        }
        wv_constraints constraints;
        wv_constraints_build(&arena, bases, count, &constraints);
        wv_bspline_displace(&spline, &constraints, WV_COPY(&arena, wv_vec2, targets, count));
        for (int i = 0; i < count; i++)
            assert_at_most(wv_distance(wv_bspline_at(&spline, spline.knots.items[i]), targets[i]),
                           1e-9, "the miss");
    }
    wv_arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fit_adds_knots_until_it_is_within_its_tolerance),
        cmocka_unit_test(stretching_shrinks_a_circle),
        cmocka_unit_test(one_constraint_moves_three_points_least),
        cmocka_unit_test(a_displaced_spline_meets_every_constraint)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
