// A whole red-black Gauss-Seidel sweep in one pass. It reads red values only, and works out the
// black ones round its block on the fly. The red values are
//   FROM_ZERO  those of a first half sweep
//   CORRECTS   the last pass's plus the next level's correction
//   else       the last pass's.
// It writes
//   TO_GRID    the block's residual, which after a black sweep lies on its red nodes
//   TO_GRAPH   each red node's residual, to its parent
//   TO_VALUES  all four values
//   else       the red ones.
// On the FINEST level the red nodes and their right-hand side are zero, and `rhs` is residual.comp's.
layout(binding = 0, STENCIL_FORMAT) uniform restrict readonly uimage2D stencils;
layout(binding = 1, rgba32f) uniform restrict readonly image2D rhs;
layout(binding = 2, rgba32f) uniform restrict writeonly image2D result;
layout(binding = 3, rgba32f) uniform restrict readonly image2D last;
#ifdef TO_GRAPH
layout(binding = 4, r32i) uniform restrict readonly iimage2D parents;
#else
layout(binding = 4, rgba32f) uniform restrict readonly image2D corrections;
#endif

#define WHILE progress.state == RUNNING

Stencil stencil_at(ivec2 node)
{
    return unpack_stencil(imageLoad(stencils, node));
}

#ifdef FINEST
vec4 black(ivec2 node)
{
    return imageLoad(rhs, in_half(node));
}

vec4 red_residual(ivec2 node)
{
    Stencil s = stencil_at(node);
    return PULL(s, black, node);
}
#else
// With the black nodes exact, two red steps multiply the error by a polynomial. These gains keep
// it within an eighth on the rougher two thirds of the spectrum. The way up takes them in reverse.
const float OUTER_GAIN = 1.1, INNER_GAIN = 2.2;

vec4 red(ivec2 node)
{
#if defined(FROM_ZERO)
    return imageLoad(rhs, node) * (OUTER_GAIN * stencil_at(node).inverse);
#elif defined(CORRECTS)
    return imageLoad(last, in_half(node)) + imageLoad(corrections, correction_of(node));
#else
    return imageLoad(last, in_half(node));
#endif
}

vec4 black(ivec2 node)
{
    Stencil s = stencil_at(node);
    return (imageLoad(rhs, node) + PULL(s, red, node)) * s.inverse;
}

vec4 next_red(ivec2 node, float gain)
{
    Stencil s = stencil_at(node);
    return mix(red(node), (imageLoad(rhs, node) + PULL(s, black, node)) * s.inverse, gain);
}

vec4 red_residual(ivec2 node)
{
    Stencil s = stencil_at(node);
    return imageLoad(rhs, node) + PULL(s, black, node) - s.diagonal * red(node);
}
#endif

void work(ivec2 block)
{
    ivec2 node = 2 * block;
#if defined(TO_GRID)
    imageStore(result, block, red_residual(node) + red_residual(node + 1));
#elif defined(TO_GRAPH)
    vec4 upper = red_residual(node), lower = red_residual(node + 1);
    int upper_parent = imageLoad(parents, in_half(node)).x;
    int lower_parent = imageLoad(parents, in_half(node + 1)).x;
    if (upper_parent >= 0)
        imageStore(result, wrapped(upper_parent), upper_parent == lower_parent ? upper + lower : upper);
    if (lower_parent >= 0 && lower_parent != upper_parent)
        imageStore(result, wrapped(lower_parent), lower);
#elif defined(TO_VALUES)
    vec4 upper = next_red(node, OUTER_GAIN), lower = next_red(node + 1, OUTER_GAIN);
    vec4 east = black(node + EAST), south = black(node + SOUTH);
    imageStore(result, node, upper);
    imageStore(result, node + EAST, east);
    imageStore(result, node + SOUTH, south);
    imageStore(result, node + 1, lower);
#else
    vec4 upper = next_red(node, INNER_GAIN), lower = next_red(node + 1, INNER_GAIN);
    imageStore(result, in_half(node), upper);
    imageStore(result, in_half(node + 1), lower);
#endif
}
