#include "data/scale/expression_tokens.h"

#include "data/table/dates.h"

#include <glib.h>

typedef struct scanner {
    wv_arena *arena;
    wv_expression_source source;
    const char *at;
    wv_text_test before; /* waits for its column, as in '2021-01-01' <= day */
    wv_tokens *out;
    wv_error *error;
} scanner;

static bool add(scanner *s, wv_token token)
{
    WV_PUSH(s->arena, &s->out->list, token);
    return true;
}

static bool add_variable(scanner *s, const double *source, bool by_row, wv_token token)
{
    if (s->out->variables.count == WV_MOST_VARIABLES)
        return WV_FAIL(s->error, WV_ERROR_LIMIT, "it names columns more than %d times; split it",
                       WV_MOST_VARIABLES);
    token.kind = WV_TOKEN_VARIABLE;
    token.text = wv_text_format(s->arena, "v%d", s->out->variables.count);
    WV_PUSH(s->arena, &s->out->variables, (wv_variable){source, by_row});
    return add(s, token);
}

static const char *after_spaces(const char *text)
{
    return text + strspn(text, " \t\r\n");
}

static bool is_quote(char byte)
{
    return byte == '"' || byte == '\'';
}

static bool is_name_byte(char byte)
{
    return g_ascii_isalnum(byte) || byte == '_' || byte == '.' || (unsigned char)byte >= 0x80;
}

/* Moves past a relation and the spaces round it; 0 if there is none. */
static int read_relation(const char **text)
{
    static const struct {
        const char *sign;
        int relation;
    } signs[] = {{"<", WV_IF_LESS},
                 {">", WV_IF_GREATER},
                 {"=", WV_IF_EQUAL},
                 {"==", WV_IF_EQUAL},
                 {"<=", WV_IF_LESS | WV_IF_EQUAL},
                 {">=", WV_IF_GREATER | WV_IF_EQUAL},
                 {"!=", WV_IF_LESS | WV_IF_GREATER},
                 {"<>", WV_IF_LESS | WV_IF_GREATER}};
    const char *start = after_spaces(*text);
    size_t length = strspn(start, "<>=!");
    for (int i = 0; i < WV_COUNT_OF(signs); i++) {
        if (strlen(signs[i].sign) == length && strncmp(start, signs[i].sign, length) == 0) {
            *text = after_spaces(start + length);
            return signs[i].relation;
        }
    }
    return 0;
}

static const char *read_until(scanner *s, char closing)
{
    const char *start = s->at, *end = strchr(start + 1, closing);
    if (!end) {
        wv_error_set(s->error, WV_ERROR_CONTENT, "a %c is never closed; close it", *start);
        return NULL;
    }
    s->at = end + 1;
    return wv_text_copy(s->arena, start + 1, (size_t)(end - start - 1));
}

static bool add_comparison(scanner *s, const char *name, wv_text_test after)
{
    int column = 0;
    double *results = WV_NEW(s->arena, double, s->source.table->row_count);
    for (int row = 0; row < s->source.table->row_count; row++)
        results[row] = 1.0;
    wv_text_test before = s->before;
    s->before = (wv_text_test){0};
    return wv_table_find_text(s->source.table, name, &column, s->error) &&
           wv_apply_text_test(s->arena, s->source, column, before, results, s->error) &&
           wv_apply_text_test(s->arena, s->source, column, after, results, s->error) &&
           add_variable(s, results, true,
                        (wv_token){.column = &s->source.table->columns.items[column],
                                   .is_comparison = true});
}

static bool add_column(scanner *s, const char *name)
{
    const char *rest = s->at;
    int relation = read_relation(&rest), column = 0;
    if (relation && is_quote(*rest)) {
        s->at = rest;
        const char *text = read_until(s, *rest);
        return text && add_comparison(s, name, (wv_text_test){relation, text});
    }
    if (s->before.relation)
        return add_comparison(s, name, (wv_text_test){0});
    const wv_table *table = s->source.table;
    const double *values = NULL;
    bool are_dates = false;
    return wv_table_find(table, name, &column, s->error) &&
           wv_column_values(s->arena, table, column, s->source.rows, &values, &are_dates,
                            s->error) &&
           add_variable(
               s, values, true,
               (wv_token){.column = &table->columns.items[column], .holds_dates = are_dates});
}

/* The longest whose name stands here, as 2020, 0-14 or 7day do. */
static const wv_column *column_at(const wv_table *table, const char *text)
{
    const wv_column *found = NULL;
    for (const wv_column *own = table->columns.items; own != WV_END(table->columns); own++) {
        size_t length = strlen(own->name);
        if (length > 0 && strncmp(text, own->name, length) == 0 && !is_name_byte(text[length]) &&
            (!found || length > strlen(found->name)))
            found = own;
    }
    return found;
}

