#include "page/panels/arrange/twins.h"

#define MOST_RATIO 1.2 /* past it, the smaller glyph's label would stand too far off */
/* A map's border and its labels follow its glyphs' size, so twins differ by this much. */
#define MOST_DRIFT 1.0        /* millimetres, of an anchor */
#define MOST_LABEL_DRIFT 0.04 /* of a label's size */

static bool are_near(double a, double b)
{
    return a <= MOST_RATIO * b && b <= MOST_RATIO * a;
}

bool wv_are_twins(const wv_document *document, const wv_panel *a, const wv_panel *b)
{
    wv_vec2 first = wv_box_size(a->extent), second = wv_box_size(b->extent);
    return wv_fits_view(document) && a->design->layout == b->design->layout &&
           are_near(first.x, second.x) && are_near(first.y, second.y);
}

wv_footprint wv_common_footprint(const wv_document *document, const wv_panel *panel)
{
    wv_footprint common = {wv_box_size(panel->extent), panel->bevel};
    for (const wv_panel *other = document->panels.items; other != WV_END(document->panels);
         other++) {
        wv_vec2 size = wv_box_size(other->extent);
        if (wv_are_twins(document, panel, other))
            common = (wv_footprint){{wv_max(common.size.x, size.x), wv_max(common.size.y, size.y)},
                                    wv_min(common.bevel, other->bevel)};
    }
    return common;
}

bool wv_copy_places(const wv_site_place *model, wv_site_place *places, int count, wv_vec2 shift)
{
    for (int s = 0; s < count; s++)
        if (wv_distance(wv_add(model[s].anchor, shift), places[s].anchor) > MOST_DRIFT ||
            wv_distance(model[s].label_size, places[s].label_size) >
                MOST_LABEL_DRIFT * wv_length(model[s].label_size))
            return false;
    for (int s = 0; s < count; s++) {
        wv_vec2 own = wv_sub(places[s].anchor, model[s].anchor);
        places[s].centre = wv_add(model[s].centre, own);
        places[s].label = wv_box_moved(model[s].label, own);
        places[s].has_leader = model[s].has_leader;
        places[s].overlaps = model[s].overlaps;
    }
    return true;
}
