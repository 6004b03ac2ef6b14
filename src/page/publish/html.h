#pragma once

#include "page/publish/writer.h"

bool wv_write_html(wv_writer *writer, int first, int count, FILE *stream, wv_error *error);
