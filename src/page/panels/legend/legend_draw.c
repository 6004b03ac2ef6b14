/* Paints a legend that has its place. */
#include "page/panels/legend/legend.h"

#include "media/canvas/transform.h"
#include "media/canvas/typeset.h"

#include <assert.h>

#define NUMBER_GAP 0.4 /* of a line's height: numbers any closer read as one */

/* In millimetres. */
#define LINE_WIDTH 0.25 /* of a ruler, and round a card */
#define RULER_DROP 0.4  /* from the top of its entries */
#define TICK_LENGTH 1.2
#define TICK_LABEL_DROP 1.4 /* from the ruler */
#define HALF_LINE 1.7       /* of a label, before the text scale; small samples are centred on it */
#define COUNT_INDENT 1.0    /* from a label to the count beside it */
#define COUNT_DROP 0.2

static bool has_labels_beside(const wv_legend_block *block)
{
    return block->is_inline || block->is_stacked;
}

static wv_text_style label_style(const wv_document *document, const wv_legend_block *block)
{
    return wv_theme_text(&document->theme, WV_LABEL,
                         has_labels_beside(block) ? WV_ALIGN_LEFT : WV_ALIGN_CENTRE);
}

static wv_vec2 label_top(const wv_legend_block *block, const wv_legend_entry *entry)
{
    wv_vec2 corner = wv_add(block->box.min, entry->corner), sample = wv_box_size(block->extent);
    double height = entry->label_size.y + (block->is_inline ? 0.0 : block->count_size.y);
    return wv_add(
        corner, has_labels_beside(block)
                    ? (wv_vec2){sample.x + WV_LABEL_INDENT, wv_max(0.0, 0.5 * (sample.y - height))}
                    : (wv_vec2){0.5 * entry->width, sample.y + WV_LABEL_DROP});
}

static void draw_heading(const wv_document *document, const wv_legend_block *block, wv_drawing *out)
{
    wv_vec2 top = block->box.min;
    double width = wv_box_size(block->box).x;
    top.y +=
        wv_draw_text(out, block->mapping->title,
                     wv_theme_text(&document->theme, WV_LEGEND_TITLE, WV_ALIGN_LEFT), top, width);
    wv_draw_text(out, block->note, wv_theme_text(&document->theme, WV_NOTE, WV_ALIGN_LEFT), top,
                 width);
}

/* A ruler's labels never overlap, so leaving out every other one always makes room. */
static int ticks_per_label(const wv_legend_block *block)
{
    const wv_legend_entry *entries = block->entries.items;
    for (int i = 1; i < block->entries.count; i++) {
        double gap = entries[i].length - entries[i - 1].length -
                     0.5 * (entries[i].label_size.x + entries[i - 1].label_size.x);
        if (gap < NUMBER_GAP * entries[i].label_size.y)
            return block->entries.count > 2 ? 2 : 1;
    }
    return 1;
}

static void draw_ruler(const wv_document *document, const wv_legend_block *block, wv_drawing *out)
{
    assert(block->entries.count > 0 && block->mapping->fit.class_count == 0);
    const wv_legend_entry *entries = block->entries.items;
    wv_vec2 start = wv_add(block->box.min,
                           (wv_vec2){0.5 * entries->label_size.x, entries->corner.y + RULER_DROP});
    wv_draw_line(out, start, (wv_vec2){start.x + entries[block->entries.count - 1].length, start.y},
                 document->theme.muted, LINE_WIDTH);
    int stride = ticks_per_label(block);
    for (int i = 0; i < block->entries.count; i++) {
        wv_vec2 tick = {start.x + entries[i].length, start.y};
        wv_draw_line(out, tick, (wv_vec2){tick.x, tick.y + TICK_LENGTH}, document->theme.muted,
                     LINE_WIDTH);
        if (i % stride == 0)
            wv_draw_text(out, entries[i].guide.label, label_style(document, block),
                         (wv_vec2){tick.x, tick.y + TICK_LABEL_DROP}, INFINITY);
    }
}

bool wv_legend_draw(wv_document *document, const wv_legend *legend, wv_drawing *out,
                    wv_error *error)
{
    const wv_theme *theme = &document->theme;
    double half_line = HALF_LINE * theme->text_scale;
    if (legend->guide->padding > 0.0)
        wv_draw_figure(
            out, wv_figure_of_box(out, legend->box),
            (wv_paint){.fill = theme->unused_land, .stroke = theme->rule, .width = LINE_WIDTH});
    for (int b = 0; b < legend->guide->blocks.count; b++) {
        const wv_legend_block *block = &legend->blocks[b];
        wv_vec2 sample = wv_box_size(block->extent);
        draw_heading(document, block, out);
        if (block->is_ruler)
            draw_ruler(document, block, out);
        for (int i = 0; !block->is_ruler && i < block->entries.count; i++) {
            const wv_legend_entry *entry = &block->entries.items[i];
            int first = out->items.count;
            if (block->mapping->fills_regions)
                wv_draw_figure(out,
                               wv_figure_of_box(
                                   out, (wv_box){wv_scale(block->extent.min, 1.0 / block->scale),
                                                 wv_scale(block->extent.max, 1.0 / block->scale)}),
                               wv_legend_ground(document, legend->guide, entry->guide.mark));
            if (!wv_legend_sample(document, legend->guide, block->mapping, entry->guide.mark, out,
                                  error))
                return false;
            wv_vec2 inset = has_labels_beside(block)
                                ? (wv_vec2){0.0, wv_max(0.0, half_line - 0.5 * sample.y)}
                                : (wv_vec2){0.5 * (entry->width - sample.x), 0.0};
            wv_vec2 offset =
                wv_sub(wv_add(wv_add(block->box.min, entry->corner), inset), block->extent.min);
            wv_items_transform(
                out, first,
                &(cairo_matrix_t){block->scale, 0, 0, block->scale, offset.x, offset.y});
            wv_draw_text(out, entry->guide.label, label_style(document, block),
                         label_top(block, entry), block->label_limit);
        }
    }
    return true;
}

void wv_legend_draw_counts(wv_document *document, const wv_legend *legend, int page,
                           wv_drawing *out)
{
    for (int b = 0; b < legend->guide->blocks.count; b++) {
        const wv_legend_block *block = &legend->blocks[b];
        wv_text_style style =
            wv_theme_text(&document->theme, WV_NOTE, label_style(document, block).align);
        for (int i = 0; block->count_size.x > 0.0 && i < block->entries.count; i++) {
            const wv_legend_entry *entry = &block->entries.items[i];
            wv_vec2 top =
                wv_add(label_top(block, entry),
                       block->is_inline ? (wv_vec2){entry->label_size.x + COUNT_INDENT, COUNT_DROP}
                                        : (wv_vec2){0.0, entry->label_size.y});
            int count = wv_legend_count(legend->guide, block->mapping, entry->guide.mark, page);
            /* Regions without a row are no glyphs to count. */
            if (count > 0 || !isnan(entry->guide.mark) || !block->mapping->fills_regions)
                wv_draw_text(out, wv_drawing_format(out, "(%d)", count), style, top, INFINITY);
        }
    }
}
