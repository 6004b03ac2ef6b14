/* A key goes to the region that it matches most strictly, and to none if two match alike. */
#include "unit.h"

#include "data/places/join.h"

static void the_strictest_match_wins(void **state)
{
    (void)state;
    const char *const names[] = {"Münster", "Munster", "07", "007", "ab", "AB", "Saint-Lô", ""};
    const struct {
        const char *key;
        int region;
    } cases[] = {{"Münster", 0},  {"MÜNSTER", 0}, {"munster", 1}, {"Mùnster", -1}, {"07", 2},
                 {"007", 3},      {"7", -1},      {"ab", 4},      {"AB", 5},       {"Ab", -1},
                 {"saint lo", 6}, {"", -1},       {"Saint", -1}};
    wv_arena arena = {0};
    wv_regions regions = {0};
    wv_string_list keys = {0};
    for (int i = 0; i < WV_COUNT_OF(names); i++)
        WV_PUSH(&arena, &regions.list, (wv_region){.key = names[i]});
    for (int i = 0; i < WV_COUNT_OF(cases); i++)
        WV_PUSH(&arena, &keys, cases[i].key);
    const int *found = wv_join_keys(&arena, &keys, &regions);
    for (int i = 0; i < WV_COUNT_OF(cases); i++)
        if (found[i] != cases[i].region)
            fail_msg("'%s' goes to %d, not %d", cases[i].key, found[i], cases[i].region);
    wv_arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_strictest_match_wins)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
