/* The GPU's finished pictures against the CPU's. It is small enough for every driver, and runs
 * every program. */
#include "unit.h"

#include "apps/bench/scenes.h"
#include "glyph/solve/renderer.h"
#include "random_scene.h"

#include <stdlib.h>
#include <string.h>

static wv_arena arena;
static wv_renderer *cpu, *gl;

static wv_curve_set *builtin(wv_builtin_scene which)
{
    wv_curve_set *set = WV_NEW(&arena, wv_curve_set, 1);
    assert_true(wv_builtin_scene_build(&arena, which, set, NULL));
    return set;
}

static wv_scene fitted(const wv_curve_set *set, int width, int height)
{
    return (wv_scene){set, width, height, wv_max_int(width, height) / set->width};
}

/* Premultiplied, as the colour of a nearly transparent pixel means little. */
static void assert_alike(wv_image *own, wv_image *reference)
{
    assert_true(own->width == reference->width && own->height == reference->height);
    for (int i = 0; i < 4 * own->width * own->height; i += 4) {
        bool is_opaque = own->pixels[i + WV_ALPHA] == 255 && reference->pixels[i + WV_ALPHA] == 255;
        assert_at_most(255.0 * wv_color_gap(wv_pixel_load(own->pixels + i),
                                            wv_pixel_load(reference->pixels + i)),
                       is_opaque ? 1.001 : 2.0, "a difference in levels");
    }
    wv_image_release(own);
    wv_image_release(reference);
}

static void assert_same_picture(wv_scene scene)
{
    wv_image own, reference;
    wv_error error;
    if (!wv_draw(gl, &scene, NULL, &own, &error))
        fail_msg("%s", error.message);
    assert_true(wv_draw(cpu, &scene, NULL, &reference, NULL));
    assert_alike(&own, &reference);
}

static void the_driver_is_the_one_asked_for(void **state)
{
    (void)state;
    const char *driver = getenv("GALLIUM_DRIVER");
    assert_int_equal(wv_renderer_backend(gl), WV_BACKEND_GL);
    assert_non_null(strstr(wv_renderer_name(gl), driver ? driver : ""));
}

static void blurred_strokes(void **state)
{
    (void)state;
    wv_curve_set *set = builtin(WV_SCENE_STROKES);
    static const wv_stop sigmas[] = {{0.0, {3.0F}}, {1.0, {14.0F}}};
    for (int i = 0; i < set->curves.count; i++)
        set->curves.items[i].blur = (wv_side){sigmas, 2};
    assert_same_picture(fitted(set, 163, 151));
}

static void barriers(void **state)
{
    (void)state;
    assert_same_picture(fitted(builtin(WV_SCENE_GLYPH), 61, 61));
    assert_same_picture(fitted(builtin(WV_SCENE_SPIRAL), 64, 64));
}

/* The graph starts where a barrier divides a block: at once in column 17, and a level down in 18.
 */
static void a_large_graph_and_one_below_grids(void **state)
{
    (void)state;
    wv_curve_set *set = builtin(WV_SCENE_SPECK);
    wv_vec2_list path = {0};
    wv_path_line_to(&arena, &path, (wv_vec2){0.0, 0.0});
    wv_path_line_to(&arena, &path, (wv_vec2){0.0, 200.0});
    WV_PUSH(&arena, &set->curves, wv_curve_of_path(path));
    for (int left = 17; left <= 18; left++)
        assert_same_picture((wv_scene){set, left == 17 ? 150 : 70, 140, 0.3, {left, -10.0}});
}

static void pixels_full_of_curves(void **state)
{
    (void)state;
    assert_same_picture(fitted(builtin(WV_SCENE_STROKES), 3, 3));
    assert_same_picture(fitted(builtin(WV_SCENE_SPIRAL), 2, 2));
}

static void thin_and_empty_pictures(void **state)
{
    (void)state;
    const wv_curve_set *strokes = builtin(WV_SCENE_STROKES);
    assert_same_picture((wv_scene){strokes, 301, 1, 0.6, {0.0, -100.0}});
    assert_same_picture((wv_scene){strokes, 2, 257, 0.5, {-100.0, 0.0}});
    assert_same_picture(fitted(strokes, 1, 1));
    assert_same_picture(fitted(&(wv_curve_set){10, 10}, 7, 5));
}

static void a_batch_with_an_empty_cell(void **state)
{
    (void)state;
    wv_scene scenes[4];
    wv_image own[4], reference[4];
    for (int i = 0; i < 4; i++)
        scenes[i] = fitted(builtin((wv_builtin_scene)i), 17 + 5 * i, 32 - 3 * i);
    scenes[0] = (wv_scene){scenes[0].set, 600, 3, 1.0, {0.0, -200.0}}; /* so three fill a row */
    assert_true(wv_draw_batch(gl, scenes, 4, own, NULL));
    assert_true(wv_draw_batch(cpu, scenes, 4, reference, NULL));
    for (int i = 0; i < 4; i++)
        assert_alike(&own[i], &reference[i]);
}

static void assert_within_half_a_level(wv_scene scene)
{
    int count = scene.width * scene.height;
    wv_color *own = WV_NEW(&arena, wv_color, count), *reference = WV_NEW(&arena, wv_color, count);
    wv_image images[2];
    assert_true(wv_draw(gl, &scene, &(wv_draw_options){.exact = own}, &images[0], NULL));
    assert_true(wv_draw(cpu, &scene, &(wv_draw_options){.tolerance = 0.01, .exact = reference},
                        &images[1], NULL));
    for (int i = 0; i < count; i++)
        assert_at_most(255.0 * wv_color_gap(own[i], reference[i]), 0.5, "the error in levels");
    assert_alike(&images[0], &images[1]);
}

static void exact_colours(void **state)
{
    (void)state;
    assert_within_half_a_level(fitted(builtin(WV_SCENE_STROKES), 20, 20));
    assert_within_half_a_level(fitted(builtin(WV_SCENE_SPECK), 1, 1));
}

/* They have pockets between barriers, and systems so small that only rounding is left of them. */
static void random_scenes(void **state)
{
    (void)state;
    static const int sides[] = {1, 4, 33, 84, 130};
    int rounds = strstr(wv_renderer_name(gl), "softpipe") ? 8 : 200; /* it interprets its shaders */
    for (int seed = 0; seed < rounds; seed++)
        assert_within_half_a_level(
            random_scene(&arena, seed, sides[seed % 5], sides[seed / 5 % 5]));
}

static int open_both(void **state)
{
    (void)state;
    return wv_renderer_create(WV_BACKEND_CPU, 2, &cpu, NULL) ||
           wv_renderer_create(WV_BACKEND_GL, 2, &gl, NULL);
}

static int close_both(void **state)
{
    (void)state;
    wv_renderer_destroy(cpu);
    wv_renderer_destroy(gl);
    wv_arena_free(&arena);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_driver_is_the_one_asked_for),
                                       cmocka_unit_test(blurred_strokes),
                                       cmocka_unit_test(barriers),
                                       cmocka_unit_test(a_large_graph_and_one_below_grids),
                                       cmocka_unit_test(pixels_full_of_curves),
                                       cmocka_unit_test(thin_and_empty_pictures),
                                       cmocka_unit_test(a_batch_with_an_empty_cell),
                                       cmocka_unit_test(exact_colours),
                                       cmocka_unit_test(random_scenes)};
    return cmocka_run_group_tests(tests, open_both, close_both);
}
