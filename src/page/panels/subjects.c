#include "page/panels/subjects.h"

#include "core/base/dictionary.h"
#include "core/base/random.h"
#include "data/table/dates.h"
#include "data/table/numbers.h"
#include "media/canvas/transform.h"
#include "page/layout/compose.h"

#include <assert.h>

#define MOST_UNASKED_LABELS 60 /* glyphs; more get labels only on a grid, or if the design asks */
#define NAME_SAMPLE 200        /* subjects that decide whether a column names them */
#define NAMED_SHARE 0.8        /* of those, that need a text of their own */

/* Whether a column holds a name for each subject: text that differs between them. */
static bool names_subjects(const wv_table *table, int column, const wv_subject_list *subjects)
{
    wv_dictionary seen = {0};
    WV_DEFER(wv_dictionary_free, &seen);
    int count = wv_min_int(subjects->count, NAME_SAMPLE);
    for (int u = 0; u < count; u++) {
        const wv_rows *rows = &subjects->items[u].rows;
        const char *text = wv_cell(table, rows->items[0], column);
        double day = 0.0;
        if (!wv_is_missing(text) && !wv_looks_like_number(text) && !wv_read_date(text, &day) &&
            strcmp(text, wv_cell(table, rows->items[rows->count - 1], column)) == 0)
            wv_dictionary_add(&seen, text);
    }
    return count > 0 && seen.texts.count >= NAMED_SHARE * count;
}

const wv_subject_list *wv_fullest_page(const wv_panel *panel)
{
    const wv_subject_list *fullest = panel->subjects;
    while (fullest->count < panel->most_subjects)
        fullest++;
    return fullest;
}

static int find_label_column(const wv_document *document, const wv_panel *panel)
{
    const wv_table *table = &document->dataset.table;
    const wv_subject_list *fullest = wv_fullest_page(panel);
    for (int column = 0;
         !wv_layouts[panel->design->kind].is_one_glyph && column < table->columns.count; column++)
        if (table->columns.items[column].source >= 0 && names_subjects(table, column, fullest))
            return column;
    return -1;
}

/* Groups keep the order of their first rows, so that a sorted sheet stays sorted. A row without
 * a group is a subject of its own, and so is not lost. */
static void group_subjects(wv_document *document, const wv_rows *rows, int column,
                           wv_subject_list *out)
{
    wv_dictionary names = {0};
    WV_DEFER(wv_dictionary_free, &names);
    wv_int_list subject_of_name = {0};
    for (int i = 0; i < rows->count; i++) {
        const char *name = wv_cell(&document->dataset.table, rows->items[i], column);
        int number = wv_dictionary_add(&names, name);
        assert(number >= 0 && number <= subject_of_name.count);
        bool is_new = number == subject_of_name.count;
        if (is_new)
            WV_PUSH(&names.arena, &subject_of_name, out->count);
        if (is_new || !*name)
            WV_PUSH(&document->arena, out, (wv_subject){.key = name});
        wv_rows *own = &out->items[*name ? subject_of_name.items[number] : out->count - 1].rows;
        WV_PUSH(&document->arena, own, rows->items[i]);
    }
}

static void list_page_subjects(wv_document *document, const wv_rows *rows, int group_column,
                               bool as_one, wv_subject_list *out)
{
    if (group_column >= 0) {
        group_subjects(document, rows, group_column, out);
        return;
    }
    int count = as_one ? rows->count > 0 : rows->count;
    *out = (wv_subject_list){WV_NEW(&document->arena, wv_subject, count + 1), count, count};
    for (int i = 0; i < count; i++)
        out->items[i].rows = as_one ? *rows : (wv_rows){rows->items + i, 1, 1};
}

void wv_panel_count_subjects(const wv_document *document, wv_panel *panel)
{
    panel->most_subjects = 0;
    for (int page = 0; page < document->dataset.page_count; page++)
        panel->most_subjects = wv_max_int(panel->most_subjects, panel->subjects[page].count);
}

void wv_panel_decide_on_labels(wv_panel *panel, int count)
{
    const wv_panel_design *design = panel->design;
    panel->shows_labels =
        design->has_labels &&
        (design->label ||
         (panel->has_names && (wv_layouts[design->kind].is_grid || count <= MOST_UNASKED_LABELS)));
}

bool wv_panel_list_subjects(wv_document *document, wv_panel *panel, const char *key_name,
                            wv_error *error)
{
    const wv_panel_design *design = panel->design;
    wv_table *table = &document->dataset.table;
    bool takes_many = wv_glyph_repeats_rows(design->glyph),
         is_single = wv_layouts[design->kind].is_one_glyph;
    const char *group_name = is_single          ? NULL
                             : design->group_by ? design->group_by
                             : !takes_many      ? NULL
                             : key_name         ? key_name
                                                : design->label;
    int key = -1, label = -1, group = -1;
    if ((key_name && !wv_table_find_text(table, key_name, &key, error)) ||
        (design->label && !wv_table_find_text(table, design->label, &label, error)) ||
        (group_name && !wv_table_find_text(table, group_name, &group, error)))
        return false;
    panel->subjects = WV_NEW(&document->arena, wv_subject_list, document->dataset.page_count);
    for (int page = 0; page < document->dataset.page_count; page++)
        list_page_subjects(document, &panel->page_rows[page], group, is_single || takes_many,
                           &panel->subjects[page]);
    wv_panel_count_subjects(document, panel);
    label = label >= 0 ? label : group >= 0 && key < 0 ? group : find_label_column(document, panel);
    key = key >= 0 ? key : group >= 0 ? group : label;
    panel->has_names = label >= 0 || key >= 0;
    wv_panel_decide_on_labels(panel, panel->most_subjects);
    for (const wv_subject_list *subjects = panel->subjects;
         subjects < panel->subjects + document->dataset.page_count; subjects++) {
        for (int u = 0; u < subjects->count; u++) {
            wv_subject *subject = &subjects->items[u];
            int row = subject->rows.items[0];
            subject->key =
                key >= 0 ? wv_cell(table, row, key) : wv_text_format(&document->arena, "%d", u + 1);
            subject->table_key = subject->key;
            subject->label = label >= 0 ? wv_cell(table, row, label) : subject->key;
        }
    }
    return true;
}

