/* The distance field and the crossing finder, against closed forms. */
#include "unit.h"

#include "core/curve/crossings.h"
#include "core/curve/distance_field.h"

#define HALF_SIDE 10

/* Of the square that reaches HALF_SIDE from the origin, with a site at every unit. */
static wv_distance_field field_of_square(wv_arena *arena)
{
    wv_vec2 points[8 * HALF_SIDE];
    for (int i = 0; i < WV_COUNT_OF(points); i++)
        points[i] = i < 2 * HALF_SIDE
                        ? (wv_vec2){i - HALF_SIDE, -HALF_SIDE}
                        : (wv_vec2){-points[i - 2 * HALF_SIDE].y, points[i - 2 * HALF_SIDE].x};
    wv_site_list sites = {0};
    wv_distance_field field;
    wv_sites_add_loop(arena, &sites, points, WV_COUNT_OF(points));
    wv_distance_field_build(arena, sites, 1.0, 5.0, &field);
    return field;
}

static void distances_to_a_square(void **state)
{
    (void)state;
    wv_arena arena = {0};
    wv_random random = {1};
    wv_distance_field field = field_of_square(&arena);
    for (int i = 0; i < 5000; i++) {
        wv_vec2 point = {wv_random_between(&random, -15, 15), wv_random_between(&random, -15, 15)};
        double x = fabs(point.x) - HALF_SIDE, y = fabs(point.y) - HALF_SIDE;
        bool is_inside = x < 0.0 && y < 0.0;
        double truth = is_inside ? -fmax(x, y) : hypot(fmax(x, 0.0), fmax(y, 0.0));
        /* Where two sides are about as near, the grid may remember the other. */
        double slack = is_inside && fabs(x - y) < 0.5 ? fabs(x - y) : 0.0;
        wv_nearest nearest = wv_nearest_to(&field, point);
        assert_at_most(fabs(nearest.distance - truth), slack + 1e-9, "the distance's error");
        assert_at_most(fabs(fmax(fabs(nearest.point.x), fabs(nearest.point.y)) - HALF_SIDE), 1e-9,
                       "the nearest point's distance from the square");
    }
    wv_arena_free(&arena);
}

static void a_ray_crosses_a_square(void **state)
{
    (void)state;
    wv_arena arena = {0};
    wv_distance_field field = field_of_square(&arena);
    wv_vec2 from = {-HALF_SIDE, 0.3};
    for (int i = -4; i <= 4; i++) {
        wv_vec2 direction = {cos(0.1 * i), sin(0.1 * i)};
        double truth = 2 * HALF_SIDE / direction.x;
        assert_at_most(fabs(wv_cast_ray(&field, from, direction, 30.0).distance - truth), 0.02,
                       "the error of the ray's length");
        assert_true(isinf(wv_cast_ray(&field, from, direction, 15.0).distance));
    }
    wv_arena_free(&arena);
}

static int count_places(const wv_crossing_list *found)
{
    int places = 0;
    for (int i = 0; i < found->count; i++) {
        int first = 0;
        while (wv_distance(found->items[first].point, found->items[i].point) > 1e-6)
            first++;
        places += first == i;
    }
    return places;
}

/* The star that joins every kth of n points on a circle crosses itself n (k - 1) times. */
static void every_crossing_of_a_star_is_found(void **state)
{
    (void)state;
    wv_arena arena = {0};
    const int primes[] = {5, 7, 11, 23};
    for (int p = 0; p < WV_COUNT_OF(primes); p++)
        for (int n = primes[p], k = 1; 2 * k < n; k++) {
            wv_vec2_list path = {0};
            WV_PUSH(&arena, &path, (wv_vec2){1.0, 0.0});
            for (int i = 1; i <= n; i++) {
                double angle = 2.0 * WV_PI * (i * k % n) / n;
                wv_path_line_to(&arena, &path, (wv_vec2){cos(angle), sin(angle)});
            }
            wv_curve star = wv_curve_of_path(path);
            wv_crossing_list found = {0};
            wv_find_crossings(&arena, &star, 1, 0, &found);
            assert_int_equal(count_places(&found), n * (k - 1));
            for (int i = 0; i < found.count; i++)
                for (int side = 0; side < 2; side++)
                    assert_at_most(wv_distance(wv_curve_at(&star, found.items[i].positions[side]),
                                               found.items[i].point),
                                   1e-8, "the error of a position");
        }
    wv_arena_free(&arena);
}

/* The arch's height is 6 t (1 - t), so a line d below its top cuts it at 1/2 +- sqrt(d / 6). */
static void a_graze_is_told_from_a_near_miss(void **state)
{
    (void)state;
    wv_arena arena = {0};
    wv_vec2 arch[] = {{0, 0}, {0, 2}, {2, 2}, {2, 0}};
    for (int sign = -1; sign <= 1; sign += 2) {
        double y = 1.5 - sign * 6e-6;
        wv_vec2 line[] = {{-1, y}, {0.1, y}, {1.2, y}, {2.3, y}};
        wv_crossing_list found = {0};
        wv_find_crossings(&arena, (wv_curve[]){{arch, 1}, {line, 1}}, 2, 0, &found);
        assert_int_equal(count_places(&found), sign > 0 ? 2 : 0);
        for (int i = 0; i < found.count; i++)
            assert_at_most(fabs(fabs(found.items[i].positions[0] - 0.5) - 1e-3), 1e-6,
                           "the error of a position");
    }
    wv_arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(distances_to_a_square),
                                       cmocka_unit_test(a_ray_crosses_a_square),
                                       cmocka_unit_test(every_crossing_of_a_star_is_found),
                                       cmocka_unit_test(a_graze_is_told_from_a_near_miss)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
