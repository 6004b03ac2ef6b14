#pragma once

#include "page/design/map.h"
#include "page/design/reader.h"

bool wv_read_map(wv_design_reader *reader, const json_t *layout, wv_map_design *out);
