#include "page/panels/legend/legend.h"

#include "core/base/dictionary.h"
#include "media/canvas/transform.h"
#include "media/canvas/typeset.h"
#include "page/binding/ground.h"
#include "page/layout/compose.h"
#include "page/panels/subjects.h"

#include <assert.h>

/* Lengths are millimetres. Those of texts are before the theme's text scale. */
#define SWATCH_SIZE 4.5         /* the most that a sample of a colour takes */
#define SAMPLE_SLOT 3.5         /* what a copy takes of its path, where it is drawn alone */
#define SAMPLE_SLOT_ANGLE 30.0  /* degrees: the same in a ring */
#define WIDEST_TITLE 70.0       /* past this, a title wraps unless its entries are wider */
#define LABEL_WIDTH 24.0        /* at which a label below its sample wraps */
#define INLINE_LABEL_WIDTH 60.0 /* and one beside it */
#define WIDEST_NATURAL 150.0    /* the most that a legend asks of its page */
#define COUNT_WIDTH 9.0         /* kept for the count of a class */
#define GROUND_PADDING 1.2      /* of a region's colour round a sample */
#define MOST_SIZES 4 /* ticks of a scale of sizes, beyond which every other is left out */
#define CARD_PADDING 3.0
#define RULER_FROM 18.0     /* longer samples give way to a ruler */
#define RULER_CLEARANCE 0.3 /* that its labels need between them */
#define RULER_HEIGHT 1.0
#define SQUARE_SIDE (0.75 * SWATCH_SIZE) /* of a swatch that stands in for a mark */
#define BASELINE_REACH 2.0 /* to each side, of the line that a position is measured from */
#define BASELINE_WIDTH 0.2
#define WRAP_SLACK 0.1 /* so that what was measured on one line stays on one */

#define COLOR_KEYS (1ULL << WV_KEY_FILL | 1ULL << WV_KEY_STROKE | 1ULL << WV_KEY_OPACITY)
#define LENGTH_KEYS (1ULL << WV_KEY_HEIGHT | 1ULL << WV_KEY_LENGTH | 1ULL << WV_KEY_Y2)
#define POSITION_KEYS (1ULL << WV_KEY_X | 1ULL << WV_KEY_Y)

wv_paint wv_legend_ground(const wv_document *document, const wv_guide *guide, wv_mark mark)
{
    const wv_theme *theme = &document->theme;
    if (!guide->tree.ground.mapping)
        return (wv_paint){
            .fill = theme->unused_land, .stroke = theme->border, .width = BASELINE_WIDTH};
    return (wv_paint){
        .fill = isnan(mark) ? theme->no_data
                            : wv_ground_color(&guide->tree,
                                              guide->panels.items[0]->design->layout->map.palette,
                                              mark, theme->is_dark)};
}

bool wv_legend_sample(wv_document *document, const wv_guide *guide, const wv_mapping *mapping,
                      wv_mark mark, wv_drawing *out, wv_error *error)
{
    assert(mapping->has_legend);
    if (!mapping->sample || (isnan(mark) && (guide->omits_missing || !mapping->has_missing)))
        return true;
    wv_composer composer = wv_panel_composer(document, guide->panels.items[0], out, error);
    composer.has_halo &= mapping->fills_regions;
    wv_scope scope = {.rows = guide->first_rows, .count = 1, .guided = mapping, .guide_mark = mark};
    if (mapping->source == WV_OF_NAMES)
        scope.column = (int)mark;
    for (const wv_node *above = mapping->sample->parent; above; above = above->parent) {
        const wv_parameter *scale = above->parameters[WV_KEY_SCALE];
        composer.magnification *= scale && scale->design->kind == WV_CONSTANT
                                      ? fabs(scale->design->values.items[0].number)
                                      : 1.0;
        if (above->design->type == WV_NODE_REPEAT && scope.slot == 0.0) {
            scope.slot = SAMPLE_SLOT;
            scope.slot_angle = above->design->repeat.path == WV_FLOW_RING ? SAMPLE_SLOT_ANGLE : 0.0;
        }
    }
    int first = out->items.count;
    if (!wv_compose(&composer, mapping->sample, &scope, NULL))
        return false;
    if (!(mapping->keys & ~COLOR_KEYS) && !mapping->sample->levels &&
        out->items.count == first + 1 && out->items.items[first].kind == WV_ITEM_FIGURE &&
        wv_marks[mapping->sample->design->type].has_swatch)
        out->items.items[first].figure.outline =
            wv_figure_of_box(out, (wv_box){{0, 0}, {SQUARE_SIDE, SQUARE_SIDE}});
    if (mapping->keys & POSITION_KEYS) /* a position needs something to be measured from */
        wv_draw_line(out,
                     mapping->keys & 1ULL << WV_KEY_Y ? (wv_vec2){-BASELINE_REACH, 0}
                                                      : (wv_vec2){0, -BASELINE_REACH},
                     mapping->keys & 1ULL << WV_KEY_Y ? (wv_vec2){BASELINE_REACH, 0}
                                                      : (wv_vec2){0, BASELINE_REACH},
                     document->theme.muted, BASELINE_WIDTH);
    if (composer.magnification != 1.0)
        wv_items_transform(
            out, first,
            &(cairo_matrix_t){composer.magnification, 0, 0, composer.magnification, 0, 0});
    return true;
}

