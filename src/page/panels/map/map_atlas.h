/* A map's frames and notes, from what its design says of them. */
#pragma once

#include "page/panels/map/map.h"

/* For a panel whose sites are bound. */
bool wv_build_map_atlas(wv_document *document, wv_panel *panel, wv_error *error);
