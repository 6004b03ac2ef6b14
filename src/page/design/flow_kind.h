/* The paths that a repeat's copies can follow (Jackson and others, the path-based design model).
 * The spirals are from its section 4, and the ring, the disjoint path and the grid orders from
 * section 5 and figure 10. */
#pragma once

#include <stdbool.h>

typedef enum wv_flow_kind {
    WV_FLOW_STRAIGHT,
    WV_FLOW_DISJOINT,
    WV_FLOW_RING,
    WV_FLOW_POLYGON,
    WV_FLOW_SPIRAL,
    WV_FLOW_GOLDEN_SPIRAL,
    WV_FLOW_SVG,
    WV_FLOW_ZIGZAG,
    WV_FLOW_SWEEP,
    WV_FLOW_SCAN,
    WV_FLOW_DIAGONAL,
    WV_FLOW_HILBERT,
    WV_FLOW_PEANO,
    WV_FLOW_Z,
    WV_FLOW_GRAY,
    WV_FLOW_POINTS,
    WV_FLOW_KINDS
} wv_flow_kind;

typedef struct wv_flow_traits {
    const char *name;
    enum {
        WV_OF_SEGMENTS,
        WV_ROUND_A_CENTRE,
        WV_OF_A_FIGURE,
        WV_THROUGH_CELLS
    } form;
    bool turns_copies;    /* unless the design says */
    bool has_corner_each; /* each copy has a corner of the path */
} wv_flow_traits;

extern const wv_flow_traits wv_flows[WV_FLOW_KINDS];
