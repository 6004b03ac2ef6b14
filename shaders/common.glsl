// Put before every compute shader, after the version line and the variant's #defines.
//
// A grid's texture holds its black nodes in the left half and its red ones in the right, as
// src/glyph/solve/grid.h numbers them. Loads outside an image give zero, and stores there do nothing.

#define GROUP_SIZE 64
layout(local_size_x = GROUP_SIZE) in;

const int RED = 0;
const int BLACK = 1;

layout(location = 0) uniform ivec2 extent; // nodes of one colour in a row, and rows
layout(location = 1) uniform int strip;    // rows that one invocation walks down
layout(location = 2) uniform ivec4 arguments;

// Conjugate gradients, one lane for each colour channel.
layout(std430, binding = 0) restrict buffer Scalars {
    vec4 alpha;
    vec4 beta;
    vec4 history[]; // for each iteration its energy, then its largest step
};

layout(std430, binding = 1) restrict buffer Partials {
    vec4 partials[]; // for each work group a sum, then a maximum
};

struct Stencil {
    vec4 weights; // west, east, north, south
    float anchor;
    float diagonal;
};

Stencil unpack_stencil(uvec4 texel)
{
    vec4 weights = vec4((texel.xxxx >> uvec4(0u, 8u, 16u, 24u)) & 255u);
    float anchor = uintBitsToFloat(texel.y);
    // The tiny term keeps a node that takes no part at zero.
    return Stencil(weights, anchor, dot(weights, vec4(1.0)) + max(anchor, 1e-20));
}

// The column is clamped so that no load strays into the other colour's half.
ivec2 texel_of(int color, int i, int y)
{
    return ivec2(clamp(i, 0, extent.x - 1) + (color == RED ? extent.x : 0), y);
}

// A node's horizontal neighbours are those in its own column and in the column to this side.
int side_of(int color, int y)
{
    return 2 * ((y + color) & 1) - 1;
}

vec4 weighted_sum(Stencil s, int side, vec4 own_column, vec4 side_column, vec4 north, vec4 south)
{
    vec2 w = side > 0 ? s.weights.xy : s.weights.yx;
    return w.x * own_column + w.y * side_column + s.weights.z * north + s.weights.w * south;
}

// The texel of the coarse cell that holds node i of row y.
ivec2 coarse_texel(int i, int y)
{
    int x = clamp(i, 0, extent.x - 1);
    int row = y >> 1;
    return ivec2((x >> 1) + (((x + row) & 1) == RED ? (extent.x + 1) >> 1 : 0), row);
}

// The graph's arrays wrap into rows, since storage blocks may be limited to 16 MiB.
layout(location = 3) uniform int wrap_bits;

ivec2 wrapped(int index)
{
    return ivec2(index & ((1 << wrap_bits) - 1), index >> wrap_bits);
}

#ifdef REDUCES
shared vec4 group_sums[GROUP_SIZE];
shared vec4 group_maxima[GROUP_SIZE];

// Every invocation must call this; the first one gets the group's result.
void reduce_group(inout vec4 sum, inout vec4 maximum)
{
    group_sums[gl_LocalInvocationIndex] = sum;
    group_maxima[gl_LocalInvocationIndex] = maximum;
    memoryBarrierShared();
    barrier();
    for (int i = 1; gl_LocalInvocationIndex == 0u && i < GROUP_SIZE; i++) {
        sum += group_sums[i];
        maximum = max(maximum, group_maxima[i]);
    }
}

void store_partials(vec4 sum, vec4 maximum)
{
    reduce_group(sum, maximum);
    if (gl_LocalInvocationIndex == 0u) {
        uint group = gl_WorkGroupID.y * gl_NumWorkGroups.x + gl_WorkGroupID.x;
        partials[2u * group] = sum;
        partials[2u * group + 1u] = maximum;
    }
}
#endif

// The rows of this invocation; none when its column lies outside the grid.
ivec2 own_rows()
{
    int first = int(gl_GlobalInvocationID.y) * strip;
    return ivec2(first, int(gl_GlobalInvocationID.x) < extent.x ? min(first + strip, extent.y) : 0);
}
