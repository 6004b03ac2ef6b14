// The method of src/glyph/solve/antialias.c, with an invocation for each of shadows.h's shadows.
// Those of one pixel share out its wedges. MIXES then adds their changes to the picture: in a pass
// of its own, since barriers read the centres of their neighbours.
layout(binding = 0, rgba32ui) uniform restrict readonly uimage2D shadows;
layout(binding = 1, rgba8) uniform restrict image2D picture;
layout(binding = 2, rgba32f) uniform restrict image2D changes;

// As in shadows.h.
const int FULL_TURN = 65536;
const int EXACT_SHADOWS = 24;
const int EVEN_WEDGES = 32;
const int MOST_SHADOWS = 256;
const uint OF_A_BARRIER = 1u << 31;

const int QUARTER_TURN = FULL_TURN / 4;

// Pixel, bearings, line and colour.
uvec4 shadow_at(int index)
{
    return imageLoad(shadows, wrapped(index));
}

ivec2 halves(uint word)
{
    return ivec2(word & 65535u, word >> 16);
}

ivec2 pixel_of(int index)
{
    return halves(shadow_at(index).x & ~OF_A_BARRIER);
}

// The first and the end of the shadows that count in the pixel of this one.
ivec2 shadows_with(int index)
{
    ivec2 pixel = pixel_of(index), range = ivec2(index, index + 1);
    while (range.x > 0 && index - range.x < MOST_SHADOWS && pixel_of(range.x - 1) == pixel)
        range.x--;
    while (range.y < extent.y && range.y - range.x < MOST_SHADOWS && pixel_of(range.y) == pixel)
        range.y++;
    return ivec2(range.x, min(range.y, range.x + MOST_SHADOWS));
}

vec4 color_at(ivec2 pixel)
{
    return color_of_pixel(imageLoad(picture, pixel));
}

#ifdef MIXES
void work(int index)
{
    ivec2 range = shadows_with(index), pixel = pixel_of(index);
    if (range.x != index)
        return;
    vec4 color = color_at(pixel);
    for (int i = range.x; i < range.y; i++)
        color += imageLoad(changes, wrapped(i));
    imageStore(picture, pixel, pixel_of_color(color));
}
#else
// From the pixel's centre, in half pixels.
vec2 border_at(int bearing)
{
    int side = bearing >> 14;
    float along = float(bearing & (QUARTER_TURN - 1)) * (2.0 / float(QUARTER_TURN)) - 1.0;
    vec2 point = (side & 1) != 0 ? vec2(1.0, along) : vec2(along, -1.0);
    return (side & 2) != 0 ? -point : point;
}

// The share of the wedge in front of the piece; 1 if the shadow falls elsewhere.
float lit_share(uvec4 shadow, int start, int end)
{
    ivec2 bearings = halves(shadow.y), line = halves(shadow.z);
    vec2 normal = border_at(line.x);
    float away = (float(line.y) + 0.5) * (2.0 / float(FULL_TURN));
    vec2 full = vec2(dot(normal, border_at(start)), dot(normal, border_at(end)));
    vec2 reach = mix(vec2(1.0), away / full, greaterThan(full, vec2(away)));
    bool covers = ((((start + end) >> 1) - bearings.x) & (FULL_TURN - 1)) <
                  ((bearings.y - bearings.x) & (FULL_TURN - 1));
    return covers ? reach.x * reach.y : 1.0;
}

// A barrier shows the next pixel behind it, unless that lies outside its tile.
vec4 color_of(uvec4 shadow, ivec2 pixel)
{
    bool looks_behind = (shadow.w & 1u) == 0u;
    int middle_of_side = (halves(shadow.z).x & ~(QUARTER_TURN - 1)) + QUARTER_TURN / 2;
    vec4 behind = color_at(pixel + (looks_behind ? ivec2(border_at(middle_of_side)) : ivec2(0)));
    return (shadow.x & OF_A_BARRIER) != 0u ? behind : color_of_pixel(unpackUnorm4x8(shadow.w));
}

// Takes the shadows from the nearest outward. Searching again for each needs no array.
vec4 shade_wedge(ivec2 range, ivec2 pixel, int start, int end)
{
    vec4 centre = color_at(pixel), shade = centre, change = vec4(0.0);
    float reached = 0.0;
    for (int last = -1; reached < 1.0;) {
        float nearest = 1.0;
        int next = range.x;
        for (int i = range.x; i < range.y; i++) {
            float lit = lit_share(shadow_at(i), start, end);
            if (lit < nearest && (lit > reached || (lit == reached && i > last))) {
                nearest = lit;
                next = i;
            }
        }
        change += (shade - centre) * (nearest - reached);
        shade = color_of(shadow_at(next), pixel);
        reached = nearest;
        last = next;
    }
    return change * (float(end - start) / float(FULL_TURN));
}

// Exact wedges start at the pixel's four corners, and at both ends of each shadow.
int wedge_start(ivec2 range, int wedge)
{
    ivec2 bearings = halves(shadow_at(range.x + (max(wedge - 4, 0) >> 1)).y);
    return wedge < 4 ? wedge * QUARTER_TURN : (wedge & 1) == 0 ? bearings.x : bearings.y;
}

// Of those that start alike, only the first has a width.
int wedge_end(ivec2 range, int wedge, int start)
{
    int end = (start | (QUARTER_TURN - 1)) + 1;
    if (wedge >= 4 && end - start == QUARTER_TURN)
        return start;
    for (int other = 4; other < 4 + 2 * (range.y - range.x); other++) {
        int bearing = wedge_start(range, other);
        if (bearing > start || (bearing == start && other < wedge))
            end = min(end, bearing);
    }
    return end;
}

void work(int index)
{
    ivec2 range = shadows_with(index);
    int count = range.y - range.x;
    bool is_even = count > EXACT_SHADOWS;
    vec4 change = vec4(0.0);
    for (int wedge = index - range.x; wedge < (is_even ? EVEN_WEDGES : 4 + 2 * count); wedge += count) {
        int start = is_even ? wedge * (FULL_TURN / EVEN_WEDGES) : wedge_start(range, wedge);
        int end = is_even ? start + FULL_TURN / EVEN_WEDGES : wedge_end(range, wedge, start);
        if (end > start)
            change += shade_wedge(range, pixel_of(index), start, end);
    }
    imageStore(changes, wrapped(index), change);
}
#endif
