#include "core/base/text.h"

#include <assert.h>
#include <float.h>
#include <locale.h>
#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* In bytes. */
#define ROOM_FOR_ENDING 32  /* of a list: " and N more" */
#define LONGEST_CHOICES 700 /* the list of names, which must fit in a message */
#define LONGEST_QUOTE 80    /* of a wrong name, so that the list has room */
#define LONGEST_COMPARED 64 /* of a name; bounds the work of an edit distance */
#define BYTES_PER_SLIP 3    /* a name may have one slip, and one more for each so many */
#define LONGEST_WARNING 1024

#define LARGEST_FIXED 1e15 /* from here on, a number is written with an exponent */

char *wv_text_copy(wv_arena *arena, const char *text, size_t length)
{
    char *copy = WV_NEW(arena, char, length + 1);
    if (length)
        memcpy(copy, text, length);
    return copy;
}

char *wv_text_vformat(wv_arena *arena, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0) /* longer than an int can count */
        wv_out_of_memory();
    char *text = WV_NEW(arena, char, length + (size_t)1);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *wv_text_format(wv_arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = wv_text_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

const char *wv_text_join(char *out, size_t size, const char *const *items, int count)
{
    assert(size > 0);
    size_t used = 0;
    out[0] = '\0';
    for (int i = 0; i < count; i++) {
        if (used + strlen(items[i]) + ROOM_FOR_ENDING > size) {
            snprintf(out + used, size - used, "%s%d more", i ? " and " : "", count - i);
            break;
        }
        used += (size_t)snprintf(out + used, size - used, "%s%s", i ? ", " : "", items[i]);
    }
    return out;
}

bool wv_choose(const char *kind, const char *name, size_t length, const char *const *names,
               int count, int *index, wv_error *error)
{
    /* An exact match goes before one in another case. */
    for (int exact = 1; exact >= 0; exact--) {
        for (*index = 0; *index < count; ++*index)
            if (strlen(names[*index]) == length &&
                (exact ? strncmp : strncasecmp)(names[*index], name, length) == 0)
                return true;
    }
    char list[LONGEST_CHOICES];
    *index = 0;
    return WV_FAIL(error, WV_ERROR_ARGUMENT, "there is no %s \"%.*s\"; choose from: %s", kind,
                   length < LONGEST_QUOTE ? (int)length : LONGEST_QUOTE, name,
                   wv_text_join(list, sizeof list, names, count));
}

/* Levenshtein's distance, regardless of case, over the first bytes. */
static int edit_distance(const char *a, const char *b)
{
    int row[LONGEST_COMPARED + 1], length = (int)strnlen(b, LONGEST_COMPARED);
    for (int j = 0; j <= length; j++)
        row[j] = j;
    for (int i = 0; i < LONGEST_COMPARED && a[i]; i++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= length; j++) {
            int best = diagonal + (strncasecmp(a + i, b + j - 1, 1) != 0);
            diagonal = row[j];
            int gap = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);
            row[j] = best < gap ? best : gap;
        }
    }
    return row[length];
}

const char *wv_nearest_name(const char *name, const char *const *names, int count)
{
    const char *nearest = NULL;
    int limit = 1 + (int)strnlen(name, LONGEST_COMPARED) / BYTES_PER_SLIP, least = limit + 1;
    for (int i = 0; i < count; i++) {
        int distance = edit_distance(name, names[i]);
        if (distance > limit && strlen(name) >= WV_SHORTEST_NAME_PART && strcasestr(names[i], name))
            distance = limit;
        if (distance < least) {
            least = distance;
            nearest = names[i];
        }
    }
    return nearest;
}

/* Most numbers are a whole number over a power of ten that a double both holds exactly. Their
 * quotient is then rounded just as strtod() would round it. */
static bool parse_short_decimal(const char *text, double *out)
{
    const uint64_t largest_exact = (uint64_t)1 << DBL_MANT_DIG;
    uint64_t digits = 0, divisor = 1;
    bool has_point = false;
    const char *first = text + (*text == '-'), *at = first;
    for (; *at; at++) {
        if (*at == '.' && !has_point && at > first) {
            has_point = true;
            continue;
        }
        digits = 10 * digits + (uint64_t)(*at - '0');
        divisor *= has_point ? 10 : 1;
        if (*at < '0' || *at > '9' || digits > largest_exact || divisor > largest_exact)
            return false;
    }
    if (at == first)
        return false;
    *out = (first > text ? -(double)digits : (double)digits) / (double)divisor;
    return true;
}

bool wv_parse_number(const char *text, double *out)
{
    if (FLT_EVAL_METHOD == 0 && parse_short_decimal(text, out))
        return true;
    text += strspn(text, " \t\r\n");
    size_t length = strspn(text, "0123456789+-.eE");
    if (length == 0 || text[length + strspn(text + length, " \t\r\n")] != '\0')
        return false;
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        return false;
    char *end = NULL;
    double value = strtod_l(text, &end, plain);
    freelocale(plain);
    if (end != text + length || !isfinite(value))
        return false;
    *out = value;
    return true;
}

static wv_number_text print_number(double value, int precision, bool fixed)
{
    wv_number_text number;
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    locale_t previous = uselocale(plain);
    snprintf(number.text, sizeof number.text, fixed ? "%.*f" : "%.*g", precision, value);
    uselocale(previous);
    if (plain)
        freelocale(plain);
    return number;
}

wv_number_text wv_format_fixed(double value, int decimals)
{
    if (!(fabs(value) < LARGEST_FIXED))
        return wv_format_exact(value);
    wv_number_text number = print_number(value, decimals, true);
    if (decimals > 0) {
        char *last = number.text + strlen(number.text) - 1;
        while (*last == '0')
            *last-- = '\0';
        if (*last == '.')
            *last = '\0';
    }
    return strcmp(number.text, "-0") == 0 ? (wv_number_text){"0"} : number;
}

wv_number_text wv_format_digits(double value, int digits)
{
    return print_number(value, digits, false);
}

wv_number_text wv_format_exact(double value)
{
    for (int digits = DBL_DIG;; digits++) {
        wv_number_text number = print_number(value + 0.0, digits, false);
        double read_back = 0.0;
        if (digits == DBL_DECIMAL_DIG ||
            (wv_parse_number(number.text, &read_back) && read_back == value))
            return number;
    }
}

void wv_warn(wv_warnings *warnings, const char *format, ...)
{
    if (!warnings)
        return;
    char line[LONGEST_WARNING];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    wv_utf8_repair(line);
    for (int i = 0; i < warnings->lines.count; i++)
        if (strcmp(warnings->lines.items[i], line) == 0)
            return;
    const char *copy = wv_text_copy(&warnings->arena, line, strlen(line));
    WV_PUSH(&warnings->arena, &warnings->lines, copy);
}
