/* Seen from a pixel's centre, each piece of curve casts a shadow that has the colour of its far
 * side. The pixel is cut into wedges at the ends of the pieces, and within a wedge the shadows
 * are nested triangles, whose areas are exact. The result is a mix of colours that are really
 * there, so hairlines keep their weight and curves that cross cannot overshoot. */
#include "glyph/solve/antialias.h"

#include <assert.h>
#include <string.h>

#define EXACT_PIECES 24   /* past this many in a pixel, it is cut into even wedges */
#define MOST_PIECES 256   /* in a pixel; any more are left out */
#define EVEN_WEDGES 32    /* round a pixel that has too many pieces for exact ones */
#define WIDEST_SHADOW 3.0 /* in bearings; a true one is at most 2, half way round */

/* The part of an edge in one pixel. */
typedef struct piece {
    double from, to; /* along the edge, from 0 to 1 */
    int edge, x;
    int next; /* in its row, later in its pixel; or -1 */
} piece;

typedef struct piece_rows {
    piece *items;
    int count;
    int *first;
} piece_rows;

/* A bearing goes once round the pixel's border, from 0 to 4, clockwise from the top left. */
typedef struct shadow {
    wv_color color;
    wv_vec2 along;
    double offset;     /* a ray d from the centre meets the piece at offset / cross(d, along) */
    double start, end; /* bearings; end < start when it passes 0 */
} shadow;

static void split_edge(const wv_edges *edges, int index, piece_rows *rows)
{
    const wv_edge *edge = &edges->list.items[index];
    wv_vec2 along = wv_sub(edge->to, edge->from);
    int x = wv_floor_int(edge->from.x), y = wv_floor_int(edge->from.y);
    for (double from = 0.0; from < 1.0;) {
        double to_column = along.x != 0.0 ? (x + (along.x > 0.0) - edge->from.x) / along.x : 2.0;
        double to_row = along.y != 0.0 ? (y + (along.y > 0.0) - edge->from.y) / along.y : 2.0;
        double to = wv_min(1.0, wv_min(to_column, to_row));
        if (to > from && x >= 0 && x < edges->width && y >= 0 && y < edges->height) {
            rows->items[rows->count] = (piece){from, to, index, x, rows->first[y]};
            rows->first[y] = rows->count++;
        }
        if (to_column < to_row)
            x += along.x > 0.0 ? 1 : -1;
        else
            y += along.y > 0.0 ? 1 : -1;
        from = to;
    }
}

static double bearing_of(wv_vec2 v)
{
    if (fabs(v.y) >= fabs(v.x))
        return (v.y < 0.0 ? 0.5 : 2.5) - 0.5 * v.x / v.y;
    return (v.x > 0.0 ? 1.5 : 3.5) + 0.5 * v.y / v.x;
}

static wv_vec2 border_at(double bearing)
{
    int side = wv_min_int((int)bearing, 3);
    double along = bearing - side - 0.5;
    return side == 0   ? (wv_vec2){along, -0.5}
           : side == 1 ? (wv_vec2){0.5, along}
           : side == 2 ? (wv_vec2){-along, 0.5}
                       : (wv_vec2){-0.5, -along};
}

/* A barrier has no colour of its own, so it shows that of the next pixel behind it. */
static wv_color color_behind(const wv_image *image, int x, int y, wv_vec2 away)
{
    if (fabs(away.x) > fabs(away.y))
        x = wv_clamp_int(x + (away.x > 0.0 ? 1 : -1), 0, image->width - 1);
    else
        y = wv_clamp_int(y + (away.y > 0.0 ? 1 : -1), 0, image->height - 1);
    return wv_pixel_load(wv_image_at(image, x, y));
}

static bool cast_shadow(const wv_edges *edges, const wv_image *image, const piece *part, int y,
                        shadow *out)
{
    const wv_edge *edge = &edges->list.items[part->edge];
    wv_vec2 along = wv_sub(edge->to, edge->from),
            origin = wv_sub(edge->from, (wv_vec2){part->x + 0.5, y + 0.5});
    wv_vec2 from = wv_step(origin, along, part->from), to = wv_step(origin, along, part->to);
    double offset = wv_cross(origin, along);
    bool clockwise = offset > 0.0; /* then the centre is on the traveller's right */
    out->along = along;
    out->offset = offset;
    out->start = bearing_of(clockwise ? from : to);
    out->end = bearing_of(clockwise ? to : from);
    double width = out->end - out->start + (out->end < out->start ? 4.0 : 0.0);
    /* Seen end-on, rounding may have swapped its ends. */
    if (!(width > 0.0 && width < WIDEST_SHADOW))
        return false;
    wv_side far = edge->curve->sides[clockwise ? WV_LEFT : WV_RIGHT];
    out->color = far.count ? wv_side_at(far, wv_edge_position(edge, 0.5 * (part->from + part->to)))
                           : color_behind(image, part->x, y, wv_scale(wv_left_of(along), offset));
    return true;
}

