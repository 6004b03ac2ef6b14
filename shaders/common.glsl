// Put before every compute shader. src/glyph/solve/gl/programs.c has defined the variant's names
// and the shape of its work groups. A shader supplies work(), which main.glsl calls.
//
// Loads outside an image give zero, and stores there do nothing.
layout(local_size_x = GROUP_WIDTH, local_size_y = GROUP_HEIGHT) in;
const int GROUP_SIZE = GROUP_WIDTH * GROUP_HEIGHT;

uniform ivec2 extent; // of the grid, or the first and the end of the list
uniform ivec4 arguments[2];

// One solve, with a lane for each colour channel; as wv_progress in src/glyph/solve/gl/gpu.h.
layout(std430, binding = 0) restrict buffer Progress {
    vec4 alpha, beta;
    vec4 energy, curvature, largest, move, rate; // of the last iteration
    ivec4 is_solved;
    float tolerance;
    int iterations;
    int state;
    int dispatches; // the host compares it with its own count
} progress;

const int RUNNING = 0;
const int LAST_STEP = 1; // converged, with one step still to take
const int CONVERGED = 2;
const int FAILED = 3;

// Lists wrap into rows of a texture, since storage blocks may be limited to 16 MiB.
const int WRAP_BITS = 14;

ivec2 wrapped(int index)
{
    return ivec2(index & ((1 << WRAP_BITS) - 1), index >> WRAP_BITS);
}

// Pixels are not premultiplied, and colours are.
vec4 color_of_pixel(vec4 pixel)
{
    return vec4(pixel.rgb * pixel.a, pixel.a);
}

vec4 pixel_of_color(vec4 color)
{
    vec4 straight = vec4(color.a > 1e-6 ? color.rgb / color.a : vec3(0.0), color.a);
    vec4 levels = floor(clamp(straight, 0.0, 1.0) * 255.0 + 0.5);
    return levels.a > 0.0 ? levels / 255.0 : vec4(0.0);
}

// Grids are those of src/glyph/solve/grid.h. A block is the 2 x 2 nodes that make one node of the
// next level: its red ones are at 0, 0 and 1, 1.
const ivec2 WEST = ivec2(-1, 0), EAST = ivec2(1, 0), NORTH = ivec2(0, -1), SOUTH = ivec2(0, 1);
const float FULL_LINK = 128.0;

// Where a node is in a texture that holds one colour of the chequerboard only.
ivec2 in_half(ivec2 node)
{
    return ivec2(node.x >> 1, node.y);
}

struct Stencil {
    vec4 weights; // west, east, north, south
    float anchor;
    float diagonal, inverse;
};

// On the finest level links are whole or absent, and take the last four bits of the anchor.
Stencil unpack_stencil(uvec4 texel)
{
#ifdef FINEST
    vec4 weights = vec4((texel.xxxx >> uvec4(0u, 1u, 2u, 3u)) & 1u) * FULL_LINK;
    float anchor = uintBitsToFloat(texel.x & ~15u);
#else
    vec4 weights = vec4((texel.xxxx >> uvec4(0u, 8u, 16u, 24u)) & 255u);
    float anchor = uintBitsToFloat(texel.y);
#endif
    // The tiny term keeps a node that takes no part at zero.
    float diagonal = dot(weights, vec4(1.0)) + max(anchor, 1e-20);
    return Stencil(weights, anchor, diagonal, 1.0 / diagonal);
}

#ifdef FINEST
#define STENCIL_FORMAT r32ui
#else
#define STENCIL_FORMAT rg32ui
#endif

// The weighted sum of `value` over a node's neighbours. Compilers share the repeated loads.
#define PULL(stencil, value, node) \
    ((stencil).weights.x * value((node) + WEST) + (stencil).weights.y * value((node) + EAST) + \
     (stencil).weights.z * value((node) + NORTH) + (stencil).weights.w * value((node) + SOUTH))

// Where a red node finds the next level's correction: a grid has one for each block, and
// graph.comp spreads one for each red node.
ivec2 correction_of(ivec2 node)
{
    return ivec2(node.x >> 1, node.y >> arguments[0].x);
}

// What a node's own equation gets from the curves. `sources` is undefined where no anchor is.
vec4 source_of(Stencil s, uvec4 texel)
{
    return s.anchor * vec4(unpackSnorm2x16(texel.x), unpackSnorm2x16(texel.y));
}

struct Sums {
    vec4 energy, curvature, largest;
};

Sums added(Sums a, Sums b)
{
    return Sums(a.energy + b.energy, a.curvature + b.curvature, max(a.largest, b.largest));
}

#ifdef SUMS_UP
shared Sums group_sums[GROUP_SIZE];

// Every invocation must call this. The order is fixed, so the result is the same on every run.
Sums sum_over_group(Sums own)
{
    int index = int(gl_LocalInvocationIndex);
    group_sums[index] = own;
    for (int reach = GROUP_SIZE / 2; reach > 0; reach /= 2) {
        memoryBarrierShared();
        barrier();
        if (index < reach)
            group_sums[index] = own = added(own, group_sums[index + reach]);
    }
    return own;
}
#endif

// Between the steps of a shader that is one work group.
void wait_for_group()
{
    memoryBarrierImage();
    barrier();
}
