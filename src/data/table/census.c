#include "data/table/census.h"

#include "data/table/numbers.h"

#include <ctype.h>

#define VARIABLE_DIGITS 3 /* after the underscore, in B19013_001E */

static bool is_variable(const char *name)
{
    const char *end = strrchr(name, '_');
    size_t digits = end ? strspn(end + 1, "0123456789") : 0;
    return digits >= VARIABLE_DIGITS && isalpha((unsigned char)*name) && end[1 + digits] &&
           !end[1 + digits + strspn(end + 1 + digits, "PEMNpemn")];
}

/* From the Bureau's "Notes on ACS Estimate and Annotation Values". */
static bool is_missing_code(const char *text)
{
    static const char *const codes[] = {"-666666666", "-999999999", "-888888888", "-222222222",
                                        "-333333333", "-555555555", "(X)",        "N",
                                        "**",         "***",        "*****"};
    for (int i = 0; i < WV_COUNT_OF(codes); i++)
        if (strncmp(text, codes[i], strlen(codes[i])) == 0 &&
            (!text[strlen(codes[i])] || strcmp(text + strlen(codes[i]), ".0") == 0))
            return true;
    return false;
}

static bool is_bound(const char *text)
{
    size_t length = strspn(text, "0123456789,.");
    return length > 0 && (text[length] == '+' || text[length] == '-') && !text[length + 1];
}

void wv_read_census_codes(wv_table *table, wv_warnings *warnings)
{
    bool is_told[2] = {false, false};
    for (int column = 0; column < table->columns.count; column++) {
        if (!is_variable(table->columns.items[column].name))
            continue;
        if (wv_table_find(table, "GEO_ID", &(int){0}, NULL))
            table->publisher = "US Census Bureau";
        for (int row = 0; row < table->row_count; row++) {
            char *text = (char *)wv_cell(table, row, column); /* the grid is the table's own */
            bool is_missing = is_missing_code(text);
            if (!is_missing && !is_bound(text))
                continue;
            if (!is_told[is_missing])
                wv_warn(warnings, "%s: \"%s\" on line %d, and its like, were taken for %s",
                        table->name, text, wv_table_line(table, row),
                        is_missing ? "the US Census's codes for a missing value"
                                   : "the bound itself");
            is_told[is_missing] = true;
            char *end = text;
            for (const char *at = text; !is_missing && *at; at++)
                if (isdigit((unsigned char)*at) || *at == '.')
                    *end++ = *at;
            *end = '\0';
        }
    }
}
