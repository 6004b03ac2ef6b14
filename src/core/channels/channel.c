#include "core/channels/channel.h"

#include "core/base/text.h"
#include "core/channels/level_table.h"

#include <string.h>

const char *const wv_channel_names[WV_CHANNEL_COUNT] = {
    "shape",           "amplitude", "frequency",  "color-amplitude",
    "color-frequency", "margin",    "inner-color"};
const char *const wv_variable_names[WV_CHANNEL_COUNT] = {
    NULL, "amplitude", "period", "color_amplitude", "color_period", "margin", "inner_color"};
const char *const wv_shape_names[WV_SHAPE_COUNT] = {"sine", "sawtooth", "square"};

bool wv_channels_parse(const char *names, unsigned *out, wv_error *error)
{
    *out = 0;
    do {
        int index = 0;
        size_t length = strcspn(names, "+,");
        if (!wv_choose("channel", names, length, wv_channel_names, WV_CHANNEL_COUNT, &index, error))
            return false;
        *out |= 1U << index;
        names += length;
    } while (*names++);
    return true;
}

bool wv_shape_parse(const char *name, wv_shape *out, wv_error *error)
{
    int index = 0;
    bool ok = wv_choose("shape", name, strlen(name), wv_shape_names, WV_SHAPE_COUNT, &index, error);
    *out = (wv_shape)index;
    return ok;
}
