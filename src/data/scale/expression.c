#include "data/scale/expression.h"

#include "core/base/glib_releases.h"
#include "core/base/random.h"
#include "data/scale/expression_logic.h"
#include "data/scale/expression_slips.h"
#include "data/table/dates.h"
#include "data/table/numbers.h"

#include <math.h>

#define LONGEST_CODE 4999 /* bytes that muparser 2.3.3 takes */

struct wv_expression {
    muParserHandle_t parser;
    wv_tokens tokens;
    wv_random random;
    bool is_undecided;
};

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
    return isnan(days) ? days : wv_date_of(days).year;
}
static double month_of(double days)
{
    return isnan(days) ? days : wv_date_of(days).month;
}
static double day_of(double days)
{
    return isnan(days) ? days : wv_date_of(days).day;
}

/* muparser's own sign, min and max make a number of a missing value. */
static double sign_of(double value)
{
    return value > 0.0 ? 1.0 : value < 0.0 ? -1.0 : value;
}
static double extreme_of(const double *values, int count, double direction)
{
    double extreme = count > 0 ? values[0] : NAN;
    for (int i = 1; i < count; i++)
        if (isnan(values[i]) || direction * values[i] > direction * extreme)
            extreme = values[i];
    return extreme;
}
static double least_of(const double *values, int count)
{
    return extreme_of(values, count, -1.0);
}
static double greatest_of(const double *values, int count)
{
    return extreme_of(values, count, 1.0);
}

static void define_names(wv_expression *expression)
{
    muParserHandle_t parser = expression->parser;
    mupDefineFun1(parser, "floor", floor, true);
    mupDefineFun1(parser, "ceil", ceil, true);
    mupDefineFun1(parser, "round", round, true);
    mupDefineFun1(parser, "log", log, true);
    mupDefineFun1(parser, "sign", sign_of, true);
    mupDefineFun1(parser, "year", year_of, true);
    mupDefineFun1(parser, "month", month_of, true);
    mupDefineFun1(parser, "day", day_of, true);
    mupDefineFun2(parser, "pow", pow, true);
    mupDefineFun2(parser, "mod", modulo, true);
    mupDefineMultFun(parser, "min", least_of, true);
    mupDefineMultFun(parser, "max", greatest_of, true);
    mupDefineFunUserData0(parser, "random", next_random, expression, false);
    wv_define_logic(parser, &expression->is_undecided);
    int count = 0;
    for (const wv_token *token = expression->tokens.list.items; token->kind != WV_TOKEN_END;
         token++)
        if (token->kind == WV_TOKEN_VARIABLE)
            mupDefineVar(parser, token->text, &expression->tokens.variables.items[count++].value);
}

static bool load_code(wv_expression *expression, const GString *code, wv_error *error)
{
    if (code->len > LONGEST_CODE)
        return WV_FAIL(error, WV_ERROR_LIMIT, "it has too many comparisons; split it");
    muParserHandle_t parser = expression->parser = wv_need(mupCreate(muBASETYPE_FLOAT));
    define_names(expression);
    mupSetExpr(parser, code->str);
    mupEval(parser);
    if (!mupError(parser))
        return true;
    const char *token = mupGetErrorToken(parser);
    if (!*token || strchr("v_ ", *token))
        return wv_fail_for_syntax(error);
    return WV_FAIL(error, WV_ERROR_CONTENT,
                   "\"%.20s\" is not understood there; docs/tables.md lists the operators and "
                   "functions",
                   token);
}

bool wv_expression_compile(wv_arena *arena, wv_expression_source source, wv_expression **out,
                           wv_error *error)
{
    if (strlen(source.text) > WV_MAX_EXPRESSION_BYTES)
        return WV_FAIL(error, WV_ERROR_LIMIT, "an expression is longer than %d bytes; split it",
                       WV_MAX_EXPRESSION_BYTES);
    *out = WV_NEW(arena, wv_expression, 1);
    GString *code = g_string_new(NULL);
    WV_DEFER(wv_string_free, code);
    wv_tokens *tokens = &(*out)->tokens;
    bool ok = wv_expression_tokens(arena, source, tokens, error) &&
              wv_write_logic(tokens, code, error) && wv_check_for_slips(tokens, source, error) &&
              load_code(*out, code, error);
    if (!ok) {
        wv_error_prefix(error, "in `%.200s`", source.text);
        wv_expression_free(*out);
        *out = NULL;
    }
    return ok;
}

double wv_expression_value(wv_expression *expression, int row, uint64_t seed)
{
    for (wv_variable *own = expression->tokens.variables.items;
         own != WV_END(expression->tokens.variables); own++)
        own->value = own->source[own->by_row ? row : 0];
    expression->random = (wv_random){seed};
    expression->is_undecided = false;
    double value = mupEval(expression->parser);
    return isfinite(value) && !expression->is_undecided ? wv_round_noise(value) : NAN;
}

void wv_expression_free(wv_expression *expression)
{
    if (expression && expression->parser)
        mupRelease(expression->parser);
}

/* In the row that was worked out last. */
static bool lacks_a_value(const wv_expression *expression)
{
    for (int i = 0; i < expression->tokens.variables.count; i++)
        if (isnan(expression->tokens.variables.items[i].value))
            return true;
    return false;
}

bool wv_table_calculate(wv_table *table, const wv_rows *rows, const char *name, const char *text,
                        wv_warnings *warnings, wv_error *error)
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
    if (!wv_expression_compile(&scratch, (wv_expression_source){text, table, rows, NULL, warnings},
                               &expression, error))
        return false;
    WV_DEFER(wv_expression_free, expression);
    for (int row = 0; row < table->row_count; row++)
        values[row] = NAN;
    int undefined = 0, first_line = 0;
    for (int i = 0; i < rows->count; i++) {
        int row = rows->items[i];
        values[row] = wv_expression_value(expression, row, wv_hash_text(name, (uint64_t)row));
        if (isnan(values[row]) && !lacks_a_value(expression) && undefined++ == 0)
            first_line = wv_table_line(table, row);
    }
    if (undefined > 0)
        wv_warn(warnings,
                "%s: `%.200s` has no result in %d row%s, as after a division by zero, and counts "
                "as missing there; the first is on line %d",
                table->name, text, undefined, undefined == 1 ? "" : "s", first_line);
    bool counts_days =
        wv_may_count_days(expression->tokens.list.items, WV_END(expression->tokens.list));
    WV_PUSH(&table->arena, &table->columns,
            (wv_column){.name = name, .source = -1, .numbers = values, .counts_days = counts_days});
    return true;
}
