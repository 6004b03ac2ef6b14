#include "glyph/trace/flood.h"

#include <assert.h>

void wv_flood_from_border(wv_arena *arena, const wv_picture *picture, uint8_t *marks, uint8_t mark)
{
    const int width = picture->width, count = width * picture->height;
    const uint8_t open = marks[0];
    assert(open != mark);
    wv_int_list waiting = {0};
    WV_PUSH(arena, &waiting, 0);
    while (waiting.count > 0) {
        int start = waiting.items[--waiting.count];
        if (marks[start] != open)
            continue;
        /* A run that wraps around a row only leads from the border to the border. */
        int end = wv_run_end(marks, start, count);
        while (start > 0 && marks[start - 1] == open)
            start--;
        memset(marks + start, mark, (size_t)(end - start));
        for (int step = -width; step <= width; step += 2 * width) {
            int last = wv_min_int(end + step, count);
            for (int at = wv_max_int(start + step, 0); at < last; at = wv_run_end(marks, at, last))
                if (marks[at] == open)
                    WV_PUSH(arena, &waiting, at);
        }
    }
}
