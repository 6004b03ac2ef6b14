// The passes that need each pixel's region, which they find in the table of
// src/glyph/solve/gl/atlas.c.
//   STENCILS  links the pixels of every region that is not flat, as if no curve cut them
//   else      turns the solution into colours: pixels, or with EXACT floats. With FLAT there is none.
layout(binding = 0, rgba32ui) uniform restrict readonly uimage2D table;

struct Place {
    ivec2 pixel, size; // in its tile, and the tile's
    int region;        // the texel of its mean; its lowest and highest colours follow
    bool varies;
};

uvec4 entry(int index)
{
    return imageLoad(table, wrapped(index));
}

Place place_of(ivec2 at)
{
    ivec2 cell_size = arguments[0].xy;
    ivec2 cell = ivec2((vec2(at) + 0.5) / vec2(cell_size));
    ivec2 pixel = at - cell * cell_size;
    ivec4 tile = ivec4(entry(cell.y * arguments[0].z + cell.x)); // width, height, first texel
    ivec2 runs = tile.z + ivec2(entry(tile.z + min(pixel.y, tile.y - 1)).xy);
    while (runs.y - runs.x > 1) {
        int middle = (runs.x + runs.y) >> 1;
        runs = int(entry(middle).x) <= pixel.x ? ivec2(middle, runs.y) : ivec2(runs.x, middle);
    }
    uvec4 run = entry(runs.x); // first pixel, region, whether it varies
    return Place(pixel, tile.xy, tile.z + int(run.y), run.z != 0u && all(lessThan(pixel, tile.xy)));
}

#ifdef STENCILS
layout(binding = 1, r32ui) uniform restrict writeonly uimage2D stencils;

void work(ivec2 at)
{
    Place place = place_of(at);
    uvec2 before = uvec2(greaterThan(place.pixel, ivec2(0)));
    uvec2 after = uvec2(lessThan(place.pixel + 1, place.size));
    uint links = before.x | after.x << 1 | before.y << 2 | after.y << 3;
    imageStore(stencils, at, uvec4(place.varies ? links : 0u));
}
#else
#ifdef EXACT
layout(binding = 1, rgba32f) uniform restrict writeonly image2D colors;
#else
layout(binding = 1, rgba8) uniform restrict writeonly image2D colors;
#endif

void store(ivec2 at, vec4 above_mean)
{
    int region = place_of(at).region;
    vec4 color = clamp(uintBitsToFloat(entry(region)) + above_mean,
                       uintBitsToFloat(entry(region + 1)), uintBitsToFloat(entry(region + 2)));
#ifdef EXACT
    imageStore(colors, at, color);
#else
    imageStore(colors, at, pixel_of_color(color));
#endif
}

#ifdef FLAT
vec4 black(ivec2 node) { return vec4(0.0); }
vec4 red(ivec2 node) { return vec4(0.0); }
#else
layout(binding = 2, r32ui) uniform restrict readonly uimage2D stencils;
layout(binding = 3, rg32ui) uniform restrict readonly uimage2D sources;
layout(binding = 4, rgba32f) uniform restrict readonly image2D solution;

vec4 black(ivec2 node)
{
    return imageLoad(solution, in_half(node));
}

vec4 red(ivec2 node)
{
    Stencil s = unpack_stencil(imageLoad(stencils, node));
    return (source_of(s, imageLoad(sources, node)) + PULL(s, black, node)) * s.inverse;
}
#endif

void work(ivec2 block)
{
    ivec2 node = 2 * block;
    store(node, red(node));
    store(node + EAST, black(node + EAST));
    store(node + SOUTH, black(node + SOUTH));
    store(node + 1, red(node + 1));
}
#endif
