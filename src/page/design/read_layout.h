#pragma once

#include "page/design/design.h"
#include "page/design/reader.h"

/* Sets the panel's kind and layout. */
bool wv_read_layout(wv_design_reader *reader, const json_t *json, wv_panel_design *panel);
