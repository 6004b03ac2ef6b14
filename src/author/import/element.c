#include "author/import/element.h"

#include "core/base/vec2.h"
#include "media/formats/path_data.h"

#include <expat.h>
#include <glib.h>

#define DEEPEST 200

typedef struct reader {
    XML_Parser parser;
    wv_markup *markup;
    wv_element *open;
    GString *text, *sheet;
    int depth;
    bool failed;
} reader;

static const char *trimmed(wv_arena *arena, const char *text, size_t length)
{
    char *copy = wv_text_copy(arena, text, length);
    return copy ? g_strstrip(copy) : NULL;
}

static bool add_attribute(wv_arena *arena, wv_element *element, const char *name,
                          size_t name_length, const char *value, size_t value_length)
{
    name = trimmed(arena, name, name_length);
    value = trimmed(arena, value, value_length);
    return name && value &&
           WV_PUSH(arena, &element->attributes, strcmp(name, "xlink:href") == 0 ? "href" : name) &&
           WV_PUSH(arena, &element->attributes, value);
}

/* "fill: red; stroke: none", up to its end or a closing brace. */
static bool add_declarations(wv_arena *arena, wv_element *element, const char *text)
{
    for (size_t length = 0; text && *text && *text != '}'; text += length + (text[length] == ';')) {
        length = strcspn(text, ";}");
        const char *colon = memchr(text, ':', length);
        if (colon && !add_attribute(arena, element, text, (size_t)(colon - text), colon + 1,
                                    length - (size_t)(colon + 1 - text)))
            return false;
    }
    return true;
}

static void on_start(void *data, const char *tag, const char **attributes)
{
    reader *r = data;
    wv_markup *m = r->markup;
    wv_element *element = WV_NEW(&m->arena, wv_element, 1);
    tag += g_str_has_prefix(tag, "svg:") ? 4 : 0;
    bool ok = ++r->depth <= DEEPEST && element &&
              (element->tag = wv_text_copy(&m->arena, tag, strlen(tag))) &&
              (!r->open || WV_PUSH(&m->arena, &r->open->children, element));
    for (; ok && *attributes; attributes += 2)
        ok = add_attribute(&m->arena, element, attributes[0], strlen(attributes[0]), attributes[1],
                           strlen(attributes[1]));
    const char *id = ok ? wv_attribute(element, "id") : NULL;
    if (!ok || (id && wv_dictionary_add(&m->ids, id) == m->by_id.count &&
                !WV_PUSH(&m->arena, &m->by_id, element))) {
        r->failed = true;
        XML_StopParser(r->parser, XML_FALSE);
        return;
    }
    element->parent = r->open;
    m->root = m->root ? m->root : element;
    r->open = element;
    if (strcmp(tag, "tspan") != 0)
        g_string_truncate(r->text, 0);
}

static void on_text(void *data, const char *text, int length)
{
    g_string_append_len(((reader *)data)->text, text, length);
}

static void on_end(void *data, const char *tag)
{
    (void)tag;
    reader *r = data;
    if (r->failed)
        return;
    if (strcmp(r->open->tag, "style") == 0)
        g_string_append(r->sheet, r->text->str);
    if (strcmp(r->open->tag, "text") == 0 || strcmp(r->open->tag, "tspan") == 0) {
        r->open->text = trimmed(&r->markup->arena, r->text->str, r->text->len);
        g_string_truncate(r->text, 0);
    }
    r->open = r->open->parent;
    r->depth--;
}

static bool is_selected(const wv_element *element, const char *selector)
{
    const char *own = *selector == '.'   ? wv_attribute(element, "class")
                      : *selector == '#' ? wv_attribute(element, "id")
                                         : element->tag;
    selector += *selector == '.' || *selector == '#';
    for (size_t length = 0; own && *own; own += length + (own[length] == ' '))
        if ((length = strcspn(own, " ")) == strlen(selector) && strncmp(own, selector, length) == 0)
            return true;
    return false;
}

/* `rules` has selectors and their declarations in turn. */
static bool apply_styles(wv_arena *arena, wv_element *element, const wv_string_list *rules)
{
    bool ok = true;
    for (int i = 0; ok && i < rules->count; i += 2)
        ok = !is_selected(element, rules->items[i]) ||
             add_declarations(arena, element, rules->items[i + 1]);
    ok = ok && add_declarations(arena, element, wv_attribute(element, "style"));
    for (int i = 0; ok && i < element->children.count; i++)
        ok = apply_styles(arena, element->children.items[i], rules);
    return ok;
}

static bool read_rules(wv_arena *arena, const char *sheet, wv_warnings *warnings,
                       wv_string_list *rules)
{
    enum {
        MOST_RULES = 2000
    };
    for (const char *brace = NULL; (brace = strchr(sheet, '{'));
         sheet = brace + strcspn(brace, "}"), sheet += *sheet == '}') {
        for (const char *at = sheet; at < brace; at += strcspn(at, ",{") + 1) {
            const char *selector = trimmed(arena, at, strcspn(at, ",{"));
            if (selector && *selector &&
                (strpbrk(selector + 1, " >+~:[.#") || strchr("@*/:[", *selector) ||
                 rules->count > 2 * MOST_RULES))
                wv_warn(warnings, "style rules other than for one class, id or tag were left out");
            else if (!selector || !WV_PUSH(arena, rules, selector) ||
                     !WV_PUSH(arena, rules, brace + 1))
                return false;
        }
    }
    return true;
}

