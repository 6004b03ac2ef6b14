#include "author/import/shapes.h"

#include "author/import/paint.h"
#include "media/canvas/transform.h"
#include "media/formats/path_data.h"

#define MILLIMETRES (WV_MM_PER_INCH / WV_SVG_DPI) /* to a user unit */
#define MOST_VISITS 500000                        /* of elements, which <use> can multiply */
#define DEEPEST 64          /* elements within elements, since <use> may run in a cycle */
#define LONGEST_SIDE 2000.0 /* millimetres; a larger drawing is scaled down */
#define SHORTEST_SIDE 0.1   /* millimetres; a smaller drawing has no size */
#define FARTHEST 5e4 /* millimetres from the centre; a shape that reaches past it is left out */
#define MOST_POINTS (4 * WV_MAX_PATH_POINTS) /* of all shapes together */
#define STRETCH_TOLERANCE 0.05 /* between a stroke's two scales, before it is warned of */

/* As CSS has them: a picture's size in user units where it gives none, and weights of fonts. */
#define DEFAULT_WIDTH 300.0
#define DEFAULT_HEIGHT 150.0
#define NORMAL_WEIGHT 400.0
#define SEMIBOLD_WEIGHT 600.0

/* An element as it is reached, which through <use> is not where it stands. */
typedef struct visit {
    const wv_element *element;
    const struct visit *above;
    cairo_matrix_t matrix;
    double opacity;
    int depth;
} visit;

typedef struct collector {
    wv_markup *markup;
    wv_drawn_shapes *out;
    wv_vec2 view;
    int visits;
    long long points;
    wv_warnings *warnings;
    wv_error *error;
} collector;

static const char *style_of(const visit *v, const char *name, const char *fallback)
{
    for (; v; v = v->above) {
        const char *value = wv_attribute(v->element, name);
        if (value && strcmp(value, "inherit") != 0)
            return value;
    }
    return fallback;
}

static bool has_style(const visit *v, const char *name, const char *value)
{
    return strcmp(style_of(v, name, ""), value) == 0;
}
static bool is_tag(const wv_element *element, const char *tag)
{
    return strcmp(element->tag, tag) == 0;
}
static double share_of(const char *text)
{
    return wv_clamp(wv_svg_length(text, 1.0, 1.0), 0.0, 1.0);
}

static double length_of(const collector *c, const wv_element *element, const char *name,
                        double fallback)
{
    return wv_svg_length(wv_attribute(element, name), strpbrk(name, "xw") ? c->view.x : c->view.y,
                         fallback);
}

/* Every basic shape as path data, so that one parser makes them all. NULL if it is no shape. */
static const char *path_data_of(const collector *c, const wv_element *e)
{
    wv_arena *arena = &c->markup->arena;
    double x = length_of(c, e, "x", 0.0), y = length_of(c, e, "y", 0.0),
           width = length_of(c, e, "width", 0.0), height = length_of(c, e, "height", 0.0);
    double rx = length_of(c, e, "rx", length_of(c, e, "ry", length_of(c, e, "r", 0.0))),
           ry = length_of(c, e, "ry", rx);
#define N(value) wv_format_exact(value).text
    if (is_tag(e, "circle") || is_tag(e, "ellipse"))
        return rx <= 0.0 || ry <= 0.0
                   ? ""
                   : wv_text_format(arena, "M%s %sa%s %s 0 0 1 %s 0a%s %s 0 0 1 %s 0z",
                                    N(length_of(c, e, "cx", 0.0) + rx),
                                    N(length_of(c, e, "cy", 0.0)), N(rx), N(ry), N(-2.0 * rx),
                                    N(rx), N(ry), N(2.0 * rx));
    if (is_tag(e, "line"))
        return wv_text_format(arena, "M%s %sL%s %s", N(length_of(c, e, "x1", 0.0)),
                              N(length_of(c, e, "y1", 0.0)), N(length_of(c, e, "x2", 0.0)),
                              N(length_of(c, e, "y2", 0.0)));
    if (is_tag(e, "polygon") || is_tag(e, "polyline"))
        return wv_attribute(e, "points") && *wv_attribute(e, "points")
                   ? wv_text_format(arena, "M%s%s", wv_attribute(e, "points"),
                                    is_tag(e, "polygon") ? "z" : "")
                   : "";
    if (!is_tag(e, "rect"))
        return !is_tag(e, "path") ? NULL : wv_attribute(e, "d") ? wv_attribute(e, "d") : "";
    rx = wv_min(rx, 0.5 * width);
    ry = wv_min(ry, 0.5 * height);
    if (rx <= 0.0 || ry <= 0.0)
        return width <= 0.0 || height <= 0.0 ? ""
                                             : wv_text_format(arena, "M%s %sh%sv%sh%sz", N(x), N(y),
                                                              N(width), N(height), N(-width));
    const char *arc = wv_text_format(arena, "A%s %s 0 0 1 ", N(rx), N(ry));
    return wv_text_format(arena, "M%s %sH%s%s%s %sV%s%s%s %sH%s%s%s %sV%s%s%s %sz", N(x + rx), N(y),
                          N(x + width - rx), arc, N(x + width), N(y + ry), N(y + height - ry), arc,
                          N(x + width - rx), N(y + height), N(x + rx), arc, N(x),
                          N(y + height - ry), N(y + ry), arc, N(x + rx), N(y));
#undef N
}

