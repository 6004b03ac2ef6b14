#include "page/layout/anchors.h"

wv_vec2 wv_anchor_point(wv_anchor anchor, wv_box box, wv_vec2 origin, wv_vec2 tip)
{
    static const wv_vec2 shares[WV_ANCHORS] = {
        [WV_CENTER] = {0.5, 0.5},  [WV_TOP] = {0.5, 0},        [WV_BOTTOM] = {0.5, 1},
        [WV_LEFT_SIDE] = {0, 0.5}, [WV_RIGHT_SIDE] = {1, 0.5}, [WV_TOP_LEFT] = {0, 0},
        [WV_TOP_RIGHT] = {1, 0},   [WV_BOTTOM_LEFT] = {0, 1},  [WV_BOTTOM_RIGHT] = {1, 1}};
    if (anchor == WV_ORIGIN || anchor == WV_TIP || box.min.x > box.max.x)
        return anchor == WV_TIP ? tip : origin;
    return wv_add(box.min, (wv_vec2){shares[anchor].x * wv_box_size(box).x,
                                     shares[anchor].y * wv_box_size(box).y});
}
