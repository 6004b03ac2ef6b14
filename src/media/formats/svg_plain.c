#include "media/formats/svg_plain.h"

#include "media/formats/css_rules.h"
#include "media/formats/css_values.h"

#define MOST_LINKED_FILES 64 /* pictures that one SVG may have read */
#define MOST_COPIES 1000     /* of what a <use> shows, for variables of its own */
#define DEEPEST_COPY 4       /* copies within copies, since a <use> may show itself */
#define SHOWN ";display:inline;visibility:visible"
#define QUOTED_DATA 22  /* characters of an embedded picture that a warning quotes */
#define QUOTED_LINK 200 /* and of a link */

typedef struct writer {
    wv_arena arena;
    const wv_svg_node *root, *part;
    wv_svg_links links;
    wv_warnings *warnings;
    wv_css_rules rules;                    /* none unless the file has var() */
    const wv_css_variable *root_variables; /* those that sheets are resolved with */
    bool has_variables;
    int linked_files, copies, copy_depth;
    GString *value; /* scratch */
} writer;

static void append_escaped(GString *out, const char *text)
{
    while (*text) {
        size_t plain = strcspn(text, "&<>\"");
        g_string_append_len(out, text, (gssize)plain);
        text += plain;
        if (*text)
            g_string_append_printf(out, "&#%d;", *text++);
    }
}

static void append_attribute(GString *out, const char *name, const char *value)
{
    g_string_append_printf(out, " %s=\"", name);
    append_escaped(out, value);
    g_string_append_c(out, '"');
}

static bool is_custom(const wv_css_declaration *declaration)
{
    return g_str_has_prefix(declaration->name, "--");
}

/* What the sheets say of an element, the weakest first. */
static wv_css_declarations sheet_declarations(writer *w, const wv_svg_node *element)
{
    wv_css_declarations all = {0};
    for (const wv_css_rule *rule = w->rules.items; rule != WV_END(w->rules); rule++)
        for (int i = wv_css_matches(rule, element) ? 0 : rule->declarations.count;
             i < rule->declarations.count; i++)
            WV_PUSH(&w->arena, &all, rule->declarations.items[i]);
    return all;
}

static const wv_css_variable *variables_of(writer *w, const wv_svg_node *element,
                                           const wv_css_variable *inherited)
{
    if (!w->has_variables)
        return NULL;
    wv_css_declarations all = sheet_declarations(w, element);
    const char *style = wv_svg_attribute(element, "style");
    if (style)
        wv_css_add_declarations(&w->arena, style, &all);
    wv_css_variable *own = WV_NEW(&w->arena, wv_css_variable, all.count + 1);
    int count = 0;
    for (int i = 0; i < all.count; i++) {
        if (is_custom(&all.items[i])) {
            own[count] = (wv_css_variable){all.items[i].name, all.items[i].value, inherited};
            inherited = &own[count++];
        }
    }
    for (int i = 0; i < count; i++)
        own[i].scope = inherited;
    return inherited;
}

/* A sheet's var() may differ from one element to the next, so its value goes into the style. */
static void write_style(writer *w, const wv_svg_node *element, wv_css_context context, GString *out)
{
    g_string_truncate(w->value, 0);
    wv_css_declarations all = sheet_declarations(w, element);
    int from_sheets = all.count;
    const char *style = wv_svg_attribute(element, "style");
    if (style && w->has_variables)
        wv_css_add_declarations(&w->arena, style, &all);
    else if (style)
        wv_css_resolve(style, context, w->value);
    for (int i = 0; i < all.count; i++) {
        bool counts = !is_custom(&all.items[i]) &&
                      (i >= from_sheets || strcasestr(all.items[i].value, "var("));
        for (int later = i + 1; counts && later < from_sheets; later++)
            counts = strcmp(all.items[later].name, all.items[i].name) != 0;
        if (counts) {
            g_string_append_printf(w->value, "%s:", all.items[i].name);
            wv_css_resolve(all.items[i].value, context, w->value);
            g_string_append_c(w->value, ';');
        }
    }
    /* A page hides its sheet of symbols, so that only their uses show. */
    if (w->part && (element == w->part || element == w->root))
        g_string_append(w->value, w->value->len > 0 ? SHOWN : &SHOWN[1]);
    if (w->value->len > 0)
        append_attribute(out, "style", w->value->str);
}

