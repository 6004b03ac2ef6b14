#include "unit.h"

#include "glyph/family.h"
#include "glyph/solve/renderer.h"

#define VARIANTS 14

/* Each differs from the first in one thing that some step reads. */
static wv_member variant_of(const wv_icon *icon, bool is_crisp, int variant)
{
    wv_member member = {icon,
                        {.amplitude = 1.0,
                         .period = 6.0,
                         .color_amplitude = 0.5,
                         .color_period = 9.0,
                         .margin = 2.4,
                         .inner_color = {1, 0.5F, 0, 1},
                         .dash_band = is_crisp ? 2.0 : 0.0,
                         .is_for_medium = is_crisp},
                        .size = variant == 1 ? 40.0 : 50.0,
                        .padding = 3.0,
                        .pixels = 32};
    wv_variables *v = &member.variables;
    v->shape = variant == 2 ? WV_SHAPE_SQUARE : WV_SHAPE_SINE;
    v->amplitude += variant == 3;
    v->period += variant == 4;
    v->waved = variant == 5 ? WV_WAVED_ALL : WV_WAVED_OUTLINE;
    v->has_inner_color = variant == 6 || variant == 7;
    v->inner_color[0] = variant == 7 ? 0.0F : 1.0F;
    v->color_amplitude = variant == 8 ? 0.0 : variant == 9 ? 0.3 : 0.5;
    v->color_period += variant == 10;
    v->margin = variant == 11 ? 1.2 : variant >= 12 ? 0.0 : 2.4;
    v->dash_band += variant == 13;
    return member;
}

static void assert_same_side(wv_side a, wv_side b)
{
    assert_int_equal(a.count, b.count);
    for (int i = 0; i < a.count; i++)
        assert_true(a.stops[i].position == b.stops[i].position &&
                    wv_color_gap(a.stops[i].color, b.stops[i].color) == 0.0F);
}

static void assert_same_as_alone(const wv_member *member)
{
    wv_arena arena = {0};
    wv_glyph alone;
    assert_true(wv_glyph_build(&arena, member->icon, &member->variables, member->size,
                               member->padding, &alone, NULL));
    const wv_glyph *shared = &member->glyph;
    assert_int_equal(shared->curves.curves.count, alone.curves.curves.count);
    for (int c = 0; c < alone.curves.curves.count; c++) {
        const wv_curve *a = &shared->curves.curves.items[c], *b = &alone.curves.curves.items[c];
        assert_int_equal(a->segments, b->segments);
        assert_memory_equal(a->points, b->points, sizeof(wv_vec2) * (size_t)(3 * a->segments + 1));
        assert_same_side(a->sides[WV_LEFT], b->sides[WV_LEFT]);
        assert_same_side(a->sides[WV_RIGHT], b->sides[WV_RIGHT]);
    }
    assert_true(shared->delivery.amplitude == alone.delivery.amplitude &&
                shared->delivery.dash_share == alone.delivery.dash_share &&
                shared->delivery.inner_share == alone.delivery.inner_share);
    wv_arena_free(&arena);
}

static void a_glyph_is_the_same_in_a_family(void **state)
{
    (void)state;
    wv_icon *icons[2] = {0};
    assert_true(wv_icon_load("hospital", NULL, &icons[0], NULL));
    assert_true(wv_icon_load("pepper", NULL, &icons[1], NULL));
    for (int threads = 1; threads <= 3; threads += 2) {
        wv_renderer *renderer = NULL;
        wv_family family = {0};
        assert_true(wv_renderer_start(WV_BACKEND_CPU, threads, &renderer, NULL));
        for (int i = 0; i < 4 * VARIANTS; i++)
            WV_PUSH(&family.arena, &family.members, variant_of(icons[i % 2], i / 2 % 2, i / 4));
        assert_true(wv_family_draw(&family, renderer, NULL));
        for (int i = 0; i < family.members.count; i++)
            assert_same_as_alone(&family.members.items[i]);
        wv_family_free(&family);
        wv_renderer_free(renderer);
    }
    wv_icon_free(icons[0]);
    wv_icon_free(icons[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_glyph_is_the_same_in_a_family)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
