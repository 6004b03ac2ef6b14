#include "page/panels/arrange/measure.h"

#include "media/canvas/transform.h"
#include "page/binding/parameters.h"
#include "page/panels/legend/legend.h"
#include "page/panels/subjects.h"

#include <assert.h>

void wv_start_stamps(wv_document *document, GHashTable *icons)
{
    document->stamps = (wv_stamps){
        .theme = &document->theme, .warnings = document->options.warnings, .icons = icons};
}

/* The traced icons stay. */
static void forget_stamps(wv_document *document)
{
    GHashTable *icons = g_hash_table_ref(document->stamps.icons);
    wv_stamps_free(&document->stamps);
    wv_start_stamps(document, icons);
}

static bool include_subject(wv_document *document, wv_panel *panel, wv_composer *composer,
                            const wv_subject *subject, int index)
{
    wv_drawing *scratch = &document->scratch;
    wv_drawing_clear(scratch);
    if (!wv_compose_subject(document, composer, subject, index))
        return false;
    wv_box own = wv_items_extent(scratch, 0, true), all = panel->extent;
    const bool passes[] = {own.min.x < all.min.x, own.min.y < all.min.y, all.max.x < own.max.x,
                           all.max.y < own.max.y};
    for (int side = 0; side < WV_COUNT_OF(passes); side++)
        if (passes[side])
            panel->outermost[side] = (wv_numbered_subject){subject, index};
    panel->extent = wv_box_union(all, own);
    const wv_item *only = scratch->items.count == 1 ? scratch->items.items : NULL;
    bool is_plain = only && only->kind == WV_ITEM_STAMP && !only->matrix &&
                    wv_length(only->stamp.centre) == 0.0;
    panel->bevel = wv_min(panel->bevel, is_plain ? only->stamp.source->bevel : 0.0);
    return true;
}

static bool measure_widths(wv_document *document, wv_panel *panel, wv_error *error)
{
    wv_vec2 size = panel->design->layout->frame;
    if (size.x > 0.0)
        panel->extent = wv_box_at(wv_scale(size, -0.5), size);
    else if (panel->extent.min.x > panel->extent.max.x)
        panel->extent = (wv_box){{-1, -1}, {1, 1}};
    return panel->kind->measure(document, panel, error);
}

static bool measure_panel(wv_document *document, wv_panel *panel, wv_error *error)
{
    panel->extent = WV_EMPTY_BOX;
    panel->bevel = INFINITY;
    for (int page = 0; panel->subjects && page < document->dataset.page_count; page++) {
        wv_composer composer = wv_panel_composer(document, panel, &document->scratch, error);
        for (int u = 0; u < panel->subjects[page].count; u++)
            if (!include_subject(document, panel, &composer, &panel->subjects[page].items[u], u))
                return false;
    }
    return measure_widths(document, panel, error);
}

bool wv_measure_all(wv_document *document, wv_error *error)
{
    forget_stamps(document);
    bool ok = true;
    for (int p = 0; ok && p < document->panels.count; p++)
        ok = measure_panel(document, &document->panels.items[p], error);
    for (int g = 0; ok && g < document->guides.count; g++)
        ok = wv_legend_measure(document, document->guides.items[g], error);
    return ok;
}

static bool measure_outermost(wv_document *document, wv_panel *panel, wv_error *error)
{
    wv_numbered_subject outermost[WV_COUNT_OF(panel->outermost)];
    memcpy(outermost, panel->outermost, sizeof outermost);
    panel->extent = WV_EMPTY_BOX;
    panel->bevel = panel->bevel > 0.0 ? INFINITY : 0.0;
    wv_composer composer = wv_panel_composer(document, panel, &document->scratch, error);
    for (int side = 0; side < WV_COUNT_OF(outermost); side++)
        if (outermost[side].subject &&
            !include_subject(document, panel, &composer, outermost[side].subject,
                             outermost[side].index))
            return false;
    return measure_widths(document, panel, error);
}

bool wv_try_size(wv_document *document, wv_guide *guide, double size, wv_error *error)
{
    assert(guide->has_free_size && !document->stamps.are_solved);
    forget_stamps(document);
    wv_icon_node_resize(guide->tree.root, size);
    for (int p = 0; p < guide->panels.count; p++)
        if (!measure_outermost(document, guide->panels.items[p], error))
            return false;
    return wv_legend_measure(document, guide, error);
}
