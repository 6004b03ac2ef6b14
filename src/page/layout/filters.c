/* The filters of the path-based design model (Jackson and others, section 4.2 and figure 8). Our
 * metaballs are a morphological closing, and not the level set of a field. */
#include "page/layout/filters.h"

#include "data/geo/combine.h"
#include "media/canvas/effects.h"
#include "media/canvas/transform.h"
#include "page/layout/flow.h"
#include "page/layout/polylines.h"

#include <assert.h>

#define TOLERANCE 0.004      /* millimetres from curve to polygon: a twentieth of a printed dot */
#define WIDEST_ROUNDING 0.24 /* of a mark's shorter side, so that a small one does not vanish */
#define SHADOW_COLOR ((wv_color){0, 0, 0, 0.35F})

/* Marks without a value keep their own look. */
static bool is_filled(const wv_item *item)
{
    return item->kind == WV_ITEM_FIGURE && item->figure.paint.fill[WV_ALPHA] > 0.0F;
}

static cairo_matrix_t gradient_matrix(const wv_filter *filter, bool radial, wv_box box)
{
    const double *m = filter->matrix;
    if (m)
        return (cairo_matrix_t){m[0], m[1], m[2], m[3], m[4], m[5]};
    wv_vec2 size = wv_box_size(box), along = wv_heading(filter->angle);
    double length = fabs(along.x) * size.x + fabs(along.y) * size.y;
    return radial ? wv_matrix_of(wv_scale(size, 0.5), 0.0, wv_box_centre(box))
                  : wv_matrix_of((wv_vec2){length, length}, atan2(along.y, along.x),
                                 wv_step(wv_box_centre(box), along, -0.5 * length));
}

static void apply_gradient(wv_drawing *out, const wv_filter *filter, int first)
{
    bool radial = filter->type == WV_FILTER_RADIAL_GRADIENT;
    wv_gradient *gradient = WV_NEW(&out->arena, wv_gradient, 1);
    *gradient =
        (wv_gradient){.radial = radial,
                      .matrix = gradient_matrix(filter, radial, wv_items_extent(out, first, false)),
                      .count = filter->stops.count};
    assert(gradient->count <= WV_MAX_GRADIENT_STOPS); /* by the schema */
    for (int i = 0; i < gradient->count; i++) {
        gradient->colors[i] = filter->stops.items[i].color;
        gradient->offsets[i] = filter->stops.items[i].offset;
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
                      wv_distance(path->points[k], path->points[0]) < WV_TINY))
                    WV_PUSH(&out->arena, &joints, path->points[k]);
            if (joints.count > 2) {
                wv_path_through(&out->arena, &smooth, joints.items, joints.count, true,
                                path->closed);
                *path = (wv_subpath){smooth.items, smooth.count, true, path->closed};
            }
        }
    }
}

/* Shrinking takes the corners off, and growing past the outline and back fills the notches. */
static bool round_corners(wv_composer *c, int first, int end, double radius)
{
    for (int i = first; i < end; i++) {
        const wv_item *item = &c->out->items.items[i];
        wv_vec2 size =
            is_filled(item) ? wv_box_size(wv_figure_box(&item->figure.outline)) : (wv_vec2){0, 0};
        double own = wv_min(radius, WIDEST_ROUNDING * wv_min(size.x, size.y));
        if (own > 0.0 &&
            !combine(c, i, i + 1, WV_UNION, (const double[]){-own, 2.0 * own, -own}, 3))
            return false;
    }
    return true;
}

static bool apply_filter(wv_composer *c, const wv_filter *filter, int first)
{
    double radius = filter->radius, pixels_per_mm = c->pixels_per_mm * c->magnification;
    int end = c->out->items.count;
    switch (filter->type) {
    case WV_FILTER_UNION:
        return combine(c, first, end, WV_UNION, NULL, 0);
    case WV_FILTER_INTERSECTION:
        return combine(c, first, end, WV_INTERSECTION, NULL, 0);
    case WV_FILTER_CUT_OUT:
        return combine(c, first, end, WV_CUT_OUT, NULL, 0);
    case WV_FILTER_METABALL: /* growing bridges the gaps, and shrinking leaves the bridges */
        return combine(c, first, end, WV_UNION, (const double[]){radius, -radius}, 2);
    case WV_FILTER_ROUND:
        return round_corners(c, first, end, radius);
    case WV_FILTER_LINEAR_GRADIENT:
    case WV_FILTER_RADIAL_GRADIENT:
        apply_gradient(c->out, filter, first);
        break;
    case WV_FILTER_STROKE:
        apply_stroke(c->out, filter->color ? *filter->color : c->theme->ink, filter->width, first);
        break;
    case WV_FILTER_SMOOTH:
        apply_smoothing(c->out, first);
        break;
    case WV_FILTER_BLUR:
        wv_items_blur(c->out, first, (wv_blur_request){radius, pixels_per_mm});
        break;
    case WV_FILTER_SHADOW:
        wv_items_blur(c->out, first,
                      (wv_blur_request){radius, pixels_per_mm, true,
                                        filter->color ? *filter->color : SHADOW_COLOR,
                                        filter->offset});
        break;
    case WV_FILTER_TYPES:
        break;
    }
    return true;
}

bool wv_apply_filters(wv_composer *composer, const wv_node *node, int first)
{
    for (int i = 0; i < node->design->filters.count; i++) {
        if (!apply_filter(composer, &node->design->filters.items[i], first)) {
            wv_error_at(composer->error, node->design->place,
                        wv_text_format(&composer->out->arena, "filters[%d]", i));
            return false;
        }
    }
    return true;
}
