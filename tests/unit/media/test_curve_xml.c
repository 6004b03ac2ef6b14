/* The quick ways of reading a curve file must agree with Expat and with strtod(). */
#include "unit.h"

#include "core/base/text.h"
#include "media/formats/curve_xml_scan.h"

#include <glib.h>
#include <stdio.h>
#include <string.h>

static bool note_start(void *notes, const char *name, const char **attributes, int line,
                       wv_error *error)
{
    (void)line, (void)error;
    g_string_append_printf(notes, "<%s", name);
    for (; *attributes; attributes++)
        g_string_append_printf(notes, "|%s", *attributes);
    return true;
}

static bool note_end(void *notes, const char *name, wv_error *error)
{
    (void)error;
    g_string_append_printf(notes, ">%s", name);
    return true;
}

/* Returns whether the scan took the text. */
static bool assert_agreement(const char *text, size_t size)
{
    GString *scanned = g_string_new(NULL), *read = g_string_new(NULL);
    wv_bytes bytes = {(const uint8_t *)text, size};
    wv_xml_fault fault;
    bool is_plain = wv_curve_xml_scan(bytes, (wv_xml_reader){note_start, NULL, note_end, scanned});
    if (is_plain) {
        assert_true(
            wv_xml_read(bytes, (wv_xml_reader){note_start, NULL, note_end, read}, &fault, NULL));
        assert_string_equal(scanned->str, read->str);
    }
    g_string_free(scanned, TRUE);
    g_string_free(read, TRUE);
    return is_plain;
}

static void the_scan_takes_only_what_expat_reads_alike(void **state)
{
    (void)state;
    static const char plain[] = "<!DOCTYPE CurveSetXML>\r\n<a x=\"1.5\" y=\"\" >\n <b_c x=\"-2\"/>"
                                "<b><c R=\"3\"\tG=\"4\" /></b></a>\n";
    assert_true(assert_agreement(plain, strlen(plain)));
    for (size_t at = 0; at < strlen(plain); at++) {
        char changed[sizeof plain];
        assert_agreement(plain, at);
        memcpy(changed, plain, sizeof plain);
        for (int byte = 0; byte < 256; byte++) {
            changed[at] = (char)byte;
            assert_agreement(changed, strlen(plain));
        }
    }
}

static void numbers_round_as_the_c_library_does(void **state)
{
    (void)state;
    wv_random random = {1};
    for (int i = 0; i < 100000; i++) {
        char text[64];
        double value = 0.0;
        snprintf(text, sizeof text, "%.*f", i % 20,
                 wv_random_between(&random, -1.0, 1.0) * pow(10.0, i % 23 - 4));
        assert_true(wv_parse_number(text, &value));
        assert_true(value == strtod(text, NULL));
    }
    static const char *const wrong[] = {"", "-", ".", "-.", "1.2.3", "1-", "--1", "1x", "0x1"};
    for (int i = 0; i < WV_COUNT_OF(wrong); i++)
        assert_false(wv_parse_number(wrong[i], &(double){0}));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_scan_takes_only_what_expat_reads_alike),
                                       cmocka_unit_test(numbers_round_as_the_c_library_does)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
