/* As in GlyphWeaver's section 6.1: each shape is a mark, those that repeat become repeats, and one
 * group holds them all. */
#include "author/import/import.h"

#include "author/import/fold.h"
#include "media/canvas/transform.h"
#include "media/formats/path_data.h"
#include "page/design/schema.h"

#define DECIMALS 3 /* of a millimetre, in path data */
#define DEGREES (180.0 / WV_PI)
#define SCREEN_SIZE 60.0    /* millimetres: a drawing this large keeps its own pixels */
#define SMALL_GAIN 4        /* pixels for each of a smaller drawing's own */
#define ROUNDING 1e4        /* other numbers keep four decimals */
#define BASELINE_DROP 0.35  /* of a text's size, from its middle */
#define MOST_COUNTED_IDS 20 /* past it an id's number leaps, so that a free one is soon found */

typedef struct importer {
    wv_arena *arena;
    const wv_drawn_shape *shapes; /* from the fold's first on */
    wv_fold fold;
    wv_dictionary ids;
} importer;

static json_t *rounded(double value)
{
    return wv_json_number(round(value * ROUNDING) / ROUNDING + 0.0);
}

static void set_unless(json_t *node, const char *key, double value, double usual)
{
    if (fabs(value - usual) > 0.5 / ROUNDING)
        json_object_set_new(node, key, rounded(value));
}

static json_t *color_json(wv_color color)
{
    return json_string(color[WV_ALPHA] > 0.0F ? wv_color_format(color).text : "none");
}

/* Takes over a list with a value for each copy, and sets one value if they are all the same. */
static void set_varying(json_t *node, const char *key, json_t *values, json_t *usual)
{
    bool varies = false;
    for (size_t i = 1; i < json_array_size(values); i++)
        varies = varies || !json_equal(json_array_get(values, i), json_array_get(values, 0));
    if (varies)
        json_object_set_new(node, key, json_pack("{sO}", "values", values));
    else if (!json_equal(json_array_get(values, 0), usual))
        json_object_set(node, key, json_array_get(values, 0));
    json_decref(values);
    json_decref(usual);
}

static json_t *start_node(importer *im, const char *name, const char *type)
{
    const char *id = name ? name : type;
    for (int number = 2; wv_dictionary_find(&im->ids, id) >= 0;
         number += number < MOST_COUNTED_IDS ? 1 : im->ids.texts.count)
        id = wv_text_format(im->arena, "%s%d", name ? name : type, number);
    wv_dictionary_add(&im->ids, id);
    return json_pack("{ss ss}", "id", id, "type", type);
}

static json_t *gradient_json(const wv_gradient *gradient, wv_vec2 origin)
{
    json_t *colors = json_array(), *offsets = json_array();
    for (int i = 0; i < gradient->count; i++) {
        json_array_append_new(colors, json_string(wv_color_format(gradient->colors[i]).text));
        json_array_append_new(offsets, rounded(gradient->offsets[i]));
    }
    const cairo_matrix_t *m = &gradient->matrix;
    return json_pack("[{ss so so s[oooooo]}]", "type",
                     gradient->radial ? "radial-gradient" : "linear-gradient", "colors", colors,
                     "offsets", offsets, "matrix", rounded(m->xx), rounded(m->yx), rounded(m->xy),
                     rounded(m->yy), rounded(m->x0 - origin.x), rounded(m->y0 - origin.y));
}

static void set_paint(const importer *im, int index, wv_vec2 origin, json_t *node)
{
    const wv_drawn_shape *shape = &im->shapes[index];
    json_t *fills = json_array(), *strokes = json_array();
    for (int k = 0; k < im->fold.copies.count; k++) {
        json_array_append_new(
            fills, color_json(im->shapes[im->fold.copies.items[k].first_shape + index].paint.fill));
        json_array_append_new(
            strokes,
            color_json(im->shapes[im->fold.copies.items[k].first_shape + index].paint.stroke));
    }
    set_varying(node, "fill", fills, NULL);
    set_varying(node, "stroke", strokes, json_string("none"));
    if (json_object_get(node, "stroke"))
        json_object_update_new(
            node, json_pack("{so ss* ss*}", "stroke-width", rounded(shape->paint.width),
                            "stroke-cap", shape->paint.flat_ends ? "butt" : NULL, "stroke-join",
                            shape->paint.sharp_joins ? "miter" : NULL));
    if (!shape->paint.nonzero)
        json_object_set_new(node, "fill-rule", json_string("evenodd"));
    if (shape->paint.gradient)
        json_object_set_new(node, "filters", gradient_json(shape->paint.gradient, origin));
}

static json_t *text_node(importer *im, const wv_drawn_shape *shape)
{
    static const char *const anchors[] = {"left", "center", "right"};
    const wv_vec2 *points = shape->figure.items->points,
                  along = wv_unit(wv_sub(points[3], points[0]));
    wv_vec2 middle =
        wv_step(points[0], (wv_vec2){along.y, -along.x}, BASELINE_DROP * shape->paint.width);
    json_t *node = start_node(im, shape->id, "text");
    json_object_update_new(
        node, json_pack("{so so so ss sb so so}", "text", wv_json_text(shape->text), "size",
                        rounded(shape->paint.width), "fill", color_json(shape->paint.fill),
                        "anchor", anchors[shape->align], "bold", shape->bold, "x",
                        rounded(middle.x), "y", rounded(-middle.y)));
    set_unless(node, "rotation", atan2(along.y, along.x) * DEGREES, 0.0);
    return node;
}

