#include "unit.h"

#include "core/curve/bspline.h"
#include "core/curve/overlay.h"

static double gap(wv_vec2 a, wv_vec2 b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static wv_bspline random_spline(wv_arena *arena, wv_random *random)
{
    wv_bspline spline = {0};
    for (int left = 4 + wv_random_below(random, 9); left > 0; left--) {
        wv_vec2 point = {wv_random_between(random, -50, 50), wv_random_between(random, -50, 50)};
        WV_PUSH(arena, &spline.knots, spline.period);
        WV_PUSH(arena, &spline.points, point);
        spline.period += wv_random_between(random, 0.1, 3.0);
    }
    return spline;
}

static void knots_and_beziers_leave_the_curve(void **state)
{
    (void)state;
    wv_arena arena = {0};
    for (uint64_t seed = 0; seed < 100; seed++) {
        wv_random random = {seed}, twin = {seed};
        wv_bspline spline = random_spline(&arena, &random), before = random_spline(&arena, &twin);
        for (int i = 0; i < 12; i++)
            wv_bspline_insert_knot(&arena, &spline, wv_random_unit(&random) * spline.period);
        assert_int_equal(spline.knots.count, before.knots.count + 12);
        wv_curve curve;
        wv_double_list joints = {0};
        wv_bspline_to_curve(&arena, &spline, &curve, &joints);
        for (int i = 0; i < 50; i++) {
            double u = wv_random_unit(&random) * spline.period;
            wv_vec2 truth = wv_bspline_at(&before, u);
            assert_at_most(gap(wv_bspline_at(&spline, u), truth), 1e-9, "the spline's change");
            assert_at_most(gap(wv_curve_at(&curve, wv_joint_position(&joints, u)), truth), 1e-9,
                           "the Beziers' change");
        }
    }
    wv_arena_free(&arena);
}

static wv_curve polygon(wv_arena *arena, const wv_vec2 *corners, int sides)
{
    wv_curve curve = {WV_NEW(arena, wv_vec2, 3 * sides + 1), sides};
    curve.points[0] = corners[0];
    for (int i = 0; i < 3 * sides; i++)
        curve.points[i + 1] = wv_lerp(corners[i / 3], corners[i / 3 + 1], (i % 3 + 1) / 3.0);
    return curve;
}

static void a_grazing_curve_is_on_the_side_that_it_leaves_to(void **state)
{
    (void)state;
    wv_arena arena = {0};
    wv_curve square = polygon(&arena, (wv_vec2[]){{0, 0}, {9, 0}, {9, 9}, {0, 9}, {0, 0}}, 4);
    wv_enclosure enclosure;
    wv_enclosure_build(&arena, &square, 1, 9.0, &enclosure);
    for (int inward = -1; inward <= 1; inward += 2) {
        double hair = -1e-6 * inward;
        wv_curve curve = polygon(
            &arena, (wv_vec2[]){{1, hair}, {2, hair}, {3, hair}, {4, hair}, {4, inward}}, 4);
        assert_int_equal(wv_encloses_curve(&enclosure, &curve), inward > 0);
    }
    wv_arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(knots_and_beziers_leave_the_curve),
        cmocka_unit_test(a_grazing_curve_is_on_the_side_that_it_leaves_to)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
