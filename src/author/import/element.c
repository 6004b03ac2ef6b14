#include "author/import/element.h"

#include "core/base/vec2.h"
#include "media/files/xml.h"
#include "media/formats/path_data.h"

#include <assert.h>
#include <glib.h>

#define DEEPEST 200 /* elements within elements, since styles are applied by recursion */
#define UNREADABLE "line %d: %s; save the drawing as plain SVG again"

typedef struct reader {
    wv_markup *markup;
    wv_element *open;
    wv_string_list text, sheet; /* in pieces */
    int depth;
} reader;

static const char *trimmed(wv_arena *arena, const char *text, size_t length)
{
    char *copy = wv_text_copy(arena, text, length);
    return g_strstrip(copy);
}

static void add_attribute(wv_arena *arena, wv_element *element, const char *name,
                          size_t name_length, const char *value, size_t value_length)
{
    name = trimmed(arena, name, name_length);
    value = trimmed(arena, value, value_length);
    WV_PUSH(arena, &element->attributes, strcmp(name, "xlink:href") == 0 ? "href" : name);
    WV_PUSH(arena, &element->attributes, value);
}

/* "fill: red; stroke: none", up to its end or a closing brace. */
static void add_declarations(wv_arena *arena, wv_element *element, const char *text)
{
    for (size_t length = 0; text && *text && *text != '}'; text += length + (text[length] == ';')) {
        length = strcspn(text, ";}");
        const char *colon = memchr(text, ':', length);
        if (colon)
            add_attribute(arena, element, text, (size_t)(colon - text), colon + 1,
                          length - (size_t)(colon + 1 - text));
    }
}

static char *joined(wv_arena *arena, const wv_string_list *pieces)
{
    size_t length = 0;
    for (int i = 0; i < pieces->count; i++)
        length += strlen(pieces->items[i]);
    char *text = WV_NEW(arena, char, length + 1), *end = text;
    for (int i = 0; i < pieces->count; i++)
        end = stpcpy(end, pieces->items[i]);
    return text;
}

static bool on_start(void *context, const char *tag, const char **attributes, int line,
                     wv_error *error)
{
    reader *r = context;
    if (++r->depth > DEEPEST)
        return WV_FAIL(error, WV_ERROR_CONTENT, UNREADABLE, line,
                       "its elements are nested too deeply");
    wv_markup *m = r->markup;
    wv_element *element = WV_NEW(&m->arena, wv_element, 1);
    tag += g_str_has_prefix(tag, "svg:") ? 4 : 0;
    element->tag = wv_text_copy(&m->arena, tag, strlen(tag));
    if (r->open)
        WV_PUSH(&m->arena, &r->open->children, element);
    for (; *attributes; attributes += 2)
        add_attribute(&m->arena, element, attributes[0], strlen(attributes[0]), attributes[1],
                      strlen(attributes[1]));
    const char *id = wv_attribute(element, "id");
    if (id && wv_dictionary_add(&m->ids, id) == m->by_id.count)
        WV_PUSH(&m->arena, &m->by_id, element);
    element->parent = r->open;
    m->root = m->root ? m->root : element;
    r->open = element;
    if (strcmp(tag, "tspan") != 0)
        r->text.count = 0;
    return true;
}

static void on_text(void *context, const char *text, int line)
{
    (void)line;
    reader *r = context;
    WV_PUSH(&r->markup->arena, &r->text, wv_text_copy(&r->markup->arena, text, strlen(text)));
}

static bool on_end(void *context, const char *tag, wv_error *error)
{
    (void)tag, (void)error;
    reader *r = context;
    wv_arena *arena = &r->markup->arena;
    if (strcmp(r->open->tag, "style") == 0)
        WV_PUSH(arena, &r->sheet, joined(arena, &r->text));
    if (strcmp(r->open->tag, "text") == 0 || strcmp(r->open->tag, "tspan") == 0) {
        r->open->text = g_strstrip(joined(arena, &r->text));
        r->text.count = 0;
    }
    r->open = r->open->parent;
    r->depth--;
    return true;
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
static void apply_styles(wv_arena *arena, wv_element *element, const wv_string_list *rules)
{
    assert(rules->count % 2 == 0);
    for (int i = 0; i < rules->count; i += 2)
        if (is_selected(element, rules->items[i]))
            add_declarations(arena, element, rules->items[i + 1]);
    add_declarations(arena, element, wv_attribute(element, "style"));
    for (int i = 0; i < element->children.count; i++)
        apply_styles(arena, element->children.items[i], rules);
}

static void read_rules(wv_arena *arena, const char *sheet, wv_warnings *warnings,
                       wv_string_list *rules)
{
    enum {
        MOST_RULES = 2000 /* each is tried on every element */
    };
    for (const char *brace = NULL; (brace = strchr(sheet, '{'));
         sheet = brace + strcspn(brace, "}"), sheet += *sheet == '}') {
        for (const char *at = sheet; at < brace; at += strcspn(at, ",{") + 1) {
            const char *selector = trimmed(arena, at, strcspn(at, ",{"));
            if (*selector && (strpbrk(selector + 1, " >+~:[.#") || strchr("@*/:[", *selector) ||
                              rules->count > 2 * MOST_RULES))
                wv_warn(warnings, "style rules other than for one class, id or tag were left out");
            else {
                WV_PUSH(arena, rules, selector);
                WV_PUSH(arena, rules, brace + 1);
            }
        }
    }
}

bool wv_markup_parse(wv_bytes bytes, wv_markup *out, wv_warnings *warnings, wv_error *error)
{
    reader r = {out};
    wv_xml_fault fault;
    if (!wv_xml_read(bytes, (wv_xml_reader){on_start, on_text, on_end, &r}, &fault, error))
        return fault.cause && WV_FAIL(error, WV_ERROR_CONTENT, UNREADABLE, fault.line, fault.cause);
    if (strcmp(out->root->tag, "svg") != 0)
        return WV_FAIL(error, WV_ERROR_CONTENT, "this is not an SVG drawing; save it as one");
    wv_string_list rules = {0};
    read_rules(&out->arena, joined(&out->arena, &r.sheet), warnings, &rules);
    apply_styles(&out->arena, out->root, &rules);
    return true;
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
    return index >= 0 ? markup->by_id.items[index] : NULL;
}

double wv_svg_length(const char *text, double whole, double fallback)
{
    const struct {
        const char *name;
        double pixels;
    } units[] = {{"%", whole / 100.0},      {"mm", WV_SVG_DPI / WV_MM_PER_INCH},
                 {"cm", WV_SVG_DPI / 2.54}, {"in", WV_SVG_DPI},
                 {"pt", WV_SVG_DPI / 72.0}, {"pc", WV_SVG_DPI / 6.0},
                 {"em", WV_SVG_FONT_SIZE}};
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