static wv_paint paint_of(const collector *c, const visit *v, wv_box box, bool is_text)
{
    const cairo_matrix_t *m = &v->matrix;
    const char *current = style_of(v, "color", NULL);
    wv_paint paint = {.width = wv_svg_length(style_of(v, "stroke-width", NULL), c->view.x, 1.0) *
                               sqrt(fabs(m->xx * m->yy - m->xy * m->yx)),
                      .nonzero = !has_style(v, "fill-rule", "evenodd"),
                      .flat_ends = !has_style(v, "stroke-linecap", "round"),
                      .sharp_joins = !has_style(v, "stroke-linejoin", "round")};
    paint.fill = wv_svg_paint(c->markup, style_of(v, "fill", "black"), current, box, m,
                              is_text ? NULL : &paint.gradient, c->warnings);
    paint.stroke =
        wv_svg_paint(c->markup, style_of(v, "stroke", "none"), current, box, m, NULL, c->warnings);
    paint.fill[WV_ALPHA] *= (float)(v->opacity * share_of(style_of(v, "fill-opacity", NULL)));
    paint.stroke[WV_ALPHA] *=
        (float)(v->opacity * share_of(style_of(v, "stroke-opacity", NULL)) * (paint.width > 0.0));
    if (paint.stroke[WV_ALPHA] > 0.0F &&
        strcmp(style_of(v, "stroke-dasharray", "none"), "none") != 0)
        wv_warn(c->warnings, "dashed strokes became solid");
    if (paint.stroke[WV_ALPHA] > 0.0F &&
        (has_style(v, "stroke-linecap", "square") || has_style(v, "stroke-linejoin", "bevel") ||
         fabs(hypot(m->xx, m->yx) / hypot(m->xy, m->yy) - 1.0) > STRETCH_TOLERANCE))
        wv_warn(c->warnings, "square caps, bevelled joins and stretched strokes became plain ones");
    return paint;
}

static bool add_shape(collector *c, const visit *v, const char *data, wv_drawn_shape shape)
{
    if (!wv_path_data_parse(&c->markup->arena, data, &shape.figure, c->error))
        return false;
    double size = shape.paint.width;
    shape.paint = paint_of(c, v, wv_figure_extent(&shape.figure), shape.text != NULL);
    shape.paint.width = shape.text ? size * hypot(v->matrix.xx, v->matrix.yx) : shape.paint.width;
    shape.id = wv_attribute(v->element,
                            wv_attribute(v->element, "inkscape:label") ? "inkscape:label" : "id");
    for (int s = 0; s < shape.figure.count; s++)
        for (int i = 0; i < shape.figure.items[s].count; i++, c->points++)
            shape.figure.items[s].points[i] =
                wv_matrix_apply(&v->matrix, shape.figure.items[s].points[i]);
    if (c->out->list.count == WV_MAX_DRAWING_SHAPES || c->points > MOST_POINTS)
        return WV_FAIL(c->error, WV_ERROR_LIMIT,
                       "it has more than %d shapes or %d points; simplify it",
                       WV_MAX_DRAWING_SHAPES, MOST_POINTS);
    bool shows = shape.figure.count > 0 &&
                 shape.paint.fill[WV_ALPHA] + shape.paint.stroke[WV_ALPHA] > 0.0F &&
                 !has_style(v, "visibility", "hidden") &&
                 wv_box_holds((wv_box){{-FARTHEST, -FARTHEST}, {FARTHEST, FARTHEST}},
                              wv_figure_box(&shape.figure));
    if (shows)
        WV_PUSH(&c->markup->arena, &c->out->list, shape);
    return true;
}

