/* Lays a design out without drawing it. */
#pragma once

#include "media/files/json.h"

/* Whether a design can be drawn with its data. */
bool wv_try_design(json_t *design, wv_renderer *renderer, wv_warnings *warnings, wv_error *error);

/* The size that the page gives to the icons of a panel; 0 if it gives none, or cannot be drawn. */
double wv_chosen_size(const json_t *given, int panel);