static int wedge_bearings(const shadow *shadows, int count, double *bearings)
{
    int even = count > EXACT_PIECES ? EVEN_WEDGES : 4, total = 0;
    while (total <= even) {
        bearings[total] = 4.0 * total / even;
        total++;
    }
    for (int i = 0; count <= EXACT_PIECES && i < 2 * count; i++) {
        double bearing = i & 1 ? shadows[i / 2].end : shadows[i / 2].start;
        int slot = total++;
        for (; slot > 0 && bearings[slot - 1] > bearing; slot--)
            bearings[slot] = bearings[slot - 1];
        bearings[slot] = bearing;
    }
    return total;
}

/* How the wedge's mean colour differs from `centre`. */
static wv_color shade_wedge(const shadow *shadows, int count, double start, double end,
                            wv_color centre)
{
    struct {
        double lit; /* the share of the wedge in front of the piece */
        const shadow *shadow;
    } layers[MOST_PIECES];
    int layer_count = 0;
    double middle = 0.5 * (start + end);
    for (const shadow *s = shadows; s < shadows + count; s++) {
        if (s->start < s->end ? middle < s->start || middle > s->end
                              : middle < s->start && middle > s->end)
            continue;
        double lit = s->offset * s->offset /
                     (wv_cross(border_at(start), s->along) * wv_cross(border_at(end), s->along));
        lit = lit >= 0.0 && lit < 1.0 ? lit : 1.0;
        int slot = layer_count++;
        for (; slot > 0 && layers[slot - 1].lit > lit; slot--)
            layers[slot] = layers[slot - 1];
        layers[slot].lit = lit;
        layers[slot].shadow = s;
    }
    wv_color change = {0};
    for (int i = 0; i < layer_count; i++)
        change += (layers[i].shadow->color - centre) *
                  (float)((i + 1 < layer_count ? layers[i + 1].lit : 1.0) - layers[i].lit);
    return change;
}

static wv_color shade_pixel(const wv_edges *edges, const wv_image *image, const piece *pieces,
                            int first, int y)
{
    shadow shadows[MOST_PIECES];
    int count = 0;
    for (int i = first; i >= 0 && count < MOST_PIECES; i = pieces[i].next)
        count += cast_shadow(edges, image, &pieces[i], y, &shadows[count]);
    double bearings[2 * EXACT_PIECES + EVEN_WEDGES];
    int bearing_count = wedge_bearings(shadows, count, bearings);
    wv_color centre = wv_pixel_load(wv_image_at(image, pieces[first].x, y)), mean = centre;
    for (int i = 0; i + 1 < bearing_count; i++)
        if (bearings[i + 1] > bearings[i])
            mean += shade_wedge(shadows, count, bearings[i], bearings[i + 1], centre) *
                    (float)(0.25 * (bearings[i + 1] - bearings[i]));
    return mean;
}

void wv_antialias(wv_arena *arena, const wv_edges *edges, wv_image *image)
{
    assert(image->width == edges->width && image->height == edges->height);
    typedef struct shaded {
        uint8_t *pixel;
        uint8_t value[4];
    } shaded;
    size_t bound = (size_t)edges->length + 3 * (size_t)edges->list.count + 1;
    piece_rows rows = {WV_NEW(arena, piece, bound), 0, WV_NEW(arena, int, edges->height)};
    int *first_in_pixel = WV_NEW(arena, int, edges->width);
    int *touched = WV_NEW(arena, int, edges->width);
    memset(rows.first, 0xff, sizeof(int) * (size_t)edges->height);
    memset(first_in_pixel, 0xff, sizeof(int) * (size_t)edges->width);
    for (int i = 0; i < edges->list.count; i++)
        split_edge(edges, i, &rows);
    assert((size_t)rows.count <= bound);

    /* Held back until the end, since barriers read the centres of their neighbours. */
    shaded *results = WV_NEW(arena, shaded, rows.count);
    int result_count = 0;
    for (int y = 0; y < edges->height; y++) {
        int touched_count = 0;
        for (int i = rows.first[y], next = 0; i >= 0; i = next) {
            piece *part = &rows.items[i];
            next = part->next;
            part->next = first_in_pixel[part->x];
            first_in_pixel[part->x] = i;
            if (part->next < 0)
                touched[touched_count++] = part->x;
        }
        for (int i = 0; i < touched_count; i++) {
            shaded *result = &results[result_count++];
            result->pixel = wv_image_at(image, touched[i], y);
            wv_pixel_store(result->value,
                           shade_pixel(edges, image, rows.items, first_in_pixel[touched[i]], y));
            first_in_pixel[touched[i]] = -1;
        }
    }
    for (int i = 0; i < result_count; i++)
        memcpy(results[i].pixel, results[i].value, 4);
}
