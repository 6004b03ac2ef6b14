// Updates the residual. It is kept divided by the diagonal, which is also the V-cycle's first sweep.
layout(binding = 0, rg32ui) uniform restrict readonly uimage2D stencils;
layout(binding = 1, rgba32f) uniform restrict image2D residual;
layout(binding = 2, rgba32f) uniform restrict readonly image2D product;

void main()
{
    vec4 step_length = alpha;
    ivec2 rows = own_rows();
    for (ivec2 texel = ivec2(gl_GlobalInvocationID.x, rows.x); texel.y < rows.y; texel.y++) {
        float diagonal = unpack_stencil(imageLoad(stencils, texel)).diagonal;
        vec4 change = step_length * imageLoad(product, texel) * (1.0 / diagonal);
        imageStore(residual, texel, imageLoad(residual, texel) - change);
    }
}