bool wv_markup_parse(wv_bytes bytes, wv_markup *out, wv_warnings *warnings, wv_error *error)
{
    reader r = {XML_ParserCreate(NULL), out, .text = g_string_new(NULL),
                .sheet = g_string_new(NULL)};
    bool ok = r.parser || WV_FAIL_MEMORY(error);
    if (ok) {
        XML_SetUserData(r.parser, &r);
        XML_SetElementHandler(r.parser, on_start, on_end);
        XML_SetCharacterDataHandler(r.parser, on_text);
    }
    if (ok &&
        XML_Parse(r.parser, (const char *)bytes.data, (int)bytes.size, XML_TRUE) != XML_STATUS_OK)
        ok = WV_FAIL(error, WV_ERROR_CONTENT, "line %lu: %s; save the drawing as plain SVG again",
                     (unsigned long)XML_GetCurrentLineNumber(r.parser),
                     r.failed ? "its elements are nested too deeply"
                              : XML_ErrorString(XML_GetErrorCode(r.parser)));
    wv_string_list rules = {0};
    ok = ok &&
         (strcmp(out->root->tag, "svg") == 0 ||
          WV_FAIL(error, WV_ERROR_CONTENT, "this is not an SVG drawing; save it as one")) &&
         ((read_rules(&out->arena, r.sheet->str, warnings, &rules) &&
           apply_styles(&out->arena, out->root, &rules)) ||
          WV_FAIL_MEMORY(error));
    XML_ParserFree(r.parser);
    g_string_free(r.text, TRUE);
    g_string_free(r.sheet, TRUE);
    return ok;
}

void wv_markup_free(wv_markup *markup)
{
    wv_dictionary_free(&markup->ids);
    wv_arena_free(&markup->arena);
}

const char *wv_attribute(const wv_element *element, const char *name)
{
    for (int i = element->attributes.count - 2; i >= 0; i -= 2)
        if (strcmp(element->attributes.items[i], name) == 0)
            return element->attributes.items[i + 1];
    return NULL;
}

const wv_element *wv_markup_find(const wv_markup *markup, const char *reference)
{
    char id[200] = "";
    const char *hash = reference ? strchr(reference, '#') : NULL;
    if (hash)
        snprintf(id, sizeof id, "%.*s", (int)strcspn(hash + 1, ")\"'"), hash + 1);
    int index = wv_dictionary_find(&markup->ids, id);
    return index >= 0 && index < markup->by_id.count ? markup->by_id.items[index] : NULL;
}

double wv_svg_length(const char *text, double whole, double fallback)
{
    const struct {
        const char *name;
        double pixels;
    } units[] = {{"%", whole / 100.0}, {"mm", 96.0 / 25.4}, {"cm", 96.0 / 2.54}, {"in", 96.0},
                 {"pt", 96.0 / 72.0},  {"pc", 16.0},        {"em", 16.0}};
    double value = 0.0;
    if (!text || !wv_path_data_number(&text, &value))
        return fallback;
    for (int i = 0; i < WV_COUNT_OF(units); i++)
        if (g_str_has_prefix(text, units[i].name))
            return value * units[i].pixels;
    return value;
}

cairo_matrix_t wv_svg_transform(const char *text)
{
    cairo_matrix_t all = {1, 0, 0, 1, 0, 0};
    while (text && strchr(text, '(')) {
        const char *name = text + strspn(text, " ,)\t\r\n");
        double v[6] = {0};
        int count = 0;
        for (text = strchr(text, '(') + 1; count < 6 && wv_path_data_number(&text, &v[count]);)
            count++;
        double angle = v[0] * WV_PI / 180.0, c = cos(angle), s = sin(angle);
        cairo_matrix_t own =
            g_str_has_prefix(name, "matrix") ? (cairo_matrix_t){v[0], v[1], v[2], v[3], v[4], v[5]}
            : g_str_has_prefix(name, "translate") ? (cairo_matrix_t){1, 0, 0, 1, v[0], v[1]}
            : g_str_has_prefix(name, "scale")     ? (cairo_matrix_t){v[0], 0, 0, v[count > 1], 0, 0}
            : g_str_has_prefix(name, "rotate")
                ? (cairo_matrix_t){c,
                                   s,
                                   -s,
                                   c,
                                   v[1] - c * v[1] + s * v[2],
                                   v[2] - s * v[1] - c * v[2]}
                : (cairo_matrix_t){1,
                                   g_str_has_prefix(name, "skewY") ? tan(angle) : 0,
                                   g_str_has_prefix(name, "skewX") ? tan(angle) : 0,
                                   1,
                                   0,
                                   0};
        cairo_matrix_multiply(&all, &own, &all);
    }
    return all;
}
