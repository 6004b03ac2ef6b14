#include "apps/cli/commands.h"

#include "apps/cli/encodings.h"

bool cli_map(cli_call *call)
{
    static const char *const keys[] = {"regions", "join", "lon", "lat", "layer", "crs", "basemap"};
    const char *values[WV_COUNT_OF(keys)] = {0};
    bool no_halo = false;
    const cli_option options[] = {
        {"--regions", "FILE", "boundaries: GeoJSON, TopoJSON, Shapefile, GeoPackage and more",
         .text = &values[0]},
        {"--join", "COLUMN=PROPERTY", "the table's key, and the regions'", .text = &values[1]},
        {"--lon", "COLUMN", "each row's longitude, in place of a join", .text = &values[2]},
        {"--lat", "COLUMN", "and its latitude", .text = &values[3]},
        {"--layer", "NAME", "of the regions (default: the one that the join matches)",
         .text = &values[4]},
        {"--crs", "CRS", "such as EPSG:25832 (default: an equal-area one that fits)",
         .text = &values[5]},
        {"--basemap", "FILE", "a GeoTIFF or MBTiles file to draw beneath", .text = &values[6]},
        {"--no-halo", NULL, "leave out the thin outline round each glyph", .flag = &no_halo},
        {0}};
    cli_encodings encodings;
    cli_table table;
    cli_pages pages;
    if (!cli_parse(call,
                   &(cli_syntax){"TABLE",
                                 1,
                                 1,
                                 true,
                                 {options, cli_encoding_options(&encodings, true),
                                  cli_page_options(&pages), cli_table_options(&table)},
                                 "wavicon map cases.csv --regions states.geojson --join id=ID "
                                 "--icon virus --encode frequency=cases:300,900 -o map.png"}))
        return false;
    if (values[1] ? values[2] || values[3] : !values[2] != !values[3])
        return CLI_WRONG_CALL(call, "a map takes --join, or else both --lon and --lat");
    json_t *layout = json_pack("{ss}", "type", "map");
    for (int i = 0; i < WV_COUNT_OF(keys); i++)
        cli_set_text(layout, keys[i], values[i]);
    if (no_halo)
        json_object_set_new(layout, "halo", json_false());
    json_t *design = cli_one_panel_design(call, &encodings, &table, &pages, layout);
    return design && cli_write_pages(call, &pages, design, NULL);
}
