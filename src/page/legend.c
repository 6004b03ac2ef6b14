#include "page/legend.h"

#include "canvas/transform.h"
#include "canvas/typeset.h"
#include "page/panels.h"

#define ENTRY_GAP 2.5
#define BLOCK_GAP 8.0
#define LINE_GAP 1.6
#define SWATCH_SIZE 4.5
#define SAMPLE_SLOT 3.5 /* what a copy takes of its path, where it is drawn alone */
#define SAMPLE_SLOT_ANGLE 30.0
#define WIDEST_TITLE 70.0
#define LABEL_WIDTH 24.0
#define INLINE_LABEL_WIDTH 60.0
#define WIDEST_NATURAL 150.0
#define COUNT_WIDTH 9.0
#define COLOR_KEYS (1ULL << WV_KEY_FILL | 1ULL << WV_KEY_STROKE | 1ULL << WV_KEY_OPACITY)
#define RULER_FROM 18.0
#define LENGTH_KEYS (1ULL << WV_KEY_HEIGHT | 1ULL << WV_KEY_LENGTH | 1ULL << WV_KEY_Y2)
#define POSITION_KEYS (1ULL << WV_KEY_X | 1ULL << WV_KEY_Y)

bool wv_legend_sample(wv_document *document, const wv_guide *guide, const wv_mapping *mapping,
                      wv_mark mark, wv_drawing *out, wv_error *error)
{
    wv_composer composer = wv_panel_composer(document, guide->panels.items[0], out, error);
    composer.has_halo = false;
    wv_scope scope = {.rows = guide->first_rows, .count = 1, .guided = mapping, .guide_mark = mark};
    if (mapping->source == WV_OF_NAMES)
        scope.column = (int)mark;
    for (const wv_node *above = mapping->sample->parent; above; above = above->parent) {
        const char *path = wv_json_text_at(above->json, "path");
        const wv_parameter *scale = above->parameters[WV_KEY_SCALE];
        composer.magnification *=
            scale && scale->kind == WV_CONSTANT ? fabs(scale->values.items[0].number) : 1.0;
        if (above->type == WV_NODE_REPEAT && scope.slot == 0.0) {
            scope.slot = SAMPLE_SLOT;
            scope.slot_angle = path && strcmp(path, "ring") == 0 ? SAMPLE_SLOT_ANGLE : 0.0;
        }
    }
    int first = out->items.count;
    if (!wv_compose(&composer, mapping->sample, &scope, NULL))
        return false;
    /* A bar or a slice takes its shape from other data, and may have none here. */
    wv_node_type type = mapping->sample->type;
    if (!(mapping->keys & ~COLOR_KEYS) && !mapping->sample->levels &&
        out->items.count == first + 1 && out->items.items[first].kind == WV_ITEM_FIGURE &&
        (type == WV_NODE_RECTANGLE || type == WV_NODE_ARC || type == WV_NODE_DONUT))
        out->items.items[first].figure.outline =
            wv_figure_of_box(out, (wv_box){{0, 0}, {0.75 * SWATCH_SIZE, 0.75 * SWATCH_SIZE}});
    if (mapping->keys & POSITION_KEYS) /* a position needs something to be measured from */
        wv_draw_line(out, mapping->keys & 1ULL << WV_KEY_Y ? (wv_vec2){-2, 0} : (wv_vec2){0, -2},
                     mapping->keys & 1ULL << WV_KEY_Y ? (wv_vec2){2, 0} : (wv_vec2){0, 2},
                     document->theme.muted, 0.2);
    if (composer.magnification != 1.0)
        wv_items_transform(
            out, first,
            &(cairo_matrix_t){composer.magnification, 0, 0, composer.magnification, 0, 0});
    return true;
}

static const char *note_of(wv_arena *arena, const wv_mapping *mapping)
{
    const char *note = "";
    for (int key = 0; note && key < WV_KEYS; key++)
        if ((mapping->keys & 1ULL << key) && !strstr(note, wv_keys[key].meaning))
            note = wv_text_format(arena, "%s%s%s", note,
                                  !*note                      ? ""
                                  : mapping->keys >> key >> 1 ? ", "
                                                              : " and ",
                                  wv_keys[key].meaning);
    return note;
}

