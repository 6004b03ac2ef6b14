/* As much of the CSS cascade as it takes to know an element's custom properties. librsvg does the
 * rest. */
#pragma once

#include "media/formats/svg_tree.h"

typedef struct wv_css_declaration {
    const char *name, *value;
} wv_css_declaration;

typedef WV_LIST(wv_css_declaration) wv_css_declarations;

typedef struct wv_css_rule {
    const char *selector; /* one, where the sheet has a list */
    int specificity, order;
    wv_css_declarations declarations;
} wv_css_rule;

typedef WV_LIST(wv_css_rule) wv_css_rules;

/* The first of `stops` in `text` that is outside brackets, strings and comments, or its end. */
const char *wv_css_skip_to(const char *text, const char *stops);

/* Appends the declarations of a style attribute. */
void wv_css_add_declarations(wv_arena *arena, const char *text, wv_css_declarations *out);

/* The rules of all <style> elements, the weakest first. Those within @media are left out. */
void wv_css_read_rules(wv_arena *arena, const wv_svg_node *root, wv_css_rules *out);

/* Knows names, classes, ids, :root, descendants and children. Other selectors match nothing. */
bool wv_css_matches(const wv_css_rule *rule, const wv_svg_node *element);
