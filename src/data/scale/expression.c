/* The text is first rewritten: each column becomes a variable, and so does each comparison of a
 * column with a quoted text or date, which muparser cannot make. */
#include "data/scale/expression.h"

#include "core/base/glib_releases.h"
#include "core/base/random.h"
#include "data/table/dates.h"
#include "data/table/numbers.h"

#include <glib.h>
#include <math.h>
#include <muParserDLL.h>

#define MOST_VARIABLES 200 /* mentions of columns and names in one expression */

struct wv_expression {
    muParserHandle_t parser;
    int count;
    struct {
        const double *source;
        bool by_row;
        double value;
    } variables[MOST_VARIABLES];
    wv_random random;
};

typedef struct compiler {
    wv_arena *arena;
    wv_table *table;
    const wv_rows *rows;
    const wv_named_value *named;
    const char *at;
    GString *code;
    wv_expression *result;
    wv_error *error;
} compiler;

static bool add_variable(compiler *c, const double *source, bool by_row)
{
    wv_expression *e = c->result;
    if (e->count == MOST_VARIABLES)
        return WV_FAIL(c->error, WV_ERROR_LIMIT, "it names columns more than %d times; split it",
                       MOST_VARIABLES);
    char name[16];
    snprintf(name, sizeof name, "v%d", e->count);
    g_string_append_printf(c->code, " %s ", name);
    e->variables[e->count].source = source;
    e->variables[e->count].by_row = by_row;
    mupDefineVar(e->parser, name, &e->variables[e->count++].value);
    return true;
}

static const char *after_spaces(const char *text)
{
    return text + strspn(text, " \t\r\n");
}

static const char *read_until(compiler *c, const char *start, char closing)
{
    const char *end = strchr(start + 1, closing), *text = NULL;
    if (!end)
        wv_error_set(c->error, WV_ERROR_CONTENT, "a %c is never closed; close it", *start);
    else
        text = wv_text_copy(c->arena, start + 1, (size_t)(end - start - 1));
    c->at = end ? end + 1 : c->at;
    return text;
}

static bool holds(const char *relation, size_t length, double order)
{
    if (*relation == '!')
        return order != 0.0;
    return (order == 0.0 && relation[length - 1] == '=') || (order < 0.0 && *relation == '<') ||
           (order > 0.0 && *relation == '>');
}

static bool add_comparison(compiler *c, int column, const char *relation, size_t length)
{
    const char *quote = after_spaces(relation + length), *text = read_until(c, quote, *quote);
    const double *dates = NULL;
    double day = 0.0, *results = WV_NEW(c->arena, double, c->table->row_count);
    if (!text || (wv_read_date(text, &day) &&
                  !wv_column_dates(c->arena, c->table, column, c->rows, &dates, c->error)))
        return false;
    for (int i = 0; i < c->rows->count; i++) {
        int row = c->rows->items[i];
        double order =
            dates ? dates[row] - day : (double)strcmp(wv_cell(c->table, row, column), text);
        results[row] = isnan(order) ? NAN : (double)holds(relation, length, order);
    }
    return add_variable(c, results, true);
}

static bool add_column(compiler *c, const char *name)
{
    int column = 0;
    const char *relation = after_spaces(c->at);
    size_t length = strspn(relation, "<>=!");
    if (length > 0 && length <= 2 && *after_spaces(relation + length) &&
        strchr("\"'", *after_spaces(relation + length)))
        return wv_table_find_text(c->table, name, &column, c->error) &&
               add_comparison(c, column, relation, length);
    const double *values = NULL;
    bool are_dates = false;
    return wv_table_find(c->table, name, &column, c->error) &&
           wv_column_values(c->arena, c->table, column, c->rows, &values, &are_dates, c->error) &&
           add_variable(c, values, true);
}

static bool is_name_byte(char byte)
{
    return g_ascii_isalnum(byte) || byte == '_' || byte == '.' || (unsigned char)byte >= 0x80;
}

static bool add_name(compiler *c)
{
    const char *start = c->at;
    while (is_name_byte(*c->at))
        c->at++;
    const char *name = wv_text_copy(c->arena, start, (size_t)(c->at - start));
    static const char *const words[][2] = {{"and", "&&"}, {"or", "||"}, {"PI", "_pi"}};
    for (int i = 0; i < WV_COUNT_OF(words); i++)
        if (strcmp(name, words[i][0]) == 0)
            return g_string_append(c->code, words[i][1]) != NULL;
    if (*after_spaces(c->at) == '(') {
        c->at = after_spaces(c->at);
        return g_string_append(c->code, name) != NULL;
    }
    for (const wv_named_value *named = c->named; named && named->name; named++)
        if (strcmp(name, named->name) == 0)
            return add_variable(c, named->value, false);
    return add_column(c, name);
}