static wv_text_style label_style(const wv_document *document, const wv_legend_block *block)
{
    return wv_theme_text(&document->theme, WV_LABEL,
                         block->is_inline ? WV_ALIGN_LEFT : WV_ALIGN_CENTRE);
}

static bool shows_counts(const wv_guide *guide, const wv_mapping *mapping)
{
    return guide->has_counts && mapping->fit.class_count > 0 && mapping->source != WV_OF_NAMES;
}
static double label_limit(const wv_legend_block *block)
{
    return block->is_inline ? INLINE_LABEL_WIDTH
                            : wv_max(LABEL_WIDTH, wv_box_size(block->extent).x);
}

static bool suits_ruler(const wv_legend_block *block)
{
    const wv_mapping *mapping = block->mapping;
    const wv_legend_entry *entries = block->entries.items;
    bool suits = !(mapping->keys & ~LENGTH_KEYS) && mapping->fit.class_count == 0 &&
                 !mapping->has_missing && wv_box_size(block->extent).y > RULER_FROM &&
                 (mapping->sample->type == WV_NODE_LINE || !(mapping->keys & 1ULL << WV_KEY_Y2));
    for (int i = 1; suits && i < block->entries.count; i++)
        suits = entries[i].length - entries[i - 1].length >
                0.5 * (entries[i].label_size.x + entries[i - 1].label_size.x) + 0.3;
    return suits;
}

static void draw_ruler(const wv_document *document, const wv_legend_block *block, wv_drawing *out)
{
    const wv_legend_entry *entries = block->entries.items;
    wv_vec2 start =
        wv_add(block->box.min, (wv_vec2){0.5 * entries->label_size.x, entries->corner.y + 0.4});
    wv_draw_line(out, start, (wv_vec2){start.x + entries[block->entries.count - 1].length, start.y},
                 document->theme.muted, 0.25);
    for (int i = 0; i < block->entries.count; i++) {
        wv_vec2 tick = {start.x + entries[i].length, start.y};
        wv_draw_line(out, tick, (wv_vec2){tick.x, tick.y + 1.2}, document->theme.muted, 0.25);
        wv_draw_text(out, entries[i].guide.label, label_style(document, block),
                     (wv_vec2){tick.x, tick.y + 1.4}, INFINITY);
    }
}

static bool measure_block(wv_document *document, const wv_guide *guide, wv_legend_block *block,
                          wv_error *error)
{
    const wv_mapping *mapping = block->mapping;
    for (int i = 0; i < mapping->fit.guide.count + mapping->has_missing; i++) {
        wv_legend_entry entry = {.guide = i < mapping->fit.guide.count
                                              ? mapping->fit.guide.items[i]
                                              : (wv_guide_entry){"no data", NAN}};
        wv_drawing_clear(&document->scratch);
        if (!(WV_PUSH(&document->arena, &block->entries, entry) || WV_FAIL_MEMORY(error)) ||
            !wv_legend_sample(document, guide, mapping, entry.guide.mark, &document->scratch,
                              error))
            return false;
        block->extent = wv_box_union(block->extent, wv_items_extent(&document->scratch, 0, true));
        block->entries.items[i].length =
            wv_max(0.0, wv_box_size(wv_items_extent(&document->scratch, 0, false)).y);
    }
    block->extent =
        block->extent.min.x <= block->extent.max.x ? block->extent : (wv_box){{0, 0}, {1, 1}};
    double size = wv_max(wv_box_size(block->extent).x, wv_box_size(block->extent).y);
    block->is_inline = !(mapping->keys & ~COLOR_KEYS);
    block->scale = block->is_inline ? wv_min(1.0, SWATCH_SIZE / size) : 1.0;
    block->extent = (wv_box){wv_scale(block->extent.min, block->scale),
                             wv_scale(block->extent.max, block->scale)};
    double sample = wv_box_size(block->extent).x, widest = 0.0,
           count = shows_counts(guide, mapping) ? COUNT_WIDTH : 0.0;
    for (int i = 0; i < block->entries.count; i++) {
        wv_legend_entry *entry = &block->entries.items[i];
        entry->label_size = wv_text_size(&document->scratch, entry->guide.label,
                                         label_style(document, block), label_limit(block));
        entry->width = block->is_inline ? sample + 1.5 + entry->label_size.x + count + 1.5
                                        : wv_max(wv_max(sample, entry->label_size.x), count);
        widest = wv_max(widest, entry->width);
    }
    for (int i = 0; !block->is_inline && i < block->entries.count; i++)
        block->entries.items[i].width = widest;
    block->is_ruler = suits_ruler(block);
    for (int i = 0; block->is_ruler && i < block->entries.count;
         i++) /* the first holds the room for all */
        block->entries.items[i].width =
            i ? -ENTRY_GAP : block->entries.items[block->entries.count - 1].length + widest;
    if (block->is_ruler)
        block->extent = (wv_box){{0, 0}, {0, 1.0}};
    return true;
}

