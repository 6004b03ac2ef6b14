#include "data/scale/expression_slips.h"

#include "data/table/dates.h"

#include <glib.h>

#define FIRST_YEAR 1500.0
#define LAST_YEAR 2200.0
/* Numbers of this size are days since 1970, or convert to them, as 25569 and 86400 do. */
#define FEWEST_DAYS 10000.0
#define MOST_DAYS 30000.0

static bool is_column(const wv_token *token)
{
    return token->kind == WV_TOKEN_VARIABLE && token->column;
}

bool wv_may_count_days(const wv_token *first, const wv_token *end)
{
    for (const wv_token *token = first; token < end; token++)
        if (token->holds_dates || token->number >= FEWEST_DAYS ||
            (is_column(token) && token->column->counts_days))
            return true;
    return false;
}

/* Whether nothing on that side does arithmetic with the token. */
static bool is_free_before(const wv_tokens *tokens, const wv_token *token)
{
    return token == tokens->list.items || token[-1].kind >= WV_TOKEN_OPEN;
}
static bool is_free_after(const wv_token *token)
{
    return token[1].kind >= WV_TOKEN_CLOSE;
}

static bool follows(const wv_tokens *tokens, const wv_token *token, wv_token_kind kind)
{
    return token > tokens->list.items && token[-1].kind == kind;
}

/* 2020-2010 is 10, and 0-14 is -14. A year that is only a bound, as in [2020] > 2000, is likely a
 * number; small numbers among columns, as in v * 2, are too. */
static bool check_number(const wv_tokens *tokens, const wv_token *token,
                         wv_expression_source source, wv_error *error)
{
    bool has_columns = false;
    for (const wv_token *other = tokens->list.items; other != WV_END(tokens->list); other++)
        has_columns |= is_column(other);
    const char *name = token->column->name;
    bool is_whole_name = strcmp(name, token->text) == 0,
         is_year = token->number >= FIRST_YEAR && token->number <= LAST_YEAR,
         is_bound =
             has_columns && is_free_before(tokens, token) && is_free_after(token) &&
             (follows(tokens, token, WV_TOKEN_RELATION) || token[1].kind == WV_TOKEN_RELATION);
    if (is_whole_name && !is_year && (has_columns || source.named))
        return true;
    if (is_whole_name && is_bound) {
        wv_warn(source.warnings,
                "in `%.200s`, %s was taken as a number; write [%s] for the column, or %s.0 for "
                "the number",
                source.text, name, name, name);
        return true;
    }
    return WV_FAIL(error, WV_ERROR_CONTENT,
                   "%s is also the name of a column; write [%s] for the column, or %s%s%s for the "
                   "number",
                   name, name, strchr(token->text, '.') ? "0" : "", token->text,
                   strchr(token->text, '.') ? "" : ".0");
}

/* day > 2021-11-01 would compare with the 2009th day. */
static bool check_date_bound(const wv_token *date, const wv_token *bound, int step,
                             const wv_tokens *tokens, wv_error *error)
{
    const wv_token *token = bound;
    for (; token->kind == WV_TOKEN_NUMBER || token->kind == WV_TOKEN_SIGN; token += step)
        if (token == tokens->list.items)
            break;
    bool is_constant = bound->kind == WV_TOKEN_NUMBER && token->kind != WV_TOKEN_VARIABLE &&
                       token->kind != WV_TOKEN_FUNCTION &&
                       token->kind != (step > 0 ? WV_TOKEN_OPEN : WV_TOKEN_CLOSE);
    return !is_constant || (bound->number >= FEWEST_DAYS && bound->number < MOST_DAYS) ||
           WV_FAIL(error, WV_ERROR_CONTENT,
                   "\"%s\" holds dates, and is compared with a number; put a date in quotation "
                   "marks, like '2021-11-30', or compare year([%s])",
                   date->column->name, date->column->name);
}

static bool check_date(const wv_tokens *tokens, const wv_token *date, wv_error *error)
{
    if (!is_free_before(tokens, date) || !is_free_after(date))
        return true;
    return (date[1].kind != WV_TOKEN_RELATION ||
            check_date_bound(date, date + 2, 1, tokens, error)) &&
           (!follows(tokens, date, WV_TOKEN_RELATION) || date - tokens->list.items < 2 ||
            check_date_bound(date, date - 2, -1, tokens, error));
}

static bool is_called(const wv_token *function, const char *const *names)
{
    return g_strv_contains(names, function->text);
}

static bool check_function(const wv_token *function, wv_error *error)
{
    const wv_token *end = function + 2, *column = NULL;
    int commas = 0;
    for (int depth = 1; depth > 0 && end->kind != WV_TOKEN_END; end++) {
        depth += (end->kind == WV_TOKEN_OPEN) - (end->kind == WV_TOKEN_CLOSE);
        commas += depth == 1 && end->kind == WV_TOKEN_COMMA;
        column = !column && is_column(end) ? end : column;
    }
    if (column && commas == 0 &&
        is_called(function, (const char *[]){"sum", "avg", "min", "max", NULL}))
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "%s() takes several values of one row, as in %s(a, b), and cannot reach "
                       "other rows; write the column's figure as a number",
                       function->text, function->text);
    if (commas > 0 && is_called(function, (const char *[]){"round", "floor", "ceil", "log", NULL}))
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "%s() takes one value; write decimals with a point, and round to tenths "
                       "as round(10 * v) / 10",
                       function->text);
    return !column || !is_called(function, (const char *[]){"year", "month", "day", NULL}) ||
           wv_may_count_days(function, end) || wv_fail_for_day_numbers(column->column->name, error);
}

/* v == 5 or 15 holds in every row. */
static bool check_condition(const wv_tokens *tokens, const wv_token *number, wv_error *error)
{
    bool is_joined = follows(tokens, number, WV_TOKEN_AND) || follows(tokens, number, WV_TOKEN_OR);
    return !is_joined || !is_free_after(number) || number[1].kind == WV_TOKEN_RELATION ||
           WV_FAIL(error, WV_ERROR_CONTENT,
                   "%s alone is no condition; repeat the comparison, as in v == 5 or v == 15",
                   number->text);
}

bool wv_check_for_slips(const wv_tokens *tokens, wv_expression_source source, wv_error *error)
{
    bool ok = true;
    for (const wv_token *token = tokens->list.items; ok && token->kind != WV_TOKEN_END; token++) {
        if (token->kind == WV_TOKEN_NUMBER)
            ok = (!token->column || check_number(tokens, token, source, error)) &&
                 check_condition(tokens, token, error);
        else if (token->kind == WV_TOKEN_FUNCTION)
            ok = check_function(token, error);
        else if (token->holds_dates)
            ok = check_date(tokens, token, error);
        else if (token->is_comparison &&
                 (follows(tokens, token, WV_TOKEN_RELATION) || token[1].kind == WV_TOKEN_RELATION))
            ok = WV_FAIL(error, WV_ERROR_CONTENT,
                         "\"%s\" is compared with a text and with something else at once; put both "
                         "bounds in quotation marks, or neither",
                         token->column->name);
    }
    return ok;
}
