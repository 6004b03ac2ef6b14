#include "media/formats/css_values.h"

#include "media/formats/css_color.h"
#include "media/formats/css_rules.h"

#define DEEPEST_CALL 24  /* calls within calls; they are resolved recursively */
#define MOST_LOOKUPS 256 /* for one call: variables that name others twice grow without end */
#define NO_VALUE "currentColor"

typedef struct resolver {
    wv_css_context context;
    int depth;
    int *lookups_left;
} resolver;

static bool resolve(resolver r, const char *text, GString *out);

static bool resolve_span(resolver r, const char *start, const char *end, GString *out)
{
    char *text = g_strstrip(g_strndup(start, (size_t)(end - start)));
    r.depth++;
    bool ok = r.depth < DEEPEST_CALL && resolve(r, text, out);
    g_free(text);
    return ok;
}

/* False if there is neither a value nor a fallback, as when the variable refers to itself. */
static bool resolve_variable(resolver r, const char *arguments, const char *end, GString *out)
{
    const char *comma = wv_css_skip_to(arguments, ",)");
    char *name = g_strstrip(g_strndup(arguments, (size_t)(comma - arguments)));
    const wv_css_variable *variable = r.context.variables;
    while (variable && strcmp(variable->name, name) != 0)
        variable = variable->next;
    g_free(name);
    size_t before = out->len;
    if (variable && --*r.lookups_left > 0) {
        resolver there = r;
        there.context.variables = variable->scope;
        if (resolve_span(there, variable->value, wv_css_skip_to(variable->value, "!"), out))
            return true;
    }
    g_string_truncate(out, before);
    return *comma == ',' && resolve_span(r, comma + 1, end, out);
}

static bool resolve_color(resolver r, const char *name, const char *arguments, const char *end,
                          GString *out)
{
    size_t start = out->len;
    g_string_append_len(out, name, arguments - name);
    if (!resolve_span(r, arguments, end, out))
        return false;
    g_string_append_c(out, ')');
    wv_color color;
    if (wv_css_color_parse(out->str + start, &color))
        g_string_append(g_string_truncate(out, start), wv_color_format(color).text);
    else
        wv_warn(r.context.warnings,
                "line %d: the colour %.80s cannot be read and is ignored; write it as #rrggbb",
                r.context.line, out->str + start);
    return true;
}

/* QGIS writes the default after the call, as in "param(fill) #c33", so it only has to stay. */
static void resolve_parameter(const char *arguments, const char *end, GString *out)
{
    const char *after = end + 1 + strspn(end + 1, " \t\r\n");
    if (*after && !strchr(";}", *after))
        return;
    const char *inner_default = memchr(arguments, ' ', (size_t)(end - arguments));
    gssize length = end - arguments;
    if (inner_default)
        g_string_append_len(out, inner_default + 1, end - inner_default - 1);
    else if (g_strstr_len(arguments, length, "opacity") || g_strstr_len(arguments, length, "width"))
        g_string_append(out, "1");
    else
        g_string_append(out, NO_VALUE);
}

static bool is_call(const char *name, const char *function)
{
    return g_ascii_strncasecmp(name, function, strlen(function)) == 0;
}

static bool resolve_call(resolver r, const char *name, const char *arguments, const char *end,
                         GString *out)
{
    if (is_call(name, "var("))
        return resolve_variable(r, arguments, end, out);
    if (is_call(name, "light-dark("))
        return resolve_span(r, arguments, wv_css_skip_to(arguments, ",)"), out);
    if (is_call(name, "param("))
        resolve_parameter(arguments, end, out);
    else if (is_call(name, "url("))
        g_string_append_len(out, name, end + 1 - name);
    else
        return resolve_color(r, name, arguments, end, out);
    return true;
}

static bool is_ours(const char *name, size_t length)
{
    return name[length] == '(' &&
           (is_call(name, "var(") || is_call(name, "light-dark(") || is_call(name, "param(") ||
            is_call(name, "url(") || wv_css_is_color_function(name, length));
}

static bool resolve(resolver r, const char *text, GString *out)
{
    while (*text) {
        size_t length = 0;
        while (g_ascii_isalnum(text[length]) || text[length] == '-')
            length++;
        if (!is_ours(text, length)) {
            const char *comment_end = is_call(text, "/*") ? strstr(text, "*/") : NULL;
            length = comment_end ? (size_t)(comment_end + 2 - text) : MAX(length, 1);
            g_string_append_len(out, text, (gssize)length);
            text += length;
            continue;
        }
        const char *arguments = text + length + 1, *end = wv_css_skip_to(arguments, ")");
        if (!*end)
            break;
        size_t before = out->len;
        if (r.depth == 0)
            *r.lookups_left = MOST_LOOKUPS;
        if (!resolve_call(r, text, arguments, end, out)) {
            if (r.depth > 0)
                return false;
            wv_warn(r.context.warnings,
                    "line %d: %.*s has no value in this file; give the variable a fallback, as in "
                    "var(--name, #c33)",
                    r.context.line, (int)MIN(end + 1 - text, 80), text);
            g_string_append(g_string_truncate(out, before), NO_VALUE);
        }
        text = end + 1;
    }
    g_string_append(out, text);
    return true;
}

void wv_css_resolve(const char *text, wv_css_context context, GString *out)
{
    int lookups_left = 0;
    resolve((resolver){context, 0, &lookups_left}, text, out);
}
