#include "data/table/xlsx_format.h"

#include "data/table/dates.h"
#include "data/table/sheet.h"

#include <glib.h>
#include <math.h>

#define SERIAL_OF_1970 25569.0
#define SERIAL_OF_1970_FROM_1904 24107.0
#define FALSE_LEAP_DAY 60.0      /* Excel counts a 29 February 1900, which never was */
#define END_OF_SERIALS 2958466.0 /* the year 10000 */
#define MOST_CODE_DIGITS 15

wv_xlsx_format wv_xlsx_builtin_format(int id)
{
    /* From 27 on they are East Asian, and from 59 on Thai. */
    static const struct {
        int first, last;
        wv_xlsx_meaning meaning;
    } ranges[] = {{9, 10, WV_XLSX_PERCENT},  {14, 17, WV_XLSX_DATE}, {18, 21, WV_XLSX_TIME},
                  {22, 22, WV_XLSX_DATE},    {27, 31, WV_XLSX_DATE}, {32, 33, WV_XLSX_TIME},
                  {34, 36, WV_XLSX_DATE},    {45, 47, WV_XLSX_TIME}, {50, 58, WV_XLSX_DATE},
                  {67, 68, WV_XLSX_PERCENT}, {71, 74, WV_XLSX_DATE}, {75, 76, WV_XLSX_TIME},
                  {77, 77, WV_XLSX_DATE},    {78, 80, WV_XLSX_TIME}, {81, 81, WV_XLSX_DATE}};
    for (int i = 0; i < WV_COUNT_OF(ranges); i++)
        if (id >= ranges[i].first && id <= ranges[i].last)
            return (wv_xlsx_format){ranges[i].meaning};
    return (wv_xlsx_format){WV_XLSX_NUMBER};
}

/* The signs that mean something, in lower case: no literal text, colours, locales or conditions.
 * A percent sign in quotes, say, does not multiply by 100. */
static void list_signs(const char *code, char *signs, size_t size)
{
    size_t count = 0;
    for (const char *at = code; *at && *at != ';' && count + 1 < size; at += *at != '\0') {
        if (*at == '"') {
            at = strchrnul(at + 1, '"');
        } else if (*at == '[') {
            if (at[1 + strspn(at + 1, "hHmMsS")] == ']')
                signs[count++] = 'h'; /* elapsed time */
            at = strchrnul(at, ']');
        } else if (strchr("\\_*", *at)) {
            at++;
        } else {
            signs[count++] = g_ascii_tolower(*at);
        }
    }
    signs[count] = '\0';
}

wv_xlsx_format wv_xlsx_parse_format(const char *code)
{
    char signs[256];
    list_signs(code, signs, sizeof signs);
    size_t zeros = strspn(signs, "0"), first = strcspn(signs, "0#?ymdhs");
    bool is_number =
        strchr("0#?", signs[first]) || strstr(signs, "general") || strstr(signs, "standard");
    if (!is_number)
        return (wv_xlsx_format){strpbrk(signs, "yd") || !strpbrk(signs, "hs") ? WV_XLSX_DATE
                                                                              : WV_XLSX_TIME};
    if (strchr(signs, '%'))
        return (wv_xlsx_format){WV_XLSX_PERCENT};
    return (wv_xlsx_format){WV_XLSX_NUMBER,
                            !signs[zeros] && zeros <= MOST_CODE_DIGITS ? (int)zeros : 0};
}

wv_number_text wv_xlsx_apply_format(wv_xlsx_format format, double value, bool counts_from_1904,
                                    wv_cell_kind *kind)
{
    wv_number_text out = wv_sheet_number(value, format.meaning == WV_XLSX_PERCENT);
    *kind = WV_CELL_NUMBER;
    if (format.digits > (int)strlen(out.text) && value >= 0.0 && value == floor(value))
        snprintf(out.text, sizeof out.text, "%0*lld", format.digits, (long long)value);
    if (format.meaning < WV_XLSX_DATE || value < 0.0 || value >= END_OF_SERIALS)
        return out;
    *kind = WV_CELL_TEXT;
    long long seconds = llround(value * WV_SECONDS_A_DAY);
    double days = (double)seconds / WV_SECONDS_A_DAY;
    if (format.meaning == WV_XLSX_DATE)
        return wv_format_date(counts_from_1904 ? days - SERIAL_OF_1970_FROM_1904
                                               : days - SERIAL_OF_1970 + (days < FALSE_LEAP_DAY));
    snprintf(out.text, sizeof out.text, "%02lld:%02lld:%02lld", seconds / 3600, seconds / 60 % 60,
             seconds % 60);
    return out;
}
