// The method of src/glyph/solve/blur.c. Layer 0 is the picture and layer 1 has a texture of its own.
// The later even layers lie under each other in one texture, and the odd ones in another.
//   MIXES  blurs the picture; else a layer is made, FROM_PICTURE or from the last, which it HALVES
#ifdef MIXES
layout(binding = 0, rgba8) uniform restrict image2D picture;
layout(binding = 1, rgba32f) uniform restrict readonly image2D sigmas;
layout(binding = 2, rgba16) uniform restrict readonly image2D first_layer;
layout(binding = 3, rgba16) uniform restrict readonly image2D even_layers;
layout(binding = 4, rgba16) uniform restrict readonly image2D odd_layers;

uniform ivec4 rows[32]; // for each layer: width, height, first row, and the bits of its variance

const float FAINTEST_BLUR = 1e-3; // a variance in pixels squared; below it a pixel stays as it is

// The four texels round a pixel's centre, and the weights of the far ones.
struct Between {
    ivec2 near, far;
    vec2 t;
};

Between locate(ivec2 pixel, float scale, ivec3 layer)
{
    vec2 at = clamp((vec2(pixel) + 0.5) * scale - 0.5, vec2(0.0), vec2(layer.xy - 1));
    ivec2 near = ivec2(at), top = ivec2(0, layer.z);
    return Between(near + top, min(near + 1, layer.xy - 1) + top, at - vec2(near));
}

#define READ(image, b) \
    mix(mix(imageLoad(image, b.near), imageLoad(image, ivec2(b.far.x, b.near.y)), b.t.x), \
        mix(imageLoad(image, ivec2(b.near.x, b.far.y)), imageLoad(image, b.far), b.t.x), b.t.y)

void work(ivec2 pixel)
{
    Between in_map = locate(pixel, intBitsToFloat(arguments[1].x), ivec3(arguments[0].xy, 0));
    float sigma = intBitsToFloat(arguments[1].y) * READ(sigmas, in_map).x;
    float variance = sigma * sigma;
    if (variance < FAINTEST_BLUR)
        return;
    int below = 0;
    while (below + 2 < arguments[0].z && variance > intBitsToFloat(rows[below + 1].w))
        below++;
    int even = (below + 1) & ~1, odd = below | 1;
    ivec4 even_layer = rows[even], odd_layer = rows[odd];
    Between in_even = locate(pixel, exp2(-float(even >> 1)), even_layer.xyz);
    Between in_odd = locate(pixel, exp2(-float(odd >> 1)), odd_layer.xyz);
    vec4 from = even == 0 ? color_of_pixel(imageLoad(picture, pixel)) : READ(even_layers, in_even);
    vec4 to = odd == 1 ? imageLoad(first_layer, pixel) : READ(odd_layers, in_odd);
    vec2 ends = intBitsToFloat(ivec2(even_layer.w, odd_layer.w));
    float t = clamp((variance - ends.x) / (ends.y - ends.x), 0.0, 1.0);
    imageStore(picture, pixel, pixel_of_color(mix(from, to, t)));
}
#else
#ifdef FROM_PICTURE
layout(binding = 0, rgba8) uniform restrict readonly image2D source;
#else
layout(binding = 0, rgba16) uniform restrict readonly image2D source;
#endif
layout(binding = 1, rgba16) uniform restrict writeonly image2D layer;

#ifdef HALVES
const int STEP = 2;
const float WEIGHTS[] = float[](1.0, 5.0, 10.0, 10.0, 5.0, 1.0);
#else
const int STEP = 1;
const float WEIGHTS[] = float[](2.0, 8.0, 12.0, 8.0, 2.0);
#endif

vec4 source_at(ivec2 at)
{
    vec4 texel = imageLoad(source, clamp(at, ivec2(0), arguments[0].xy - 1) + ivec2(0, arguments[0].z));
#ifdef FROM_PICTURE
    return color_of_pixel(texel);
#else
    return texel;
#endif
}

vec4 row_sum(ivec2 first)
{
    vec4 sum = vec4(0.0);
    for (int x = 0; x < WEIGHTS.length(); x++)
        sum += WEIGHTS[x] * source_at(first + ivec2(x, 0));
    return sum;
}

void work(ivec2 at)
{
    vec4 sum = vec4(0.0);
    for (int y = 0; y < WEIGHTS.length(); y++)
        sum += WEIGHTS[y] * row_sum(STEP * at + ivec2(-2, y - 2));
    imageStore(layer, at + ivec2(0, arguments[0].w), sum / (32.0 * 32.0));
}
#endif
