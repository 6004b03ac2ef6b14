/* A quotation mark that opens a cell by mistake makes one cell of all the rows up to the next
 * mark. The result is often a table of the right width, so nothing else would show the loss. */
#pragma once

#include "media/files/file.h"

/* `record` is the text of one row that takes several lines, in a table `width` cells wide. */
bool wv_swallows_rows(wv_bytes record, char delimiter, int width);