static bool add_token(compiler *c)
{
    char first = *c->at;
    if (first == '[' || first == '`') {
        const char *name = read_until(c, c->at, first == '[' ? ']' : '`');
        return name && add_column(c, name);
    }
    if (first == '"' || first == '\'')
        return WV_FAIL(c->error, WV_ERROR_CONTENT,
                       "a quoted text must follow a column and a comparison, as in state == "
                       "'Berlin'; write a column with spaces in its name as [free beds]");
    if (is_name_byte(first) && !g_ascii_isdigit(first) && first != '.')
        return add_name(c);
    size_t length = 1;
    while (is_name_byte(first) && is_name_byte(c->at[length]))
        length++;
    if (strchr("<>=!", first))
        length = strspn(c->at, "<>=!");
    g_string_append_len(c->code, c->at, (gssize)length);
    if (first == '=' && length == 1) /* muparser would assign */
        g_string_append_c(c->code, '=');
    c->at += length;
    return true;
}

static double next_random(void *expression)
{
    return wv_random_unit(&((wv_expression *)expression)->random);
}
static double modulo(double value, double divisor)
{
    return value - divisor * floor(value / divisor);
}

static double year_of(double days)
{
    return wv_date_of(days).year;
}
static double month_of(double days)
{
    return wv_date_of(days).month;
}
static double day_of(double days)
{
    return wv_date_of(days).day;
}

static bool check_code(compiler *c)
{
    muParserHandle_t parser = c->result->parser;
    mupDefineFun1(parser, "floor", floor, true);
    mupDefineFun1(parser, "ceil", ceil, true);
    mupDefineFun1(parser, "round", round, true);
    mupDefineFun1(parser, "log", log, true);
    mupDefineFun1(parser, "year", year_of, true);
    mupDefineFun1(parser, "month", month_of, true);
    mupDefineFun1(parser, "day", day_of, true);
    mupDefineFun2(parser, "pow", pow, true);
    mupDefineFun2(parser, "mod", modulo, true);
    mupDefineFunUserData0(parser, "random", next_random, c->result, false);
    mupSetExpr(parser, c->code->str);
    int results = 0;
    mupEvalMulti(parser, &results);
    if (!mupError(parser))
        return results == 1 ||
               WV_FAIL(c->error, WV_ERROR_CONTENT,
                       "it has a comma outside a function; write decimals with a point");
    const char *token = mupGetErrorToken(parser);
    if (*token && *token != 'v' && *token != ' ')
        return WV_FAIL(
            c->error, WV_ERROR_CONTENT,
            "\"%.20s\" is not understood there; docs/designs.md lists the operators and functions",
            token);
    return WV_FAIL(c->error, WV_ERROR_CONTENT,
                   "an operator, a value or a bracket is missing; write a column with spaces in "
                   "its name as [free beds]");
}

bool wv_expression_compile(wv_arena *arena, wv_table *table, const wv_rows *rows, const char *text,
                           const wv_named_value *named, wv_expression **out, wv_error *error)
{
    if (strlen(text) > WV_MAX_EXPRESSION_BYTES)
        return WV_FAIL(error, WV_ERROR_LIMIT, "an expression is longer than %d bytes; split it",
                       WV_MAX_EXPRESSION_BYTES);
    *out = WV_NEW(arena, wv_expression, 1);
    (*out)->parser = mupCreate(muBASETYPE_FLOAT);
    compiler c = {arena, table, rows, named, text, g_string_new(NULL), *out, error};
    WV_UNDO(wv_expression_free, *out);
    WV_DEFER(wv_string_free, c.code);
    bool ok = true;
    while (ok && *c.at)
        ok = add_token(&c);
    ok = ok && check_code(&c);
    if (!ok) {
        wv_error_prefix(error, "in `%.200s`", text);
        wv_expression_free(*out);
        *out = NULL;
    }
    return ok;
}

double wv_expression_value(wv_expression *expression, int row, uint64_t seed)
{
    for (int i = 0; i < expression->count; i++)
        if (isnan(expression->variables[i].value =
                      expression->variables[i].source[expression->variables[i].by_row ? row : 0]))
            return NAN;
    expression->random = (wv_random){seed};
    double value = mupEval(expression->parser);
    return isfinite(value) ? wv_round_noise(value) : NAN;
}

void wv_expression_free(wv_expression *expression)
{
    if (expression)
        mupRelease(expression->parser);
}

bool wv_table_calculate(wv_table *table, const wv_rows *rows, const char *name, const char *text,
                        wv_error *error)
{
    for (int c = 0; c < table->columns.count; c++)
        if (strcmp(table->columns.items[c].name, name) == 0)
            return WV_FAIL(error, WV_ERROR_CONTENT,
                           "%s has a column \"%s\" already; give the computed one another name",
                           table->name, name);
    double *values = WV_NEW(&table->arena, double, table->row_count);
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    wv_expression *expression = NULL;
    if (!wv_expression_compile(&scratch, table, rows, text, NULL, &expression, error))
        return false;
    WV_DEFER(wv_expression_free, expression);
    for (int row = 0; row < table->row_count; row++)
        values[row] = NAN;
    for (int i = 0; i < rows->count; i++)
        values[rows->items[i]] = wv_expression_value(expression, rows->items[i],
                                                     wv_hash_text(name, (uint64_t)rows->items[i]));
    WV_PUSH(&table->arena, &table->columns,
            (wv_column){.name = name, .source = -1, .numbers = values});
    return true;
}
