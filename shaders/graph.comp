// The levels of src/glyph/solve/graph.h. Large ones take a dispatch for each step, with an invocation
// for each node. With ONE_GROUP, one work group runs all remaining levels.
// SPREADS hands the first level's values to the red nodes of the last grid.
#ifdef ONE_GROUP
#define SHARED_BY_GROUP coherent
#else
#define SHARED_BY_GROUP
#endif
layout(binding = 0, rgba32f) uniform restrict SHARED_BY_GROUP image2D values;

#define WHILE progress.state == RUNNING

vec4 value_of(int node)
{
    return imageLoad(values, wrapped(node));
}

#ifdef SPREADS
layout(binding = 1, r32i) uniform restrict readonly iimage2D parents;
layout(binding = 2, rgba32f) uniform restrict writeonly image2D corrections;

void work(ivec2 at)
{
    int parent = imageLoad(parents, at).x;
    imageStore(corrections, at, parent >= 0 ? value_of(parent) : vec4(0.0));
}
#else
layout(binding = 1, rgba32f) uniform restrict SHARED_BY_GROUP image2D rhs;
layout(binding = 2, rgba32i) uniform restrict readonly iimage2D nodes;
layout(binding = 3, rg32i) uniform restrict readonly iimage2D links;
layout(binding = 4, r32i) uniform restrict readonly iimage2D children;

// First link, first child, parent, and the bits of the inverse diagonal.
ivec4 node_at(int node)
{
    return imageLoad(nodes, wrapped(node));
}

vec4 relaxed(int node)
{
    ivec4 own = node_at(node);
    vec4 sum = imageLoad(rhs, wrapped(node));
    for (int i = own.x, end = node_at(node + 1).x; i < end; i++) {
        ivec2 link = imageLoad(links, wrapped(i)).xy;
        sum += intBitsToFloat(link.y) * value_of(link.x);
    }
    return sum * intBitsToFloat(own.w);
}

void relax(int node)
{
    imageStore(values, wrapped(node), relaxed(node));
}

// The first half sweep. The first level has its right-hand side from the grid, and no children.
void start(int node, bool is_first_level)
{
    vec4 sum = is_first_level ? imageLoad(rhs, wrapped(node)) : vec4(0.0);
    for (int i = node_at(node).y, end = node_at(node + 1).y; i < end; i++) {
        int child = imageLoad(children, wrapped(i)).x;
        sum += (relaxed(child) - value_of(child)) / intBitsToFloat(node_at(child).w);
    }
    imageStore(rhs, wrapped(node), sum);
    imageStore(values, wrapped(node), sum * intBitsToFloat(node_at(node).w));
}

void correct(int node)
{
    int parent = node_at(node).z;
    if (parent >= 0)
        imageStore(values, wrapped(node), value_of(node) + value_of(parent));
}

#ifdef ONE_GROUP
uniform ivec4 rows[16]; // for each level: first node, first black node, end, sweeps

#define FOR_NODES(from, to, action) \
    for (int node = from + invocation; node < to; node += GROUP_SIZE) \
        action; \
    wait_for_group()

// Black first.
void relax_level(int invocation, ivec4 level, int half_sweeps)
{
    for (int i = 0; i < half_sweeps; i++) {
        ivec2 range = (i & 1) == 0 ? level.yz : level.xy;
        FOR_NODES(range.x, range.y, relax(node));
    }
}

void work(int invocation)
{
    int count = arguments[0].x;
    for (int l = 0; l < count; l++) {
        FOR_NODES(rows[l].x, rows[l].z, start(node, rows[l].x == 0));
        relax_level(invocation, rows[l], 2 * rows[l].w - 1);
    }
    for (int l = count - 2; l >= 0; l--) {
        FOR_NODES(rows[l].x, rows[l].y, correct(node));
        relax_level(invocation, rows[l], 2 * rows[l].w);
    }
}
#else
void work(int node)
{
#if defined(CLEARS)
    imageStore(rhs, wrapped(node), vec4(0.0));
#elif defined(STARTS)
    start(node, extent.x == 0);
#elif defined(CORRECTS)
    correct(node);
#else
    relax(node);
#endif
}
#endif
#endif
