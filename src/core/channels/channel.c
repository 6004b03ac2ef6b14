#include "core/channels/channel.h"

#include "core/base/text.h"

#include <string.h>

_Static_assert(WV_CHANNEL_COUNT <= 8 * sizeof(wv_channel_set), "each channel needs a bit");

const wv_channel_traits wv_channels[WV_CHANNEL_COUNT] = {
#define WV_CHANNEL(id, own_kind, field, effect, ...) {WV_KIND_##own_kind, #field, __VA_ARGS__},
#include "core/channels/channels.def"
#undef WV_CHANNEL
};

const char *const wv_shape_names[WV_SHAPE_COUNT] = {"sine", "sawtooth", "square"};

wv_channel_set wv_channels_of(wv_part part)
{
    wv_channel_set set = 0;
    for (wv_channel channel = 0; part != WV_NO_PART && channel < WV_CHANNEL_COUNT; channel++)
        if (wv_channels[channel].part == part)
            set |= wv_only(channel);
    return set;
}

const wv_channel_traits *wv_channel_named(const char *name)
{
    for (int channel = 0; name && channel < WV_CHANNEL_COUNT; channel++)
        if (strcmp(name, wv_channels[channel].name) == 0)
            return &wv_channels[channel];
    return NULL;
}

bool wv_channels_parse(const char *names, wv_channel_set *out, wv_error *error)
{
    const char *known[WV_CHANNEL_COUNT];
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        known[channel] = wv_channels[channel].name;
    *out = 0;
    do {
        int index = 0;
        size_t length = strcspn(names, "+,");
        if (!wv_choose("channel", names, length, known, WV_CHANNEL_COUNT, &index, error))
            return false;
        *out |= wv_only(index);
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
