#include "data/scale/expression_logic.h"

#include "data/table/numbers.h"

#include <math.h>

#define DEEPEST 100       /* brackets within brackets */
#define NEARLY_EQUAL 1e-9 /* relative; only closer numbers are worth rounding */

typedef struct writer {
    const wv_token *token;
    GString *code;
    int depth;
} writer;

static bool write_choice(writer *w);

static bool pass(writer *w, wv_token_kind kind)
{
    if (w->token->kind != kind)
        return false;
    g_string_append(w->code, w->token++->text);
    return true;
}

static bool write_brackets(writer *w)
{
    bool ok = pass(w, WV_TOKEN_OPEN);
    if (w->token->kind != WV_TOKEN_CLOSE) {
        do
            ok = write_choice(w);
        while (ok && pass(w, WV_TOKEN_COMMA));
    }
    return ok && pass(w, WV_TOKEN_CLOSE);
}

static bool write_arithmetic(writer *w)
{
    const wv_token *first = w->token;
    while (w->token->kind <= WV_TOKEN_OPEN) {
        if (w->token > first && w->token[-1].kind < WV_TOKEN_SIGN && w->token->kind < WV_TOKEN_SIGN)
            g_string_append_c(w->code, ' ');
        if (w->token->kind != WV_TOKEN_OPEN)
            pass(w, w->token->kind);
        else if (!write_brackets(w))
            return false;
    }
    return w->token > first;
}

/* Operands between tokens of one `kind`, as the arguments of `function`. */
static bool write_series(writer *w, wv_token_kind kind, const char *function,
                         bool (*write_operand)(writer *))
{
    size_t start = w->code->len;
    bool ok = write_operand(w);
    if (!ok || w->token->kind != kind)
        return ok;
    g_string_insert(w->code, (gssize)start, function);
    while (ok && w->token->kind == kind) {
        if (kind == WV_TOKEN_RELATION)
            g_string_append_printf(w->code, ",%d", w->token->relation);
        g_string_append_c(w->code, ',');
        w->token++;
        ok = write_operand(w);
    }
    g_string_append_c(w->code, ')');
    return ok;
}

static bool write_chain(writer *w)
{
    return write_series(w, WV_TOKEN_RELATION, "_c(", write_arithmetic);
}

static bool write_all(writer *w)
{
    return write_series(w, WV_TOKEN_AND, "_a(", write_chain);
}

static bool write_choice(writer *w)
{
    size_t start = w->code->len;
    bool ok = ++w->depth <= DEEPEST && write_series(w, WV_TOKEN_OR, "_o(", write_all);
    if (ok && w->token->kind == WV_TOKEN_THEN) {
        g_string_append_c(g_string_insert(w->code, (gssize)start, "_i("), ')');
        ok = pass(w, WV_TOKEN_THEN) && write_choice(w) && pass(w, WV_TOKEN_ELSE) && write_choice(w);
    }
    w->depth -= ok;
    return ok;
}

bool wv_fail_for_syntax(wv_error *error)
{
    return WV_FAIL(error, WV_ERROR_CONTENT,
                   "an operator, a value or a bracket is missing; write a column with spaces in "
                   "its name as [free beds]");
}

bool wv_write_logic(const wv_tokens *tokens, GString *code, wv_error *error)
{
    writer w = {tokens->list.items, code};
    bool ok = write_choice(&w);
    if (w.depth > DEEPEST)
        return WV_FAIL(error, WV_ERROR_LIMIT, "it is nested more than %d deep; split it", DEEPEST);
    if (ok && w.token->kind == WV_TOKEN_COMMA)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "it has a comma outside a function; write decimals with a point");
    return (ok && w.token->kind == WV_TOKEN_END) || wv_fail_for_syntax(error);
}

/* So that 0.1 + 0.2 is 0.3, as it is in a computed column. */
static double order_of(double a, double b)
{
    if (a == b)
        return 0.0;
    return fabs(a - b) < NEARLY_EQUAL * fabs(a) ? wv_round_noise(a) - wv_round_noise(b) : a - b;
}

/* Values and relations in turn. */
static double chain_holds(const double *arguments, int count)
{
    double result = 1.0;
    for (int i = 0; i + 2 < count; i += 2) {
        int relation = arguments[i + 1] > 0.0 && arguments[i + 1] < 8.0 ? (int)arguments[i + 1] : 0;
        double holds = wv_relation_holds(relation, order_of(arguments[i], arguments[i + 2]));
        if (holds == 0.0)
            return 0.0;
        result *= holds;
    }
    return result;
}

/* Kleene's logic: a missing value decides nothing that the others have decided. */
static double combine(const double *values, int count, bool deciding)
{
    double result = !deciding;
    for (int i = 0; i < count; i++) {
        if (isnan(values[i]))
            result = NAN;
        else if ((values[i] != 0.0) == deciding)
            return deciding;
    }
    return result;
}
static double all_hold(const double *values, int count)
{
    return combine(values, count, false);
}
static double any_holds(const double *values, int count)
{
    return combine(values, count, true);
}

static double note_condition(void *is_undecided, double condition)
{
    *(bool *)is_undecided |= isnan(condition) != 0;
    return condition;
}

void wv_define_logic(muParserHandle_t parser, bool *is_undecided)
{
    mupDefineMultFun(parser, "_c", chain_holds, true);
    mupDefineMultFun(parser, "_a", all_hold, true);
    mupDefineMultFun(parser, "_o", any_holds, true);
    mupDefineFunUserData1(parser, "_i", note_condition, is_undecided, false);
}
