/* Each test runs on both back ends. */
#include "unit.h"

#include "apps/bench/scenes.h"
#include "glyph/solve/renderer.h"
#include "glyph/solve/zoom.h"
#include "reference/direct.h"

#include <stdlib.h>

#define LEVEL (1.0 / 255.0)
#define BARRIER (-1.0F)

static wv_arena arena;
static wv_renderer *renderer;

static wv_side grey(float value)
{
    wv_side side = {0};
    if (value >= 0)
        wv_side_of_color(&arena, (wv_color){value, value, value, 1}, &side);
    return side;
}

static void add_polyline(wv_curve_set *set, const wv_vec2 *points, int count, float color)
{
    wv_vec2_list path = {0};
    WV_PUSH(&arena, &path, points[0]);
    for (int i = 1; i < count; i++)
        wv_path_line_to(&arena, &path, points[i]);
    wv_curve curve = wv_curve_of_path(path);
    curve.sides[WV_LEFT] = curve.sides[WV_RIGHT] = grey(color);
    WV_PUSH(&arena, &set->curves, curve);
}

static void add_line(wv_curve_set *set, wv_vec2 from, wv_vec2 to, float color)
{
    add_polyline(set, (wv_vec2[]){from, to}, 2, color);
}

static void add_circle(wv_curve_set *set, double radius, float color)
{
    wv_vec2 points[721];
    for (int i = 0; i <= 720; i++) {
        double angle = i % 720 * M_PI / 360;
        points[i] = (wv_vec2){100 + radius * cos(angle), 100 + radius * sin(angle)};
    }
    add_polyline(set, points, 721, color);
}

static wv_color *solve(const wv_scene *scene, wv_draw_stats *stats)
{
    wv_color *colors = calloc((size_t)scene->width * scene->height, sizeof *colors);
    wv_image image;
    wv_error error;
    if (!wv_draw(renderer, scene, &(wv_draw_options){.exact = colors, .stats = stats}, &image,
                 &error))
        fail_msg("%s", error.message);
    wv_image_free(&image);
    return colors;
}

/* `truth` gives NaN where it says nothing. */
static void assert_solution(const wv_curve_set *set, double (*truth)(double x, double y))
{
    wv_scene scene = {set, (int)set->width, (int)set->height, 1.0};
    wv_color *colors = solve(&scene, NULL);
    for (int y = 0; y < scene.height; y++)
        for (int x = 0; x < scene.width; x++)
            if (!isnan(truth(x + 0.5, y + 0.5)))
                assert_at_most(fabs(colors[y * scene.width + x][0] - truth(x + 0.5, y + 0.5)),
                               LEVEL, "the error");
    free(colors);
}

static double ramp(double x, double y)
{
    (void)y;
    return wv_clamp((x - 10.3) / 280.0, 0.0, 1.0);
}

static void a_ramp(void **state)
{
    (void)state;
    wv_curve_set set = {301, 77};
    add_line(&set, (wv_vec2){10.3, -5}, (wv_vec2){10.3, 90}, 0);
    add_line(&set, (wv_vec2){290.3, -5}, (wv_vec2){290.3, 90}, 1);
    assert_solution(&set, ramp);
}

static double annulus(double x, double y)
{
    return wv_clamp(log(hypot(x - 100, y - 100) / 20) / log(90.0 / 20), 0.0, 1.0);
}

static void an_annulus(void **state)
{
    (void)state;
    wv_curve_set set = {200, 200};
    add_circle(&set, 20, 0);
    add_circle(&set, 90, 1);
    assert_solution(&set, annulus);
}

static double opposed_ramps(double x, double y)
{
    return y < 40.2 ? ramp(x, y) : 1.0 - ramp(x, y);
}

static void a_barrier_between_opposed_ramps(void **state)
{
    (void)state;
    wv_curve_set set = {301, 77};
    add_line(&set, (wv_vec2){-5, 40.2}, (wv_vec2){310, 40.2}, BARRIER);
    add_line(&set, (wv_vec2){10.3, -5}, (wv_vec2){10.3, 40.2}, 0);
    add_line(&set, (wv_vec2){290.3, -5}, (wv_vec2){290.3, 40.2}, 1);
    add_line(&set, (wv_vec2){10.3, 40.2}, (wv_vec2){10.3, 90}, 1);
    add_line(&set, (wv_vec2){290.3, 40.2}, (wv_vec2){290.3, 90}, 0);
    assert_solution(&set, opposed_ramps);
}

static double white_disc(double x, double y)
{
    double radius = hypot(x - 100, y - 100);
    return fabs(radius - 50) < 0.01 ? NAN : radius < 50;
}

static void nothing_leaks_through_a_barrier(void **state)
{
    (void)state;
    wv_curve_set set = {200, 200};
    add_circle(&set, 3, 1);
    add_circle(&set, 50, BARRIER);
    add_circle(&set, 95, 0);
    assert_solution(&set, white_disc);
}

static wv_scene builtin(wv_curve_set *set, int which, int pixels)
{
    wv_scene scene;
    assert_true(wv_builtin_scene_build(&arena, (wv_builtin_scene)which, set, NULL));
    assert_true(wv_scene_fit(set, pixels, &scene, NULL));
    return scene;
}

