// Takes the last iteration's step, and turns the search direction for the next one.
layout(binding = 0, rgba32f) uniform restrict readonly image2D preconditioned;
layout(binding = 1, rgba32f) uniform restrict image2D direction;
layout(binding = 2, rgba32f) uniform restrict image2D solution;

void main()
{
    bool first = arguments.x == 0; // then both textures are still undefined
    vec4 step_length = alpha;
    vec4 kept = beta;
    ivec2 rows = own_rows();
    for (ivec2 texel = ivec2(gl_GlobalInvocationID.x, rows.x); texel.y < rows.y; texel.y++) {
        vec4 last = imageLoad(direction, texel);
        vec4 moved = imageLoad(solution, texel) + step_length * last;
        vec4 turned = imageLoad(preconditioned, texel);
        imageStore(solution, texel, first ? vec4(0.0) : moved);
        imageStore(direction, texel, first ? turned : turned + kept * last);
    }
}
