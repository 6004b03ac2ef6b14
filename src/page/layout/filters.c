#include "page/layout/composer.h"

#include "data/geo/combine.h"
#include "media/canvas/effects.h"
#include "media/canvas/transform.h"
#include "page/binding/binder.h"
#include "page/layout/flow.h"
#include "page/layout/polylines.h"

#define TOLERANCE 0.004
#define DEFAULT_RADIUS 0.8

typedef enum filter_type {
    LINEAR_GRADIENT,
    RADIAL_GRADIENT,
    STROKE,
    UNION,
    INTERSECTION,
    CUT_OUT,
    METABALL,
    ROUND,
    SMOOTH,
    BLUR,
    SHADOW,
    FILTER_TYPES
} filter_type;

/* The tree has checked the colours. */
static wv_color color_or(const json_t *text, wv_color fallback)
{
    if (text)
        wv_design_color(json_string_value(text), &fallback, NULL);
    return fallback;
}

static double number_or(const json_t *filter, const char *key, double fallback)
{
    return json_object_get(filter, key) ? wv_json_number_at(filter, key) : fallback;
}

/* Marks without a value keep their own look. */
static bool is_filled(const wv_item *item)
{
    return item->kind == WV_ITEM_FIGURE && item->figure.paint.fill[WV_ALPHA] > 0.0F;
}

static cairo_matrix_t gradient_matrix(const json_t *filter, bool radial, wv_box box)
{
    double m[6];
    for (size_t i = 0; i < 6; i++)
        m[i] = json_number_value(json_array_get(json_object_get(filter, "matrix"), i));
    if (json_object_get(filter, "matrix"))
        return (cairo_matrix_t){m[0], m[1], m[2], m[3], m[4], m[5]};
    wv_vec2 size = wv_box_size(box),
            along = wv_heading(wv_json_number_at(filter, "angle") * WV_PI / 180.0);
    double length = fabs(along.x) * size.x + fabs(along.y) * size.y;
    return radial ? wv_matrix_of(wv_scale(size, 0.5), 0.0, wv_box_centre(box))
                  : wv_matrix_of((wv_vec2){length, length}, atan2(along.y, along.x),
                                 wv_step(wv_box_centre(box), along, -0.5 * length));
}

static void apply_gradient(wv_drawing *out, const json_t *filter, bool radial, int first)
{
    const json_t *colors = json_object_get(filter, "colors"),
                 *offsets = json_object_get(filter, "offsets");
    wv_gradient *gradient = WV_NEW(&out->arena, wv_gradient, 1);
    *gradient =
        (wv_gradient){.radial = radial,
                      .matrix = gradient_matrix(filter, radial, wv_items_extent(out, first, false)),
                      .count = (int)json_array_size(colors)};
    for (int i = 0; i < gradient->count; i++) {
        gradient->colors[i] = color_or(json_array_get(colors, (size_t)i), (wv_color){0});
        gradient->offsets[i] = offsets ? json_number_value(json_array_get(offsets, (size_t)i))
                                       : i / (gradient->count - 1.0);
    }
    for (int i = first; i < out->items.count; i++)
        if (is_filled(&out->items.items[i]))
            out->items.items[i].figure.paint.gradient = gradient;
}

/* Wide strokes beneath all the figures show only round the outside of the whole. */
static void apply_stroke(wv_drawing *out, wv_color color, double width, int first)
{
    int end = out->items.count;
    for (int i = first; i < end; i++)
        wv_drawing_add(out, out->items.items[i]);
    for (int i = first; i < end; i++) {
        wv_item *item = &out->items.items[i];
        wv_figure source = item->kind == WV_ITEM_FIGURE && !item->figure.paint.dashed
                               ? item->figure.outline
                               : (wv_figure){0};
        double own = source.count && item->figure.paint.stroke[WV_ALPHA] > 0.0F
                         ? item->figure.paint.width
                         : 0.0;
        *item = (wv_item){.kind = WV_ITEM_FIGURE,
                          .is_effect = true,
                          .figure.paint = {.stroke = color, .width = own + 2.0 * width}};
        for (int s = 0; s < source.count; s++) {
            wv_figure copy = wv_figure_of_points(out, source.items[s].points, source.items[s].count,
                                                 source.items[s].curved, source.items[s].closed);
            WV_PUSH(&out->arena, &item->figure.outline, copy.items[0]);
        }
    }
}

static void flatten_filled(wv_drawing *out, int first, int end, wv_figure_list *figures)
{
    for (int i = first; i < end; i++) {
        wv_figure flat;
        if (is_filled(&out->items.items[i])) {
            wv_figure_flatten(&out->arena, &out->items.items[i].figure.outline, TOLERANCE, &flat);
            WV_PUSH(&out->arena, figures, flat);
        }
    }
}

