// Half of a red-black Gauss-Seidel sweep. In place is safe: it reads only the other colour.
// FROM_GRID and FROM_GRAPH add the coarser level's correction to the red nodes that it reads.
// FINEST is the last sweep of the V-cycle: red nodes hold nothing else, the right-hand side is
// already divided by the diagonal, and the residual's energy is summed on the way.
layout(binding = 0, rg32ui) uniform restrict readonly uimage2D stencils;
layout(binding = 1, rgba32f) uniform restrict readonly image2D rhs;
layout(binding = 2, rgba32f) uniform restrict image2D values;
layout(binding = 3, rgba32f) uniform restrict readonly image2D coarse_values;
layout(binding = 4, r32i) uniform restrict readonly iimage2D parents;

vec4 neighbour(int color, int i, int y)
{
    vec4 value = vec4(0.0);
#ifndef FINEST
    value = imageLoad(values, texel_of(1 - color, i, y));
#endif
#ifdef FROM_GRID
    value += imageLoad(coarse_values, coarse_texel(i, y));
#endif
#ifdef FROM_GRAPH
    value += imageLoad(coarse_values, wrapped(imageLoad(parents, ivec2(i, y)).x));
#endif
    return value;
}

void main()
{
    int color = arguments.x;
    int i = int(gl_GlobalInvocationID.x);
    ivec2 rows = own_rows();
    vec4 north = neighbour(color, i, rows.x - 1);
    vec4 beside = neighbour(color, i, rows.x);
    vec4 energy = vec4(0.0);
    for (int y = rows.x; y < rows.y; y++) {
        int side = side_of(color, y);
        ivec2 texel = texel_of(color, i, y);
        Stencil s = unpack_stencil(imageLoad(stencils, texel));
        vec4 south = neighbour(color, i, y + 1);
        vec4 sum = weighted_sum(s, side, beside, neighbour(color, i + side, y), north, south);
        vec4 given = imageLoad(rhs, texel);
#ifdef FINEST
        vec4 value = given + sum * (1.0 / s.diagonal);
        energy += s.diagonal * given * value;
#else
        vec4 value = (given + sum) * (1.0 / s.diagonal);
#endif
        imageStore(values, texel, value);
        north = beside;
        beside = south;
    }
#ifdef FINEST
    store_partials(energy, vec4(0.0));
#endif
}
