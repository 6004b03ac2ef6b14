#include "media/formats/css_rules.h"

#include "core/base/text.h"

#include <glib.h>
#include <stdlib.h>

#define SPACES " \t\r\n"
#define LONGEST_SELECTOR 200 /* bytes; matching recurses along it */

/* A selector's specificity as one number, in which an element's name counts 1. */
#define CLASS_WEIGHT 100
#define ID_WEIGHT 10000

static const char *skip_comment(const char *at)
{
    if (at[0] != '/' || at[1] != '*')
        return at;
    const char *end = strstr(at + 2, "*/");
    return end ? end + 2 : at + strlen(at);
}

const char *wv_css_skip_to(const char *text, const char *stops)
{
    char quote = '\0';
    for (int depth = 0; *text;) {
        if (!quote && skip_comment(text) != text) {
            text = skip_comment(text);
            continue;
        }
        if (!quote && depth <= 0 && strchr(stops, *text))
            break;
        if (*text == quote)
            quote = '\0';
        else if (!quote && strchr("\"'", *text))
            quote = *text;
        else if (!quote)
            depth += (strchr("({[", *text) != NULL) - (strchr(")}]", *text) != NULL);
        text++;
    }
    return text;
}

/* Without comments, and without the spaces around it. */
static char *clean_copy(wv_arena *arena, const char *start, const char *end)
{
    char *copy = WV_NEW(arena, char, end - start + 1), *out = copy;
    while (start < end) {
        if (skip_comment(start) != start)
            start = skip_comment(start);
        else
            *out++ = *start++;
    }
    return g_strstrip(copy);
}

void wv_css_add_declarations(wv_arena *arena, const char *text, wv_css_declarations *out)
{
    while (*text) {
        const char *colon = wv_css_skip_to(text, ":;"), *end = wv_css_skip_to(colon, ";");
        if (*colon == ':') {
            wv_css_declaration found = {clean_copy(arena, text, colon),
                                        clean_copy(arena, colon + 1, end)};
            WV_PUSH(arena, out, found);
        }
        text = end + (*end == ';');
    }
}

static int specificity_of(const char *selector)
{
    int sum = 0;
    for (const char *at = selector; *at; at++) {
        bool is_name = g_ascii_isalpha(*at) && (at == selector || strchr(SPACES ">", at[-1]));
        sum += *at == '#' ? ID_WEIGHT : *at == '.' || *at == ':' ? CLASS_WEIGHT : is_name;
    }
    return sum;
}

static void add_rules(wv_arena *arena, const char *selectors, const char *block, wv_css_rules *out)
{
    wv_css_declarations declarations = {0};
    wv_css_add_declarations(arena, block, &declarations);
    while (*selectors) {
        const char *end = wv_css_skip_to(selectors, ","),
                   *selector = clean_copy(arena, selectors, end);
        WV_PUSH(arena, out,
                (wv_css_rule){selector, specificity_of(selector), out->count, declarations});
        selectors = end + (*end == ',');
    }
}

static void add_sheet(wv_arena *arena, const char *text, wv_css_rules *out)
{
    while (*text) {
        const char *open = wv_css_skip_to(text, "{;"),
                   *end = *open == '{' ? wv_css_skip_to(open + 1, "}") : open;
        if (*open == '{') {
            const char *selectors = clean_copy(arena, text, open),
                       *block = clean_copy(arena, open + 1, end);
            if (*selectors != '@')
                add_rules(arena, selectors, block, out);
        }
        text = end + (*end != '\0');
    }
}

static int compare_rules(const void *a, const void *b)
{
    const wv_css_rule *first = a, *second = b;
    return first->specificity != second->specificity ? first->specificity - second->specificity
                                                     : first->order - second->order;
}

void wv_css_read_rules(wv_arena *arena, const wv_svg_node *root, wv_css_rules *out)
{
    *out = (wv_css_rules){0};
    for (const wv_svg_node *node = root; node; node = wv_svg_following(node))
        if (node->text && wv_svg_is(node->parent, "style"))
            add_sheet(arena, node->text, out);
    if (out->count > 0)
        qsort(out->items, (size_t)out->count, sizeof *out->items, compare_rules);
}

static bool has_word(const char *list, const char *word, size_t length)
{
    while (list && *(list += strspn(list, SPACES))) {
        size_t span = strcspn(list, SPACES);
        if (span == length && strncmp(list, word, length) == 0)
            return true;
        list += span;
    }
    return false;
}

/* One part such as `path.roof`. */
static bool matches_compound(const char *at, const char *end, const wv_svg_node *element)
{
    while (at < end) {
        size_t length = strcspn(at + 1, SPACES ">.#:");
        bool holds = *at == '.'   ? has_word(wv_svg_attribute(element, "class"), at + 1, length)
                     : *at == '#' ? has_word(wv_svg_attribute(element, "id"), at + 1, length)
                     : *at == ':'
                         ? !element->parent && has_word("root host", at + 1, length)
                         : has_word("*", at, length + 1) || has_word(element->name, at, length + 1);
        if (!holds)
            return false;
        at += length + 1;
    }
    return true;
}

typedef enum match {
    MATCHES,
    FAILS_HERE,
    FAILS_ABOVE_TOO /* which spares trying every chain of ancestors */
} match;

static match match_selector(const char *start, const char *end, const wv_svg_node *element)
{
    const char *compound = end;
    while (compound > start && !strchr(SPACES ">", compound[-1]))
        compound--;
    if (compound == end || !matches_compound(compound, end, element))
        return FAILS_HERE;
    bool is_child = false;
    for (end = compound; end > start && strchr(SPACES ">", end[-1]); end--)
        is_child = is_child || end[-1] == '>';
    if (end == start)
        return MATCHES;
    for (const wv_svg_node *above = element->parent; above; above = above->parent) {
        match result = match_selector(start, end, above);
        if (result != FAILS_HERE || is_child)
            return result;
    }
    return FAILS_ABOVE_TOO;
}

bool wv_css_matches(const wv_css_rule *rule, const wv_svg_node *element)
{
    size_t length = strlen(rule->selector);
    return length <= LONGEST_SELECTOR &&
           match_selector(rule->selector, rule->selector + length, element) == MATCHES;
}
