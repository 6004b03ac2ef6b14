// Cuts the links of one pixel and anchors it, from the words of src/glyph/solve/gl/atlas.c.
layout(binding = 0, r32ui) uniform restrict readonly uimage2D cuts;
layout(binding = 1, r32ui) uniform restrict uimage2D stencils;
layout(binding = 2, rg32ui) uniform restrict writeonly uimage2D sources;

// Words for channels that do not vary are left out. There is no branch on their number: zink
// 22.3 builds such a uniform into the program, and may keep that program when it changes.
uint word(int cut, int index)
{
    int words = arguments[0].x;
    return imageLoad(cuts, wrapped(cut * words + index)).x & uint((index - words) >> 31);
}

void work(int cut)
{
    uvec4 words = uvec4(word(cut, 0), word(cut, 1), word(cut, 2), word(cut, 3));
    ivec2 at = ivec2(words.x & 16383u, (words.x >> 14) & 16383u);
    uint short_anchor = words.y & 65535u;
    float anchor = uintBitsToFloat((short_anchor << 11) + floatBitsToUint(0.5)) * FULL_LINK;
    uint links = imageLoad(stencils, at).x & ~(words.x >> 28);
    imageStore(stencils, at, uvec4(links | (short_anchor != 0u ? floatBitsToUint(anchor) : 0u)));
    imageStore(sources, at, uvec4(words.yz >> 16 | words.zw << 16, 0u, 0u));
}
