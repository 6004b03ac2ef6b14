#include "page/publish/report.h"

#include "page/panels/legend/legend.h"
#include "page/panels/map/map_panel.h"

static json_t *rounded(double value)
{
    return wv_json_number(round(value * 100.0) / 100.0);
}

/* Of the first node that maps each channel once for the whole glyph. */
static void add_levels(wv_tree *tree, const wv_node *node, const wv_subject *subject,
                       json_t *levels)
{
    wv_reading reading = {.tree = tree, .node = node, .scope = &(wv_scope){.rows = subject->rows}};
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        if (node->parameters[channel] && node->parameters[channel]->mapping &&
            !json_object_get(levels, wv_channels[channel].name))
            json_object_set_new(levels, wv_channels[channel].name,
                                wv_json_number(wv_reported_level(&reading, (wv_channel)channel)));
    for (int i = 0; i < node->children.count && !wv_divides_rows(node) && node->columns.count == 0;
         i++)
        add_levels(tree, node->children.items[i], subject, levels);
}

/* From 1; or on a continuous scale, from 0 to 1. */
static json_t *class_of(const wv_mapping *mapping, const wv_subject *subject)
{
    wv_mark mark = mapping->fit.marks[subject->rows.items[0]];
    return rounded(mapping->fit.class_count > 0 ? mark + 1.0 : mark);
}

static json_t *report_row(const wv_panel *panel, const wv_subject *subject)
{
    json_t *levels = json_object(),
           *row = json_pack("{so so so}", "key", wv_json_text(subject->key), "label",
                            wv_json_text(subject->label), "levels", levels);
    if (row)
        add_levels(&panel->guide->tree, panel->guide->tree.root, subject, levels);
    if (panel->design->kind == WV_LAYOUT_MAP) {
        wv_map_spot spot = wv_map_spot_of(panel, subject);
        json_object_update_new(
            row, json_pack("{so so so sb so so*}", "x", rounded(spot.at.x), "y", rounded(spot.at.y),
                           "table_key", wv_json_text(subject->table_key), "shown", spot.is_shown,
                           "moved_mm", rounded(spot.moved), "merged_into",
                           spot.merged_into ? wv_json_text(spot.merged_into) : NULL));
        if (panel->design->layout->map.fill)
            json_object_set_new(levels, "fill",
                                class_of(panel->guide->tree.ground.mapping, subject));
    }
    return row;
}

static json_t *report_legends(const wv_guide *guide, int page)
{
    json_t *legends = json_array();
    for (int b = 0; guide && b < guide->blocks.count; b++) {
        const wv_legend_block *block = &guide->blocks.items[b];
        const wv_mapping *mapping = block->mapping;
        if (block->is_for_regions)
            continue;
        json_t *entries = json_array(), *drives = json_array();
        if (mapping->fills_regions && guide->panels.items[0]->design->layout->map.fill)
            json_array_append_new(drives, json_string("fill"));
        for (int key = 0; key < WV_KEYS; key++)
            if (mapping->keys & 1ULL << key)
                json_array_append_new(drives, json_string(wv_traits_of_key(key).name));
        for (int i = 0; i < mapping->fit.guide.count + mapping->has_missing; i++) {
            wv_guide_entry entry = wv_guide_entry_of(guide, mapping, i);
            bool is_counted = mapping->fit.class_count > 0 && mapping->source != WV_OF_NAMES;
            json_array_append_new(
                entries, json_pack("{so so}", "label", wv_json_text(entry.label), "count",
                                   is_counted ? json_integer(wv_legend_count(guide, mapping,
                                                                             entry.mark, page))
                                              : json_null()));
        }
        json_array_append_new(legends,
                              json_pack("{so so so}", "field", wv_json_text(mapping->field),
                                        "channels", drives, "entries", entries));
    }
    return legends;
}

static json_t *report_panel(const wv_panel *panel, int page)
{
    json_t *rows = json_array();
    for (int u = 0; panel->subjects && u < panel->subjects[page].count; u++)
        json_array_append_new(rows, report_row(panel, &panel->subjects[page].items[u]));
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    wv_string_list regions = {0};
    if (panel->design->kind == WV_LAYOUT_MAP)
        wv_map_unmatched_regions(&arena, panel, page, &regions);
    const wv_location *where = panel->location;
    json_t *join =
        where && where->column
            ? json_pack("{so so so}", "regions", wv_json_text(where->source), "column",
                        wv_json_text(where->column), "property", wv_json_text(where->property))
            : NULL;
    return json_pack("{so so so so so so*}", "rows", rows, "unmatched_rows",
                     wv_json_texts(&panel->unmatched_rows[page]), "unmatched_regions",
                     wv_json_texts(&regions), "legends", report_legends(panel->guide, page), "size",
                     panel->guide ? rounded(wv_nominal_size(panel)) : json_null(), "join", join);
}

static json_t *report_page(const wv_document *document, int page)
{
    if (document->panels.count == 1)
        return report_panel(document->panels.items, page);
    json_t *panels = json_array();
    for (int p = 0; p < document->panels.count; p++)
        json_array_append_new(panels, report_panel(&document->panels.items[p], page));
    return json_pack("{so}", "panels", panels);
}

json_t *wv_document_report(wv_document *document, const char *const *files)
{
    const wv_dataset *dataset = &document->dataset;
    json_t *report =
        dataset->each_column < 0 ? report_page(document, 0) : json_pack("{s[]}", "pages");
    for (int page = 0; dataset->each_column >= 0 && page < dataset->page_count; page++) {
        if (files && !files[page])
            continue;
        json_t *own = json_pack("{so so}", "value", wv_json_text(dataset->pages.names.items[page]),
                                "file", wv_json_text(files ? files[page] : NULL));
        json_object_update_new(own, report_page(document, page));
        json_array_append_new(json_object_get(report, "pages"), own);
    }
    json_object_update_new(
        report, json_pack("{ss so so so si so}", "for", document->design->medium->name, "width",
                          rounded(document->size.x), "height", rounded(document->size.y), "dpi",
                          rounded(WV_MM_PER_INCH * document->pixels_per_mm), "glyphs_solved",
                          document->stamps.entries.count, "warnings",
                          wv_json_texts(&document->options.warnings->lines)));
    return report;
}
