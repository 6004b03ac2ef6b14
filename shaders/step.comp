// The two passes that need the preconditioned residual. It is the V-cycle's last half sweep, and
// cheaper to work out twice than to store.
//   MEASURES  sums what decide.comp needs
//   else      turns the search direction, and moves the solution along it
layout(binding = 0, r32ui) uniform restrict readonly uimage2D stencils;
layout(binding = 1, rgba32f) uniform restrict readonly image2D residual;
layout(binding = 2, rgba32f) uniform restrict readonly image2D corrections;

const float DAMPING = 0.85; // of the correction, whose steps from block to block overshoot

Stencil stencil_at(ivec2 node)
{
    return unpack_stencil(imageLoad(stencils, node));
}

vec4 correction(ivec2 node)
{
    return imageLoad(corrections, correction_of(node));
}

vec4 preconditioned(ivec2 node)
{
    Stencil s = stencil_at(node);
    return imageLoad(residual, in_half(node)) + PULL(s, correction, node) * (DAMPING * s.inverse);
}

#ifdef MEASURES
layout(binding = 3, rgba32f) uniform restrict writeonly image2D partial_sums;

#define WHILE progress.state == RUNNING
#define AFTER store_sums()
Sums sums = Sums(vec4(0.0), vec4(0.0), vec4(0.0));

void measure_black(ivec2 node)
{
    Stencil s = stencil_at(node);
    vec4 value = preconditioned(node);
    sums = added(sums, Sums(s.diagonal * imageLoad(residual, in_half(node)) * value,
                            s.anchor * value * value, abs(value)));
}

// Every link has one red end. As a sum of squares the curvature loses nothing to cancellation.
vec4 level;

vec4 squared_drop(ivec2 node)
{
    precise vec4 drop = preconditioned(node) - level;
    return drop * drop;
}

void measure_red(ivec2 node)
{
    Stencil s = stencil_at(node);
    level = PULL(s, preconditioned, node) * s.inverse;
    sums.curvature += PULL(s, squared_drop, node) + s.anchor * level * level;
}

void work(ivec2 block)
{
    measure_black(2 * block + EAST);
    measure_black(2 * block + SOUTH);
    measure_red(2 * block);
    measure_red(2 * block + 1);
}

// Shared memory is what a software renderer does worst, and its invocations are few.
void store_sums()
{
#if STRIP == 1
    sums = sum_over_group(sums);
    if (gl_LocalInvocationIndex != 0u)
        return;
    int index = int(gl_WorkGroupID.y * gl_NumWorkGroups.x + gl_WorkGroupID.x);
#else
    int index = int(gl_GlobalInvocationID.y * gl_NumWorkGroups.x) * GROUP_WIDTH +
                int(gl_GlobalInvocationID.x);
#endif
    imageStore(partial_sums, wrapped(3 * index), sums.energy);
    imageStore(partial_sums, wrapped(3 * index + 1), sums.curvature);
    imageStore(partial_sums, wrapped(3 * index + 2), sums.largest);
}
#else
layout(binding = 3, rgba32f) uniform restrict image2D direction;
layout(binding = 4, rgba32f) uniform restrict image2D solution;

#define WHILE progress.state <= LAST_STEP
#define BEFORE alpha = progress.alpha, beta = progress.beta
vec4 alpha, beta;

void move(ivec2 texel, vec4 turned)
{
    bool is_first = arguments[0].y != 0; // then both textures are still undefined
    turned += is_first ? vec4(0.0) : beta * imageLoad(direction, texel);
    imageStore(direction, texel, turned);
    imageStore(solution, texel, (is_first ? vec4(0.0) : imageLoad(solution, texel)) + alpha * turned);
}

void work(ivec2 block)
{
    vec4 upper = preconditioned(2 * block + EAST), lower = preconditioned(2 * block + SOUTH);
    move(in_half(2 * block + EAST), upper);
    move(in_half(2 * block + SOUTH), lower);
}
#endif
