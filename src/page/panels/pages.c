#include "page/panels/pages.h"

#include "data/table/totals.h"
#include "media/canvas/typeset.h"
#include "page/panels/arrange/fit.h"
#include "page/panels/arrange/measure.h"
#include "page/panels/arrange/resolution.h"
#include "page/panels/describe.h"
#include "page/panels/legend/legend.h"
#include "page/panels/open_data.h"
#include "page/panels/subjects.h"

#include <assert.h>

/* In millimetres. */
#define BLEED 2.0 /* of the paper past the page, so that it covers the outermost pixels */
#define RULE_WIDTH 0.25

static const wv_panel_kind *const kinds[WV_LAYOUT_KINDS] = {
#define WV_LAYOUT(id, steps, ...) &steps,
#include "page/design/layouts.def"
#undef WV_LAYOUT
};

static bool bind_panel(wv_document *document, const wv_panel_design *design, wv_error *error)
{
    wv_dataset *dataset = &document->dataset;
    wv_panel panel = {.design = design,
                      .kind = kinds[design->kind],
                      .location = document->locations[document->panels.count],
                      .rows = dataset->rows};
    panel.rows.items = WV_COPY(&document->arena, int, panel.rows.items, panel.rows.count);
    panel.unmatched_rows = WV_NEW(&document->arena, wv_string_list, dataset->page_count);
    const char *sort = design->layout->sheet.sort;
    if (!wv_dataset_select(dataset, &design->selection, document->options.warnings, &panel.rows,
                           error) ||
        (sort && !wv_rows_sort(&dataset->table, sort, design->layout->sheet.descending, &panel.rows,
                               error)))
        return false;
    panel.page_rows = wv_dataset_split(dataset, &panel.rows);
    if (!panel.kind->bind(document, &panel, error))
        return false;
    wv_warn_of_totals(&dataset->table, &panel.rows, dataset->each_column,
                      document->options.warnings);
    WV_PUSH(&document->arena, &document->panels, panel);
    return true;
}

static bool look_alike(const wv_panel_design *a, const wv_panel_design *b)
{
    return a->glyph == b->glyph &&
           (a->layout == b->layout || !(a->layout->map.fill || b->layout->map.fill));
}

static void share_guide(wv_document *document, wv_panel *panel)
{
    for (int g = 0; g < document->guides.count; g++)
        if (look_alike(document->guides.items[g]->panels.items[0]->design, panel->design))
            panel->guide = document->guides.items[g];
    if (!panel->guide) {
        panel->guide = WV_NEW(&document->arena, wv_guide, 1);
        WV_PUSH(&document->arena, &document->guides, panel->guide);
    }
    panel->guide->has_legend = panel->guide->has_legend || panel->design->has_legend;
    panel->guide->has_counts = panel->guide->has_counts || panel->design->has_counts;
    WV_PUSH(&document->arena, &panel->guide->panels, panel);
}

/* Scales are fitted to the rows that are drawn, on any page, and to no others. */
static bool build_tree(wv_document *document, wv_guide *guide, wv_error *error)
{
    wv_arena *arena = &document->arena;
    const wv_panel_design *first = guide->panels.items[0]->design;
    int row_count = document->dataset.table.row_count;
    bool *is_drawn = WV_NEW(arena, bool, row_count);
    wv_rows rows = {WV_NEW(arena, int, row_count), 0, row_count};
    wv_tree_request request = {first->glyph,
                               &document->dataset,
                               &rows,
                               1,
                               0,
                               document->design->levels,
                               document->design->medium,
                               document->options.warnings,
                               first->layout->map.fill};
    for (int p = 0; p < guide->panels.count; p++) {
        const wv_panel *panel = guide->panels.items[p];
        request.most_glyphs += panel->most_subjects;
        for (const wv_subject_list *subjects = panel->subjects;
             subjects < panel->subjects + document->dataset.page_count; subjects++) {
            for (int u = 0; u < subjects->count; u++) {
                const wv_rows *own = &subjects->items[u].rows;
                guide->first_rows = guide->first_rows.count ? guide->first_rows : *own;
                request.most_rows = wv_max_int(request.most_rows, own->count);
                for (int i = 0; i < own->count; i++)
                    is_drawn[own->items[i]] = true;
            }
        }
    }
    for (int row = 0; row < row_count; row++)
        if (is_drawn[row])
            rows.items[rows.count++] = row;
    if (!wv_tree_build(request, &guide->tree, error))
        return false;
    const wv_node *root = guide->tree.root;
    guide->has_free_size = wv_fits_view(document) && root->design->type == WV_NODE_ICON &&
                           !root->parameters[WV_KEY_SIZE];
    for (int p = 0; p < guide->panels.count; p++) /* a frame was drawn round the usual size */
        guide->has_free_size &= guide->panels.items[p]->design->layout->frame.x == 0.0;
    return true;
}

/* After the scales are fitted, so that a few glyphs look as they would among all. */
static void apply_limit(const wv_document *document, wv_panel *panel)
{
    int skip = panel->design->layout->sheet.skip, limit = panel->design->layout->sheet.limit;
    for (int page = 0; (skip || limit) && page < document->dataset.page_count; page++) {
        wv_subject_list *own = &panel->subjects[page];
        int first = wv_min_int(skip, own->count);
        *own = (wv_subject_list){own->items + first,
                                 wv_min_int(own->count - first, limit ? limit : own->count), 0};
    }
    if (skip || limit)
        wv_panel_count_subjects(document, panel);
}

