#include "data/geo/basemap.h"

#include "data/gdal/loader.h"

#include <glib.h>

/* MBTiles give their credit as HTML. */
static const char *plain_credit(wv_arena *arena, const char *html)
{
    static const char *const entities[][2] = {
        {"&copy;", "©"}, {"&amp;", "&"}, {"&nbsp;", " "}, {"&#169;", "©"}};
    char *text = html ? WV_NEW(arena, char, strlen(html) + 1) : NULL, *out = text;
    while (text && *html) {
        int entity = 0;
        while (entity < WV_COUNT_OF(entities) && !g_str_has_prefix(html, entities[entity][0]))
            entity++;
        if (entity < WV_COUNT_OF(entities)) {
            out = stpcpy(out, entities[entity][1]);
            html += strlen(entities[entity][0]);
        } else if (*html == '<' && strchr(html, '>')) {
            html = strchr(html, '>') + 1;
        } else {
            *out++ = *html++;
        }
    }
    return text;
}

/* A view of any raster as bytes, red, green and blue. */
static GDALDatasetH as_colors(const wv_gdal *gdal, GDALDatasetH source)
{
    GDALRasterBandH band = gdal->GDALGetRasterBand(source, 1);
    const char *words[16] = {"-of", "VRT", "-ot", "Byte"}, **next = words + 4;
    if (gdal->GDALGetRasterColorTable(band)) {
        *next++ = "-expand";
        *next++ = "rgba";
    } else if (gdal->GDALGetRasterDataType(band) != GDT_Byte) {
        *next++ = "-scale";
    }
    GDALTranslateOptions *options = gdal->GDALTranslateOptionsNew((char **)words, NULL);
    GDALDatasetH view = gdal->GDALTranslate("", source, options, NULL);
    gdal->GDALTranslateOptionsFree(options);
    return view;
}

static bool warp(const wv_gdal *gdal, GDALDatasetH source, const char *wkt, wv_box bounds,
                 const wv_image *image)
{
    const wv_number_text n[] = {wv_format_exact(bounds.min.x), wv_format_exact(bounds.min.y),
                                wv_format_exact(bounds.max.x), wv_format_exact(bounds.max.y),
                                wv_format_exact(image->width), wv_format_exact(image->height)};
    const char *words[] = {"-of", "MEM",     "-dstalpha", "-r",      "bilinear", "-t_srs",
                           wkt,   "-te",     n[0].text,   n[1].text, n[2].text,  n[3].text,
                           "-ts", n[4].text, n[5].text,   NULL};
    GDALWarpAppOptions *options = gdal->GDALWarpAppOptionsNew((char **)words, NULL);
    GDALDatasetH warped = options ? gdal->GDALWarp("", NULL, 1, &source, options, NULL) : NULL;
    gdal->GDALWarpAppOptionsFree(options);
    if (!warped)
        return false;
    int count = gdal->GDALGetRasterCount(warped),
        bands[4] = {1, count > 3 ? 2 : 1, count > 3 ? 3 : 1, count};
    bool ok = gdal->GDALDatasetRasterIO(warped, GF_Read, 0, 0, image->width, image->height,
                                        image->pixels, image->width, image->height, GDT_Byte, 4,
                                        bands, 4, 4 * image->width, 1) == CE_None;
    gdal->GDALClose(warped);
    return ok;
}

bool wv_basemap_read(wv_arena *arena, const char *path, const char *wkt, wv_box bounds,
                     wv_image *image, const char **credit, wv_error *error)
{
    const wv_gdal *gdal = wv_gdal_load(error);
    GDALDatasetH source =
        gdal
            ? wv_gdal_open(gdal,
                           (wv_gdal_source){path, NULL, GDAL_OF_RASTER,
                                            (const char *const[]){"GTiff", "MBTiles", "GPKG", NULL},
                                            NULL, "a basemap as GeoTIFF or raster MBTiles"},
                           error)
            : NULL;
    if (!source)
        return false;
    WV_DEFER(wv_gdal_close, source);
    const char *own = gdal->GDALGetMetadataItem(source, "attribution", NULL);
    *credit = plain_credit(
        arena, own ? own : gdal->GDALGetMetadataItem(source, "TIFFTAG_COPYRIGHT", NULL));
    bool ok =
        (wkt && gdal->GDALGetSpatialRef(source) && gdal->GDALGetRasterCount(source) > 0) ||
        WV_FAIL(error, WV_ERROR_CONTENT,
                "%s: a basemap and the regions must both have a coordinate system; give them one",
                path);
    if (ok)
        image->pixels = WV_NEW(arena, uint8_t, 4LL * image->width * image->height);
    GDALDatasetH colors = ok ? as_colors(gdal, source) : NULL;
    ok = ok && ((colors && warp(gdal, colors, wkt, bounds, image)) ||
                WV_FAIL(error, WV_ERROR_CONTENT, "%s: cannot project it (%.300s); check the file",
                        path, gdal->CPLGetLastErrorMsg()));
    if (colors)
        gdal->GDALClose(colors);
    return ok;
}