static const char *note_of(wv_document *document, const wv_mapping *mapping)
{
    wv_dictionary meanings = {0};
    WV_DEFER(wv_dictionary_free, &meanings);
    for (int key = 0; key < WV_KEYS; key++)
        if (mapping->keys & 1ULL << key)
            wv_dictionary_add(&meanings, wv_traits_of_key(key).meaning);
    if (mapping->fills_regions && *mapping->title)
        wv_dictionary_add(&meanings, "map colour");
    const char *note = "", *last_joint = wv_text_format(&document->arena, " %s ",
                                                        wv_dataset_say(&document->dataset, "and"));
    for (int i = 0; i < meanings.texts.count; i++)
        note = wv_text_format(&document->arena, "%s%s%s", note,
                              i == 0                         ? ""
                              : i + 1 < meanings.texts.count ? ", "
                                                             : last_joint,
                              wv_dataset_say(&document->dataset, meanings.texts.items[i]));
    return note;
}

static bool suits_ruler(const wv_legend_block *block)
{
    const wv_mapping *mapping = block->mapping;
    const wv_legend_entry *entries = block->entries.items;
    bool suits =
        !mapping->fills_regions && !(mapping->keys & ~LENGTH_KEYS) &&
        mapping->fit.class_count == 0 && !mapping->has_missing &&
        wv_box_size(block->extent).y > RULER_FROM &&
        (mapping->sample->design->type == WV_NODE_LINE || !(mapping->keys & 1ULL << WV_KEY_Y2));
    for (int i = 1; suits && i < block->entries.count; i++)
        suits = entries[i].length - entries[i - 1].length >
                0.5 * (entries[i].label_size.x + entries[i - 1].label_size.x) + RULER_CLEARANCE;
    return suits;
}

wv_guide_entry wv_guide_entry_of(const wv_guide *guide, const wv_mapping *mapping, int index)
{
    return index < mapping->fit.guide.count
               ? mapping->fit.guide.items[index]
               : (wv_guide_entry){wv_dataset_say(guide->tree.dataset, "no data"), NAN};
}

/* An icon of no size shows nothing, and a few sizes tell the scale as well as many. */
static bool is_skipped(const wv_mapping *mapping, int index)
{
    int from_top = mapping->fit.guide.count - 1 - index;
    if (mapping->keys != 1ULL << WV_KEY_SIZE || mapping->fit.class_count > 0 ||
        mapping->sample->design->type != WV_NODE_ICON || from_top <= 0)
        return false;
    return index == 0
               ? mapping->chain.operators[0].from_zero && mapping->fit.guide.items[0].mark == 0.0
               : index > 1 && from_top % 2 == 1 && mapping->fit.guide.count > MOST_SIZES;
}

static bool measure_block(wv_document *document, const wv_guide *guide, wv_legend_block *block,
                          wv_error *error)
{
    const wv_mapping *mapping = block->mapping;
    bool has_gaps = mapping->has_missing || (mapping->fills_regions && guide->has_empty_regions);
    for (int i = 0; i < mapping->fit.guide.count + has_gaps; i++) {
        wv_legend_entry entry = {wv_guide_entry_of(guide, mapping, i)};
        if (is_skipped(mapping, i) ||
            (isnan(entry.guide.mark) && guide->omits_missing && !mapping->fills_regions))
            continue;
        wv_drawing_clear(&document->scratch);
        WV_PUSH(&document->arena, &block->entries, entry);
        if (!wv_legend_sample(document, guide, mapping, entry.guide.mark, &document->scratch,
                              error))
            return false;
        block->extent = wv_box_union(block->extent, wv_items_extent(&document->scratch, 0, true));
        block->entries.items[block->entries.count - 1].length =
            wv_max(0.0, wv_box_size(wv_items_extent(&document->scratch, 0, false)).y);
    }
    if (block->extent.min.x > block->extent.max.x)
        block->extent = (wv_box){
            {0, 0}, mapping->fills_regions ? (wv_vec2){SWATCH_SIZE, SWATCH_SIZE} : (wv_vec2){1, 1}};
    else if (mapping->fills_regions)
        block->extent = wv_box_grown(block->extent, GROUND_PADDING);
    double size = wv_max(wv_box_size(block->extent).x, wv_box_size(block->extent).y);
    block->is_inline = !(mapping->keys & ~COLOR_KEYS);
    block->scale = block->is_inline ? wv_min(1.0, SWATCH_SIZE / size) : 1.0;
    block->extent = (wv_box){wv_scale(block->extent.min, block->scale),
                             wv_scale(block->extent.max, block->scale)};
    double sample = wv_box_size(block->extent).x, widest = 0.0, text = document->theme.text_scale;
    wv_text_style style = wv_theme_text(&document->theme, WV_LABEL, WV_ALIGN_LEFT);
    if (guide->has_counts && mapping->fit.class_count > 0 && mapping->source != WV_OF_NAMES)
        block->count_size = (wv_vec2){text * COUNT_WIDTH, WV_LINE_HEIGHT * style.size};
    block->label_limit =
        block->is_inline ? text * INLINE_LABEL_WIDTH : wv_max(text * LABEL_WIDTH, sample);
    double count = block->count_size.x;
    for (int i = 0; i < block->entries.count; i++) {
        wv_legend_entry *entry = &block->entries.items[i];
        entry->label_size =
            wv_text_size(&document->scratch, entry->guide.label, style, block->label_limit);
        entry->width = block->is_inline
                           ? sample + entry->label_size.x + count + 2.0 * WV_LABEL_INDENT
                           : wv_max(wv_max(sample, entry->label_size.x), count);
        widest = wv_max(widest, entry->width);
    }
    for (int i = 0; !block->is_inline && i < block->entries.count; i++)
        block->entries.items[i].width = widest;
    block->is_ruler = suits_ruler(block);
    for (int i = 0; block->is_ruler && i < block->entries.count;
         i++) /* the first holds the room for all */
        block->entries.items[i].width =
            i ? -WV_ENTRY_GAP : block->entries.items[block->entries.count - 1].length + widest;
    if (block->is_ruler)
        block->extent = (wv_box){{0, 0}, {0, RULER_HEIGHT}};
    return true;
}