/* Those that are the same on every page for `page` -1, and else the others. */
static void draw_captions(const wv_document *document, int page, wv_drawing *out)
{
    for (const wv_caption *caption = document->furniture.captions.items;
         caption && caption != WV_END(document->furniture.captions); caption++) {
        const char *text = wv_dataset_fill_in(&out->arena, &document->dataset, caption->text,
                                              wv_max_int(page, 0), NULL);
        if ((text == caption->text) == (page < 0))
            wv_draw_text(out, text, caption->style, caption->top, caption->width);
    }
}

static bool draw_backdrop(wv_document *document, wv_error *error)
{
    wv_drawing *out = &document->backdrop;
    wv_draw_figure(out,
                   wv_figure_of_box(out, wv_box_grown((wv_box){{0, 0}, document->size}, BLEED)),
                   (wv_paint){.fill = document->theme.paper});
    for (int i = 0; i < document->furniture.rules.count; i++)
        wv_draw_line(out, document->furniture.rules.items[i].min,
                     document->furniture.rules.items[i].max, document->theme.rule, RULE_WIDTH);
    for (int p = 0; p < document->panels.count; p++)
        document->panels.items[p].kind->draw_backdrop(document, &document->panels.items[p], out);
    draw_captions(document, -1, out);
    for (int i = 0; i < document->furniture.legends.count; i++)
        if (!wv_legend_draw(document, &document->furniture.legends.items[i], out, error))
            return false;
    return true;
}

static bool bind_all(wv_document *document, wv_error *error)
{
    const wv_design *design = document->design;
    bool ok = wv_open_document_data(document, error);
    if (ok)
        wv_find_column_words(document);
    for (int p = 0; ok && p < design->panels.count; p++)
        ok = bind_panel(document, &design->panels.items[p], error);
    for (int p = 0; ok && p < design->panels.count; p++)
        if (design->panels.items[p].glyph)
            share_guide(document, &document->panels.items[p]);
    for (int g = 0; ok && g < document->guides.count; g++)
        ok = build_tree(document, document->guides.items[g], error);
    for (int p = 0; ok && p < design->panels.count; p++) {
        wv_panel *panel = &document->panels.items[p];
        apply_limit(document, panel);
        if (panel->kind->dress)
            panel->kind->dress(panel);
        if (panel->guide && document->options.with_tooltips)
            wv_panel_list_facts(document, panel);
    }
    if (ok)
        wv_find_captions(document);
    return ok && wv_check_column_words(&document->dataset, error);
}

static bool lay_out(wv_document *document, wv_error *error)
{
    bool ok =
        wv_fits_view(document) ? wv_fit_to_view(document, error) : wv_fit_freely(document, error);
    for (wv_panel *panel = document->panels.items; ok && panel != WV_END(document->panels); panel++)
        ok = !panel->kind->finish || panel->kind->finish(document, panel, error);
    return ok;
}

bool wv_document_open(const wv_design *design, wv_document_options options, wv_document *out,
                      wv_error *error)
{
    *out = (wv_document){.design = design,
                         .options = options,
                         .theme = wv_theme_for(design->is_dark, design->medium),
                         .lock = PTHREAD_MUTEX_INITIALIZER,
                         .backdrop.font = design->font,
                         .scratch.font = design->font};
    wv_start_stamps(out, options.icons ? g_hash_table_ref(options.icons) : wv_icon_cache_new());
    bool ok =
        bind_all(out, error) && lay_out(out, error) && wv_choose_resolution(out, error) &&
        (options.only_checks || (wv_stamps_solve(&out->stamps, options.renderer, out->pixels_per_mm,
                                                 options.as_vectors, error) &&
                                 draw_backdrop(out, error)));
    if (!ok && design->source)
        wv_error_prefix(error, "%s", design->source);
    return ok;
}

bool wv_document_compose(wv_document *document, int page, wv_drawing *out, wv_error *error)
{
    assert(page >= 0 && page < document->dataset.page_count);
    assert(document->stamps.are_solved);
    WV_LOCK(&document->lock);
    out->font = document->design->font;
    wv_drawing_clear(out);
    for (int p = 0; p < document->panels.count; p++)
        if (!document->panels.items[p].kind->draw_page(document, &document->panels.items[p], page,
                                                       out, error))
            return false;
    draw_captions(document, page, out);
    for (int i = 0; i < document->furniture.legends.count; i++)
        wv_legend_draw_counts(document, &document->furniture.legends.items[i], page, out);
    if (out->lacks_characters || document->backdrop.lacks_characters)
        wv_warn(document->options.warnings,
                "some text has characters that no installed font has; install one, such as "
                "fonts-noto-cjk or fonts-noto-color-emoji");
    return true;
}

void wv_document_close(wv_document *document)
{
    for (int g = 0; g < document->guides.count; g++)
        wv_tree_free(&document->guides.items[g]->tree);
    wv_stamps_free(&document->stamps);
    wv_drawing_free(&document->backdrop);
    wv_drawing_free(&document->scratch);
    wv_gazetteer_free(&document->gazetteer);
    wv_dataset_close(&document->dataset);
    wv_arena_free(&document->arena);
}
