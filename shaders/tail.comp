// The V-cycle on the small grids, down to a single node, in one work group. Each level is in the
// top left corner of its own layer.
layout(binding = 0, rg32ui) uniform restrict readonly uimage2DArray stencils;
layout(binding = 1, rgba32f) uniform restrict coherent image2DArray rhs;
layout(binding = 2, rgba32f) uniform restrict coherent image2DArray values;

#define WHILE progress.state == RUNNING

const int RED = 0, BLACK = 1;

int level;
ivec2 size;

void go_to(int next)
{
    level = next;
    size = ((arguments[0].xy - 1) >> level) + 1;
}

Stencil stencil_at(ivec2 node)
{
    return unpack_stencil(imageLoad(stencils, ivec3(node, level)));
}

// The rest of a layer is undefined, and even a weight of zero would let a NaN through.
vec4 value_at(ivec2 node)
{
    return imageLoad(values, ivec3(min(node, size - 1), level));
}

// What the diagonal times the node's value would be, if it solved its equation.
vec4 demand(Stencil s, ivec2 node)
{
    return imageLoad(rhs, ivec3(node, level)) + PULL(s, value_at, node);
}

vec4 residual(ivec2 node)
{
    Stencil s = stencil_at(node);
    return all(lessThan(node, size)) ? demand(s, node) - s.diagonal * value_at(node) : vec4(0.0);
}

// In floats, since many devices divide whole numbers slowly.
ivec2 unflattened(int index, int width)
{
    int y = int((float(index) + 0.5) / float(width));
    return ivec2(index - y * width, y);
}

// The first half sweep of a level, and before it the restriction from the one above.
void start(int invocation, int next)
{
    ivec2 blocks = ((arguments[0].xy - 1) >> next) + 1;
    go_to(max(next - 1, 0));
    for (int i = invocation; i < blocks.x * blocks.y; i += GROUP_SIZE) {
        ivec3 at = ivec3(unflattened(i, blocks.x), next);
        vec4 sum = next == 0 ? imageLoad(rhs, at) : residual(2 * at.xy) + residual(2 * at.xy + 1);
        imageStore(rhs, at, sum);
        imageStore(values, at, sum * unpack_stencil(imageLoad(stencils, at)).inverse);
    }
    go_to(next);
    wait_for_group();
}

void update(int invocation, int color, bool corrects)
{
    int columns = (size.x + 1) >> 1;
    for (int i = invocation; i < columns * size.y; i += GROUP_SIZE) {
        ivec2 node = unflattened(i, columns);
        node.x = 2 * node.x + ((node.y + color) & 1);
        Stencil s = stencil_at(node);
        if (node.x < size.x)
            imageStore(values, ivec3(node, level),
                       corrects ? value_at(node) + imageLoad(values, ivec3(node >> 1, level + 1))
                                : demand(s, node) * s.inverse);
    }
    wait_for_group();
}

void work(int invocation)
{
    int levels = arguments[0].z, half_sweeps = 2 * arguments[0].w;
    for (int next = 0; next < levels; next++) {
        start(invocation, next);
        for (int i = 1; next + 1 < levels && i < half_sweeps; i++)
            update(invocation, i & 1, false);
    }
    for (int next = levels - 2; next >= 0; next--) {
        go_to(next);
        update(invocation, RED, true);
        for (int i = 0; i < half_sweeps; i++)
            update(invocation, (BLACK + i) & 1, false);
    }
}
