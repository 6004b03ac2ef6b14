#include "page/design/flow_kind.h"

const wv_flow_traits wv_flows[WV_FLOW_KINDS] = {
    [WV_FLOW_STRAIGHT] = {"straight", WV_OF_SEGMENTS},
    [WV_FLOW_DISJOINT] = {"disjoint", WV_OF_SEGMENTS},
    [WV_FLOW_RING] = {"ring", WV_ROUND_A_CENTRE, .turns_copies = true},
    [WV_FLOW_POLYGON] = {"polygon", WV_ROUND_A_CENTRE, .turns_copies = true},
    [WV_FLOW_SPIRAL] = {"spiral", WV_ROUND_A_CENTRE, .turns_copies = true},
    [WV_FLOW_GOLDEN_SPIRAL] = {"golden-spiral", WV_ROUND_A_CENTRE, .turns_copies = true},
    [WV_FLOW_SVG] = {"svg", WV_OF_A_FIGURE, .turns_copies = true},
    [WV_FLOW_ZIGZAG] = {"zigzag", WV_THROUGH_CELLS, .has_corner_each = true},
    [WV_FLOW_SWEEP] = {"sweep", WV_THROUGH_CELLS, .has_corner_each = true},
    [WV_FLOW_SCAN] = {"scan", WV_THROUGH_CELLS, .has_corner_each = true},
    [WV_FLOW_DIAGONAL] = {"diagonal", WV_THROUGH_CELLS, .has_corner_each = true},
    [WV_FLOW_HILBERT] = {"hilbert", WV_THROUGH_CELLS, .has_corner_each = true},
    [WV_FLOW_PEANO] = {"peano", WV_THROUGH_CELLS, .has_corner_each = true},
    [WV_FLOW_Z] = {"z", WV_THROUGH_CELLS, .has_corner_each = true},
    [WV_FLOW_GRAY] = {"gray", WV_THROUGH_CELLS, .has_corner_each = true},
    [WV_FLOW_POINTS] = {"points", WV_OF_A_FIGURE, .has_corner_each = true},
};
