#include "page/panels/keyline.h"

#define LEAST_CONTRAST 0.2 /* in hundreds of CIE L* */
#define FAINT_SHARE 0.3    /* of the waved outline */
#define SAMPLES 16         /* along a run */

static wv_color edge_color(const wv_loop *loop, double arc)
{
    arc = wv_wrap_arc(arc, loop->table.length);
    int index = 0;
    while (index + 1 < loop->curves.count && wv_loop_curve_end(loop, index) <= arc)
        index++;
    const wv_curve *curve = &loop->curves.items[index];
    double from = loop->starts.items[index], length = wv_loop_curve_end(loop, index) - from;
    return wv_side_at(curve->sides[WV_RIGHT], curve->segments * (arc - from) / length);
}

static bool is_faint(wv_color premultiplied, wv_color page)
{
    wv_color shown = premultiplied + (1.0F - premultiplied[WV_ALPHA]) * page;
    return fabs(wv_color_lightness(shown) - wv_color_lightness(page)) < LEAST_CONTRAST;
}

bool wv_needs_keyline(const wv_icon *icon, const wv_theme *theme)
{
    double waved = 0.0, faint = 0.0;
    for (int i = 0; i < SAMPLES * icon->anatomy.outline_runs; i++) {
        const wv_run *run = &icon->anatomy.runs.items[i / SAMPLES];
        wv_color color = edge_color(&icon->outline.loops.items[run->loop],
                                    run->from + run->length * (i % SAMPLES + 0.5) / SAMPLES);
        waved += run->length;
        faint += is_faint(color, theme->land) ? run->length : 0.0;
    }
    return faint > FAINT_SHARE * waved;
}
