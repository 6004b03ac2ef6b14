#include "media/canvas/transform.h"

#include "core/curve/bezier.h"

#include <string.h>

#define LEAST_AREA 1e-12 /* a matrix's determinant: below it nothing is left to see */

/* In font sizes. */
#define TEXT_ASCENT 0.95 /* from the baseline to the top of a line's box */
#define TEXT_HEIGHT 1.2  /* of that box */
#define TEXT_SPARE 2.0   /* round it, for whatever the letters may paint outside */

cairo_matrix_t wv_matrix_of(wv_vec2 scale, double angle, wv_vec2 offset)
{
    double c = cos(angle), s = sin(angle);
    return (cairo_matrix_t){c * scale.x, s * scale.x, -s * scale.y,
                            c * scale.y, offset.x,    offset.y};
}

/* Where a cubic's derivative along one axis is zero. */
static wv_box add_extremes(wv_box box, const wv_vec2 p[4], double a, double b, double c)
{
    double square = a - 2.0 * b + c, root = sqrt(b * b - a * c);
    const double roots[] = {a / (a - b + root), a / (a - b - root),
                            square == 0.0 ? 0.5 * a / (a - b) : 0.0};
    for (int i = 0; i < 3; i++)
        if (roots[i] > 0.0 && roots[i] < 1.0)
            box = wv_box_with(box, wv_bezier_at(p, roots[i]));
    return box;
}

wv_box wv_figure_extent(const wv_figure *figure)
{
    wv_box box = WV_EMPTY_BOX;
    for (int s = 0; s < figure->count; s++) {
        const wv_subpath *path = &figure->items[s];
        for (int i = 0; i < path->count; i += path->curved ? 3 : 1)
            box = wv_box_with(box, path->points[i]);
        for (int i = 0; path->curved && i + 3 < path->count; i += 3) {
            const wv_vec2 *p = path->points + i;
            if (wv_box_holds(box, wv_box_of(p + 1, 2)))
                continue;
            box = add_extremes(box, p, p[1].x - p[0].x, p[2].x - p[1].x, p[3].x - p[2].x);
            box = add_extremes(box, p, p[1].y - p[0].y, p[2].y - p[1].y, p[3].y - p[2].y);
        }
    }
    return box;
}

static wv_box transform_box(const cairo_matrix_t *matrix, wv_box box)
{
    wv_box out = matrix ? WV_EMPTY_BOX : box;
    for (int corner = 0; matrix && corner < 4; corner++)
        out = wv_box_with(out,
                          wv_matrix_apply(matrix, (wv_vec2){corner & 1 ? box.max.x : box.min.x,
                                                            corner & 2 ? box.max.y : box.min.y}));
    return out;
}

/* Of what is not a figure, before its matrix. */
static wv_box plain_box(const wv_item *item)
{
    if (item->kind == WV_ITEM_STAMP)
        return wv_box_moved(item->stamp.source->ink, item->stamp.centre);
    if (item->kind != WV_ITEM_TEXT)
        return item->kind == WV_ITEM_IMAGE ? item->image.box : item->tooltip.box;
    double size = item->text.style.size;
    return wv_box_at(
        wv_sub(item->text.at, (wv_vec2){wv_align_share(item->text.style.align) * item->text.width,
                                        TEXT_ASCENT * size}),
        (wv_vec2){item->text.width, TEXT_HEIGHT * size});
}

static double half_stroke(const wv_item *item)
{
    return item->figure.paint.stroke[WV_ALPHA] > 0.0F ? 0.5 * item->figure.paint.width : 0.0;
}

wv_box wv_items_extent(const wv_drawing *drawing, int first, bool strokes)
{
    wv_box all = WV_EMPTY_BOX;
    for (int i = first; i < drawing->items.count; i++) {
        const wv_item *item = &drawing->items.items[i];
        wv_box box = item->kind == WV_ITEM_FIGURE
                         ? wv_box_grown(wv_figure_extent(&item->figure.outline),
                                        strokes ? half_stroke(item) : 0.0)
                         : transform_box(item->matrix, plain_box(item));
        if (item->clip) {
            wv_box clip = wv_figure_box(item->clip);
            box = (wv_box){{wv_max(box.min.x, clip.min.x), wv_max(box.min.y, clip.min.y)},
                           {wv_min(box.max.x, clip.max.x), wv_min(box.max.y, clip.max.y)}};
        }
        if (box.min.x <= box.max.x && box.min.y <= box.max.y && !(item->is_effect && !strokes))
            all = wv_box_union(all, box);
    }
    return all;
}

wv_box wv_item_reach(const wv_item *item)
{
    if (item->kind == WV_ITEM_FIGURE)
        return wv_box_grown(wv_figure_box(&item->figure.outline),
                            WV_MITER_LIMIT * half_stroke(item));
    double spare = item->kind == WV_ITEM_TEXT ? TEXT_SPARE * item->text.style.size
                   : item->kind == WV_ITEM_STAMP
                       ? wv_max(item->stamp.source->size.x, item->stamp.source->size.y)
                       : 0.0;
    return transform_box(item->matrix, wv_box_grown(plain_box(item), spare));
}