/* The node's own origin is its middle; `origin` is that of the node above. */
static json_t *mark_node(importer *im, int index, wv_vec2 origin)
{
    const wv_drawn_shape *shape = &im->shapes[index];
    if (shape->text)
        return text_node(im, shape);
    wv_box box = wv_figure_extent(&shape->figure);
    wv_vec2 size = wv_box_size(box), centre = wv_box_centre(box);
    json_t *node = start_node(im, shape->id, shape->kind ? shape->kind : "path");
    for (int s = 0; s < shape->figure.count; s++)
        for (int i = 0; i < shape->figure.items[s].count; i++)
            shape->figure.items[s].points[i] = wv_sub(shape->figure.items[s].points[i], centre);
    json_object_update_new(
        node, !shape->kind
                  ? json_pack("{ss}", "d", wv_path_data_format(im->arena, &shape->figure, DECIMALS))
              : *shape->kind == 'c'
                  ? json_pack("{so}", "size", rounded(size.x))
                  : json_pack("{so so}", "width", rounded(size.x), "height", rounded(size.y)));
    set_unless(node, "x", centre.x - origin.x, 0.0);
    set_unless(node, "y", origin.y - centre.y, 0.0);
    set_paint(im, index, centre, node);
    return node;
}

static json_t *copy_node(importer *im, wv_vec2 origin, bool as_group)
{
    if (im->fold.period == 1 && !as_group)
        return mark_node(im, 0, origin);
    json_t *children = json_array();
    for (int i = 0; i < im->fold.period; i++)
        json_array_append_new(children, mark_node(im, i, origin));
    json_t *group = start_node(im, NULL, "group");
    json_object_set_new(group, "children", children);
    return group;
}

static void list_places(const wv_fold *fold, json_t *node)
{
    static const char *const keys[] = {"x", "y", "rotation", "scale"};
    for (int key = 0; key < WV_COUNT_OF(keys); key++) {
        json_t *values = json_array();
        for (const wv_copy *copy = fold->copies.items; copy != WV_END(fold->copies); copy++)
            json_array_append_new(
                values, rounded((const double[]){copy->centre.x, -copy->centre.y,
                                                 copy->angle * DEGREES, copy->scale}[key]));
        set_varying(node, keys[key], values, json_integer(key == 3));
    }
}

static json_t *fold_node(importer *im)
{
    const wv_fold *fold = &im->fold;
    if (fold->kind == WV_FOLD_SINGLE)
        return mark_node(im, 0, (wv_vec2){0, 0});
    const wv_copy *copies = fold->copies.items;
    wv_vec2 origin = fold->kind == WV_FOLD_RING ? fold->centre : copies->centre,
            stride = wv_scale(wv_sub(copies[fold->copies.count - 1].centre, origin),
                              1.0 / (fold->copies.count - 1));
    json_t *child = copy_node(im, origin, fold->kind == WV_FOLD_FREE),
           *repeat = start_node(im, NULL, "repeat");
    json_object_set_new(repeat, "count", json_integer(fold->copies.count));
    if (fold->kind == WV_FOLD_FREE) {
        json_object_set_new(repeat, "step", json_integer(0));
        list_places(fold, child);
    } else {
        json_object_update_new(
            repeat,
            fold->kind == WV_FOLD_RING
                ? json_pack("{ss si}", "path", "ring", "angle", fold->step > 0.0 ? 360 : -360)
                : json_pack("{so so}", "step", rounded(wv_length(stride)), "direction",
                            rounded(atan2(stride.x, -stride.y) * DEGREES)));
        set_unless(repeat, "x", origin.x, 0.0);
        set_unless(repeat, "y", -origin.y, 0.0);
    }
    json_object_set_new(repeat, "child", child);
    return repeat;
}

static json_t *design_of(wv_arena *arena, const wv_drawn_shapes *shapes)
{
    importer im = {.arena = arena};
    WV_DEFER(wv_dictionary_free, &im.ids);
    json_t *children = json_array();
    WV_UNDO(json_decref, children);
    for (int first = 0; first < shapes->list.count;
         first += im.fold.period * im.fold.copies.count) {
        im.shapes = shapes->list.items + first;
        wv_find_fold(arena, im.shapes, shapes->list.count - first, &im.fold);
        json_array_append_new(children, wv_need(fold_node(&im)));
    }
    return json_pack("{si si so s[{s{ss s[oo]} s{ss so}}]}", "wavicon", 1, "margin", 0, "dpi",
                     json_integer(wv_max(shapes->size.x, shapes->size.y) >= SCREEN_SIZE
                                      ? (int)WV_SVG_DPI
                                      : SMALL_GAIN * (int)WV_SVG_DPI),
                     "panels", "layout", "type", "single", "frame", rounded(shapes->size.x),
                     rounded(shapes->size.y), "glyph", "type", "group", "children", children);
}

json_t *wv_import_drawing(wv_bytes svg, wv_warnings *warnings, wv_error *error)
{
    wv_markup markup = {0};
    wv_drawn_shapes shapes;
    WV_DEFER(wv_markup_free, &markup);
    if (!wv_markup_parse(svg, &markup, warnings, error) ||
        !wv_collect_shapes(&markup, warnings, &shapes, error))
        return NULL;
    json_t *design = wv_need(design_of(&markup.arena, &shapes));
    WV_DEFER(json_decref, design);
    return wv_schema_check(design, NULL, "", error) ? json_incref(design) : NULL;
}
