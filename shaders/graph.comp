// The levels of src/glyph/solve/graph.h. Large ones take a dispatch for each step, with an invocation
// for each node. With TAIL, one work group runs all remaining levels in shared memory.
layout(binding = 0, rgba32i) uniform restrict readonly iimage2D nodes;
layout(binding = 1, rgba32f) uniform restrict image2D rhs;
layout(binding = 2, rgba32f) uniform restrict image2D values;
layout(binding = 3, rg32i) uniform restrict readonly iimage2D links;
layout(binding = 4, r32i) uniform restrict readonly iimage2D children;

#ifdef TAIL
const int TAIL_NODES = 1000; // as in src/glyph/solve/gl/programs.h
shared vec4 shared_rhs[TAIL_NODES];
shared vec4 shared_values[TAIL_NODES];
layout(location = 4) uniform ivec4 levels[16]; // first node, first black node, end, sweeps

vec4 rhs_of(int node) { return shared_rhs[node - levels[0].x]; }
vec4 value_of(int node) { return shared_values[node - levels[0].x]; }
void set_rhs(int node, vec4 value) { shared_rhs[node - levels[0].x] = value; }
void set_value(int node, vec4 value) { shared_values[node - levels[0].x] = value; }
#else
vec4 rhs_of(int node) { return imageLoad(rhs, wrapped(node)); }
vec4 value_of(int node) { return imageLoad(values, wrapped(node)); }
void set_rhs(int node, vec4 value) { imageStore(rhs, wrapped(node), value); }
void set_value(int node, vec4 value) { imageStore(values, wrapped(node), value); }
#endif

// First link, first child, parent, and the bits of the inverse diagonal.
ivec4 node_at(int node)
{
    return imageLoad(nodes, wrapped(node));
}

vec4 relaxed(int node)
{
    ivec4 own = node_at(node);
    vec4 sum = rhs_of(node);
    for (int i = own.x, end = node_at(node + 1).x; i < end; i++) {
        ivec2 link = imageLoad(links, wrapped(i)).xy;
        sum += intBitsToFloat(link.y) * value_of(link.x);
    }
    return sum * intBitsToFloat(own.w);
}

void start(int node)
{
    set_value(node, rhs_of(node) * intBitsToFloat(node_at(node).w));
}

void gather_residual(int node)
{
    vec4 sum = vec4(0.0);
    for (int i = node_at(node).y, end = node_at(node + 1).y; i < end; i++) {
        int child = imageLoad(children, wrapped(i)).x;
        sum += (relaxed(child) - value_of(child)) / intBitsToFloat(node_at(child).w);
    }
    set_rhs(node, sum);
}

void correct(int node)
{
    int parent = node_at(node).z;
    if (parent >= 0)
        set_value(node, value_of(node) + value_of(parent));
}

#ifdef TAIL
#define FOR_NODES(from, to) for (int node = from + int(gl_LocalInvocationIndex); node < to; node += GROUP_SIZE)

void main()
{
    int count = arguments.x;
    FOR_NODES(levels[0].x, levels[0].z)
        set_rhs(node, imageLoad(rhs, wrapped(node)));
    memoryBarrierShared();
    barrier();
    // Down through the levels, then up again. A half sweep is black when its number is even.
    for (int turn = 0; turn < 2 * count - 1; turn++) {
        bool down = turn < count;
        ivec4 level = levels[down ? turn : 2 * count - 2 - turn];
        FOR_NODES(level.x, (down ? level.z : level.y)) {
            if (down && turn > 0)
                gather_residual(node);
            if (down)
                start(node);
            else
                correct(node);
        }
        for (int half_sweep = 0; half_sweep < 2 * level.w - int(down); half_sweep++) {
            memoryBarrierShared();
            barrier();
            ivec2 range = (half_sweep & 1) == 0 ? level.yz : level.xy;
            FOR_NODES(range.x, range.y)
                set_value(node, relaxed(node));
        }
        memoryBarrierShared();
        barrier();
    }
    FOR_NODES(levels[0].x, levels[0].z)
        imageStore(values, wrapped(node), value_of(node));
}
#else
void main()
{
    int group = int(gl_WorkGroupID.y * gl_NumWorkGroups.x + gl_WorkGroupID.x);
    int node = arguments.x + group * GROUP_SIZE + int(gl_LocalInvocationIndex);
    if (node >= arguments.y)
        return;
#ifdef GATHER
    gather_residual(node);
#endif
#ifdef START
    start(node);
#endif
#ifdef RELAX
    set_value(node, relaxed(node));
#endif
#ifdef CORRECT
    correct(node);
#endif
}
#endif
