/* The quantization of levels and the partner rule, against answers worked out on paper. */
#include "unit.h"

#include "core/channels/variables.h"
#include "media/formats/level_file.h"

static wv_levels built_in_levels(const wv_medium *medium, double size)
{
    wv_levels levels;
    assert_true(wv_levels_load(NULL, medium, size, &levels, NULL));
    return levels;
}

/* The value x is perceived as its root. It runs from 4 to 100 at 50 mm, and from 1 to 64 at 10. */
static void levels_are_even_steps_of_what_is_perceived(void **state)
{
    (void)state;
    wv_level_table table = built_in_levels(&wv_survey, 50.0).table;
    table.reference_size = 50.0;
    table.small_size = 10.0;
    table.laws[WV_CHANNEL_AMPLITUDE] = (wv_law){.values = {4, 100},
                                                .units = {4, 100},
                                                .step = 2.0,
                                                .exponent = 0.5,
                                                .perceived_range = 8.0,
                                                .small_factors = {0.25, 0.64},
                                                .most_levels = WV_MAX_LEVEL_COUNT};
    const struct {
        double size;
        int count;
        double first, last;
    } cases[] = {{50, 5, 4, 100},  /* exactly four steps */
                 {100, 5, 8, 200}, /* only enlarged */
                 {30, 4, 2.5, 82}, /* midway, with 3.7 steps */
                 {10, 4, 1, 64},   /* 3.5 steps */
                 {2.5, 2, 1, 16}}; /* the fine end stays */
    for (int c = 0; c < WV_COUNT_OF(cases); c++) {
        wv_levels levels;
        wv_levels_at(&table, &wv_survey, cases[c].size, &levels);
        assert_int_equal(levels.counts[WV_CHANNEL_AMPLITUDE], cases[c].count);
        double first = sqrt(cases[c].first),
               step = (sqrt(cases[c].last) - first) / (cases[c].count - 1);
        for (int i = 0; i < cases[c].count; i++)
            assert_at_most(fabs(wv_level_value(&levels, WV_CHANNEL_AMPLITUDE, i + 1) -
                                pow(first + i * step, 2.0)),
                           1e-9, "a level's error");
    }
}

enum {
    SHAPE = 1 << WV_CHANNEL_SHAPE,
    HEIGHT = 1 << WV_CHANNEL_AMPLITUDE,
    PERIOD = 1 << WV_CHANNEL_FREQUENCY,
    CONTRAST = 1 << WV_CHANNEL_COLOR_AMPLITUDE,
    DASH_PERIOD = 1 << WV_CHANNEL_COLOR_FREQUENCY,
    MARGIN = 1 << WV_CHANNEL_MARGIN,
    INSIDE = 1 << WV_CHANNEL_INNER_COLOR
};

/* The channels that are on, when `set` have their second level and `off` were given as 0. */
static wv_channel_set completed(const wv_medium *medium, wv_channel_set set, wv_channel_set off)
{
    wv_levels levels = built_in_levels(medium, 50.0);
    wv_variables variables = {0};
    for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        if (set & wv_only(channel))
            wv_variables_set_level(&variables, &levels, channel, 2);
    wv_variables_complete(&variables, &levels, (wv_channel_choices){set | off, off});
    return wv_channels_that_are_on(&variables);
}

static void a_channel_brings_its_partners(void **state)
{
    (void)state;
    assert_int_equal(completed(&wv_survey, 0, 0), 0);
    assert_int_equal(completed(&wv_survey, SHAPE, 0), SHAPE | HEIGHT | PERIOD);
    assert_int_equal(completed(&wv_survey, CONTRAST, 0), CONTRAST | DASH_PERIOD);
    assert_int_equal(completed(&wv_screen, CONTRAST, 0), CONTRAST | DASH_PERIOD | MARGIN);
    assert_int_equal(completed(&wv_survey, MARGIN, 0), MARGIN | INSIDE);
    assert_int_equal(completed(&wv_survey, MARGIN | CONTRAST, 0), MARGIN | CONTRAST | DASH_PERIOD);
}

static void a_channel_that_is_off_brings_none(void **state)
{
    (void)state;
    for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT; channel++) {
        assert_int_equal(completed(&wv_survey, 0, wv_only(channel)), 0);
        assert_int_equal(completed(&wv_screen, 0, wv_only(channel)), 0);
    }
    assert_int_equal(completed(&wv_screen, PERIOD | INSIDE, HEIGHT), INSIDE | MARGIN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(levels_are_even_steps_of_what_is_perceived),
                                       cmocka_unit_test(a_channel_brings_its_partners),
                                       cmocka_unit_test(a_channel_that_is_off_brings_none)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
