#include "data/table/numbers.h"

#include "core/base/remedy.h"
#include "data/table/digits.h"

#include <assert.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#define SAMPLE_ROWS 2000   /* of the other columns, where they must decide the decimal mark */
#define MOST_FLAGS 4       /* on one value */
#define MOST_DECIMALS 22.0 /* higher powers of ten are not exact as doubles */
#define CLEAN_DIGITS 14    /* significant ones; a double holds 15, and arithmetic spoils the last */

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

bool wv_is_missing(const char *text)
{
    static const char *const spellings[] = {
        "",     "NA",   "N/A", "N.A.",    "NaN", "null", "none",  "nil",  "missing",
        "<NA>", "#N/A", "#NV", "#DIV/0!", "\\N", "k.A.", "k. A.", "n.d.", "-",
        "--",   "–",    "—",   ".",       "..",  "...",  "…",     ":",    "?"};
    wv_ascii_room room;
    text = is_digit(*text) ? text : wv_ascii_digits(text, &room);
    for (int i = 0; !is_digit(*text) && i < WV_COUNT_OF(spellings); i++)
        if (strcasecmp(text, spellings[i]) == 0)
            return true;
    return false;
}

/* Moves past one of `words`, if `*text` starts with it. */
static bool skip_one(const char **text, const char *const *words)
{
    for (; **text && !is_digit(**text) && *words; words++) {
        if (strncmp(*text, *words, strlen(*words)) == 0) {
            *text += strlen(*words);
            return true;
        }
    }
    return false;
}

static const char *const minus_signs[] = {"-", "\u2212", NULL};
static const char *const gaps[] = {" ", "\u00a0", "\u202f", "\u2009", "'", "\u2019", NULL};
static const char *const units[] = {"%", "$", "€", "£", "¥", NULL};

typedef struct plain_number {
    char text[400];
    size_t length;
} plain_number;

static int copy_digits(const char **text, plain_number *out)
{
    int count = 0;
    for (; is_digit(**text) && out->length + 8 < sizeof out->text; count++)
        out->text[out->length++] = *(*text)++;
    return count;
}

/* Groups have three digits; in India, all but the last have two. */
static bool copy_whole_part(const char **text, char decimal, plain_number *out)
{
    bool starts_with_zero = **text == '0';
    int first = copy_digits(text, out), last = 3;
    for (const char *next = *text; first >= 1 && first <= 3 && !starts_with_zero; *text = next) {
        if (*next == (decimal == '.' ? ',' : '.'))
            next++;
        else if (!skip_one(&next, gaps))
            break;
        if (!is_digit(*next))
            break;
        last = copy_digits(&next, out);
        if (last != 3 && (last != 2 || decimal != '.' || *next != ','))
            return false;
    }
    return last == 3;
}

bool wv_read_number(const char *text, char decimal, double *out)
{
    assert(decimal == '.' || decimal == ',');
    wv_ascii_room room;
    text = wv_ascii_digits(text, &room);
    plain_number plain;
    plain.length = 0;
    bool negative = skip_one(&text, minus_signs);
    text += !negative && *text == '+';
    if (skip_one(&text, units)) {
        skip_one(&text, gaps);
        negative = negative || skip_one(&text, minus_signs);
    }
    if (!copy_whole_part(&text, decimal, &plain))
        return false;
    if (*text == decimal) {
        plain.text[plain.length++] = '.';
        text++;
        copy_digits(&text, &plain);
    }
    if (*text == 'e' || *text == 'E') {
        plain.text[plain.length++] = *text++;
        if (*text == '+' || *text == '-')
            plain.text[plain.length++] = *text++;
        copy_digits(&text, &plain);
    }
    plain.text[plain.length] = '\0';
    skip_one(&text, gaps);
    skip_one(&text, units);
    if (*text || !wv_parse_number(plain.text, out))
        return false;
    *out = negative ? -*out : *out;
    return true;
}

bool wv_looks_like_number(const char *text)
{
    double value = 0.0;
    return wv_read_number(text, '.', &value) || wv_read_number(text, ',', &value);
}

const char *wv_flags_of(const char *text)
{
    const char *space = is_digit(*text) || *text == '-' || *text == ':' ? strrchr(text, ' ') : NULL;
    size_t count = space ? strspn(space + 1, WV_FLAGS) : 0;
    wv_number_text value = {""};
    if (count == 0 || count > MOST_FLAGS || space[1 + count] ||
        (size_t)(space - text) >= sizeof value.text)
        return NULL;
    memcpy(value.text, text, (size_t)(space - text));
    return strcmp(value.text, ":") == 0 || wv_looks_like_number(value.text) ? space : NULL;
}

