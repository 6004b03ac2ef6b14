/* An SVG file as a tree of elements and text. */
#pragma once

#include "media/files/file.h"

#define WV_MAX_SVG_BYTES ((size_t)256 << 20)

typedef struct wv_svg_node {
    const char *name;        /* as written, with any prefix; NULL for text */
    const char *text;        /* of a text node */
    const char **attributes; /* names and values in turn, and then NULL */
    struct wv_svg_node *parent, *first_child, *last_child, *next;
    int line;
} wv_svg_node;

/* Takes any text encoding, and gzip. Expands the file's own entities and loads no others. */
bool wv_svg_parse(wv_arena *arena, wv_bytes bytes, const wv_svg_node **root, wv_error *error);

/* Whether the node is an element of that name, whatever its prefix. */
bool wv_svg_is(const wv_svg_node *node, const char *name);

/* NULL if the element has no such attribute. */
const char *wv_svg_attribute(const wv_svg_node *element, const char *name);

/* The next node in the order of the file, or NULL. */
const wv_svg_node *wv_svg_following(const wv_svg_node *node);

const wv_svg_node *wv_svg_find(const wv_svg_node *root, const char *id);
