#include "media/canvas/svg.h"

#include "media/canvas/typeset.h"
#include "media/formats/png_write.h"

#include <stdlib.h>

#define DECIMALS 3            /* of millimetres and opacities */
#define MATRIX_DECIMALS 6     /* of factors, whose error grows with the distance */
#define OPAQUE 0.998F         /* an alpha within half a level of 1 is not written */
#define TEXT_ENLARGEMENT 10.0 /* a factor, which the matrix in write_text() undoes */

#define NUMBER(value) wv_format_fixed(value, DECIMALS).text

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

static bool is_generic_family(const char *name)
{
    static const char *const names[] = {"serif",   "sans-serif", "monospace",
                                        "cursive", "fantasy",    "system-ui"};
    for (int i = 0; i < WV_COUNT_OF(names); i++)
        if (g_ascii_strcasecmp(name, names[i]) == 0)
            return true;
    return false;
}

/* One name that is not valid CSS, as Source Serif 4 is without quotes, voids the whole list. */
static void write_families(FILE *stream, const char *font)
{
    char **names = g_strsplit(font, ",", -1);
    for (char **name = names; *name; name++) {
        const char *quote =
            is_generic_family(g_strstrip(g_strdelimit(*name, "'\"\\\n", ' '))) ? "" : "'";
        if (!**name)
            continue;
        fputs(quote, stream);
        wv_write_escaped(stream, *name);
        fprintf(stream, "%s, ", quote);
    }
    g_strfreev(names);
    fputs("Helvetica, Arial, sans-serif", stream);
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
    write_families(stream, font ? font : WV_DEFAULT_FONT);
    fputs("\">\n", stream);
    write_element(stream, "title", title);
    write_element(stream, "desc", description);
    return (wv_svg){.stream = stream, .defined = g_hash_table_new(NULL, NULL)};
}

void wv_svg_end(wv_svg *svg)
{
    fputs("</svg>\n", svg->stream);
    wv_svg_release(svg);
}

void wv_svg_release(wv_svg *svg)
{
    g_hash_table_destroy(svg->defined);
}

static void write_color(FILE *stream, const char *name, wv_color color)
{
    if (color[WV_ALPHA] == 0.0F)
        fprintf(stream, " %s=\"none\"", name);
    else
        fprintf(stream, " %s=\"%.7s\"", name, wv_color_format(color).text);
    if (color[WV_ALPHA] > 0.0F && color[WV_ALPHA] < OPAQUE)
        fprintf(stream, " %s-opacity=\"%s\"", name, NUMBER(color[WV_ALPHA]));
}

/* `gradient` is the id of the fill's gradient, or 0. */
static void write_paint(FILE *stream, wv_paint paint, int gradient)
{
    if (gradient)
        fprintf(stream, " fill=\"url(#gradient%d)\" fill-opacity=\"%s\"", gradient,
                NUMBER(paint.fill[WV_ALPHA]));
    else
        write_color(stream, "fill", paint.fill);
    fputs(paint.nonzero ? " fill-rule=\"nonzero\"" : "", stream);
    if (paint.stroke[WV_ALPHA] == 0.0F)
        return;
    write_color(stream, "stroke", paint.stroke);
    fprintf(stream, " stroke-width=\"%s\"%s%s", NUMBER(paint.width),
            paint.flat_ends ? " stroke-linecap=\"butt\"" : "",
            paint.sharp_joins ? " stroke-linejoin=\"miter\"" : "");
    if (paint.dashed)
        fprintf(stream, " stroke-dasharray=\"%s\"", NUMBER(WV_DASH_LENGTH * paint.width));
}

static void write_matrix(FILE *stream, const char *name, const cairo_matrix_t *m)
{
    fprintf(stream, " %s=\"matrix(%s %s %s %s %s %s)\"", name,
            wv_format_fixed(m->xx, MATRIX_DECIMALS).text,
            wv_format_fixed(m->yx, MATRIX_DECIMALS).text,
            wv_format_fixed(m->xy, MATRIX_DECIMALS).text,
            wv_format_fixed(m->yy, MATRIX_DECIMALS).text, NUMBER(m->x0), NUMBER(m->y0));
}

static int write_gradient(wv_svg *svg, const wv_gradient *gradient)
{
    const char *name = gradient->radial ? "radialGradient" : "linearGradient";
    fprintf(svg->stream, "<%s id=\"gradient%d\" gradientUnits=\"userSpaceOnUse\" %s", name,
            ++svg->last_id, gradient->radial ? "cx=\"0\" cy=\"0\" r=\"1\"" : "x2=\"1\"");
    write_matrix(svg->stream, "gradientTransform", &gradient->matrix);
    fputc('>', svg->stream);
    for (int i = 0; i < gradient->count; i++)
        fprintf(svg->stream, "<stop offset=\"%s\" stop-color=\"%.7s\" stop-opacity=\"%s\"/>",
                NUMBER(gradient->offsets[i]), wv_color_format(gradient->colors[i]).text,
                NUMBER(gradient->colors[i][WV_ALPHA]));
    fprintf(svg->stream, "</%s>\n", name);
    return svg->last_id;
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
    /* SVG does not find a text's direction by itself, and its anchors turn with it. */
    static const char *const anchors[][2] = {[WV_ALIGN_LEFT] = {"start", "end"},
                                             [WV_ALIGN_CENTRE] = {"middle", "middle"},
                                             [WV_ALIGN_RIGHT] = {"end", "start"}};
    bool is_reversed = wv_is_right_to_left(item->text.line);
    wv_text_style style = item->text.style;
    fprintf(stream,
            "<text transform=\"matrix(.1 0 0 .1 %s %s)\" font-size=\"%s\" text-anchor=\"%s\"%s%s%s",
            NUMBER(item->text.at.x), NUMBER(item->text.at.y), NUMBER(TEXT_ENLARGEMENT * style.size),
            anchors[style.align][is_reversed], is_reversed ? " direction=\"rtl\"" : "",
            style.bold ? " font-weight=\"600\"" : "", halo ? " aria-hidden=\"true\"" : "");
    write_paint(stream,
                halo ? (wv_paint){.stroke = style.halo,
                                  .width = TEXT_ENLARGEMENT * WV_HALO_WIDTH * style.size}
                     : (wv_paint){.fill = style.color},
                0);
    fputc('>', stream);
    wv_write_escaped(stream, item->text.line);
    fputs("</text>\n", stream);
}

