#include "apps/cli/commands.h"

#include "glyph/solve/renderer.h"
#include "media/formats/curve_xml.h"
#include "media/formats/png_write.h"

bool cli_draw(cli_call *call)
{
    const char *output = NULL;
    int pixels = 0, format = 0;
    wv_draw_options drawing = {0};
    const cli_option options[] = {
        CLI_OUTPUT(&output, "OUT.png"),
        {"--pixels", "N", "the picture's longer side (default: the file's own)", .whole = &pixels,
         .lowest = 1, .highest = WV_MAX_IMAGE_SIDE},
        {"--no-blur", NULL, "leave out the file's blur", .flag = &drawing.no_blur},
        {0}};
    wv_curve_set curves;
    if (!cli_parse(call, &(cli_syntax){"CURVES.xml",
                                       1,
                                       1,
                                       true,
                                       {options},
                                       "wavicon draw logo.xml --pixels 2048 -o logo.png"}) ||
        !cli_output_format(call, output, "png", &format) ||
        !wv_curve_xml_read(&call->arena, call->operands.items[0], &curves, &call->error) ||
        !cli_start_renderer(call))
        return false;
    wv_scene scene;
    wv_image image = {0};
    WV_DEFER(wv_image_release, &image);
    if (!wv_scene_fit(&curves, pixels, &scene, &call->error) ||
        !wv_draw(call->renderer, &scene, &drawing, &image, &call->error)) {
        wv_error_prefix(&call->error, "%s", call->operands.items[0]);
        return false;
    }
    return wv_png_write(&image, 0.0, output, &call->error);
}
