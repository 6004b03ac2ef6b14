#include "canvas/svg.h"

#include "canvas/typeset.h"
#include "formats/png_write.h"

#include <stdlib.h>

#define NUMBER(value) wv_format_fixed(value, 3).text

void wv_write_escaped(FILE *stream, const char *text)
{
    char *valid = g_utf8_make_valid(text, -1);
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character < 128 && strchr("<>&\"'", (int)character))
            fprintf(stream, "&#%u;", character);
        else if ((character < ' ' && character != '\n') || character == 0xfffe ||
                 character == 0xffff)
            fputc(' ', stream); /* XML has no way to write these */
        else
            fwrite(at, 1, (size_t)(g_utf8_next_char(at) - at), stream);
    }
    g_free(valid);
}

static void write_element(FILE *stream, const char *name, const char *text)
{
    if (!text || !*text)
        return;
    fprintf(stream, "<%s>", name);
    wv_write_escaped(stream, text);
    fprintf(stream, "</%s>", name);
}

wv_svg wv_svg_start(FILE *stream, wv_vec2 size, const char *font, const char *title,
                    const char *description)
{
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" "
            "xmlns:xlink=\"http://www.w3.org/1999/xlink\" role=\"img\" "
            "width=\"%smm\" height=\"%smm\" viewBox=\"0 0 %s %s\" fill-rule=\"evenodd\" "
            "clip-rule=\"evenodd\" "
            "stroke-linejoin=\"round\" stroke-linecap=\"round\" "
            "text-rendering=\"geometricPrecision\" font-family=\"",
            NUMBER(size.x), NUMBER(size.y), NUMBER(size.x), NUMBER(size.y));
    wv_write_escaped(stream, font ? font : WV_DEFAULT_FONT);
    fputs(", Helvetica, Arial, sans-serif\">\n", stream);
    write_element(stream, "title", title);
    write_element(stream, "desc", description);
    return (wv_svg){.stream = stream, .defined = g_hash_table_new(NULL, NULL)};
}

bool wv_svg_end(wv_svg *svg, wv_error *error)
{
    fputs("</svg>\n", svg->stream);
    g_hash_table_destroy(svg->defined);
    return !svg->failed || WV_FAIL_MEMORY(error);
}

static void write_color(FILE *stream, const char *name, wv_color color)
{
    if (color[WV_ALPHA] == 0.0F)
        fprintf(stream, " %s=\"none\"", name);
    else
        fprintf(stream, " %s=\"%.7s\"", name, wv_color_format(color).text);
    if (color[WV_ALPHA] > 0.0F && color[WV_ALPHA] < 0.998F)
        fprintf(stream, " %s-opacity=\"%s\"", name, NUMBER(color[WV_ALPHA]));
}

static void write_paint(FILE *stream, wv_paint paint)
{
    write_color(stream, "fill", paint.fill);
    if (paint.stroke[WV_ALPHA] == 0.0F)
        return;
    write_color(stream, "stroke", paint.stroke);
    fprintf(stream, " stroke-width=\"%s\"", NUMBER(paint.width));
}

static void open_path(FILE *stream, const wv_figure *figure)
{
    fputs("<path d=\"", stream);
    for (int s = 0; s < figure->count; s++) {
        const wv_subpath *path = &figure->items[s];
        for (int i = 0; i < path->count; i++) {
            fputc(i == 0 ? 'M' : i > 1 ? ' ' : path->curved ? 'C' : 'L', stream);
            fprintf(stream, "%s %s", NUMBER(path->points[i].x), NUMBER(path->points[i].y));
        }
        if (path->closed)
            fputc('Z', stream);
    }
    fputc('"', stream);
}

/* The halo is a copy beneath, since not every reader knows paint-order. Some round small font
 * sizes, so the text is set large and scaled down. */
