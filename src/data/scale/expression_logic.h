/* Comparisons and conditions as calls of our own functions. With muparser's operators, 0 < v < 2
 * would compare a truth value with 2, and a missing value would count as true. */
#pragma once

#include "data/scale/expression_tokens.h"

#include <glib.h>
#include <muParserDLL.h>

/* Appends the text that muparser is to read. */
bool wv_write_logic(const wv_tokens *tokens, GString *code, wv_error *error);

/* `*is_undecided` is set whenever the condition of a ?: is missing. */
void wv_define_logic(muParserHandle_t parser, bool *is_undecided);

bool wv_fail_for_syntax(wv_error *error);
