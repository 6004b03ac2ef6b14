/* What each kind of phrase means. A meaning adds operations, and is false if the words that the
 * phrase's named groups hold make no sense in this design. */
#pragma once

#include "author/language/clause.h"
#include "core/base/dictionary.h"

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
