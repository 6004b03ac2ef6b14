// The operator on the black nodes, with the red ones between them eliminated on the fly.
// It works on differences: sums would round away more than a long thin region conducts.
layout(binding = 0, rg32ui) uniform restrict readonly uimage2D stencils;
layout(binding = 1, rgba32f) uniform restrict readonly image2D direction;
layout(binding = 2, rgba32f) uniform restrict writeonly image2D product;

// What an invocation needs of one row, kept while it walks down its column.
struct Row {
    vec4 own;
    vec4 across; // the black node beyond this column's red one
    uvec4 red_stencil;
};

vec4 black(int i, int y)
{
    return imageLoad(direction, texel_of(BLACK, i, y));
}

Row load_row(int i, int y)
{
    return Row(black(i, y), black(i + side_of(RED, y), y), imageLoad(stencils, texel_of(RED, i, y)));
}

// How far a red node that solves its equation lies above `level`.
vec4 red_above(vec4 level, uvec4 stencil, int side, vec4 own_column, vec4 side_column, vec4 north, vec4 south)
{
    Stencil s = unpack_stencil(stencil);
    vec4 sum = weighted_sum(s, side, own_column - level, side_column - level, north - level, south - level);
    return (sum - s.anchor * level) * (1.0 / s.diagonal);
}

void main()
{
    int i = int(gl_GlobalInvocationID.x);
    ivec2 rows = own_rows();
    vec4 two_above = black(i, rows.x - 2);
    Row above = load_row(i, rows.x - 1);
    Row here = load_row(i, rows.x);
    vec4 next_own = black(i, rows.x + 1);
    vec4 curvature = vec4(0.0);
    vec4 largest = vec4(0.0);
    for (int y = rows.x; y < rows.y; y++) {
        int side = side_of(BLACK, y);
        Row below = Row(next_own, black(i + side, y + 1), imageLoad(stencils, texel_of(RED, i, y + 1)));
        next_own = black(i, y + 2);
        vec4 own = here.own;
        vec4 beside = red_above(own, here.red_stencil, -side, own, here.across, above.own, below.own);
        vec4 aside = red_above(own, imageLoad(stencils, texel_of(RED, i + side, y)), -side,
                               black(i + side, y), own, above.across, below.across);
        vec4 north = red_above(own, above.red_stencil, side, above.own, above.across, two_above, own);
        vec4 south = red_above(own, below.red_stencil, side, below.own, below.across, own, next_own);
        Stencil s = unpack_stencil(imageLoad(stencils, ivec2(i, y)));
        vec4 value = s.anchor * own - weighted_sum(s, side, beside, aside, north, south);
        imageStore(product, ivec2(i, y), value);
        curvature += own * value;
        largest = max(largest, abs(own));
        two_above = above.own;
        above = here;
        here = below;
    }
    store_partials(curvature, largest);
}