static bool add_name(scanner *s)
{
    const char *start = s->at;
    while (is_name_byte(*s->at))
        s->at++;
    const char *name = wv_text_copy(s->arena, start, (size_t)(s->at - start));
    wv_token_kind last = s->out->list.count ? WV_END(s->out->list)[-1].kind : WV_TOKEN_END;
    if (last == WV_TOKEN_NUMBER || last == WV_TOKEN_VARIABLE || last == WV_TOKEN_CLOSE) {
        if (g_ascii_strcasecmp(name, "and") == 0 || g_ascii_strcasecmp(name, "or") == 0)
            return add(s, (wv_token){name[2] ? WV_TOKEN_AND : WV_TOKEN_OR, name});
    }
    const wv_column *longer = *s->at == '-' ? column_at(s->source.table, start) : NULL;
    if (longer && strlen(longer->name) > strlen(name))
        return WV_FAIL(s->error, WV_ERROR_CONTENT,
                       "write [%s] for that column, or spaces round the - to subtract",
                       longer->name);
    if (strcmp(name, "PI") == 0)
        return add(s, (wv_token){WV_TOKEN_NUMBER, "_pi", .number = G_PI});
    if (*after_spaces(s->at) == '(')
        return add(s, (wv_token){WV_TOKEN_FUNCTION, name});
    for (const wv_named_value *named = s->source.named; named && named->name; named++)
        if (strcmp(name, named->name) == 0)
            return add_variable(s, named->value, false, (wv_token){0});
    return add_column(s, name);
}

static bool add_number(scanner *s)
{
    char *end = NULL;
    double number = g_ascii_strtod(s->at, &end);
    const wv_column *column = column_at(s->source.table, s->at);
    if (column && is_name_byte(*end) && end > s->at) {
        s->at += strlen(column->name);
        return add_column(s, column->name);
    }
    while (is_name_byte(*end))
        end++;
    const char *text = wv_text_copy(s->arena, s->at, (size_t)(end - s->at));
    s->at = end;
    return add(s, (wv_token){WV_TOKEN_NUMBER, text, .number = number, .column = column});
}

static bool fail_for_text(wv_error *error)
{
    return WV_FAIL(error, WV_ERROR_CONTENT,
                   "a quoted text must be compared with a column, as in state == 'Berlin'; write "
                   "a column with spaces in its name as [free beds]");
}

static bool read_text_before(scanner *s)
{
    const char *text = read_until(s, *s->at);
    if (!text)
        return false;
    int relation = read_relation(&s->at);
    s->before =
        (wv_text_test){(relation & WV_IF_EQUAL) | (relation & WV_IF_LESS ? WV_IF_GREATER : 0) |
                           (relation & WV_IF_GREATER ? WV_IF_LESS : 0),
                       text};
    return relation || fail_for_text(s->error);
}

static bool add_sign(scanner *s)
{
    static const wv_token signs[] = {
        {WV_TOKEN_OPEN, "("}, {WV_TOKEN_CLOSE, ")"}, {WV_TOKEN_COMMA, ","},
        {WV_TOKEN_THEN, "?"}, {WV_TOKEN_ELSE, ":"},  {WV_TOKEN_AND, "&&"},
        {WV_TOKEN_OR, "||"},  {WV_TOKEN_AND, "&"},   {WV_TOKEN_OR, "|"}};
    int relation = read_relation(&s->at);
    if (relation)
        return add(s, (wv_token){WV_TOKEN_RELATION, "", .relation = relation});
    for (int i = 0; i < WV_COUNT_OF(signs); i++) {
        if (g_str_has_prefix(s->at, signs[i].text)) {
            s->at += strlen(signs[i].text);
            return add(s, signs[i]);
        }
    }
    /* Passed on alone, = would assign. */
    if (strchr("<>=!", *s->at))
        return WV_FAIL(s->error, WV_ERROR_CONTENT,
                       "\"%.*s\" is not a comparison; write <, <=, ==, !=, >= or >",
                       (int)strspn(s->at, "<>=!"), s->at);
    if (!strchr("+-*/^", *s->at))
        return WV_FAIL(s->error, WV_ERROR_CONTENT, "\"%c\" is not an operator; %s", *s->at,
                       *s->at == '%' ? "write 15% as 15, and a remainder as mod(a, b)"
                                     : "docs/tables.md lists them");
    return add(s, (wv_token){WV_TOKEN_SIGN, wv_text_copy(s->arena, s->at++, 1)});
}

static bool add_token(scanner *s)
{
    if (is_quote(*s->at) && !read_text_before(s))
        return false;
    char first = *s->at;
    bool ok = true;
    if (first == '[' || first == '`') {
        const char *name = read_until(s, first == '[' ? ']' : '`');
        ok = name && add_column(s, name);
    } else if (g_ascii_isdigit(first) || first == '.') {
        ok = add_number(s);
    } else if (first) {
        ok = is_name_byte(first) ? add_name(s) : add_sign(s);
    }
    return ok && (!s->before.relation || fail_for_text(s->error));
}

bool wv_expression_tokens(wv_arena *arena, wv_expression_source source, wv_tokens *out,
                          wv_error *error)
{
    *out = (wv_tokens){0};
    scanner s = {arena, source, source.text, .out = out, .error = error};
    while (*(s.at = after_spaces(s.at)))
        if (!add_token(&s))
            return false;
    return add(&s, (wv_token){WV_TOKEN_END, ""});
}
