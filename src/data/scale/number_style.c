#include "data/scale/number_style.h"

#include "data/table/numbers.h"

#include <math.h>

#define MOST_UNGROUPED_DIGITS 4 /* so that a year gets no mark */
#define THIN_SPACE "\u202f"

typedef struct pattern {
    int prefix_length, decimals;
    bool has_sign, has_groups, is_short, is_percent;
    const char *suffix;
} pattern;

/* False if it has no digits. */
static bool parse(const char *text, pattern *out)
{
    const char *digits = text + strcspn(text, "0#"), *end = digits + strspn(digits, "0#,");
    *out = (pattern){.has_sign = *text == '+' || (digits > text && digits[-1] == '+'),
                     .has_groups = memchr(digits, ',', (size_t)(end - digits)) != NULL,
                     .prefix_length = (int)(digits - text)};
    if (*end == '.') {
        out->decimals = (int)strspn(end + 1, "0");
        end += 1 + out->decimals;
    }
    out->is_short = *end == 'a';
    out->suffix = end + out->is_short;
    out->is_percent = strchr(out->suffix, '%') != NULL;
    return *digits && out->decimals <= WV_MOST_PATTERN_DECIMALS && !strpbrk(out->suffix, "0#") &&
           !memchr(text, '.', (size_t)(digits - text));
}

bool wv_check_number_pattern(const char *text, wv_error *error)
{
    return parse(text, &(pattern){0}) ||
           WV_FAIL(error, WV_ERROR_ARGUMENT,
                   "\"%s\" is no number format; write one like 0.0, 0,0, +0, 0%%, 0a or $0.00",
                   text);
}

/* `digits` has no sign, and a point. */
static const char *with_marks(wv_arena *arena, const char *digits, wv_language language,
                              const pattern *form)
{
    static const char *const marks[WV_LANGUAGES] = {",", ".", THIN_SPACE, "."};
    const char *mark = language == WV_ENGLISH && !form->has_groups ? THIN_SPACE : marks[language];
    char *text = WV_NEW(arena, char, 2 * strlen(digits) + WV_MOST_PATTERN_DECIMALS + 2),
         *out = text, decimal = language == WV_ENGLISH ? '.' : ',';
    size_t whole = strspn(digits, "0123456789");
    for (size_t i = 0; digits[i]; i++) {
        if ((form->has_groups || whole > MOST_UNGROUPED_DIGITS) && i > 0 && i < whole &&
            (whole - i) % 3 == 0)
            out = stpcpy(out, mark);
        *out++ = (char)(digits[i] == '.' ? decimal : digits[i]);
    }
    int decimals = digits[whole] ? (int)strlen(digits + whole + 1) : 0;
    if (decimals == 0 && form->decimals > 0)
        *out++ = decimal;
    for (; decimals < form->decimals && !strchr(digits, 'e'); decimals++)
        *out++ = '0';
    return text;
}

const char *wv_style_number(wv_arena *arena, wv_number_style style, wv_number_role role,
                            double value)
{
    static const char *const powers[] = {"", "k", "M", "bn", "tn"};
    pattern form = {.suffix = ""};
    int power = 0;
    if (style.pattern && parse(style.pattern, &form)) {
        value *= form.is_percent ? 100.0 : 1.0;
        for (; form.is_short && fabs(value) >= 1e3 && power + 1 < WV_COUNT_OF(powers); power++)
            value /= 1e3;
        double steps = pow(10.0, form.decimals);
        value = wv_round_noise(role == WV_A_VALUE ? round(value * steps) / steps : value);
    }
    char *prefix =
             wv_text_copy(arena, style.pattern ? style.pattern : "", (size_t)form.prefix_length),
         *plus = form.has_sign ? strchr(prefix, '+') : NULL;
    if (plus)
        memmove(plus, plus + 1, strlen(plus));
    const char *suffix = role == WV_A_FIRST_BOUND ? "" : form.suffix,
               *unit = role == WV_A_FIRST_BOUND || !style.unit ? "" : style.unit;
    bool is_english = style.language == WV_ENGLISH,
         is_joined = !*unit || (is_english && strcmp(unit, "%") == 0);
    return wv_text_format(
        arena, "%s%s%s%s%s%s%s%s",
        value < 0.0                    ? "\u2212"
        : value > 0.0 && form.has_sign ? "+"
                                       : "",
        prefix, with_marks(arena, wv_format_exact(fabs(value)).text, style.language, &form),
        wv_say(style.language, powers[power]), *suffix == '%' && !is_english ? THIN_SPACE : "",
        suffix, is_joined ? "" : THIN_SPACE, unit);
}
