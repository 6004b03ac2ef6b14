// Merges a block into one node, by the rule of src/glyph/solve/grid.c.
layout(binding = 0, STENCIL_FORMAT) uniform restrict readonly uimage2D stencils;
layout(binding = 1, rg32ui) uniform restrict writeonly uimage2D coarse_stencils;

const float WAY_TO_CENTRE = 0.06 / FULL_LINK;

Stencil stencil_at(ivec2 node)
{
    return unpack_stencil(imageLoad(stencils, node));
}

void work(ivec2 block)
{
    Stencil a = stencil_at(2 * block), b = stencil_at(2 * block + EAST);
    Stencil c = stencil_at(2 * block + SOUTH), d = stencil_at(2 * block + 1);
    uvec4 weights = (uvec4(a.weights.x + c.weights.x, b.weights.y + d.weights.y,
                           a.weights.z + b.weights.z, c.weights.w + d.weights.w) + 1u) >> 1;
    float sum = (a.anchor + b.anchor) + (c.anchor + d.anchor);
    imageStore(coarse_stencils, block,
               uvec4(weights.x | weights.y << 8 | weights.z << 16 | weights.w << 24,
                     floatBitsToUint(sum / (1.0 + sum * WAY_TO_CENTRE)), 0u, 0u));
}
