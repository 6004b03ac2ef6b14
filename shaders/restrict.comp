// Sums the residual of each 2 x 2 block, which after a black sweep lies on its two red nodes.
// TO_GRID also makes the coarser level's first red sweep. TO_GRAPH hands each node's residual
// to its own parent. On the FINEST level the red nodes and their right-hand side are zero.
// Dispatch: one invocation for each coarse cell.
layout(binding = 0, rg32ui) uniform restrict readonly uimage2D stencils;
layout(binding = 1, rgba32f) uniform restrict readonly image2D rhs;
layout(binding = 2, rgba32f) uniform restrict readonly image2D values;
layout(binding = 3, rgba32f) uniform restrict writeonly image2D coarse_rhs;
#ifdef TO_GRAPH
layout(binding = 4, r32i) uniform restrict readonly iimage2D parents;
#else
layout(binding = 4, rgba32f) uniform restrict writeonly image2D coarse_values;
layout(binding = 5, rg32ui) uniform restrict readonly uimage2D coarse_stencils;
#endif

vec4 black(int i, int y)
{
    return imageLoad(values, texel_of(BLACK, i, y));
}

vec4 residual(int i, int y, vec4 beside, vec4 north, vec4 south)
{
    ivec2 texel = texel_of(RED, i, y);
    Stencil s = unpack_stencil(imageLoad(stencils, texel));
    int side = side_of(RED, y);
    vec4 sum = weighted_sum(s, side, beside, black(i + side, y), north, south);
#ifndef FINEST
    sum += imageLoad(rhs, texel) - s.diagonal * imageLoad(values, texel);
#endif
    return sum;
}

void main()
{
    int i = int(gl_GlobalInvocationID.x);
    int y = 2 * int(gl_GlobalInvocationID.y);
    if (i >= extent.x)
        return;
    vec4 upper_black = black(i, y);
    vec4 lower_black = black(i, y + 1);
    vec4 upper = residual(i, y, upper_black, black(i, y - 1), lower_black);
    vec4 lower = residual(i, y + 1, lower_black, upper_black, black(i, y + 2));
#ifdef TO_GRAPH
    int upper_parent = imageLoad(parents, ivec2(i, y)).x;
    int lower_parent = y + 1 < extent.y ? imageLoad(parents, ivec2(i, y + 1)).x : -1;
    if (upper_parent >= 0)
        imageStore(coarse_rhs, wrapped(upper_parent), upper_parent == lower_parent ? upper + lower : upper);
    if (lower_parent >= 0 && lower_parent != upper_parent)
        imageStore(coarse_rhs, wrapped(lower_parent), lower);
#else
    ivec2 texel = coarse_texel(i, y);
    float diagonal = unpack_stencil(imageLoad(coarse_stencils, texel)).diagonal;
    imageStore(coarse_rhs, texel, upper + lower);
    imageStore(coarse_values, texel, (upper + lower) * (1.0 / diagonal));
    if (i + 1 == extent.x && (i & 1) == 0) {
        // A row of odd length has one texel more than cells, and textures start out undefined.
        ivec2 spare = ivec2(texel.x + (texel.x == i >> 1 ? 1 : -1) * ((extent.x + 1) >> 1), texel.y);
        imageStore(coarse_rhs, spare, vec4(0.0));
        imageStore(coarse_values, spare, vec4(0.0));
    }
#endif
}
