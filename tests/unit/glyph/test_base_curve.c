#include "base_curve.h"

/* The last four are the built-in icons that come closest to the limit. */
static void the_base_curve_stays_on_the_outline(void **state)
{
    (void)state;
    const char *const names[] = {"virus",  "hospital", "lungs", "heart",     "pepper",
                                 "people", "plane",    "tree",  "ballot-box"};
    for (int n = 0; n < WV_COUNT_OF(names); n++) {
        wv_icon *icon = NULL;
        assert_int_equal(wv_icon_open(names[n], &icon, NULL), WV_OK);
        assert_base_stays_on_outline(icon, names[n]);
        wv_icon_destroy(icon);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_base_curve_stays_on_the_outline)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
