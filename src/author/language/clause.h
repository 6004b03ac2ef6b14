/* One clause of a sentence, matched by a phrase. */
#pragma once

#include "author/language/vocabulary.h"

#include <glib.h>

typedef struct wv_clause {
    wv_speaker *speaker;
    const GMatchInfo *match;
    json_t *operations;
} wv_clause;

/* The words of a named group; "" if it has none. */
const char *wv_said(const wv_clause *clause, const char *group);

/* Whether they hold one of "a|b|c". */
bool wv_mentions(const wv_clause *clause, const char *group, const char *words);

/* Takes over `params`, and returns the operation, which the clause owns. */
json_t *wv_add_modify(const wv_clause *clause, const char *target, json_t *params);
