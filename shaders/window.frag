#version 330 core
// The paper, the picture on it, and the overlay over both. Both textures have their top row first.
uniform vec4 paper;
uniform ivec4 place;       // of the picture: left, top, width and height
uniform sampler2D picture; // not premultiplied
uniform sampler2D overlay; // premultiplied, and as large as the window

out vec4 color;

void main()
{
    ivec2 pixel = ivec2(gl_FragCoord.x, float(textureSize(overlay, 0).y) - gl_FragCoord.y);
    ivec2 in_picture = pixel - place.xy;
    color = paper;
    if (all(greaterThanEqual(in_picture, ivec2(0))) && all(lessThan(in_picture, place.zw))) {
        vec4 shown = texelFetch(picture, in_picture, 0);
        color.rgb = mix(color.rgb, shown.rgb, shown.a);
    }
    vec4 over = texelFetch(overlay, pixel, 0);
    color.rgb = over.rgb + (1.0 - over.a) * color.rgb;
}