static void measure_heading(wv_document *document, wv_legend_block *block)
{
    wv_text_style title = wv_theme_text(&document->theme, WV_LEGEND_TITLE, WV_ALIGN_LEFT);
    double row = -WV_ENTRY_GAP;
    for (int i = 0; i < block->entries.count; i++)
        row += block->entries.items[i].width + WV_ENTRY_GAP;
    block->row_width =
        wv_max(row, wv_text_size(&document->scratch, block->mapping->title, title,
                                 wv_max(row, document->theme.text_scale * WIDEST_TITLE))
                            .x +
                        WRAP_SLACK);
    wv_vec2 first = wv_text_size(&document->scratch, block->mapping->title, title, INFINITY),
            second =
                wv_text_size(&document->scratch, block->note,
                             wv_theme_text(&document->theme, WV_NOTE, WV_ALIGN_LEFT), INFINITY);
    block->heading_size = (wv_vec2){wv_max(first.x, second.x) + WRAP_SLACK, first.y + second.y};
}

bool wv_legend_measure(wv_document *document, wv_guide *guide, wv_error *error)
{
    double total = 0.0;
    guide->blocks.count = 0;
    guide->least_width = 0.0;
    /* Beside a grid of glyphs, bare samples would pass for one more row of it. */
    bool has_card =
        wv_fits_view(document) && wv_layouts[guide->panels.items[0]->design->kind].is_grid;
    guide->padding = has_card ? document->theme.text_scale * CARD_PADDING : 0.0;
    static const wv_mapping regions = {"", "", .has_legend = true, .has_missing = true,
                                       .fills_regions = true};
    const wv_mapping *ground = guide->tree.ground.mapping;
    int count = guide->tree.mappings.count;
    bool explains_regions = guide->has_empty_regions && !(ground && ground->has_legend);
    for (int m = ground && guide->tree.has_finer_ground ? -1 : 0;
         guide->has_legend && m < count + explains_regions; m++) {
        wv_legend_block block = {.mapping = m < 0       ? ground
                                            : m < count ? guide->tree.mappings.items[m]
                                                        : &regions,
                                 .extent = WV_EMPTY_BOX,
                                 .is_for_regions = m < 0 || m == count};
        if (!block.mapping->has_legend)
            continue;
        if (!measure_block(document, guide, &block, error))
            return false;
        block.note = note_of(document, block.mapping);
        measure_heading(document, &block);
        WV_PUSH(&document->arena, &guide->blocks, block);
        for (int i = 0; i < block.entries.count; i++)
            guide->least_width =
                wv_max(guide->least_width, block.entries.items[i].width + 2.0 * guide->padding);
        total += block.row_width + (total > 0.0 ? WV_BLOCK_GAP : 0.0);
    }
    guide->natural_width =
        wv_min(total + WRAP_SLACK,
               guide->panels.items[0]->design->kind == WV_LAYOUT_MAP ? 0.0 : WIDEST_NATURAL);
    return true;
}

int wv_legend_count(const wv_guide *guide, const wv_mapping *mapping, wv_mark mark, int page)
{
    assert(mapping->source != WV_OF_NAMES); /* those have no marks */
    int count = 0, columns = mapping->repeat ? mapping->repeat->columns.count : 1,
        row_count = guide->tree.dataset->table.row_count;
    bool is_repeated = false;
    for (const wv_node *node = mapping->sample; node; node = node->parent)
        is_repeated = is_repeated || wv_divides_rows(node);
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