static bool is_link(const char *name)
{
    return strcmp(name, "href") == 0 || g_str_has_suffix(name, ":href");
}

static void write_link(writer *w, const wv_svg_node *element, const char *name, const char *link,
                       GString *out)
{
    link += strspn(link, " ");
    bool is_embedded = g_str_has_prefix(link, "data:");
    wv_error reason = {.message = "too many pictures are linked; embed them"};
    g_string_truncate(w->value, 0);
    if (!*link || *link == '#' || (wv_svg_is(element, "use") && is_embedded)) {
        append_attribute(out, name, link);
    } else if (wv_svg_is(element, "image") || wv_svg_is(element, "feImage")) {
        if ((is_embedded || w->linked_files++ < MOST_LINKED_FILES) &&
            wv_svg_embed_picture(link, w->links, w->value, &reason))
            append_attribute(out, name, w->value->str);
        else
            wv_warn(w->warnings, "line %d: the picture %.*s is left out: %s", element->line,
                    is_embedded ? QUOTED_DATA : QUOTED_LINK, link, reason.message);
    } else if (wv_svg_is(element, "use")) {
        wv_warn(w->warnings,
                "line %d: %.200s is left out, since it lies in another file; copy it into this one",
                element->line, link);
    }
}

static bool is_placement(const char *name)
{
    static const char *const names[] = {"x", "y", "width", "height", "viewBox", NULL};
    return g_strv_contains(names, name);
}

/* Leaves out the attributes for which `is_replaced`, unless NULL, holds. */
static void write_attributes(writer *w, const wv_svg_node *element,
                             const wv_css_variable *variables, bool (*is_replaced)(const char *),
                             GString *out)
{
    wv_css_context context = {variables, w->warnings, element->line};
    for (const char **pair = element->attributes; *pair; pair += 2) {
        if (strcmp(pair[0], "style") == 0 || (is_replaced && is_replaced(pair[0])))
            continue;
        if (is_link(pair[0])) {
            write_link(w, element, pair[0], pair[1], out);
            continue;
        }
        /* Labels and an editor's own attributes may hold any text. */
        bool is_value = strchr(pair[1], '(') && !strchr(pair[0], ':') &&
                        strcmp(pair[0], "class") != 0 && !g_str_has_prefix(pair[0], "data-") &&
                        !g_str_has_prefix(pair[0], "aria-");
        if (is_value)
            wv_css_resolve(pair[1], context, g_string_truncate(w->value, 0));
        append_attribute(out, pair[0], is_value ? w->value->str : pair[1]);
    }
    write_style(w, element, context, out);
}

static bool is_id(const char *name)
{
    return strcmp(name, "id") == 0;
}

static void write_element(writer *w, const wv_svg_node *element, const wv_css_variable *inherited,
                          int copy, GString *out);

static void write_children(writer *w, const wv_svg_node *element, const wv_css_variable *variables,
                           GString *out)
{
    for (const wv_svg_node *child = element->first_child; child && out->len <= WV_MAX_SVG_BYTES;
         child = child->next) {
        if (child->name) {
            write_element(w, child, variables, 0, out);
        } else if (wv_svg_is(element, "style")) {
            /* A variable that the root lacks may be set further in: write_style() knows. */
            wv_warnings *warnings = w->has_variables ? NULL : w->warnings;
            wv_css_resolve(child->text,
                           (wv_css_context){w->root_variables, warnings, element->line},
                           g_string_truncate(w->value, 0));
            append_escaped(out, w->value->str);
        } else {
            append_escaped(out, child->text);
        }
    }
}

