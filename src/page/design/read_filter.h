#pragma once

#include "page/design/node.h"
#include "page/design/reader.h"

bool wv_read_filter(wv_design_reader *reader, const json_t *json, wv_filter *out);
