/* What each kind of phrase means. A meaning adds operations, and is false if the words that the
 * phrase's named groups hold make no sense in this design. */
#pragma once

#include "author/language/vocabulary.h"
#include "core/base/dictionary.h"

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

/* Of the structure. */
bool wv_means_repeat(const wv_clause *clause);
bool wv_means_tie(const wv_clause *clause);
bool wv_means_add(const wv_clause *clause);
bool wv_means_group(const wv_clause *clause);
bool wv_means_remove(const wv_clause *clause);
bool wv_means_become(const wv_clause *clause);

/* Of values. */
bool wv_means_encode(const wv_clause *clause);
bool wv_means_set(const wv_clause *clause);
bool wv_means_resize(const wv_clause *clause);
bool wv_means_move(const wv_clause *clause);
bool wv_means_effect(const wv_clause *clause);
bool wv_means_random(const wv_clause *clause);
bool wv_means_page(const wv_clause *clause);