/* What a <use> shows inherits its variables, so one that sets any gets a copy of its own.
 * Returns the copy's number, or 0. */
static int write_copy(writer *w, const wv_svg_node *element, const wv_css_variable *variables,
                      GString *out)
{
    if (!wv_svg_is(element, "use") || variables == w->root_variables || w->copies >= MOST_COPIES ||
        w->copy_depth >= DEEPEST_COPY)
        return 0;
    const wv_svg_node *shown = NULL;
    for (const char **pair = element->attributes; *pair; pair += 2)
        if (is_link(pair[0]) && pair[1][0] == '#')
            shown = wv_svg_find(w->root, pair[1] + 1);
    if (!shown)
        return 0;
    int copy = ++w->copies;
    w->copy_depth++;
    g_string_append(out, "<defs>");
    write_element(w, shown, variables, copy, out);
    g_string_append(out, "</defs>");
    w->copy_depth--;
    return copy;
}

static bool is_of_shadow_only(const char *name)
{
    static const char *const names[] = {"in", "result", "dx", "dy", "stdDeviation", NULL};
    return g_strv_contains(names, name);
}

static void copy_attribute(const wv_svg_node *element, const char *name, const char *fallback,
                           GString *out)
{
    const char *value = wv_svg_attribute(element, name);
    if (value || fallback)
        append_attribute(out, name, value ? value : fallback);
}

/* librsvg 2.54 draws nothing of a shape with this filter, so it gets the steps that
 * Filter Effects 1 defines the filter by. */
static void write_drop_shadow(writer *w, const wv_svg_node *element,
                              const wv_css_variable *variables, GString *out)
{
    g_string_append(out, "<feOffset result=\"wavicon-body\"");
    copy_attribute(element, "in", NULL, out);
    g_string_append(out, "/><feGaussianBlur");
    copy_attribute(element, "stdDeviation", "2", out);
    g_string_append(out, "/><feOffset result=\"wavicon-shadow\"");
    copy_attribute(element, "dx", "2", out);
    copy_attribute(element, "dy", "2", out);
    g_string_append(out, "/><feFlood");
    write_attributes(w, element, variables, is_of_shadow_only, out);
    g_string_append(out, "/><feComposite in2=\"wavicon-shadow\" operator=\"in\"/><feMerge");
    copy_attribute(element, "result", NULL, out);
    g_string_append(out, "><feMergeNode/><feMergeNode in=\"wavicon-body\"/></feMerge>");
}

/* `copy`, unless 0, gives the element another id. */
static void write_element(writer *w, const wv_svg_node *element, const wv_css_variable *inherited,
                          int copy, GString *out)
{
    const wv_css_variable *variables = variables_of(w, element, inherited);
    if (wv_svg_is(element, "feDropShadow")) {
        write_drop_shadow(w, element, variables, out);
        return;
    }
    int shown_copy = copy ? 0 : write_copy(w, element, variables, out);
    g_string_append_printf(out, "<%s", element->name);
    write_attributes(w, element, variables, copy ? is_id : shown_copy ? is_link : NULL, out);
    if (copy)
        g_string_append_printf(out, " id=\"wavicon-copy-%d\"", copy);
    if (shown_copy)
        g_string_append_printf(out, " href=\"#wavicon-copy-%d\"", shown_copy);
    g_string_append_c(out, '>');
    write_children(w, element, variables, out);
    g_string_append_printf(out, "</%s>", element->name);
}

/* Opens the groups around the part again, for their paint and transforms. */
static const wv_css_variable *open_groups(writer *w, const wv_svg_node *element, GString *out)
{
    if (!element->parent)
        return w->root_variables;
    const wv_css_variable *variables =
        variables_of(w, element, open_groups(w, element->parent, out));
    g_string_append(out, "<g");
    if (wv_svg_is(element, "g"))
        write_attributes(w, element, variables, NULL, out);
    g_string_append_c(out, '>');
    return variables;
}

