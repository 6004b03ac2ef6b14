#include "perceive/channel.h"

#include "base/text.h"

#include <string.h>

const char *const wv_channel_names[WV_CHANNEL_COUNT] = {
    "shape",           "amplitude", "frequency",  "color-amplitude",
    "color-frequency", "margin",    "inner-color"};
const char *const wv_shape_names[WV_SHAPE_COUNT] = {"sine", "sawtooth", "square"};

bool wv_channel_parse(const char *name, size_t length, wv_channel *out, wv_error *error)
{
    int index = 0;
    bool ok = wv_choose("channel", name, length, wv_channel_names, WV_CHANNEL_COUNT, &index, error);
    *out = (wv_channel)index;
    return ok;
}

bool wv_shape_parse(const char *name, wv_shape *out, wv_error *error)
{
    int index = 0;
    bool ok = wv_choose("shape", name, strlen(name), wv_shape_names, WV_SHAPE_COUNT, &index, error);
    *out = (wv_shape)index;
    return ok;
}
