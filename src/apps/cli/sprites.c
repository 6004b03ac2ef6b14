#include "apps/cli/commands.h"

#include "apps/cli/encodings.h"
#include "page/publish/sprites.h"

static bool has_only_channels(cli_call *call, const json_t *icon)
{
    return !(json_is_object(json_object_get(icon, "fill")) ||
             json_is_object(json_object_get(icon, "size"))) ||
           CLI_WRONG_CALL(call, "sprites have one size and colour; show the column by a channel "
                                "such as inner-color");
}

/* A channel that no --encode names shows the property of its own name, which holds the level. */
static bool add_channels(cli_call *call, const char *names, json_t *node)
{
    while (names && *names) {
        size_t length = strcspn(names, ",");
        const char *group = wv_text_copy(&call->arena, names, length), *field = NULL;
        wv_channel_set channels = 0;
        if (!wv_channels_parse(group, &channels, &call->error))
            return false;
        for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++)
            if ((channels & wv_only(channel)) && !json_object_get(node, wv_channels[channel].name))
                json_object_set_new(
                    node, wv_channels[channel].name,
                    json_pack("{ss}", "field", field = field ? field : wv_channels[channel].name));
        names += length + (names[length] == ',');
    }
    return true;
}

bool cli_sprites(cli_call *call)
{
    const char *channels = NULL, *theme = NULL, *medium = NULL, *levels = NULL;
    wv_sprite_request request = {.warnings = &call->warnings};
    const cli_option options[] = {
        {"--output", "PREFIX", "of PREFIX.png, .json, @2x, -layer.json and -legend.png; also -o",
         .text = &request.prefix, .required = true},
        {"--channels", "CHANNEL,...", "these take every level", .text = &channels},
        {"--pixels", "N", "a sprite's side at 1x (default: its size at 96 dpi)",
         .whole = &request.pixels, .lowest = 16, .highest = 2048},
        {"--files", NULL, "write PREFIX/NAME.png for each, for Leaflet and QGIS",
         .flag = &request.as_files},
        {"--theme", "light|dark", "of the map that they are for", .word = &theme},
        CLI_MEDIUM(&medium, "screen"),
        CLI_LEVELS(&levels),
        {0}};
    cli_encodings encodings;
    if (!cli_parse(call,
                   &(cli_syntax){"",
                                 0,
                                 0,
                                 true,
                                 {options, cli_encoding_options(&encodings, false)},
                                 "wavicon sprites --icon virus --encode frequency=cases:300,900 "
                                 "--encode amplitude=beds:4,10 -o web/virus"}) ||
        !cli_start_renderer(call))
        return false;
    request.renderer = call->renderer;
    request.design = json_pack("{si s{}}", "wavicon", 1, "data");
    cli_set_text(request.design, "theme", theme);
    cli_set_text(request.design, "for", medium);
    cli_set_text(request.design, "levels", levels);
    bool ok = (request.icon = cli_icon_node(call, &encodings)) &&
              has_only_channels(call, request.icon) && add_channels(call, channels, request.icon) &&
              wv_write_sprites(&request, &call->error);
    json_decref(request.icon);
    json_decref(request.design);
    return ok;
}
