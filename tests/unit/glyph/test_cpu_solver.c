/* The CPU back end on scenes that nobody drew, and on numbers that are not finite. */
#include "unit.h"

#include "glyph/solve/convergence.h"
#include "glyph/solve/renderer.h"
#include "random_scene.h"
#include "reference/direct.h"

#include <string.h>

#define HALF_A_LEVEL (0.5 / 255.0) /* rounding takes the other half */

static wv_arena arena;

static wv_color *solve(const wv_scene *scene, int threads, const wv_kernels *kernels,
                       wv_error *error)
{
    wv_renderer *renderer = NULL;
    assert_true(wv_renderer_start(WV_BACKEND_CPU, threads, &renderer, NULL));
    wv_renderer_use_kernels(renderer, kernels);
    wv_color *colors = WV_NEW(&arena, wv_color, scene->width * scene->height);
    wv_image image;
    bool ok = wv_draw(renderer, scene, &(wv_draw_options){.exact = colors}, &image, error);
    wv_image_release(&image);
    wv_renderer_free(renderer);
    return ok ? colors : NULL;
}

static void assert_agrees_with_a_direct_solve(int seed, int width, int height)
{
    wv_arena_reset(&arena);
    wv_scene scene = random_scene(&arena, seed, width, height);
    wv_plain_system system;
    wv_color *truth = WV_NEW(&arena, wv_color, width * height);
    assert_true(wv_plain_system_build(&arena, &scene, &system, NULL));
    assert_true(solve_directly(&system, truth));
    for (int portable = 0; portable < 2; portable++) {
        const wv_color *colors =
            solve(&scene, 1, portable ? &wv_portable_kernels : wv_best_kernels(), NULL);
        assert_non_null(colors);
        for (int i = 0; i < width * height; i++)
            assert_at_most(wv_color_gap(colors[i], truth[i]), HALF_A_LEVEL, "the error");
    }
}

static void random_scenes_agree_with_a_direct_solve(void **state)
{
    (void)state;
    static const int sides[] = {1, 2, 3, 15, 16, 17, 33, 64, 97, 130, 201};
    for (int seed = 0; seed < WV_COUNT_OF(sides) * WV_COUNT_OF(sides); seed++)
        assert_agrees_with_a_direct_solve(seed, sides[seed % WV_COUNT_OF(sides)],
                                          sides[seed / WV_COUNT_OF(sides)]);
}

/* At the plain tolerance, this scene is left with an error of over a level. */
static void a_pocket_between_barriers_is_not_left_behind(void **state)
{
    (void)state;
    assert_agrees_with_a_direct_solve(7117, 93, 65);
}

static void threads_change_no_colour(void **state)
{
    (void)state;
    for (int seed = 0; seed < 4; seed++) {
        wv_arena_reset(&arena);
        wv_scene scene = random_scene(&arena, seed, 530, 301 + seed);
        const wv_color *alone = solve(&scene, 1, wv_best_kernels(), NULL);
        for (int threads = 2; threads < 10; threads += 3) {
            const wv_color *shared = solve(&scene, threads, wv_best_kernels(), NULL);
            for (int i = 0; i < scene.width * scene.height; i++)
                assert_at_most(wv_color_gap(alone[i], shared[i]), 0.0, "the difference");
        }
    }
}

static void what_is_not_finite_never_converges(void **state)
{
    (void)state;
    const double cases[][2] = {{NAN, 1.0}, {INFINITY, 1.0}, {0.0, NAN}, {0.0, INFINITY}};
    for (int i = 0; i < WV_COUNT_OF(cases); i++) {
        wv_convergence progress = {.tolerance = WV_DEFAULT_TOLERANCE};
        assert_false(wv_has_converged(&progress, 1.0, 1.0));
        assert_false(wv_has_converged(&progress, cases[i][0], cases[i][1]));
        assert_false(wv_has_converged(&progress, 0.0, 0.0));
        assert_true(progress.has_broken_down);
    }
}

static void a_colour_that_is_not_finite_is_an_error(void **state)
{
    (void)state;
    const float values[] = {NAN, INFINITY, 1e30F}; /* the last overflows in the energy */
    for (int i = 0; i < 2 * WV_COUNT_OF(values); i++) {
        wv_scene scene = random_scene(&arena, 4 + i % 2, 100, 100); /* without barriers, and with */
        wv_stop stop = {0.0, {values[i / 2], 0, 0, 1}};
        scene.set->curves.items[0].sides[WV_LEFT] = (wv_side){&stop, 1};
        wv_error error = {0};
        assert_null(solve(&scene, 1, wv_best_kernels(), &error));
        assert_non_null(strstr(error.message, "not finite"));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_scenes_agree_with_a_direct_solve),
        cmocka_unit_test(a_pocket_between_barriers_is_not_left_behind),
        cmocka_unit_test(threads_change_no_colour),
        cmocka_unit_test(what_is_not_finite_never_converges),
        cmocka_unit_test(a_colour_that_is_not_finite_is_an_error)};
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    wv_arena_free(&arena);
    return failures;
}
