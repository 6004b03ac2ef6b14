#include "apps/cli/commands.h"

#include "glyph/icon/builtin_icons.h"
#include "media/canvas/pdf.h"
#include "media/canvas/raster.h"
#include "media/canvas/svg.h"
#include "media/canvas/theme.h"
#include "media/canvas/typeset.h"
#include "media/formats/cairo_image.h"
#include "media/formats/svg_read.h"

/* The sheet, in millimetres. Its icons are as large as a map's glyphs. */
#define ICON_SIZE 16.0
#define COLUMN_WIDTH 23.0
#define ROW_HEIGHT 27.0
#define LABEL_GAP 1.5
#define PAGE_MARGIN 6.0

#define PNG_PIXELS_PER_MM 6.0    /* about 150 dpi */
#define PRINT_PIXELS_PER_MM 24.0 /* about 600 dpi */
#define SHEET_TITLE "Wavicon's built-in icons"

/* In the order of the extensions that cli_output_format() is given. */
enum {
    PNG,
    SVG,
    PDF
};

typedef struct icon_sheet {
    wv_drawing drawing;
    wv_vec2 size;
    double pixels_per_mm;
} icon_sheet;

static void print_names(void)
{
    for (const wv_icon_theme *theme = wv_icon_themes; theme->name; theme++) {
        printf("%-10s", theme->name);
        for (const char *const *icon = theme->icons; *icon; icon++)
            printf(" %s", *icon);
        putchar('\n');
    }
}

static json_t *names_as_json(void)
{
    json_t *all = json_array();
    for (const wv_icon_theme *theme = wv_icon_themes; theme->name; theme++)
        for (const char *const *icon = theme->icons; *icon; icon++)
            json_array_append_new(all, json_pack("{ss ss}", "name", *icon, "theme", theme->name));
    return all;
}

/* `top` is the middle of the icon's upper edge. */
static bool draw_icon(icon_sheet *sheet, const char *name, wv_vec2 top, wv_error *error)
{
    wv_image image = {0};
    WV_DEFER(wv_image_release, &image);
    if (!wv_svg_rasterize(wv_builtin_icon_svg(name), (int)(ICON_SIZE * sheet->pixels_per_mm),
                          &image, error))
        return false;
    wv_image kept = {.width = image.width, .height = image.height};
    kept.pixels =
        WV_COPY(&sheet->drawing.arena, uint8_t, image.pixels, 4 * image.width * image.height);
    wv_box box = {{top.x - ICON_SIZE / 2, top.y}, {top.x + ICON_SIZE / 2, top.y + ICON_SIZE}};
    wv_drawing_add(&sheet->drawing, (wv_item){.kind = WV_ITEM_IMAGE, .image = {kept, box}});
    return true;
}

/* A row for each theme, with its name in the first column. */
static wv_vec2 sheet_size(void)
{
    int rows = 0, most_icons = 0;
    for (; wv_icon_themes[rows].name; rows++)
        while (wv_icon_themes[rows].icons[most_icons])
            most_icons++;
    return (wv_vec2){2 * PAGE_MARGIN + (1 + most_icons) * COLUMN_WIDTH,
                     PAGE_MARGIN + rows * ROW_HEIGHT};
}

static bool draw_sheet(icon_sheet *sheet, wv_error *error)
{
    wv_drawing *drawing = &sheet->drawing;
    wv_theme look = wv_theme_of(false);
    wv_text_style heading = wv_theme_text(&look, WV_HEADING, WV_ALIGN_LEFT),
                  label = wv_theme_text(&look, WV_LABEL, WV_ALIGN_CENTRE);
    heading.keep_words = true;
    wv_draw_figure(drawing, wv_figure_of_box(drawing, (wv_box){{0, 0}, sheet->size}),
                   (wv_paint){.fill = look.paper});
    for (int row = 0; wv_icon_themes[row].name; row++) {
        const wv_icon_theme *theme = &wv_icon_themes[row];
        double y = PAGE_MARGIN + row * ROW_HEIGHT;
        wv_draw_text(drawing, theme->name, heading,
                     (wv_vec2){PAGE_MARGIN, y + (ICON_SIZE - WV_LINE_HEIGHT * heading.size) / 2},
                     COLUMN_WIDTH);
        for (int i = 0; theme->icons[i]; i++) {
            double x = PAGE_MARGIN + (i + 1.5) * COLUMN_WIDTH;
            if (!draw_icon(sheet, theme->icons[i], (wv_vec2){x, y}, error))
                return false;
            wv_draw_text(drawing, theme->icons[i], label, (wv_vec2){x, y + ICON_SIZE + LABEL_GAP},
                         COLUMN_WIDTH);
        }
    }
    return true;
}

static bool encode_sheet(cli_call *call, const icon_sheet *sheet, int format, FILE *stream)
{
    if (format == SVG) {
        wv_svg svg = wv_svg_start(stream, sheet->size, NULL, SHEET_TITLE, NULL);
        wv_svg_add(&svg, &sheet->drawing);
        wv_svg_end(&svg);
        return true;
    }
    if (format == PDF) {
        wv_pdf pdf;
        wv_pdf_start(stream, sheet->size, SHEET_TITLE, &pdf);
        wv_painter_paint(&pdf.painter, &sheet->drawing);
        return wv_pdf_end(&pdf, &call->error);
    }
    cairo_surface_t *surface = NULL;
    bool ok = wv_raster_create(sheet->size, sheet->pixels_per_mm, &surface, &call->error) &&
              wv_raster_paint(surface, sheet->pixels_per_mm, &sheet->drawing, 1, &call->error);
    WV_DEFER(cairo_surface_destroy, surface);
    if (ok)
        wv_raster_encode(&call->arena, surface, sheet->pixels_per_mm, format > PDF, stream);
    return ok;
}

static bool write_sheet(cli_call *call, const char *path)
{
    int format = PNG;
    if (!cli_output_format(call, path, "png|svg|pdf|jpg|jpeg", &format))
        return false;
    icon_sheet sheet = {.size = sheet_size(),
                        .pixels_per_mm = format == SVG || format == PDF ? PRINT_PIXELS_PER_MM
                                                                        : PNG_PIXELS_PER_MM};
    WV_DEFER(wv_drawing_free, &sheet.drawing);
    wv_output output;
    return draw_sheet(&sheet, &call->error) && wv_output_open(&output, path, &call->error) &&
           wv_output_end(&output, encode_sheet(call, &sheet, format, output.stream), &call->error);
}

bool cli_icons(cli_call *call)
{
    bool as_json = false;
    const char *output = NULL;
    const cli_option options[] = {{"--output", "OUT.png|jpg|svg|pdf",
                                   "draw them on a labelled sheet; also -o", .text = &output},
                                  {"--json", NULL, "print JSON", .flag = &as_json},
                                  {0}};
    if (!cli_parse(call, &(cli_syntax){"", 0, 0, false, {options}, "wavicon icons -o icons.png"}) ||
        (output && !write_sheet(call, output)))
        return false;
    if (as_json)
        return wv_json_write(names_as_json(), "-", &call->error);
    if (!output)
        print_names();
    return true;
}
