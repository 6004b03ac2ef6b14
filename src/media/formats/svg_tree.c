#include "media/formats/svg_tree.h"

#include "media/files/decode.h"

#include <expat.h>
#include <glib.h>
#include <libdeflate.h>

#define DEEPEST_NESTING 250 /* elements; the tree is walked recursively */

typedef struct builder {
    wv_arena *arena;
    XML_Parser parser;
    wv_svg_node *root, *open;
    GString *text;
    int depth;
    bool out_of_memory;
} builder;

bool wv_is_gzip(wv_bytes bytes)
{
    return bytes.size > 18 && bytes.data[0] == 0x1f && bytes.data[1] == 0x8b;
}

static bool gunzip(wv_arena *arena, wv_bytes *bytes, wv_error *error)
{
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    enum libdeflate_result result = LIBDEFLATE_INSUFFICIENT_SPACE;
    unsigned char *text = NULL;
    size_t size = 0;
    for (size_t room = 1 << 16;
         inflater && result == LIBDEFLATE_INSUFFICIENT_SPACE && room <= WV_MAX_SVG_BYTES;
         room *= 4) {
        text = WV_NEW(arena, unsigned char, room + 1);
        if (!text)
            break;
        result = libdeflate_gzip_decompress(inflater, bytes->data, bytes->size, text, room, &size);
    }
    libdeflate_free_decompressor(inflater);
    *bytes = (wv_bytes){text, size};
    if (!text)
        return WV_FAIL_MEMORY(error);
    if (result == LIBDEFLATE_INSUFFICIENT_SPACE)
        return WV_FAIL(error, WV_ERROR_LIMIT, "it unpacks to more than %zu MB; use a smaller file",
                       WV_MAX_SVG_BYTES >> 20);
    return result == LIBDEFLATE_SUCCESS ||
           WV_FAIL(error, WV_ERROR_CONTENT,
                   "the compressed SVG is damaged or cut short; export or download it again");
}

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
    const char *copy = wv_text_copy(b->arena, text, strlen(text));
    b->out_of_memory = b->out_of_memory || !copy;
    return copy;
}

static wv_svg_node *add_node(builder *b)
{
    wv_svg_node *node = WV_NEW(b->arena, wv_svg_node, 1), *parent = b->open;
    b->out_of_memory = b->out_of_memory || !node;
    if (!node)
        return NULL;
    *node = (wv_svg_node){.parent = parent, .line = (int)XML_GetCurrentLineNumber(b->parser)};
    if (!parent)
        return b->root = node;
    *(parent->last_child ? &parent->last_child->next : &parent->first_child) = node;
    return parent->last_child = node;
}

static void end_text(builder *b)
{
    wv_svg_node *node = b->text->len > 0 && b->open ? add_node(b) : NULL;
    if (node)
        node->text = keep(b, b->text->str);
    g_string_truncate(b->text, 0);
}

static void on_start(void *context, const char *name, const char **attributes)
{
    builder *b = context;
    int count = 0;
    while (attributes[count])
        count++;
    end_text(b);
    wv_svg_node *node = add_node(b);
    const char **copies = WV_NEW(b->arena, const char *, count + 1);
    b->out_of_memory = b->out_of_memory || !copies;
    if (!node || !copies || ++b->depth > DEEPEST_NESTING) {
        XML_StopParser(b->parser, XML_FALSE);
        return;
    }
    for (int i = 0; i < count; i++)
        copies[i] = keep(b, attributes[i]);
    node->name = keep(b, name);
    node->attributes = copies;
    b->open = node;
}

static void on_end(void *context, const char *name)
{
    (void)name;
    builder *b = context;
    end_text(b);
    b->open = b->open ? b->open->parent : NULL;
    b->depth--;
}

static void on_text(void *context, const char *text, int length)
{
    g_string_append_len(((builder *)context)->text, text, length);
}

bool wv_svg_parse(wv_arena *arena, wv_bytes bytes, const wv_svg_node **root, wv_error *error)
{
    if ((wv_is_gzip(bytes) && !gunzip(arena, &bytes, error)) || !decode(arena, &bytes, error))
        return false;
    /* Pasted code often has a blank line before its declaration, which XML forbids. */
    size_t blank = 0;
    while (blank < bytes.size && g_ascii_isspace(bytes.data[blank]))
        blank++;
    if (bytes.size - blank > 5 && memcmp(bytes.data + blank, "<?xml", 5) == 0)
        bytes = (wv_bytes){bytes.data + blank, bytes.size - blank};
    builder b = {.arena = arena, .parser = XML_ParserCreate("UTF-8")};
    if (!b.parser)
        return WV_FAIL_MEMORY(error);
    b.text = g_string_new(NULL);
    XML_SetUserData(b.parser, &b);
    XML_SetElementHandler(b.parser, on_start, on_end);
    XML_SetCharacterDataHandler(b.parser, on_text);
    bool ok =
        XML_Parse(b.parser, (const char *)bytes.data, (int)bytes.size, XML_TRUE) == XML_STATUS_OK ||
        WV_FAIL(error, WV_ERROR_CONTENT,
                "line %lu: cannot read the SVG (%s); mend it there, or export it again",
                (unsigned long)XML_GetCurrentLineNumber(b.parser),
                XML_GetErrorCode(b.parser) == XML_ERROR_ABORTED
                    ? "its elements are nested too deeply"
                    : XML_ErrorString(XML_GetErrorCode(b.parser)));
    XML_ParserFree(b.parser);
    g_string_free(b.text, TRUE);
    *root = b.root;
    if (b.out_of_memory)
        return WV_FAIL_MEMORY(error);
    return ok && (wv_svg_is(b.root, "svg") ||
                  WV_FAIL(error, WV_ERROR_CONTENT,
                          "it begins with <%.40s>, not <svg>; save the drawing alone as SVG",
                          b.root->name));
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