static double unwrapped_width(wv_document *document, const wv_legend_block *block)
{
    double width = -ENTRY_GAP;
    for (int i = 0; i < block->entries.count; i++)
        width += block->entries.items[i].width + ENTRY_GAP;
    return wv_max(width,
                  wv_text_size(&document->scratch, block->mapping->title,
                               wv_theme_text(&document->theme, WV_LEGEND_TITLE, WV_ALIGN_LEFT),
                               wv_max(width, WIDEST_TITLE))
                          .x +
                      0.1);
}

bool wv_legend_measure(wv_document *document, wv_guide *guide, wv_error *error)
{
    double total = 0.0;
    for (int m = 0; guide->has_legend && m < guide->tree.mappings.count; m++) {
        wv_legend_block block = {.mapping = guide->tree.mappings.items[m], .extent = WV_EMPTY_BOX};
        if (!block.mapping->has_legend)
            continue;
        if (!measure_block(document, guide, &block, error))
            return false;
        if (!(block.note = note_of(&document->arena, block.mapping)) ||
            !WV_PUSH(&document->arena, &guide->blocks, block))
            return WV_FAIL_MEMORY(error);
        for (int i = 0; i < block.entries.count; i++)
            guide->least_width = wv_max(guide->least_width, block.entries.items[i].width);
        total += unwrapped_width(document, &block) + (total > 0.0 ? BLOCK_GAP : 0.0);
    }
    guide->natural_width = wv_min(
        total + 0.1, guide->panels.items[0]->design->kind == WV_LAYOUT_MAP ? 0.0 : WIDEST_NATURAL);
    return true;
}

/* Returns its height. */
static double draw_heading(const wv_document *document, const wv_legend_block *block,
                           wv_drawing *out)
{
    wv_vec2 top = block->box.min;
    double width = wv_box_size(block->box).x;
    top.y +=
        wv_draw_text(out, block->mapping->title,
                     wv_theme_text(&document->theme, WV_LEGEND_TITLE, WV_ALIGN_LEFT), top, width);
    top.y += wv_draw_text(out, block->note, wv_theme_text(&document->theme, WV_NOTE, WV_ALIGN_LEFT),
                          top, width);
    return top.y - block->box.min.y + 1.2;
}

static void arrange_entries(const wv_document *document, const wv_guide *guide,
                            wv_legend_block *block, double top)
{
    double sample = wv_box_size(block->extent).y,
           count = shows_counts(guide, block->mapping)
                       ? WV_LINE_HEIGHT * label_style(document, block).size
                       : 0.0,
           bottom = top;
    wv_vec2 at = {0.0, top};
    for (int i = 0; i < block->entries.count; i++) {
        wv_legend_entry *entry = &block->entries.items[i];
        if (at.x > 0.0 && at.x + entry->width > wv_box_size(block->box).x + 1e-6)
            at = (wv_vec2){0.0, bottom + LINE_GAP};
        entry->corner = at;
        at.x += entry->width + ENTRY_GAP;
        bottom =
            wv_max(bottom, at.y + (block->is_inline ? wv_max(sample, entry->label_size.y)
                                                    : sample + 0.8 + entry->label_size.y + count));
    }
    block->box.max.y = block->box.min.y + bottom;
}

