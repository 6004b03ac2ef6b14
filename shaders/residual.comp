// The residual of the black nodes, with the red ones between them eliminated on the fly. It is
// kept divided by the diagonal, which is also the V-cycle's first sweep.
// FIRST makes it from the sources; else it follows the last step.
layout(binding = 0, r32ui) uniform restrict readonly uimage2D stencils;
layout(binding = 1, rgba32f) uniform restrict image2D residual;

Stencil stencil_at(ivec2 node)
{
    return unpack_stencil(imageLoad(stencils, node));
}

#ifdef FIRST
layout(binding = 2, rg32ui) uniform restrict readonly uimage2D sources;

vec4 relaxed_source(ivec2 node)
{
    Stencil s = stencil_at(node);
    return source_of(s, imageLoad(sources, node)) * s.inverse;
}

vec4 next_residual(ivec2 node)
{
    Stencil s = stencil_at(node);
    return relaxed_source(node) + PULL(s, relaxed_source, node) * s.inverse;
}
#else
layout(binding = 2, rgba32f) uniform restrict readonly image2D direction;

#define WHILE progress.state == RUNNING
#define BEFORE alpha = progress.alpha
vec4 alpha;

// Sums would round away more than a long thin region conducts, so this works on differences from
// one black node. Without `precise` a compiler may turn them back into sums.
vec4 level;

vec4 black_above(ivec2 node)
{
    precise vec4 difference = imageLoad(direction, in_half(node)) - level;
    return difference;
}

vec4 red_above(ivec2 node)
{
    Stencil s = stencil_at(node);
    precise vec4 difference = (PULL(s, black_above, node) - s.anchor * level) * s.inverse;
    return difference;
}

vec4 next_residual(ivec2 node)
{
    Stencil s = stencil_at(node);
    level = imageLoad(direction, in_half(node));
    precise vec4 product = s.anchor * level - PULL(s, red_above, node);
    return imageLoad(residual, in_half(node)) - alpha * product * s.inverse;
}
#endif

void work(ivec2 block)
{
    vec4 upper = next_residual(2 * block + EAST), lower = next_residual(2 * block + SOUTH);
    imageStore(residual, in_half(2 * block + EAST), upper);
    imageStore(residual, in_half(2 * block + SOUTH), lower);
}
