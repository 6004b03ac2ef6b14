#include "media/formats/svg_tree.h"

#include "media/files/decode.h"
#include "media/files/gzip.h"
#include "media/files/xml.h"

#include <assert.h>
#include <glib.h>

#define DEEPEST_NESTING 250 /* elements; the tree is walked recursively */
#define UNREADABLE "line %d: cannot read the SVG (%s); mend it there, or export it again"

typedef struct builder {
    wv_arena *arena;
    wv_svg_node *root, *open;
    int depth;
} builder;

/* Editors change a file's encoding and leave its declaration, so that counts only for bytes that
 * are neither UTF-8 nor UTF-16. */
static bool decode(wv_arena *arena, wv_bytes *bytes, wv_error *error)
{
    char head[128] = "", declared[40] = "";
    if (wv_utf8_valid_length((const char *)bytes->data, bytes->size) < bytes->size)
        memcpy(head, bytes->data, MIN(bytes->size, sizeof head - 1));
    const char *place = strstr(head, "encoding=");
    if (place && sscanf(place, "encoding=%*[\"']%39[^\"']", declared) == 1 &&
        wv_decode_text(arena, bytes, declared, NULL, NULL))
        return true;
    return wv_decode_text(arena, bytes, NULL, NULL, NULL) ||
           WV_FAIL(error, WV_ERROR_CONTENT, "the SVG is not readable text; save it as UTF-8");
}

static const char *keep(builder *b, const char *text)
{
    return wv_text_copy(b->arena, text, strlen(text));
}

static wv_svg_node *add_node(builder *b, int line)
{
    wv_svg_node *node = WV_NEW(b->arena, wv_svg_node, 1), *parent = b->open;
    *node = (wv_svg_node){.parent = parent, .line = line};
    if (!parent)
        return b->root = node;
    *(parent->last_child ? &parent->last_child->next : &parent->first_child) = node;
    return parent->last_child = node;
}

static void on_text(void *context, const char *text, int line)
{
    builder *b = context;
    if (b->open)
        add_node(b, line)->text = keep(b, text);
}

static bool on_start(void *context, const char *name, const char **attributes, int line,
                     wv_error *error)
{
    builder *b = context;
    if (++b->depth > DEEPEST_NESTING)
        return WV_FAIL(error, WV_ERROR_CONTENT, UNREADABLE, line,
                       "its elements are nested too deeply");
    int count = 0;
    while (attributes[count])
        count++;
    b->open = add_node(b, line);
    b->open->name = keep(b, name);
    b->open->attributes = WV_NEW(b->arena, const char *, count + 1);
    for (int i = 0; i < count; i++)
        b->open->attributes[i] = keep(b, attributes[i]);
    return true;
}

static bool on_end(void *context, const char *name, wv_error *error)
{
    (void)name, (void)error;
    builder *b = context;
    assert(b->open); /* Expat pairs the tags */
    b->open = b->open->parent;
    b->depth--;
    return true;
}

bool wv_svg_parse(wv_arena *arena, wv_bytes bytes, const wv_svg_node **root, wv_error *error)
{
    if ((wv_is_gzip(bytes) && !wv_gunzip(arena, bytes, WV_MAX_SVG_BYTES, &bytes, error)) ||
        !decode(arena, &bytes, error))
        return false;
    /* Pasted code often has a blank line before its declaration, which XML forbids. */
    size_t blank = 0;
    while (blank < bytes.size && g_ascii_isspace(bytes.data[blank]))
        blank++;
    if (bytes.size - blank > 5 && memcmp(bytes.data + blank, "<?xml", 5) == 0)
        bytes = (wv_bytes){bytes.data + blank, bytes.size - blank};
    builder b = {.arena = arena};
    wv_xml_fault fault;
    if (!wv_xml_read(bytes, (wv_xml_reader){on_start, on_text, on_end, &b, "UTF-8"}, &fault, error))
        return fault.cause && WV_FAIL(error, WV_ERROR_CONTENT, UNREADABLE, fault.line, fault.cause);
    *root = b.root;
    return wv_svg_is(b.root, "svg") ||
           WV_FAIL(error, WV_ERROR_CONTENT,
                   "it begins with <%.40s>, not <svg>; save the drawing alone as SVG",
                   b.root->name);
}

bool wv_svg_is(const wv_svg_node *node, const char *name)
{
    if (!node->name)
        return false;
    const char *colon = strchr(node->name, ':');
    return strcmp(colon ? colon + 1 : node->name, name) == 0;
}

const char *wv_svg_attribute(const wv_svg_node *element, const char *name)
{
    for (const char **pair = element->attributes; pair && *pair; pair += 2)
        if (strcmp(pair[0], name) == 0)
            return pair[1];
    return NULL;
}

const wv_svg_node *wv_svg_following(const wv_svg_node *node)
{
    if (node->first_child)
        return node->first_child;
    while (node && !node->next)
        node = node->parent;
    return node ? node->next : NULL;
}

const wv_svg_node *wv_svg_find(const wv_svg_node *root, const char *id)
{
    const wv_svg_node *node = root;
    while (node && g_strcmp0(wv_svg_attribute(node, "id"), id) != 0)
        node = wv_svg_following(node);
    return node;
}