wv_composer wv_panel_composer(wv_document *document, const wv_panel *panel, wv_drawing *out,
                              wv_error *error)
{
    return (wv_composer){.tree = &panel->guide->tree,
                         .out = out,
                         .theme = &document->theme,
                         .stamp_for = wv_stamp_for,
                         .stamps = &document->stamps,
                         .has_halo = panel->design->layout->has_halo,
                         .palette = panel->design->layout->map.palette,
                         .pixels_per_mm = document->pixels_per_mm,
                         .magnification = 1.0,
                         .error = error};
}

/* By its key, so that a glyph looks the same from one page to the next. */
bool wv_compose_subject(const wv_document *document, wv_composer *composer,
                        const wv_subject *subject, int index)
{
    assert(subject->rows.count > 0);
    wv_scope scope = {.rows = subject->rows,
                      .index = index,
                      .is_merged = subject->is_merged,
                      .seed = wv_hash_text(subject->key, wv_hash_text(document->design->name, 0))};
    return wv_compose(composer, composer->tree->root, &scope, NULL);
}

static void add_fact(wv_document *document, wv_panel *panel, const char *field, const char *title)
{
    wv_table *table = &document->dataset.table;
    wv_fact fact = {0};
    if (!field || !wv_table_find_text(table, field, &fact.column, NULL))
        return;
    for (int i = 0; i < panel->facts.count; i++)
        if (panel->facts.items[i].column == fact.column)
            return;
    fact.title = title && *title ? title : wv_dataset_title(&document->dataset, field);
    fact.style = wv_dataset_style(&document->dataset, field);
    if ((fact.style.unit || fact.style.pattern || fact.style.language != WV_ENGLISH) &&
        !wv_column_numbers(&document->arena, table, fact.column, &panel->rows, &fact.numbers, NULL))
        fact.numbers = NULL;
    WV_PUSH(&document->arena, &panel->facts, fact);
}

void wv_panel_list_facts(wv_document *document, wv_panel *panel)
{
    const wv_tree *tree = &panel->guide->tree;
    for (int axis = 0; axis < 2; axis++) {
        const wv_axis_design *own = &panel->design->layout->axes[axis];
        add_fact(document, panel, own->field, own->title);
    }
    for (int m = 0; m < tree->mappings.count; m++) {
        const wv_mapping *mapping = tree->mappings.items[m];
        const wv_string_list *columns =
            mapping->repeat ? &mapping->repeat->design->repeat.columns : NULL;
        if (!columns)
            add_fact(document, panel, mapping->field, mapping->title);
        for (int c = 0; columns && c < columns->count; c++)
            add_fact(document, panel, columns->items[c], NULL);
    }
}

const char *wv_fact_text(wv_arena *arena, const wv_document *document, wv_fact fact, int row)
{
    const char *text = wv_cell(&document->dataset.table, row, fact.column);
    if (fact.numbers && !isnan(fact.numbers[row]))
        return wv_style_number(arena, fact.style, WV_A_VALUE, fact.numbers[row]);
    return *text && *text != ':' ? text : wv_dataset_say(&document->dataset, "no data");
}

const char *wv_subject_tooltip(const wv_document *document, const wv_panel *panel,
                               const wv_subject *subject, wv_drawing *out)
{
    wv_fact_list facts = panel->facts;
    const char *text = subject->label;
    for (int i = 0; subject->rows.count == 1 && i < facts.count; i++)
        text = wv_drawing_format(
            out, "%s\n%s: %s", text, facts.items[i].title,
            wv_fact_text(&out->arena, document, facts.items[i], subject->rows.items[0]));
    return text;
}

bool wv_draw_subject(wv_document *document, const wv_panel *panel, wv_composer *composer,
                     const wv_subject *subject, int index, wv_vec2 centre)
{
    wv_drawing *out = composer->out;
    int first = out->items.count;
    if (!wv_compose_subject(document, composer, subject, index))
        return false;
    if (document->options.with_tooltips && !wv_layouts[panel->design->kind].is_one_glyph)
        wv_drawing_add(out,
                       (wv_item){.kind = WV_ITEM_TOOLTIP,
                                 .tooltip = {panel->extent,
                                             wv_subject_tooltip(document, panel, subject, out)}});
    wv_items_move(out, first, wv_sub(centre, wv_box_centre(panel->extent)));
    return true;
}