/* The filled figures from `first` to `end` become one, in the place and paint of the first. */
static bool combine(wv_composer *c, int first, int end, wv_combination how, const double *offsets,
                    int offset_count)
{
    wv_figure_list figures = {0};
    wv_figure result = {0};
    flatten_filled(c->out, first, end, &figures);
    if (figures.count > 0 && !wv_combine_figures(&c->out->arena, &figures, how, offsets,
                                                 offset_count, &result, c->error))
        return false;
    for (int i = first; i < end; i++) {
        wv_item *item = &c->out->items.items[i];
        if (!is_filled(item))
            continue;
        item->figure.outline = result;
        item->figure.paint.nonzero = false;
        result = (wv_figure){0};
    }
    return true;
}

static void apply_smoothing(wv_drawing *out, int first)
{
    for (int i = first; i < out->items.count; i++) {
        wv_figure *figure = out->items.items[i].kind == WV_ITEM_FIGURE
                                ? &out->items.items[i].figure.outline
                                : &(wv_figure){0};
        for (wv_subpath *path = figure->items; path && path != WV_END(*figure); path++) {
            wv_vec2_list joints = {0}, smooth = {0};
            for (int k = 0; k < path->count; k += path->curved ? 3 : 1)
                if (!(path->closed && k == path->count - 1 &&
                      wv_distance(path->points[k], path->points[0]) < 1e-9))
                    WV_PUSH(&out->arena, &joints, path->points[k]);
            if (joints.count > 2) {
                wv_path_through(&out->arena, &smooth, joints.items, joints.count, true,
                                path->closed);
                *path = (wv_subpath){smooth.items, smooth.count, true, path->closed};
            }
        }
    }
}

static bool apply_filter(wv_composer *c, const json_t *filter, int first)
{
    static const char *const names[FILTER_TYPES] = {
        "linear-gradient", "radial-gradient", "stroke", "union", "intersection", "cut-out",
        "metaball",        "round",           "smooth", "blur",  "shadow"};
    filter_type type = (filter_type)wv_json_choice_at(filter, "type", names, FILTER_TYPES, 0);
    const json_t *offset = json_object_get(filter, "offset"),
                 *color = json_object_get(filter, "color");
    double radius = number_or(filter, "radius", DEFAULT_RADIUS);
    int end = c->out->items.count;
    bool ok = true;
    if (type <= RADIAL_GRADIENT)
        apply_gradient(c->out, filter, type == RADIAL_GRADIENT, first);
    else if (type == STROKE)
        apply_stroke(c->out, color_or(color, c->theme->ink), number_or(filter, "width", 0.3),
                     first);
    else if (type <= CUT_OUT)
        ok = combine(c, first, end, (wv_combination)(type - UNION), NULL, 0);
    else if (type == METABALL) /* growing bridges the gaps, and shrinking leaves the bridges */
        ok = combine(c, first, end, WV_UNION, (const double[]){radius, -radius}, 2);
    else if (type == SMOOTH)
        apply_smoothing(c->out, first);
    else if (type != ROUND)
        wv_items_blur(
            c->out, first,
            (wv_blur_request){radius, c->pixels_per_mm * c->magnification, type == SHADOW,
                              color_or(color, (wv_color){0, 0, 0, 0.35F}),
                              type == BLUR ? (wv_vec2){0, 0}
                              : offset     ? (wv_vec2){json_number_value(json_array_get(offset, 0)),
                                                       -json_number_value(json_array_get(offset, 1))}
                                           : (wv_vec2){0.3, 0.5}});
    for (int i = first; ok && type == ROUND && i < end; i++) {
        wv_vec2 size = is_filled(&c->out->items.items[i])
                           ? wv_box_size(wv_figure_box(&c->out->items.items[i].figure.outline))
                           : (wv_vec2){0, 0};
        double own =
            wv_min(radius, 0.24 * wv_min(size.x, size.y)); /* a small mark must not vanish */
        ok = !(own > 0.0) ||
             combine(c, i, i + 1, WV_UNION, (const double[]){-own, 2.0 * own, -own}, 3);
    }
    return ok;
}

bool wv_apply_filters(wv_composer *composer, const wv_node *node, int first)
{
    const json_t *filters = json_object_get(node->json, "filters");
    for (size_t i = 0; i < json_array_size(filters); i++) {
        if (!apply_filter(composer, json_array_get(filters, i), first)) {
            wv_error_prefix(composer->error, "%s.filters[%zu]", node->place, i);
            return false;
        }
    }
    return true;
}
