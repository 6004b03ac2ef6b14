#pragma once

#include "page/design/node.h"
#include "page/design/reader.h"

/* A glyph's whole tree; NULL after an error. `place` may be NULL, for a glyph without children. */
const wv_node_design *wv_read_glyph(wv_design_reader *reader, const json_t *json,
                                    const char *place);
