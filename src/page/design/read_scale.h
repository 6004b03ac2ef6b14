#pragma once

#include "data/scale/chain.h"
#include "page/design/reader.h"

/* The "scale" of `owner`; NULL if it has none. */
bool wv_read_scale(wv_design_reader *reader, const json_t *owner, const wv_chain **out);