static void write_text(FILE *stream, const wv_item *item, bool halo)
{
    static const char *const anchors[] = {"start", "middle", "end"};
    wv_text_style style = item->text.style;
    fprintf(stream,
            "<text transform=\"matrix(.1 0 0 .1 %s %s)\" font-size=\"%s\" text-anchor=\"%s\"%s%s",
            NUMBER(item->text.at.x), NUMBER(item->text.at.y), NUMBER(10.0 * style.size),
            anchors[style.align], style.bold ? " font-weight=\"600\"" : "",
            halo ? " aria-hidden=\"true\"" : "");
    write_paint(stream,
                halo ? (wv_paint){.stroke = style.halo, .width = 10.0 * WV_HALO_WIDTH * style.size}
                     : (wv_paint){.fill = style.color});
    fputc('>', stream);
    wv_write_escaped(stream, item->text.line);
    fputs("</text>\n", stream);
}

static bool write_image(FILE *stream, const wv_image *image, wv_box box)
{
    char *bytes = NULL;
    size_t size = 0;
    wv_arena scratch = {0};
    FILE *memory = open_memstream(&bytes, &size);
    bool ok = memory && wv_png_encode(&scratch, image, false, 0.0, memory);
    ok = memory && fclose(memory) == 0 && ok;
    if (ok) {
        char *text = g_base64_encode((const guchar *)bytes, size);
        fprintf(stream,
                "<image x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" preserveAspectRatio=\"none\" "
                "xlink:href=\"data:image/png;base64,%s\"/>\n",
                NUMBER(box.min.x), NUMBER(box.min.y), NUMBER(wv_box_size(box).x),
                NUMBER(wv_box_size(box).y), text);
        g_free(text);
    }
    free(bytes);
    wv_arena_free(&scratch);
    return ok;
}

static void write_stamp(FILE *stream, const wv_item *item)
{
    wv_vec2 half = wv_scale(item->stamp.source->size, 0.5),
            corner = wv_sub(item->stamp.centre, half);
    fprintf(stream, "<use xlink:href=\"#glyph%d\" x=\"%s\" y=\"%s\">", item->stamp.source->id,
            NUMBER(corner.x), NUMBER(corner.y));
    write_element(stream, "title", item->stamp.tooltip);
    fputs("</use>\n", stream);
}

static void write_item(wv_svg *svg, const wv_item *item)
{
    if (item->kind == WV_ITEM_FIGURE) {
        open_path(svg->stream, &item->figure.outline);
        write_paint(svg->stream, item->figure.paint);
        fputs("/>\n", svg->stream);
    } else if (item->kind == WV_ITEM_TEXT) {
        if (item->text.style.halo[WV_ALPHA] > 0.0F)
            write_text(svg->stream, item, true);
        write_text(svg->stream, item, false);
    } else if (item->kind == WV_ITEM_IMAGE) {
        svg->failed =
            !write_image(svg->stream, &item->image.pixels, item->image.box) || svg->failed;
    } else {
        write_stamp(svg->stream, item);
    }
}

void wv_svg_define_stamps(wv_svg *svg, const wv_drawing *drawing)
{
    for (int i = 0; i < drawing->items.count; i++) {
        const wv_item *item = &drawing->items.items[i];
        if (item->kind != WV_ITEM_STAMP ||
            !g_hash_table_add(svg->defined, (void *)item->stamp.source))
            continue;
        fprintf(svg->stream, "<defs><g id=\"glyph%d\">\n", item->stamp.source->id);
        wv_svg_add(svg, &item->stamp.source->drawing);
        fputs("</g></defs>\n", svg->stream);
    }
}

void wv_svg_add(wv_svg *svg, const wv_drawing *drawing)
{
    wv_svg_define_stamps(svg, drawing);
    const wv_item *items = drawing->items.items;
    for (int i = 0; i < drawing->items.count;) {
        const wv_figure *clip = items[i].clip;
        if (clip) {
            fprintf(svg->stream, "<clipPath id=\"clip%d\">", ++svg->clips);
            open_path(svg->stream, clip);
            fprintf(svg->stream, "/></clipPath><g clip-path=\"url(#clip%d)\">\n", svg->clips);
        }
        for (; i < drawing->items.count && items[i].clip == clip; i++)
            write_item(svg, &items[i]);
        if (clip)
            fputs("</g>\n", svg->stream);
    }
}