static void transform_figure(const wv_figure *figure, const cairo_matrix_t *matrix)
{
    for (int s = 0; s < figure->count; s++)
        for (int i = 0; i < figure->items[s].count; i++)
            figure->items[s].points[i] = wv_matrix_apply(matrix, figure->items[s].points[i]);
}

static void transform_paint(wv_drawing *drawing, wv_paint *paint, const cairo_matrix_t *matrix)
{
    paint->width *= sqrt(fabs(matrix->xx * matrix->yy - matrix->xy * matrix->yx));
    if (!paint->gradient)
        return;
    wv_gradient *moved = WV_COPY(&drawing->arena, wv_gradient, paint->gradient, 1);
    cairo_matrix_multiply(&moved->matrix, &paint->gradient->matrix, matrix);
    paint->gradient = moved;
}

static void transform_placed(wv_drawing *drawing, wv_item *item, const cairo_matrix_t *matrix)
{
    wv_vec2 offset = {matrix->x0, matrix->y0};
    if (item->matrix || matrix->xx != 1.0 || matrix->yy != 1.0 || matrix->xy != 0.0 ||
        matrix->yx != 0.0) {
        cairo_matrix_t *product = WV_COPY(&drawing->arena, cairo_matrix_t, matrix, 1);
        if (item->matrix)
            cairo_matrix_multiply(product, item->matrix, matrix);
        item->matrix = product;
    } else if (item->kind == WV_ITEM_TEXT) {
        item->text.at = wv_add(item->text.at, offset);
    } else if (item->kind == WV_ITEM_STAMP) {
        item->stamp.centre = wv_add(item->stamp.centre, offset);
    } else {
        wv_box *box = item->kind == WV_ITEM_IMAGE ? &item->image.box : &item->tooltip.box;
        *box = wv_box_moved(*box, offset);
    }
}

void wv_items_transform(wv_drawing *drawing, int first, const cairo_matrix_t *matrix)
{
    if (!(fabs(matrix->xx * matrix->yy - matrix->xy * matrix->yx) > LEAST_AREA)) {
        drawing->items.count = first;
        return;
    }
    const wv_figure *last_clip = NULL;
    for (int i = first; i < drawing->items.count; i++) {
        wv_item *item = &drawing->items.items[i];
        if (item->clip && item->clip != last_clip)
            transform_figure(item->clip, matrix);
        last_clip = item->clip;
        if (item->kind == WV_ITEM_FIGURE) {
            transform_figure(&item->figure.outline, matrix);
            transform_paint(drawing, &item->figure.paint, matrix);
        } else {
            transform_placed(drawing, item, matrix);
        }
    }
}

void wv_items_move(wv_drawing *drawing, int first, wv_vec2 offset)
{
    if (offset.x != 0.0 || offset.y != 0.0)
        wv_items_transform(drawing, first, &(cairo_matrix_t){1, 0, 0, 1, offset.x, offset.y});
}

void wv_items_fade(wv_drawing *drawing, int first, double opacity)
{
    float factor = (float)wv_clamp(opacity, 0.0, 1.0);
    for (int i = first; factor < 1.0F && i < drawing->items.count; i++) {
        wv_item *item = &drawing->items.items[i];
        if (item->kind == WV_ITEM_FIGURE) {
            item->figure.paint.fill[WV_ALPHA] *= factor;
            item->figure.paint.stroke[WV_ALPHA] *= factor;
        } else if (item->kind == WV_ITEM_TEXT) {
            item->text.style.color[WV_ALPHA] *= factor;
        } else {
            item->transparency = 1.0F - (1.0F - item->transparency) * factor;
        }
    }
}

/* Each run gets a figure of its own, so that wv_items_transform() moves each once. */
void wv_items_clip(wv_drawing *drawing, int first, wv_box box)
{
    const wv_figure *clip = NULL;
    for (int i = first; i < drawing->items.count; i++) {
        wv_item *item = &drawing->items.items[i];
        if (!item->clip && !clip) {
            wv_figure outline = wv_figure_of_box(drawing, box);
            clip = WV_COPY(&drawing->arena, wv_figure, &outline, 1);
        }
        clip = item->clip ? NULL : (item->clip = clip);
    }
}

void wv_items_lower_last(wv_drawing *drawing, int first)
{
    int above = drawing->items.count - 1 - first;
    if (above <= 0)
        return;
    wv_item *items = drawing->items.items + first, last = items[above];
    memmove(items + 1, items, (size_t)above * sizeof *items);
    items[0] = last;
}

void wv_items_cast(wv_drawing *drawing, int first, wv_role role)
{
    const wv_role *copy = WV_COPY(&drawing->arena, wv_role, &role, 1);
    for (int i = first; i < drawing->items.count; i++)
        if (!drawing->items.items[i].role)
            drawing->items.items[i].role = copy;
}