bool wv_looks_like_year(const char *text)
{
    return strspn(text, "0123456789") == 4 && !text[4] &&
           (strncmp(text, "19", 2) == 0 || strncmp(text, "20", 2) == 0);
}

/* The first row that is a number only with a decimal point, only with a decimal comma, and one
 * of two different numbers; or -1. */
typedef struct evidence {
    int point, comma, doubt;
} evidence;

static void gather(const wv_table *table, int column, int row_count, evidence *found)
{
    for (int row = 0; row < row_count; row++) {
        const char *text = wv_cell(table, row, column);
        double value = 0.0;
        if (wv_cell_kind_at(table, row, column) != WV_CELL_TEXT)
            continue;
        wv_ascii_room room;
        text = wv_ascii_digits(text, &room);
        if (!strpbrk(text, ".,") || (found->point >= 0 && !strchr(text, ',')))
            continue;
        bool point = wv_read_number(text, '.', &value), comma = wv_read_number(text, ',', &value);
        int *first = point ? (comma ? &found->doubt : &found->point) : &found->comma;
        if ((point || comma) && *first < 0)
            *first = row;
    }
}

/* The column decides; failing that, the other columns, if they agree. */
static bool find_decimal(const wv_table *table, int column, char *decimal, wv_error *error)
{
    evidence own = {-1, -1, -1}, others = own;
    gather(table, column, table->row_count, &own);
    if (own.point >= 0 && own.comma >= 0)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "%s: column \"%s\" has \"%s\" on line %d but \"%s\" on line %d; use one "
                       "decimal mark throughout",
                       table->name, table->columns.items[column].name,
                       wv_cell(table, own.point, column), wv_table_line(table, own.point),
                       wv_cell(table, own.comma, column), wv_table_line(table, own.comma));
    *decimal = own.comma >= 0 ? ',' : '.';
    if (own.point >= 0 || own.comma >= 0 || own.doubt < 0)
        return true;
    const char *text = wv_cell(table, own.doubt, column);
    wv_ascii_room room;
    bool has_point = strchr(wv_ascii_digits(text, &room), '.');
    for (int c = 0; c < table->columns.count; c++)
        if (table->columns.items[c].source >= 0)
            gather(table, c, table->row_count < SAMPLE_ROWS ? table->row_count : SAMPLE_ROWS,
                   &others);
    *decimal = others.comma >= 0 ? ',' : '.';
    /* Where commas are decimal marks, semicolons part the cells. A sheet has no such sign. */
    bool point_is_usual = table->grid.delimiter != ';' && !table->grid.is_sheet;
    if ((others.point >= 0) != (others.comma >= 0) ||
        (others.comma < 0 && has_point && point_is_usual))
        return true;
    return WV_FAIL(error, WV_ERROR_CONTENT,
                   "%s: line %d, column \"%s\": \"%s\" is ambiguous, since its mark may be for "
                   "decimals or for thousands; %s",
                   table->name, wv_table_line(table, own.doubt), table->columns.items[column].name,
                   text, WV_REMEDY(WV_NAME_DECIMAL_MARK));
}

bool wv_column_numbers(wv_arena *arena, const wv_table *table, int column, const wv_rows *rows,
                       const double **out, wv_error *error)
{
    if ((*out = table->columns.items[column].numbers))
        return true;
    char decimal = table->options.decimal;
    if (!decimal && !find_decimal(table, column, &decimal, error))
        return false;
    double *values = WV_NEW(arena, double, table->row_count);
    for (int row = 0; row < table->row_count; row++)
        values[row] = NAN;
    for (int i = 0; i < rows->count; i++) {
        int row = rows->items[i];
        const char *text = wv_cell(table, row, column);
        bool is_typed = wv_cell_kind_at(table, row, column) == WV_CELL_NUMBER;
        if (!wv_is_missing(text) && !wv_read_number(text, is_typed ? '.' : decimal, &values[row]))
            return WV_FAIL(
                error, WV_ERROR_CONTENT,
                "%s: line %d, column \"%s\": \"%.80s\" is not a number; correct it, leave it empty "
                "if it is missing, or treat the column as categories with an ordinal scale",
                table->name, wv_table_line(table, row), table->columns.items[column].name, text);
    }
    *out = values;
    return true;
}

double wv_round_to_digits(double value, int digits)
{
    double decimals = fmax(0.0, digits - 1.0 - floor(log10(fabs(value))));
    if (!(decimals <= MOST_DECIMALS))
        return value;
    double unit = pow(10.0, decimals); /* exact up to 22, so the quotient is the nearest double */
    return round(value * unit) / unit;
}

double wv_round_noise(double value)
{
    return wv_round_to_digits(value, CLEAN_DIGITS);
}
