#include "apps/cli/commands.h"

#include "apps/cli/encodings.h"
#include "core/base/palette.h"

/* Numbers if there are just `count` of them, and else names. */
static json_t *numbers_or_names(const char *text, size_t count)
{
    json_t *names = cli_listed_texts(text), *numbers = json_array();
    double number = 0.0;
    for (size_t i = 0; i < json_array_size(names); i++)
        if (wv_parse_number(json_string_value(json_array_get(names, i)), &number))
            json_array_append_new(numbers, wv_json_number(number));
    bool are_numbers =
        json_array_size(numbers) == count && json_array_size(names) == count && !strchr(text, ';');
    json_decref(are_numbers ? names : numbers);
    return are_numbers ? numbers : names;
}

static void add_inset(cli_call *call, const char *text, json_t *layout)
{
    const char *equals = strchr(text, '=');
    json_t *inset = json_pack("{so}", "frame", numbers_or_names(equals ? equals + 1 : text, 4));
    cli_set_text(inset, "name",
                 equals ? wv_text_copy(&call->arena, text, (size_t)(equals - text)) : NULL);
    cli_append(layout, "insets", inset);
}

static bool add_note(cli_call *call, const char *text, json_t *layout)
{
    const char *place = NULL, *words = NULL;
    if (!cli_split(call, "--note", "PLACE=TEXT or LON,LAT=TEXT", text, &place, &words))
        return false;
    json_t *point = numbers_or_names(place, 2);
    WV_DEFER(json_decref, point);
    cli_append(layout, "notes",
               json_pack("{so so}", "at",
                         json_is_number(json_array_get(point, 0)) ? json_incref(point)
                                                                  : wv_json_text(place),
                         "text", wv_json_text(words)));
    return true;
}

bool cli_map(cli_call *call)
{
    enum {
        REGIONS,
        JOIN,
        LON,
        LAT,
        LAYER,
        CRS,
        BASEMAP,
        PALETTE,
        CROWD,
        PRIORITY,
        SCALE_BAR,
        KEYS
    };
    static const char *const keys[KEYS] = {"regions", "join",     "lon",      "lat",
                                           "layer",   "crs",      "basemap",  "palette",
                                           "crowd",   "priority", "scale-bar"};
    const char *values[KEYS] = {0}, *frame = NULL;
    wv_string_list insets = {0}, notes = {0};
    bool no_halo = false, no_fill = false;
    const cli_option options[] = {
        {"--regions", "FILE|NAME",
         "boundaries, or world, a continent, us-states, us-counties or germany-states",
         .text = &values[REGIONS]},
        {"--join", "COLUMN[=PROPERTY]",
         "the table's key, and the regions' (default: the pair that fits)", .text = &values[JOIN]},
        {"--lon", "COLUMN", "each row's longitude, in place of a join", .text = &values[LON]},
        {"--lat", "COLUMN", "and its latitude", .text = &values[LAT]},
        {"--layer", "NAME", "of the regions (default: the one that the join matches)",
         .text = &values[LAYER]},
        {"--crs", "CRS", "such as EPSG:25832 (default: an equal-area one that fits)",
         .text = &values[CRS]},
        {"--frame", "AREA", "what the map shows: WEST,SOUTH,EAST,NORTH, or the names of regions",
         .text = &frame},
        {"--inset", "[TITLE=]AREA", "enlarge an area beside the map", .list = &insets},
        {"--crowd", "omit|grid|merge",
         "leave out glyphs that have no room, make a tile map, or merge them",
         .word = &values[CROWD]},
        {"--priority", "COLUMN",
         "whose largest values keep their glyphs (default: population or area)",
         .text = &values[PRIORITY]},
        {"--palette", "NAME", "of the regions' fill, such as greens, sunset or blue-red",
         .text = &values[PALETTE]},
        {"--no-fill", NULL, "leave the regions plain, even where glyphs are left out",
         .flag = &no_fill},
        {"--note", "PLACE=TEXT", "a note with a line to a place, or to LON,LAT", .list = &notes},
        {"--scale-bar", "km|mi|none", "below the map (default: km on a map of points)",
         .word = &values[SCALE_BAR]},
        {"--basemap", "FILE", "a GeoTIFF or MBTiles file to draw beneath",
         .text = &values[BASEMAP]},
        {"--no-halo", NULL, "leave out the thin outline round each glyph", .flag = &no_halo},
        {0}};
    cli_encodings encodings;
    cli_table table;
    cli_pages pages;
    if (!cli_parse(
            call,
            &(cli_syntax){
                "TABLE",
                1,
                1,
                true,
                {options, cli_encoding_options(&encodings, true), cli_page_options(&pages),
                 cli_table_options(&table)},
                "wavicon map fertility.csv --icon heart --encode amplitude=2020 -o world.png"}))
        return false;
    if (values[JOIN] ? values[LON] || values[LAT] : !values[LON] != !values[LAT])
        return CLI_WRONG_CALL(call, "a map takes --join, or else both --lon and --lat");
    if (values[PALETTE] && !wv_find_land_palette(values[PALETTE]))
        return CLI_WRONG_CALL(call, "--palette is \"%s\"; choose one of %s", values[PALETTE],
                              WV_PALETTE_NAMES);
    json_t *layout = json_pack("{ss}", "type", "map");
    WV_DEFER(json_decref, layout);
    for (int i = 0; i < KEYS; i++)
        cli_set_text(layout, keys[i], values[i]);
    if (no_halo)
        json_object_set_new(layout, "halo", json_false());
    if (no_fill)
        json_object_set_new(layout, "fill", json_false());
    if (frame)
        json_object_set_new(layout, "frame", numbers_or_names(frame, 4));
    for (int i = 0; i < insets.count; i++)
        add_inset(call, insets.items[i], layout);
    for (int i = 0; i < notes.count; i++)
        if (!add_note(call, notes.items[i], layout))
            return false;
    json_t *design = cli_one_panel_design(call, &encodings, &table, json_incref(layout));
    return design && cli_write_pages(call, &pages, design, NULL);
}