static void a_direct_solve_agrees(void **state)
{
    (void)state;
    for (int which = 0; which < WV_SCENE_COUNT; which++) {
        wv_curve_set set;
        wv_scene scene = builtin(&set, which, 203);
        wv_plain_system system;
        int count = scene.width * scene.height;
        wv_color *colors = solve(&scene, NULL), *truth = calloc((size_t)count, sizeof *truth);
        assert_true(wv_plain_system_build(&arena, &scene, &system, NULL));
        assert_true(solve_directly(&system, truth));
        for (int i = 0; i < count; i++)
            assert_at_most(wv_color_gap(colors[i], truth[i]), LEVEL, wv_scene_names[which]);
        free(colors);
        free(truth);
    }
}

static void iterations_do_not_grow_with_size(void **state)
{
    (void)state;
    for (int which = 0; which < WV_SCENE_COUNT; which++) {
        wv_curve_set set;
        wv_draw_stats small = {0}, large = {0};
        wv_scene scene = builtin(&set, which, 256);
        free(solve(&scene, &small));
        scene = builtin(&set, which, 1024);
        free(solve(&scene, &large));
        assert_at_most(large.iterations, small.iterations + 2, wv_scene_names[which]);
    }
}

static void assert_alike(const wv_image *a, const wv_image *b, int levels)
{
    assert_true(a->width == b->width && a->height == b->height);
    for (int i = 0; i < 4 * a->width * a->height; i++)
        assert_at_most(abs(a->pixels[i] - b->pixels[i]), levels, "a difference in levels");
}

static void a_batch_equals_its_single_pictures(void **state)
{
    (void)state;
    wv_curve_set sets[6];
    wv_scene scenes[6];
    wv_image batch[6], single;
    for (int i = 0; i < 6; i++)
        scenes[i] = builtin(&sets[i], i % 2 ? WV_SCENE_SPECK : WV_SCENE_STROKES, 40 + 13 * i);
    assert_true(wv_draw_batch(renderer, scenes, 6, batch, NULL));
    for (int i = 0; i < 6; i++) {
        assert_true(wv_draw(renderer, &scenes[i], NULL, &single, NULL));
        assert_alike(&single, &batch[i], 2);
        wv_image_free(&single);
        wv_image_free(&batch[i]);
    }
}

/* The window shows neither circle, so all its colour comes from outside it. */
static void zooming_keeps_the_colours(void **state)
{
    (void)state;
    wv_curve_set set = {200, 200};
    add_circle(&set, 20, 0);
    add_circle(&set, 90, 1);
    wv_image image;
    assert_true(wv_draw_part(renderer, &(wv_scene){&set, 160, 160, 8.0, {-8 * 140, -8 * 90}},
                             &image, NULL));
    for (int y = 0; y < 160; y++)
        for (int x = 0; x < 160; x++)
            assert_at_most(fabs(image.pixels[4 * (y * 160 + x)] -
                                255 * annulus(140 + (x + 0.5) / 8, 90 + (y + 0.5) / 8)),
                           2.0, "the shift in levels");
    wv_image_free(&image);
}

static void threads_change_no_byte_and_kernels_hardly_one(void **state)
{
    (void)state;
    wv_curve_set set;
    wv_scene scene = builtin(&set, WV_SCENE_STROKES, 601);
    wv_image first, other;
    assert_true(wv_draw(renderer, &scene, NULL, &first, NULL));
    for (int threads = 1; threads <= 7; threads += 2) {
        wv_renderer *own = NULL;
        assert_int_equal(wv_renderer_create(WV_BACKEND_CPU, threads, &own, NULL), WV_OK);
        if (threads == 7)
            wv_renderer_use_kernels(own, &wv_portable_kernels);
        assert_true(wv_draw(own, &scene, NULL, &other, NULL));
        assert_alike(&first, &other, threads == 7);
        wv_image_free(&other);
        wv_renderer_destroy(own);
    }
    wv_image_free(&first);
}

static int open_cpu(void **state)
{
    (void)state;
    return wv_renderer_create(WV_BACKEND_CPU, 2, &renderer, NULL);
}

static int open_gl(void **state)
{
    (void)state;
    return wv_renderer_create(WV_BACKEND_GL, 2, &renderer, NULL);
}

static int close_renderer(void **state)
{
    (void)state;
    wv_renderer_destroy(renderer);
    wv_arena_free(&arena);
    return 0;
}

int main(void)
{
    const struct CMUnitTest both[] = {cmocka_unit_test(a_ramp),
                                      cmocka_unit_test(an_annulus),
                                      cmocka_unit_test(a_barrier_between_opposed_ramps),
                                      cmocka_unit_test(nothing_leaks_through_a_barrier),
                                      cmocka_unit_test(a_direct_solve_agrees),
                                      cmocka_unit_test(iterations_do_not_grow_with_size),
                                      cmocka_unit_test(a_batch_equals_its_single_pictures),
                                      cmocka_unit_test(zooming_keeps_the_colours)};
    const struct CMUnitTest cpu[] = {
        cmocka_unit_test(threads_change_no_byte_and_kernels_hardly_one)};
    return cmocka_run_group_tests_name("cpu", both, open_cpu, close_renderer) +
           cmocka_run_group_tests_name("gl", both, open_gl, close_renderer) +
           cmocka_run_group_tests(cpu, open_cpu, close_renderer);
}
