#include "unit.h"

#include "glyph/icon/builtin_icons.h"

static void every_name_finds_its_file_and_itself(void **state)
{
    (void)state;
    for (const wv_icon_theme *theme = wv_icon_themes; theme->name; theme++) {
        assert_null(theme->icons[WV_MAX_THEME_ICONS]);
        for (const char *const *icon = theme->icons; *icon; icon++) {
            assert_non_null(wv_builtin_icon_svg(*icon).data);
            assert_string_equal(wv_nearest_builtin_icon(*icon), *icon);
        }
    }
    assert_null(wv_builtin_icon_svg("viruss").data);
}

static void misspelt_and_partial_names_find_the_nearest(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"viruss", "virus"},    {"Heart", "heart"},           {"termometer", "thermometer"},
        {"bulb", "light-bulb"}, {"piggy_bank", "piggy-bank"}, {"drop", "droplet"},
        {"mask", "face-mask"},  {"lightening", "lightning"}};
    for (int i = 0; i < WV_COUNT_OF(cases); i++)
        assert_string_equal(wv_nearest_builtin_icon(cases[i][0]), cases[i][1]);
    assert_null(wv_nearest_builtin_icon("giraffe"));
    assert_null(wv_nearest_builtin_icon(""));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_name_finds_its_file_and_itself),
        cmocka_unit_test(misspelt_and_partial_names_find_the_nearest)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
