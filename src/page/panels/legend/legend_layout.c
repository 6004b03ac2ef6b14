/* Where a legend's blocks and entries go. */
#include "page/panels/legend/legend.h"

#include "media/canvas/typeset.h"

#include <assert.h>

/* In millimetres. */
#define LINE_GAP 1.6
#define HEADING_GAP 1.2
#define BLOCK_DROP 5.0      /* from a block to the next heading; the survey has two line gaps */
#define STACKED_TITLE 38.0  /* a longer title wraps, to keep its column narrow */
#define ONE_LINE_TITLE 46.0 /* but not one up to this long, which would leave a lone word */

static double heading_height(wv_document *document, const wv_legend_block *block)
{
    double width = wv_box_size(block->box).x;
    if (width >= block->heading_size.x)
        return block->heading_size.y;
    return wv_text_size(&document->scratch, block->mapping->title,
                        wv_theme_text(&document->theme, WV_LEGEND_TITLE, WV_ALIGN_LEFT), width)
               .y +
           wv_text_size(&document->scratch, block->note,
                        wv_theme_text(&document->theme, WV_NOTE, WV_ALIGN_LEFT), width)
               .y;
}

static double stacked_width(const wv_document *document, const wv_legend_block *block)
{
    double text = document->theme.text_scale, width = block->heading_size.x;
    width = width <= text * ONE_LINE_TITLE ? width : text * STACKED_TITLE;
    for (const wv_legend_entry *entry = block->entries.items; entry != WV_END(block->entries);
         entry++)
        width =
            wv_max(width, block->is_inline ? entry->width
                                           : wv_box_size(block->extent).x + WV_LABEL_INDENT +
                                                 wv_max(entry->label_size.x, block->count_size.x));
    return width;
}

static double entry_height(const wv_legend_block *block, const wv_legend_entry *entry)
{
    double sample = wv_box_size(block->extent).y,
           text = entry->label_size.y + (block->is_inline ? 0.0 : block->count_size.y);
    return block->is_inline || block->is_stacked ? wv_max(sample, text)
                                                 : sample + WV_LABEL_DROP + text;
}

static void arrange_entries(wv_legend_block *block, double top)
{
    double bottom = top;
    wv_vec2 at = {0.0, top};
    for (int i = 0; i < block->entries.count; i++) {
        wv_legend_entry *entry = &block->entries.items[i];
        if (at.x > 0.0 &&
            (block->is_stacked || at.x + entry->width > wv_box_size(block->box).x + WV_FIT_SLACK))
            at = (wv_vec2){0.0, bottom + LINE_GAP};
        entry->corner = at;
        at.x += entry->width + WV_ENTRY_GAP;
        bottom = wv_max(bottom, at.y + entry_height(block, entry));
    }
    block->box.max.y = block->box.min.y + bottom;
}

/* Gives the blocks from `first` on their places in one line, and returns the end of those that fit.
 */
static int fill_line(const wv_document *document, wv_guide *guide, int first, wv_vec2 start,
                     wv_legend_form form)
{
    int end = first;
    for (double x = 0.0; end < guide->blocks.count; end++) {
        wv_legend_block *block = &guide->blocks.items[end];
        block->is_stacked = form.is_stacked && !block->is_ruler;
        double own = block->is_stacked ? stacked_width(document, block)
                                       : wv_min(form.width, block->row_width);
        if (end > first && x + own > form.width + WV_FIT_SLACK)
            break;
        block->box = wv_box_at((wv_vec2){start.x + x, start.y}, (wv_vec2){own, 0.0});
        x += own + WV_BLOCK_GAP;
    }
    assert(end > first);
    wv_legend_block *last = &guide->blocks.items[end - 1];
    if (last->is_stacked) /* its title may have what is left */
        last->box.max.x =
            wv_max(last->box.max.x, wv_min(last->box.min.x + last->heading_size.x + WV_FIT_SLACK,
                                           start.x + form.width));
    return end;
}

/* Returns the corner opposite to `corner`. */
static wv_vec2 arrange(wv_document *document, wv_guide *guide, wv_vec2 corner, wv_legend_form form)
{
    double drop = wv_fits_view(document) ? document->theme.text_scale * BLOCK_DROP : 2.0 * LINE_GAP;
    wv_vec2 padding = {guide->padding, guide->padding};
    corner = wv_add(corner, padding);
    form.width -= 2.0 * guide->padding;
    wv_vec2 far = {corner.x, corner.y - drop};
    for (int first = 0, end = 0; first < guide->blocks.count; first = end) {
        end = fill_line(document, guide, first, (wv_vec2){corner.x, far.y + drop}, form);
        double heading = 0.0;
        for (int b = first; b < end; b++)
            heading = wv_max(heading, heading_height(document, &guide->blocks.items[b]));
        for (wv_legend_block *block = guide->blocks.items + first;
             block < guide->blocks.items + end; block++) {
            arrange_entries(block, heading + HEADING_GAP);
            far = (wv_vec2){wv_max(far.x, block->box.max.x), wv_max(far.y, block->box.max.y)};
        }
    }
    return wv_add(far, padding);
}

wv_vec2 wv_legend_size(wv_document *document, wv_guide *guide, wv_legend_form form)
{
    return arrange(document, guide, (wv_vec2){0, 0}, form);
}

bool wv_legend_column(wv_document *document, wv_guide *guide, wv_vec2 room, bool may_wrap,
                      wv_legend_form *out)
{
    *out = (wv_legend_form){room.x, true};
    wv_vec2 stacked = wv_legend_size(document, guide, *out);
    if (stacked.x <= room.x + WV_FIT_SLACK && stacked.y <= room.y)
        return true;
    out->is_stacked = false;
    for (const wv_legend_block *block = guide->blocks.items; block != WV_END(guide->blocks);
         block++)
        if (block->row_width + 2.0 * guide->padding > room.x && !block->is_inline &&
            (!may_wrap || block->is_ruler))
            return false;
    return guide->least_width <= room.x && wv_legend_size(document, guide, *out).y <= room.y;
}

double wv_legend_place(wv_document *document, wv_guide *guide, wv_vec2 corner, wv_legend_form form)
{
    wv_arena *arena = &document->arena;
    wv_box box = {corner, arrange(document, guide, corner, form)};
    wv_legend legend = {guide, box,
                        WV_COPY(arena, wv_legend_block, guide->blocks.items, guide->blocks.count)};
    for (wv_legend_block *block = legend.blocks; block < legend.blocks + guide->blocks.count;
         block++)
        block->entries.items =
            WV_COPY(arena, wv_legend_entry, block->entries.items, block->entries.count);
    WV_PUSH(arena, &document->furniture.legends, legend);
    return box.max.y;
}
