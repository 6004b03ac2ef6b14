#include "crossings.h"

#define SIDE 128

static void a_known_crossing_is_found(void **state)
{
    (void)state;
    wv_arena arena = {0};
    wv_vec2 loop[] = {{0, 0}, {3, 2}, {-1, 2}, {2, 0}}, arch[] = {{0, 0}, {0, 2}, {2, 2}, {2, 0}};
    wv_crossing_list found = {0};
    wv_find_crossings(&arena, &(wv_curve){arch, 1}, 1, 0, &found);
    assert_int_equal(found.count, 0);
    wv_find_crossings(&arena, &(wv_curve){loop, 1}, 1, 0, &found);
    assert_true(found.count > 0);
    assert_at_most(fabs(found.items[0].point.x - 1.0), 1e-2, "the distance from the mirror line");
    wv_arena_free(&arena);
}

/* Where a sum of random waves is high: blobs, necks, holes and narrow gaps. */
static void draw_random_shape(wv_random *random, uint8_t *pixels)
{
    double waves[6][3], sharpness = wv_random_between(random, 0.05, 0.25);
    for (int i = 0; i < 18; i++)
        waves[i / 3][i % 3] = wv_random_between(random, -1, 1) * (i % 3 == 2 ? M_PI : sharpness);
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            double height = 0.0;
            for (int i = 0; i < 6; i++)
                height += sin(waves[i][0] * x + waves[i][1] * y + waves[i][2]);
            double depth = fmin(height / sharpness, 60 - hypot(x - 64, y - 64));
            pixels[4 * (y * SIDE + x) + 3] = (uint8_t)(255 * wv_clamp(depth + 0.5, 0.0, 1.0));
        }
}

static void random_shapes_never_cross(void **state)
{
    (void)state;
    static uint8_t pixels[SIDE * SIDE * 4];
    for (uint64_t seed = 1; seed <= 12; seed++) {
        wv_icon *icon = NULL;
        draw_random_shape(&(wv_random){seed}, pixels);
        assert_int_equal(wv_icon_trace(&(wv_image){SIDE, SIDE, pixels}, &icon, NULL), WV_OK);
        assert_int_equal(count_crossing_glyphs(icon, "a random shape"), 0);
        wv_icon_destroy(icon);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_known_crossing_is_found),
                                       cmocka_unit_test(random_shapes_never_cross)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
