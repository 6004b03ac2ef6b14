/* The regions of a picture without anti-aliasing or shading: its connected pieces of one colour. */
#include "glyph/trace/labelling.h"

#include <assert.h>

#define SMALLEST_PIECE 0.45 /* undivided pixels; less comes from a mix that was misread */

/* Labels the piece at `start`, and leaves its pixels in the queue. Returns their number. */
static int flood_piece(wv_segmentation *s, int start, int label, int *queue)
{
    const int width = s->picture->width, steps[4] = {-1, 1, -width, width};
    int area = 1;
    s->labels[queue[0] = start] = label;
    for (int done = 0; done < area; done++) {
        for (int i = 0; i < 4; i++) {
            int next = queue[done] + steps[i];
            if (next >= 0 && next < width * s->picture->height &&
                s->labels[next] == WV_UNLABELLED &&
                wv_color_gap(s->picture->pixels[next], s->picture->pixels[start]) == 0.0F)
                s->labels[queue[area++] = next] = label;
        }
    }
    return area;
}

/* Specks go to the regions around them, from all sides at once. */
static void fill_specks(wv_segmentation *s, int *queue)
{
    const int width = s->picture->width, count = width * s->picture->height,
              steps[4] = {-1, 1, -width, width};
    int queued = 0;
    for (int at = width; at < count - width; at++) {
        if (s->is_core[at])
            queue[queued++] = at;
        else
            s->labels[at] = WV_UNLABELLED;
    }
    for (int done = 0; done < queued; done++) {
        for (int i = 0; i < 4; i++) {
            int next = queue[done] + steps[i];
            if (s->labels[next] == WV_UNLABELLED)
                s->labels[queue[queued++] = next] = s->labels[queue[done]];
        }
    }
}

void wv_label_flat_regions(wv_arena *arena, wv_segmentation *s)
{
    assert(s->picture->is_flat && s->patches.count == 0);
    const wv_picture *picture = s->picture;
    int count = picture->width * picture->height, *queue = WV_NEW(arena, int, count);
    WV_PUSH(arena, &s->patches, (wv_patch){picture->background, count, true});
    for (int at = 0; at < count; at++)
        s->labels[at] = WV_UNLABELLED;
    for (int at = 0; at < count; at++) {
        if (s->labels[at] != WV_UNLABELLED)
            continue;
        bool is_outside = wv_color_gap(picture->pixels[at], picture->background) == 0.0F;
        int area = flood_piece(s, at, is_outside ? WV_OUTSIDE : s->patches.count, queue);
        for (int i = 0; i < area; i++)
            s->is_core[queue[i]] = area >= SMALLEST_PIECE * picture->zoom * picture->zoom;
        if (!is_outside)
            WV_PUSH(arena, &s->patches, (wv_patch){picture->pixels[at], area, true});
    }
    fill_specks(s, queue);
    int *inks = WV_NEW(arena, int, s->patches.count);
    for (int label = 1; label < s->patches.count; label++)
        inks[label] = wv_add_ink(arena, s, s->patches.items[label].color);
    for (int at = 0; at < count; at++)
        s->sources[at] = inks[s->labels[at]];
}