/* A part with a viewBox of its own fills the frame. Any other is left without a frame. */
static void write_part(writer *w, wv_plain_svg *out)
{
    const char *box = wv_svg_attribute(w->part, "viewBox");
    double numbers[4] = {0};
    for (int i = 0; box && i < 4; i++)
        numbers[i] = g_ascii_strtod(box + strspn(box, ", "), (char **)&box);
    bool is_framed = numbers[2] > 0.0 && numbers[3] > 0.0;
    g_string_append(g_string_prepend(out->content, "<defs>"), "</defs>");
    const wv_svg_node *around = is_framed ? w->root : w->part->parent;
    open_groups(w, around, out->content);
    g_string_append(out->content, "<use href=\"#");
    append_escaped(out->content, wv_svg_attribute(w->part, "id"));
    g_string_append(out->content, "\" width=\"100%\" height=\"100%\"/>");
    for (; around->parent; around = around->parent)
        g_string_append(out->content, "</g>");
    if (is_framed)
        g_string_append_printf(out->view_box, " viewBox=\"0 0 %s %s\"",
                               wv_format_exact(numbers[2]).text, wv_format_exact(numbers[3]).text);
}

static bool uses_variables(const wv_svg_node *node)
{
    for (; node; node = wv_svg_following(node)) {
        if (node->text && strcasestr(node->text, "var("))
            return true;
        for (const char **pair = node->attributes; pair && *pair; pair += 2)
            if (strcasestr(pair[1], "var("))
                return true;
    }
    return false;
}

static void free_writer(writer *w)
{
    g_string_free(w->value, TRUE);
    wv_arena_free(&w->arena);
}
WV_RELEASES(free_writer, writer)

bool wv_plain_svg_write(const wv_svg_node *root, const wv_svg_node *part, wv_svg_links links,
                        wv_warnings *warnings, wv_plain_svg *out, wv_error *error)
{
    bool is_view = part && wv_svg_is(part, "view");
    const wv_svg_node *framing = is_view ? part : root;
    *out = (wv_plain_svg){g_string_new(NULL), g_string_new(NULL), g_string_new(NULL),
                          g_string_new(NULL)};
    writer w = {.root = root,
                .part = is_view || (part && !part->parent) ? NULL : part,
                .links = links,
                .warnings = warnings,
                .has_variables = uses_variables(root),
                .value = g_string_new(NULL)};
    WV_DEFER(free_writer, &w);
    if (w.has_variables)
        wv_css_read_rules(&w.arena, root, &w.rules);
    w.root_variables = variables_of(&w, root, NULL);
    write_attributes(&w, root, w.root_variables, is_placement, out->attributes);
    /* Code copied from a web page declares no namespaces. */
    if (!wv_svg_attribute(root, "xmlns"))
        append_attribute(out->attributes, "xmlns", "http://www.w3.org/2000/svg");
    if (!wv_svg_attribute(root, "xmlns:xlink"))
        append_attribute(out->attributes, "xmlns:xlink", "http://www.w3.org/1999/xlink");
    write_children(&w, root, w.root_variables, out->content);
    if (w.part)
        write_part(&w, out);
    for (const char **pair = framing->attributes; !w.part && *pair; pair += 2)
        if (is_placement(pair[0]))
            append_attribute(strcmp(pair[0], "viewBox") == 0 ? out->view_box : out->size, pair[0],
                             pair[1]);
    return out->content->len <= WV_MAX_SVG_BYTES ||
           WV_FAIL(error, WV_ERROR_LIMIT,
                   "with what it links to it is larger than %zu MB; export it as PNG",
                   WV_MAX_SVG_BYTES >> 20);
}

void wv_plain_svg_free(wv_plain_svg *plain)
{
    if (!plain->content)
        return;
    g_string_free(plain->size, TRUE);
    g_string_free(plain->view_box, TRUE);
    g_string_free(plain->attributes, TRUE);
    g_string_free(plain->content, TRUE);
    *plain = (wv_plain_svg){0};
}