static void write_image(FILE *stream, const wv_image *image, wv_box box)
{
    char *text = wv_png_base64(image);
    fprintf(stream,
            "<image x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" preserveAspectRatio=\"none\" "
            "xlink:href=\"data:image/png;base64,%s\"/>\n",
            NUMBER(box.min.x), NUMBER(box.min.y), NUMBER(wv_box_size(box).x),
            NUMBER(wv_box_size(box).y), text);
    g_free(text);
}

static void write_tooltip(FILE *stream, wv_box box, const char *text)
{
    fprintf(stream,
            "<rect class=\"tip\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"none\" "
            "pointer-events=\"all\">",
            NUMBER(box.min.x), NUMBER(box.min.y), NUMBER(wv_box_size(box).x),
            NUMBER(wv_box_size(box).y));
    write_element(stream, "title", text);
    fputs("</rect>\n", stream);
}

static void write_item(wv_svg *svg, const wv_item *item)
{
    FILE *stream = svg->stream;
    if (item->matrix || item->transparency > 0.0F) {
        fprintf(stream, "<g opacity=\"%s\"", NUMBER(1.0 - item->transparency));
        if (item->matrix)
            write_matrix(stream, "transform", item->matrix);
        fputc('>', stream);
    }
    if (item->kind == WV_ITEM_FIGURE) {
        int gradient =
            item->figure.paint.gradient ? write_gradient(svg, item->figure.paint.gradient) : 0;
        open_path(stream, &item->figure.outline);
        write_paint(stream, item->figure.paint, gradient);
        fputs(item->figure.tooltip ? " class=\"area\">" : "", stream);
        write_element(stream, "title", item->figure.tooltip);
        fputs(item->figure.tooltip ? "</path>\n" : "/>\n", stream);
    } else if (item->kind == WV_ITEM_TEXT) {
        if (item->text.style.halo[WV_ALPHA] > 0.0F)
            write_text(stream, item, true);
        write_text(stream, item, false);
    } else if (item->kind == WV_ITEM_IMAGE) {
        write_image(stream, &item->image.pixels, item->image.box);
    } else if (item->kind == WV_ITEM_STAMP) {
        wv_vec2 corner = wv_step(item->stamp.centre, item->stamp.source->size, -0.5);
        fprintf(stream, "<use xlink:href=\"#glyph%d\" x=\"%s\" y=\"%s\"/>\n",
                item->stamp.source->id, NUMBER(corner.x), NUMBER(corner.y));
    } else {
        write_tooltip(stream, item->tooltip.box, item->tooltip.text);
    }
    if (item->matrix || item->transparency > 0.0F)
        fputs("</g>\n", stream);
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

/* assets/html/zoom.js reads these. */
static void open_role(FILE *stream, const wv_role *role)
{
    wv_vec2 size = wv_box_size(role->view);
    if (role->kind == WV_GROUND)
        fprintf(stream, "<g data-view=\"%s %s %s %s\">\n", NUMBER(role->view.min.x),
                NUMBER(role->view.min.y), NUMBER(size.x), NUMBER(size.y));
    else if (role->kind == WV_PIN)
        fprintf(stream, "<g data-pin=\"%s %s %s\"%s>\n", NUMBER(role->anchor.x),
                NUMBER(role->anchor.y), NUMBER(wv_max(1.0, role->least_zoom)),
                role->least_zoom > 1.0 ? " display=\"none\"" : "");
    else
        fputs("<g class=\"overview\">\n", stream);
}

static void write_items(wv_svg *svg, const wv_item *items, int count)
{
    for (int i = 0; i < count;) {
        const wv_figure *clip = items[i].clip;
        if (clip) {
            fprintf(svg->stream, "<clipPath id=\"clip%d\">", ++svg->last_id);
            open_path(svg->stream, clip);
            fprintf(svg->stream, "/></clipPath><g clip-path=\"url(#clip%d)\">\n", svg->last_id);
        }
        for (; i < count && items[i].clip == clip; i++)
            write_item(svg, &items[i]);
        if (clip)
            fputs("</g>\n", svg->stream);
    }
}

void wv_svg_add(wv_svg *svg, const wv_drawing *drawing)
{
    wv_svg_define_stamps(svg, drawing);
    const wv_item *items = drawing->items.items;
    for (int first = 0, end = 0; first < drawing->items.count; first = end) {
        const wv_role *role = items[first].role;
        while (end < drawing->items.count && items[end].role == role)
            end++;
        if (role)
            open_role(svg->stream, role);
        write_items(svg, items + first, end - first);
        fputs(role ? "</g>\n" : "", svg->stream);
    }
}
