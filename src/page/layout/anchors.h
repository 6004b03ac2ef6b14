#pragma once

#include "page/design/node.h"

/* Of a node that covers `box`. */
wv_vec2 wv_anchor_point(wv_anchor anchor, wv_box box, wv_vec2 origin, wv_vec2 tip);
