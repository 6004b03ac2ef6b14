/* A row's mark must be that of the one legend entry whose printed label holds its value. */
#include "unit.h"

#include "data/scale/scale.h"

#include <stdlib.h>
#include <string.h>

#define ROWS 60

/* Reads a label as a person would: "< 3", "3 to < 9", "> 3 to 9", "≥ 9". */
static bool label_holds(const char *label, double value)
{
    const char *to = strstr(label, "to");
    bool holds = true;
    for (int side = 0; side < (to ? 2 : 1); side++) {
        const char *start = side ? to : label, *number = strpbrk(start, "0123456789");
        char sign[32] = {0};
        assert_non_null(number);
        memcpy(sign, start, (size_t)(number - start));
        double bound = strtod(number, NULL);
        holds &= strstr(sign, "<")   ? value < bound
                 : strstr(sign, "≤") ? value <= bound
                 : strstr(sign, ">") ? value > bound
                 : strstr(sign, "≥") ? value >= bound
                 : !to               ? value == bound
                 : side              ? value <= bound
                                     : value >= bound;
    }
    return holds;
}

static wv_chain random_chain(wv_random *random, double breaks[3])
{
    wv_chain chain = {0};
    wv_operator_kind last = (wv_operator_kind)(WV_THRESHOLD + wv_random_below(random, 4));
    if (last != WV_THRESHOLD && wv_random_below(random, 2))
        chain.operators[chain.count++].kind = (wv_operator_kind)wv_random_below(random, 3);
    wv_operator *classify = &chain.operators[chain.count++];
    *classify = (wv_operator){last, .reverse = wv_random_below(random, 2)};
    if (last == WV_THRESHOLD) {
        bool falling = wv_random_below(random, 2);
        for (int i = 0; i < 3; i++)
            breaks[falling ? 2 - i : i] = (1 + 10 * i + wv_random_below(random, 9)) / 10.0;
        classify->domain = (wv_double_list){.items = breaks, .count = 3};
    } else {
        classify->classes = 2 + wv_random_below(random, 4);
    }
    return chain;
}

static void rows_agree_with_the_printed_legend(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 500; seed++) {
        wv_arena arena = {0};
        wv_random random = {seed};
        double values[ROWS], breaks[3];
        for (int i = 0; i < ROWS; i++) /* tenths, so that many lie exactly on a break */
            values[i] = (1 + wv_random_below(&random, 32)) / 10.0;
        values[0] = NAN;
        wv_chain chain = random_chain(&random, breaks);
        wv_scale_fit fit;
        wv_error error;
        if (!wv_scale_values(&arena, values, ROWS, false, (wv_scale_request){&chain, 3, 4}, &fit,
                             &error))
            fail_msg("%s", error.message);
        assert_true(isnan(fit.marks[0]));
        for (int i = 1; i < ROWS; i++)
            for (int entry = 0; entry < fit.guide.count; entry++) {
                wv_guide_entry own = fit.guide.items[entry];
                if (label_holds(own.label, values[i]) != (own.mark == fit.marks[i]))
                    fail_msg("seed %d: %g and '%s' disagree", (int)seed, values[i], own.label);
            }
        wv_arena_free(&arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(rows_agree_with_the_printed_legend)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