static bool add_text(collector *c, const visit *v)
{
    const char *data =
        wv_text_format(&c->markup->arena, "M%s %sh1",
                       wv_format_exact(wv_svg_length(style_of(v, "x", NULL), c->view.x, 0.0)).text,
                       wv_format_exact(wv_svg_length(style_of(v, "y", NULL), c->view.y, 0.0)).text);
    wv_warn(c->warnings, "text is set in the page's font, so it may move a little; convert it to "
                         "paths to keep it exactly");
    return add_shape(
        c, v, data,
        (wv_drawn_shape){
            .text = v->element->text,
            .paint.width =
                wv_svg_length(style_of(v, "font-size", NULL), WV_SVG_FONT_SIZE, WV_SVG_FONT_SIZE),
            .align = has_style(v, "text-anchor", "middle") + 2 * has_style(v, "text-anchor", "end"),
            .bold = has_style(v, "font-weight", "bold") ||
                    wv_svg_length(style_of(v, "font-weight", NULL), 0.0, NORMAL_WEIGHT) >=
                        SEMIBOLD_WEIGHT});
}

/* Figma clips every frame to its own box, which loses nothing. */
static void warn_of_effects(const collector *c, const wv_element *e)
{
    static const char *const effects[][2] = {{"filter", "filters, such as blurs and shadows, were"},
                                             {"mask", "masks were"},
                                             {"marker-start", "markers were"},
                                             {"marker-end", "markers were"},
                                             {"clip-path", "clipping was"}};
    const wv_element *clip = wv_markup_find(c->markup, wv_attribute(e, "clip-path")),
                     *box = clip && clip->children.count == 1 ? clip->children.items[0] : NULL;
    bool clips_frame = box && is_tag(box, "rect") && length_of(c, box, "width", 0.0) >= c->view.x &&
                       length_of(c, box, "height", 0.0) >= c->view.y &&
                       length_of(c, box, "rx", 0.0) == 0.0;
    for (int i = 0; i < WV_COUNT_OF(effects) - clips_frame; i++)
        if (wv_attribute(e, effects[i][0]) && strcmp(wv_attribute(e, effects[i][0]), "none") != 0)
            wv_warn(c->warnings, "%s left out", effects[i][1]);
    if (wv_attribute(e, "mix-blend-mode") &&
        strcmp(wv_attribute(e, "mix-blend-mode"), "normal") != 0)
        wv_warn(c->warnings, "blend modes were left out");
    if (e->children.count > 1 && share_of(wv_attribute(e, "opacity")) < 1.0)
        wv_warn(c->warnings,
                "a group's opacity went to each of its shapes, so they show through each other");
    if (is_tag(e, "image") || is_tag(e, "foreignObject") || is_tag(e, "flowRoot") ||
        is_tag(e, "textPath") || (e->parent && wv_attribute(e, "viewBox")))
        wv_warn(c->warnings, "%s<%s> was left out",
                wv_attribute(e, "viewBox") ? "the viewBox of an inner " : "", e->tag);
}

