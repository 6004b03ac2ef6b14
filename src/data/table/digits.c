#include "data/table/digits.h"

#include <glib.h>

/* Unicode repeats ASCII from ! to ~ in full width. */
#define FIRST_WIDE 0xff01
#define LAST_WIDE 0xff5e

#define FIRST_OTHER_DIGIT 0x660 /* the Arabic zero */

static gunichar plain_form(gunichar sign)
{
    if (sign < FIRST_OTHER_DIGIT)
        return sign;
    if (sign >= FIRST_WIDE && sign <= LAST_WIDE)
        return sign - FIRST_WIDE + '!';
    if (g_unichar_isdigit(sign))
        return '0' + (gunichar)g_unichar_digit_value(sign);
    switch (sign) {
    case 0x66a: /* Arabic percent sign */
        return '%';
    case 0x66b: /* Arabic decimal mark */
        return '.';
    case 0x66c:  /* Arabic thousands mark */
    case 0x3000: /* full-width space */
        return ' ';
    case 0xffe5: /* full-width yen sign */
        return 0xa5;
    default:
        return sign;
    }
}

const char *wv_ascii_digits(const char *text, wv_ascii_room *room)
{
    const char *at = text;
    while (*at && (unsigned char)*at < 0x80)
        at++;
    if (!*at || strlen(text) >= sizeof room->text || !g_utf8_validate(at, -1, NULL))
        return text;
    char *out = room->text; /* no plain form is longer than its sign */
    for (at = text; *at; at = g_utf8_next_char(at))
        out += g_unichar_to_utf8(plain_form(g_utf8_get_char(at)), out);
    *out = '\0';
    return room->text;
}
