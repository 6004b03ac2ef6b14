/* A glyph's tree and its rows, to things to paint. */
#pragma once

#include "page/layout/composer.h"

wv_compose_node wv_compose;