static const char *kind_of(const visit *v)
{
    const wv_element *e = v->element;
    if (fabs(v->matrix.xy) + fabs(v->matrix.yx) > WV_TINY)
        return NULL;
    return is_tag(e, "circle") && fabs(fabs(v->matrix.xx) - fabs(v->matrix.yy)) < WV_TINY ? "circle"
           : is_tag(e, "circle") || is_tag(e, "ellipse")                           ? "ellipse"
           : is_tag(e, "rect") && !wv_attribute(e, "rx") && !wv_attribute(e, "ry") ? "rectangle"
                                                                                   : NULL;
}

static bool collect(collector *c, const wv_element *e, const visit *above)
{
    visit v = {e, above, wv_svg_transform(wv_attribute(e, "transform")),
               above->opacity * share_of(wv_attribute(e, "opacity")), above->depth + 1};
    if (++c->visits > MOST_VISITS || v.depth > DEEPEST)
        return WV_FAIL(c->error, WV_ERROR_LIMIT,
                       "its <use> elements repeat without end, or too often; unlink the clones");
    if (wv_attribute(e, "display") && strcmp(wv_attribute(e, "display"), "none") == 0)
        return true;
    cairo_matrix_multiply(&v.matrix, &v.matrix, &above->matrix);
    warn_of_effects(c, e);
    const char *data = path_data_of(c, e);
    if (data)
        return add_shape(c, &v, data, (wv_drawn_shape){.kind = kind_of(&v)});
    if (is_tag(e, "use")) {
        const wv_element *used = wv_markup_find(c->markup, wv_attribute(e, "href"));
        cairo_matrix_translate(&v.matrix, length_of(c, e, "x", 0.0), length_of(c, e, "y", 0.0));
        return !used || collect(c, used, &v);
    }
    bool ok = !e->text || !*e->text || add_text(c, &v);
    bool holds_shapes = is_tag(e, "g") || is_tag(e, "svg") || is_tag(e, "a") ||
                        is_tag(e, "switch") || e->text ||
                        (is_tag(e, "symbol") && is_tag(above->element, "use"));
    for (int i = 0; ok && holds_shapes && i < e->children.count; i++)
        ok = collect(c, e->children.items[i], &v);
    return ok;
}

bool wv_collect_shapes(wv_markup *markup, wv_warnings *warnings, wv_drawn_shapes *out,
                       wv_error *error)
{
    const wv_element *root = markup->root;
    const char *text = wv_attribute(root, "viewBox");
    double view[4] = {0, 0,
                      wv_svg_length(wv_attribute(root, "width"), DEFAULT_WIDTH, DEFAULT_WIDTH),
                      wv_svg_length(wv_attribute(root, "height"), DEFAULT_HEIGHT, DEFAULT_HEIGHT)};
    for (int i = 0; text && i < 4; i++)
        wv_path_data_number(&text, &view[i]);
    double height = wv_svg_length(wv_attribute(root, "height"), view[3], NAN),
           width = wv_svg_length(wv_attribute(root, "width"), view[2],
                                 isnan(height) ? view[2] : height * view[2] / view[3]);
    *out = (wv_drawn_shapes){
        .size = wv_scale((wv_vec2){width, isnan(height) ? width * view[3] / view[2] : height},
                         MILLIMETRES)};
    out->size = wv_scale(out->size, wv_min(1.0, LONGEST_SIDE / wv_max(out->size.x, out->size.y)));
    if (!(out->size.x > SHORTEST_SIDE && out->size.y > SHORTEST_SIDE && view[2] > 0.0 &&
          view[3] > 0.0))
        return WV_FAIL(error, WV_ERROR_CONTENT, "the drawing has no size; give it a viewBox");
    double scale = wv_min(out->size.x / view[2], out->size.y / view[3]);
    collector c = {markup, out, {view[2], view[3]}, .warnings = warnings, .error = error};
    visit top = {.element = &(wv_element){.tag = ""},
                 .matrix = {scale, 0, 0, scale, -scale * (view[0] + 0.5 * view[2]),
                            -scale * (view[1] + 0.5 * view[3])},
                 .opacity = 1.0};
    return collect(&c, root, &top) &&
           (out->list.count > 0 ||
            WV_FAIL(error, WV_ERROR_CONTENT,
                    "it has no shapes that can be imported; use it as an icon or an image"));
}
