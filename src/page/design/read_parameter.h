#pragma once

#include "page/design/node.h"
#include "page/design/reader.h"

bool wv_read_parameter(wv_design_reader *reader, wv_key key, const json_t *json,
                       wv_parameter_design *out);

/* Also takes "none". */
bool wv_read_color(const char *text, wv_color *out, wv_error *error);
