#include "base_curve.h"
#include "crossings.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

static void no_icon_of_the_corpus_crosses_or_strays(void **state)
{
    (void)state;
    const char *corpus = getenv("WAVICON_CORPUS");
    if (!corpus)
        skip();
    char pattern[4096];
    glob_t files;
    snprintf(pattern, sizeof pattern, "%s/icons/*.png", corpus);
    assert_int_equal(glob(pattern, 0, NULL, &files), 0);
    int crossing = 0;
    for (size_t i = 0; i < files.gl_pathc; i++) {
        wv_icon *icon = NULL;
        assert_int_equal(wv_icon_open(files.gl_pathv[i], &icon, NULL), WV_OK);
        crossing += count_crossing_glyphs(icon, files.gl_pathv[i]);
        assert_base_stays_on_outline(icon, files.gl_pathv[i]);
        wv_icon_destroy(icon);
    }
    globfree(&files);
    assert_int_equal(crossing, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_icon_of_the_corpus_crosses_or_strays)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
