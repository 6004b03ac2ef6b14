/* Expressions that can be worked out, but hardly say what their author meant. */
#pragma once

#include "data/scale/expression_tokens.h"

bool wv_check_for_slips(const wv_tokens *tokens, wv_expression_source source, wv_error *error);

/* Whether the tokens from `first` up to `end` may come to a date. */
bool wv_may_count_days(const wv_token *first, const wv_token *end);
