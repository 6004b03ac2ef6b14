#include "glyph/trace/background.h"

#include "core/base/remedy.h"
#include "glyph/trace/flood.h"

#include <assert.h>

#define DARKEST_PAPER 0.85F  /* in any channel */
#define PAPER_TINT 0.08F     /* between channels: cream is paper, pale blue is not */
#define SMALLEST_HOLE 0.0005 /* of the picture's area; less is dust */

void wv_find_enclosed_background(wv_arena *arena, wv_segmentation *s, bool keep, int *area)
{
    assert(s->picture->has_background && s->labels[0] == WV_OUTSIDE);
    const wv_picture *picture = s->picture;
    int count = picture->width * picture->height;
    uint8_t *is_enclosed = WV_NEW(arena, uint8_t, count);
    const int *labels = s->labels;
    for (int at = 0; at < count; at++)
        is_enclosed[at] = labels[at] == WV_OUTSIDE;
    wv_flood_from_border(arena, picture, is_enclosed, false);
    *area = 0;
    for (int at = 0, end = 0; at < count; at = end) {
        end = wv_run_end(is_enclosed, at, count);
        *area += is_enclosed[at] ? end - at : 0;
        if (keep && is_enclosed[at])
            wv_fill(s->labels, at, end, s->patches.count);
    }
    if (keep)
        WV_PUSH(arena, &s->patches, (wv_patch){picture->background, *area, true});
}

bool wv_is_paper(wv_color color)
{
    float least = fminf(color[0], fminf(color[1], color[2])),
          most = fmaxf(color[0], fmaxf(color[1], color[2]));
    return least >= DARKEST_PAPER && most - least <= PAPER_TINT;
}

void wv_warn_of_background(const wv_picture *picture, wv_background asked, int enclosed_area,
                           wv_warnings *warnings)
{
    if (asked == WV_BACKGROUND_BORDER && !picture->has_background && picture->is_opaque)
        wv_warn(warnings, "no background was removed, since the border is not of one "
                          "colour; make the background transparent in an editor");
    if (asked != WV_BACKGROUND_AUTO || !picture->has_background)
        return;
    wv_color_text color = wv_color_format(picture->background);
    if (enclosed_area > SMALLEST_HOLE * picture->width * picture->height)
        wv_warn(warnings,
                "%s was taken as the background, and enclosed parts of that colour became holes; "
                "%s",
                color.text, WV_REMEDY(WV_KEEP_HOLES));
    else if (!wv_is_paper(picture->background))
        wv_warn(warnings,
                "%s was taken as the background and removed; if it belongs to the icon, %s",
                color.text, WV_REMEDY(WV_KEEP_BACKGROUND));
}
