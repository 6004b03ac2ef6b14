#include "apps/cli/commands.h"

#include "apps/cli/variables.h"
#include "glyph/legibility.h"
#include "glyph/solve/renderer.h"
#include "glyph/vector.h"
#include "media/canvas/pdf.h"
#include "media/canvas/svg.h"
#include "media/files/json.h"
#include "media/formats/curve_xml.h"
#include "media/formats/png_write.h"

#define ROUNDING 1e4    /* a report keeps four decimals */
#define MOST_PIXELS 1e9 /* so that they fit an int; the scene refuses far fewer */

/* In the order of the extensions that cli_output_format() is given. */
enum {
    PNG,
    SVG,
    PDF,
    XML
};

typedef struct request {
    cli_variables given;
    const char *output, *report;
    int format, pixels;
    double padding, dpi;
    wv_levels levels;
    wv_variables variables;
} request;

static bool write_png(cli_call *call, const wv_scene *scene, const char *path)
{
    wv_image image = {0};
    WV_DEFER(wv_image_release, &image);
    return wv_draw(call->renderer, scene, NULL, &image, &call->error) &&
           wv_png_write(&image, scene->scale, path, &call->error);
}

static bool write_curves(cli_call *call, const wv_scene *scene, const char *path)
{
    wv_curve_set curves;
    wv_curve_set_transform(&call->arena, scene->set, scene->scale, scene->offset, &curves);
    curves.width = scene->width;
    curves.height = scene->height;
    return wv_curve_xml_write(&curves, path, &call->error);
}

static bool write_vectors(cli_call *call, const request *r, const wv_glyph *glyph)
{
    wv_drawing drawing = {0};
    WV_DEFER(wv_drawing_free, &drawing);
    wv_output output = {0};
    WV_UNDO(wv_output_discard, &output);
    wv_vec2 size = {glyph->curves.width, glyph->curves.height};
    bool ok = wv_glyph_to_vectors(call->renderer, glyph, r->pixels, &drawing, &call->error) &&
              wv_output_open(&output, r->output, &call->error);
    if (ok && r->format == SVG) {
        wv_svg svg = wv_svg_start(output.stream, size, NULL, NULL, NULL);
        wv_svg_add(&svg, &drawing);
        wv_svg_end(&svg);
        ok = wv_output_commit(&output, &call->error);
    } else if (ok) {
        wv_pdf pdf;
        wv_pdf_start(output.stream, size, NULL, &pdf);
        wv_painter_paint(&pdf.painter, &drawing);
        ok = wv_output_end(&output, wv_pdf_end(&pdf, &call->error), &call->error);
    }
    return ok;
}

static json_t *rounded(double value)
{
    return wv_json_number(round(value * ROUNDING) / ROUNDING);
}

static json_t *asked_value(const request *r, wv_channel channel)
{
    const wv_variables *v = &r->variables;
    if (wv_channels[channel].kind == WV_KIND_SHAPE)
        return json_string(wv_shape_names[v->shape]);
    if (wv_channels[channel].kind == WV_KIND_COLOR)
        return wv_json_text(v->has_inner_color ? wv_color_format(v->inner_color).text : NULL);
    return rounded(isnan(r->given.numbers[channel]) ? wv_variable_value(v, channel)
                                                    : r->given.numbers[channel]);
}

static json_t *report_of(const cli_call *call, const request *r, const wv_scene *scene,
                         const wv_delivery *got)
{
    json_t *asked = json_object();
    for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        json_object_set_new(asked, wv_channels[channel].variable, asked_value(r, channel));
    json_t *delivered =
        json_pack("{so so so so so so so}", "amplitude", rounded(got->amplitude), "period",
                  rounded(got->period), "wave_share", rounded(got->wave_share), "waved_share",
                  rounded(got->waved_share), "color_period", rounded(got->color_period),
                  "dash_share", rounded(got->dash_share), "inner_share", rounded(got->inner_share));
    return json_pack("{so so si si so so so so}", "size", rounded(r->given.size), "padding",
                     rounded(r->padding), "width", scene->width, "height", scene->height, "dpi",
                     rounded(WV_MM_PER_INCH * scene->scale), "asked", asked, "delivered", delivered,
                     "warnings", wv_json_texts(&call->warnings.lines));
}

static bool make_glyph(cli_call *call, request *r, const wv_icon *icon)
{
    if (isnan(r->padding))
        r->padding = wv_default_padding(&r->levels, r->variables.amplitude);
    wv_glyph glyph;
    if (!wv_glyph_build(&call->arena, icon, &r->variables, r->given.size, r->padding, &glyph,
                        &call->error))
        return false;
    if (r->dpi > 0.0)
        r->pixels = (int)wv_clamp(
            round((r->given.size + 2.0 * r->padding) * r->dpi / WV_MM_PER_INCH), 1.0, MOST_PIXELS);
    r->pixels = r->pixels ? r->pixels : WV_DEFAULT_GLYPH_PIXELS;
    wv_scene scene;
    if (!wv_glyph_scene(&glyph, r->pixels, &scene, &call->error))
        return false;
    wv_check_legibility(&r->variables, &glyph, r->format == PNG ? scene.scale : 0.0,
                        &call->warnings);
    bool ok = r->format == XML ? write_curves(call, &scene, r->output)
                               : cli_start_renderer(call) &&
                                     (r->format == PNG ? write_png(call, &scene, r->output)
                                                       : write_vectors(call, r, &glyph));
    return ok && (!r->report || wv_json_write(report_of(call, r, &scene, &glyph.delivery),
                                              r->report, &call->error));
}

bool cli_glyph(cli_call *call)
{
    request r = {.padding = NAN};
    const cli_option options[] = {
        CLI_OUTPUT(&r.output, "OUT.png|svg|pdf|xml"),
        {"--padding", "MM", "room on every side (default: for the largest waves)",
         .number = &r.padding, .highest = 1e5},
        {"--pixels", "N", "the picture's longer side, padding included (default 512)",
         .whole = &r.pixels, .lowest = 1, .highest = WV_MAX_IMAGE_SIDE},
        {"--dpi", "D", "the resolution, in place of --pixels", .number = &r.dpi, .lowest = 1,
         .highest = 1e5},
        {"--report", "FILE", "write what was delivered as JSON; - is standard output",
         .text = &r.report},
        {0}};
    if (!cli_parse(
            call,
            &(cli_syntax){
                "ICON",
                1,
                1,
                true,
                {options, cli_variable_options(&r.given)},
                "wavicon glyph virus --level amplitude=3 --level frequency=4 -o virus.png"}) ||
        !cli_output_format(call, r.output, "png|svg|pdf|xml", &r.format) ||
        !cli_resolve_variables(call, &r.given, &r.levels, &r.variables))
        return false;
    if (r.pixels && r.dpi > 0.0)
        return CLI_WRONG_CALL(call, "--pixels and --dpi both set the resolution; keep one");
    wv_icon *icon = NULL;
    if (!cli_load_icon(call, &r.given, call->operands.items[0], &icon))
        return false;
    WV_DEFER(wv_icon_free, icon);
    return make_glyph(call, &r, icon);
}