double wv_legend_arrange(wv_document *document, wv_guide *guide, wv_vec2 corner, double width)
{
    double bottom = corner.y - 2.0 * LINE_GAP;
    for (int first = 0, end = 0; first < guide->blocks.count; first = end) {
        double heading = 0.0, top = bottom + 2.0 * LINE_GAP;
        for (double x = 0.0; end < guide->blocks.count; end++) {
            wv_legend_block *block = &guide->blocks.items[end];
            double own = wv_min(width, unwrapped_width(document, block));
            if (end > first && x + own > width)
                break;
            block->box = wv_box_at((wv_vec2){corner.x + x, top}, (wv_vec2){own, 0.0});
            wv_drawing_clear(&document->scratch);
            heading = wv_max(heading, draw_heading(document, block, &document->scratch));
            x += own + BLOCK_GAP;
        }
        for (int b = first; b < end; b++) {
            arrange_entries(document, guide, &guide->blocks.items[b], heading);
            bottom = wv_max(bottom, guide->blocks.items[b].box.max.y);
        }
    }
    return bottom;
}

static wv_vec2 label_top(const wv_legend_block *block, const wv_legend_entry *entry)
{
    wv_vec2 corner = wv_add(block->box.min, entry->corner), sample = wv_box_size(block->extent);
    return wv_add(
        corner, block->is_inline
                    ? (wv_vec2){sample.x + 1.5, wv_max(0.0, 0.5 * (sample.y - entry->label_size.y))}
                    : (wv_vec2){0.5 * entry->width, sample.y + 0.8});
}

bool wv_legend_draw(wv_document *document, const wv_guide *guide, wv_drawing *out, wv_error *error)
{
    for (int b = 0; b < guide->blocks.count; b++) {
        const wv_legend_block *block = &guide->blocks.items[b];
        wv_vec2 sample = wv_box_size(block->extent);
        draw_heading(document, block, out);
        if (block->is_ruler)
            draw_ruler(document, block, out);
        for (int i = 0; !block->is_ruler && i < block->entries.count; i++) {
            const wv_legend_entry *entry = &block->entries.items[i];
            int first = out->items.count;
            if (!wv_legend_sample(document, guide, block->mapping, entry->guide.mark, out, error))
                return false;
            wv_vec2 inset = block->is_inline ? (wv_vec2){0.0, wv_max(0.0, 1.7 - 0.5 * sample.y)}
                                             : (wv_vec2){0.5 * (entry->width - sample.x), 0.0};
            wv_vec2 offset =
                wv_sub(wv_add(wv_add(block->box.min, entry->corner), inset), block->extent.min);
            wv_items_transform(
                out, first,
                &(cairo_matrix_t){block->scale, 0, 0, block->scale, offset.x, offset.y});
            wv_draw_text(out, entry->guide.label, label_style(document, block),
                         label_top(block, entry), label_limit(block));
        }
    }
    return true;
}

int wv_legend_count(const wv_guide *guide, const wv_mapping *mapping, wv_mark mark, int page)
{
    int count = 0, columns = mapping->repeat ? mapping->repeat->columns.count : 1,
        row_count = guide->tree.dataset->table.row_count;
    bool is_repeated = false;
    for (const wv_node *node = mapping->sample; node; node = node->parent)
        is_repeated = is_repeated || node->over_rows || node->groups;
    for (int p = 0; p < guide->panels.count; p++) {
        const wv_subject_list *subjects = &guide->panels.items[p]->subjects[page];
        for (int u = 0; u < subjects->count; u++) {
            const wv_rows *rows = &subjects->items[u].rows;
            for (int i = 0; i < columns * (is_repeated ? rows->count : 1); i++) {
                wv_mark own =
                    mapping->fit.marks[i % columns * row_count + rows->items[i / columns]];
                count += own == mark || (isnan(own) && isnan(mark));
            }
        }
    }
    return count;
}

void wv_legend_draw_counts(wv_document *document, const wv_guide *guide, int page, wv_drawing *out)
{
    for (int b = 0; b < guide->blocks.count; b++) {
        const wv_legend_block *block = &guide->blocks.items[b];
        wv_text_style style =
            wv_theme_text(&document->theme, WV_NOTE, label_style(document, block).align);
        for (int i = 0; shows_counts(guide, block->mapping) && i < block->entries.count; i++) {
            const wv_legend_entry *entry = &block->entries.items[i];
            wv_vec2 top = wv_add(label_top(block, entry),
                                 block->is_inline ? (wv_vec2){entry->label_size.x + 1.0, 0.2}
                                                  : (wv_vec2){0.0, entry->label_size.y});
            wv_draw_text(
                out,
                wv_drawing_format(out, "(%d)",
                                  wv_legend_count(guide, block->mapping, entry->guide.mark, page)),
                style, top, INFINITY);
        }
    }
}
