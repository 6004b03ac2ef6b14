#include "page/design/keys.h"

_Static_assert(WV_KEYS <= 8 * sizeof(wv_key_set), "each key needs a bit");

/* Lengths are millimetres, and angles degrees. */
static const wv_key_traits keys[WV_KEYS] = {
    [WV_KEY_FILL] = {"fill", "colour", .takes_color = true},
    [WV_KEY_STROKE] = {"stroke", "line colour", .takes_color = true},
    [WV_KEY_TEXT] = {"text", "text"},
    [WV_KEY_X] = {"x", "position", {0, 20}, .is_position = true},
    [WV_KEY_Y] = {"y", "height", {0, 20}, .is_position = true},
    [WV_KEY_X2] = {"x2", "reach", {0, 20}},
    [WV_KEY_Y2] = {"y2", "height", {0, 20}},
    [WV_KEY_ROTATION] = {"rotation", "rotation", {-90, 90}},
    [WV_KEY_SCALE] = {"scale", "size", {0, 1}, .is_area = true},
    [WV_KEY_SCALE_X] = {"scale-x", "width", {0, 1}},
    [WV_KEY_SCALE_Y] = {"scale-y", "length", {0, 1}},
    [WV_KEY_OPACITY] = {"opacity", "opacity", {0.15, 1}},
    [WV_KEY_STROKE_WIDTH] = {"stroke-width", "line width", {0.1, 1.5}},
    [WV_KEY_SIZE] = {"size", "size", {0, 16}, .is_area = true},
    [WV_KEY_WIDTH] = {"width", "width", {0, 16}},
    [WV_KEY_HEIGHT] = {"height", "height", {0, 16}},
    [WV_KEY_CORNER_RADIUS] = {"corner-radius", "roundness", {0, 4}},
    [WV_KEY_LENGTH] = {"length", "length", {0, 20}},
    [WV_KEY_BEND] = {"bend", "bend", {-0.4, 0.4}},
    [WV_KEY_SIDES] = {"sides", "corners", {3, 8}},
    [WV_KEY_POINTS] = {"points", "points", {3, 12}},
    [WV_KEY_INNER] = {"inner", "fullness", {0.25, 0.9}},
    [WV_KEY_RADIUS] = {"radius", "radius", {0, 10}},
    [WV_KEY_INNER_RADIUS] = {"inner-radius", "inner radius", {0, 10}},
    [WV_KEY_START] = {"start", "start", {0, 330}},
    [WV_KEY_ANGLE] = {"angle", "angle", {0, 330}},
    [WV_KEY_CYCLES] = {"cycles", "waves", {1, 8}},
    [WV_KEY_COUNT] = {"count", "number", {1, 12}},
    [WV_KEY_STEP] = {"step", "spacing", {1, 8}},
    [WV_KEY_DIRECTION] = {"direction", "direction", {-90, 90}},
    [WV_KEY_TURNS] = {"turns", "turns", {1, 4}},
    [WV_KEY_PARTS] = {"parts", "parts", {1, 6}},
    [WV_KEY_ACROSS] = {"across", "columns", {1, 10}},
    [WV_KEY_POINT_X] = {"point-x",
                        "position",
                        {0, 40},
                        .is_position = true,
                        .is_seen_in_place = true,
                        .is_for_each_copy = true},
    [WV_KEY_POINT_Y] = {"point-y",
                        "height",
                        {0, 40},
                        .is_position = true,
                        .is_seen_in_place = true,
                        .is_for_each_copy = true},
    [WV_KEY_GAP] = {"gap", "gap", {0, 4}, .is_seen_in_place = true},
    [WV_KEY_WEIGHT] =
        {"weight", "share", {0, 1}, .is_seen_in_place = true, .is_for_each_copy = true},
    [WV_KEY_AT] = {"at",
                   "position",
                   {0, 1},
                   .is_position = true,
                   .is_seen_in_place = true,
                   .is_for_each_copy = true},
    [WV_KEY_CLIP] = {"clip", "height", {0, 16}},
};

wv_key_traits wv_traits_of_key(wv_key key)
{
    if (!wv_key_is_channel(key))
        return keys[key];
    const wv_channel_traits *channel = &wv_channels[key];
    return (wv_key_traits){channel->name, channel->meaning,
                           .takes_color = channel->kind == WV_KIND_COLOR};
}
