/* Column sets are Diatoms' conjunctions (A+B) and repeats (A~B), from its section 3.1. The contact
 * sheet has small multiples of each design (section 3.2), all on one page. */
#include "author/suggest/suggest.h"

#include "author/edit/columns.h"
#include "author/edit/edit.h"
#include "author/edit/nodes.h"
#include "author/suggest/express.h"
#include "core/base/color.h"
#include "core/base/vec2.h"

#include <assert.h>
#include <glib.h>

#define TRIES_FOR_EACH 300 /* new design, before the palettes count as used up */
#define CONTACT_ROWS 6     /* of the table, that the contact sheet shows for each design */
#define CONTACT_DPI 130    /* too coarse for the finest waves, but enough to choose by */

/* The chance that a child leaves a choice of its parents open. */
#define LONE_MUTATION 0.15 /* with one parent; crossing several needs none */
#define MUTATION_STEP 0.01 /* more for each failure to find a new design */
#define FREE_FAILURES 20   /* before those steps begin */

typedef struct planner {
    wv_arena arena;
    wv_sampler sampler;
    wv_dataset dataset;
    json_t *columns;
    wv_error *error;
} planner;

static const char *part_of(planner *p, const char *text, size_t length)
{
    char *part = wv_text_copy(&p->arena, text, length);
    return g_strstrip(part);
}

static bool read_palette(planner *p, wv_palette_kind kind, const char *text)
{
    static const char *const kinds[WV_PALETTES] = {"mark", "channel", "scaffold", "gravity",
                                                   "colour"};
    wv_palette known = p->sampler.palettes[kind], *out = &p->sampler.palettes[kind];
    const char *names[16];
    assert(known.count <= WV_COUNT_OF(names)); /* it is empty, or the default */
    for (int i = 0; i < known.count && i < WV_COUNT_OF(names); i++)
        names[i] = known.items[i].name;
    *out = (wv_palette){0};
    for (size_t length = 0; *text; text += length + (text[length] == ',')) {
        length = strcspn(text, ",");
        wv_choice choice = {part_of(p, text, length), 1.0};
        const char *colon = strrchr(choice.name, ':');
        int index = 0;
        wv_color color;
        if (colon && wv_parse_number(colon + 1, &choice.weight))
            choice.name = part_of(p, choice.name, (size_t)(colon - choice.name));
        if (kind == WV_COLORS && !wv_color_parse(choice.name, &color))
            return WV_FAIL(p->error, WV_ERROR_ARGUMENT,
                           "\"%s\" is not a colour; write one like #d7301f or tomato", choice.name);
        if (known.count > 0 && kind != WV_MARKS && kind != WV_COLORS &&
            !wv_choose(kinds[kind], choice.name, strlen(choice.name), names, known.count, &index,
                       p->error))
            return false;
        choice.name =
            known.count > 0 && kind != WV_MARKS && kind != WV_COLORS ? names[index] : choice.name;
        WV_PUSH(&p->arena, out, choice);
    }
    return true;
}

static bool add_column(planner *p, const char *name, wv_column_set *set)
{
    int column = 0;
    if (!wv_table_find(&p->dataset.table, name, &column, p->error))
        return false;
    const json_t *about = json_array_get(p->columns, (size_t)column);
    int distinct = (int)wv_json_number_at(about, "distinct");
    bool is_number = wv_text_is(wv_json_text_at(about, "kind"), "number");
    if (set->count == WV_MAX_SET_COLUMNS)
        return WV_FAIL(p->error, WV_ERROR_ARGUMENT, "a set has more than %d columns; split it",
                       WV_MAX_SET_COLUMNS);
    if (!is_number && (distinct > WV_MAX_SET_COLORS || distinct == 0))
        return WV_FAIL(p->error, WV_ERROR_CONTENT,
                       "column \"%s\" has %d different texts, and colours show 1 to %d; make it "
                       "the label, or leave it out",
                       name, distinct, WV_MAX_SET_COLORS);
    if (!is_number && (set->is_repeat || wv_colors_needed(set) > 1))
        return WV_FAIL(p->error, WV_ERROR_ARGUMENT,
                       "column \"%s\" needs its mark's colour, which the set uses already; give it "
                       "a set of its own",
                       name);
    set->categories[set->count] = is_number ? 0 : distinct;
    set->columns[set->count++] = wv_json_text_at(about, "name");
    return true;
}

static bool add_set(planner *p, const char *text)
{
    if (p->sampler.set_count == WV_MAX_SETS)
        return WV_FAIL(
            p->error, WV_ERROR_ARGUMENT,
            "each set takes a mark of its own, and there are %d; join columns as A+B or A~B",
            WV_MAX_SETS);
    wv_column_set *set = &p->sampler.sets[p->sampler.set_count++];
    int column = 0;
    const char *joint = wv_table_find(&p->dataset.table, text, &column, NULL) ? ""
                        : strchr(text, '~')                                   ? "~"
                                                                              : "+";
    set->is_repeat = *joint == '~';
    do {
        size_t length = strcspn(text, joint);
        if (!add_column(p, part_of(p, text, length), set))
            return false;
        text += length;
    } while (*text++);
    return true;
}

static bool offers(const wv_palette *palette, const char *name)
{
    for (int i = 0; i < palette->count; i++)
        if (wv_text_is(palette->items[i].name, name))
            return true;
    return false;
}

static bool add_lock(planner *p, const char *text)
{
    wv_sampler *s = &p->sampler;
    const char *equals = strrchr(text, '='),
               *name = part_of(p, text, equals ? (size_t)(equals - text) : 0),
               *value = equals ? equals + 1 : "";
    bool is_scaffold = wv_text_is(name, "scaffold");
    wv_color color;
    if ((is_scaffold || wv_text_is(name, "gravity")) &&
        offers(&s->palettes[is_scaffold ? WV_SCAFFOLDS : WV_GRAVITIES], value))
        return (*(is_scaffold ? &s->locks.scaffold : &s->locks.gravity) = value) != NULL;
    for (int i = 0; i < s->set_count * WV_MAX_SET_COLUMNS; i++) {
        wv_set_genes *genes = &s->locks.sets[i / WV_MAX_SET_COLUMNS];
        const wv_column_set *set = &s->sets[i / WV_MAX_SET_COLUMNS];
        int c = i % WV_MAX_SET_COLUMNS;
        const char **gene = offers(&s->palettes[WV_MARKS], value) ? &genes->mark
                            : offers(&s->palettes[WV_SET_CHANNELS], value)
                                ? &genes->channels[set->is_repeat ? 0 : c]
                            : wv_color_parse(value, &color) ? &genes->colors[set->is_repeat ? c : 0]
                                                            : NULL;
        if (gene && wv_text_is(set->columns[c], name))
            return (*gene = value) != NULL;
    }
    return WV_FAIL(p->error, WV_ERROR_ARGUMENT,
                   "cannot lock \"%s\"; write scaffold=NAME, gravity=NAME, or COLUMN= and a mark "
                   "or channel of the palettes, or a colour",
                   text);
}

static bool plan(planner *p, const wv_suggest_request *request)
{
    int label = 0;
    bool ok =
        wv_open_data(request->data, request->warnings, &p->dataset, p->error) &&
        (!request->label || wv_table_find(&p->dataset.table, request->label, &label, p->error));
    if (ok)
        p->columns = wv_need(wv_describe_columns(&p->dataset));
    for (int kind = 0; ok && kind < WV_PALETTES; kind++)
        ok = read_palette(p, (wv_palette_kind)kind, wv_default_palettes[kind]) &&
             (!request->palettes[kind] ||
              read_palette(p, (wv_palette_kind)kind, request->palettes[kind]));
    for (int i = 0; ok && i < request->sets.count; i++)
        ok = add_set(p, request->sets.items[i]);
    for (int i = 0; ok && i < request->locks.count; i++)
        ok = add_lock(p, request->locks.items[i]);
    for (size_t i = 0; ok && i < json_array_size(request->liked); i++)
        ok = json_object_get(json_array_get(request->liked, i), "suggestion") ||
             WV_FAIL(
                 p->error, WV_ERROR_CONTENT,
                 "only a design that was suggested can be mutated or crossed; choose one of those");
    return ok && (request->sets.count > 0 ||
                  WV_FAIL(p->error, WV_ERROR_ARGUMENT, "no column is chosen; choose at least one"));
}

/* The longer no new design turns up, the further a child may stray from its parents. */
static wv_genome next_genome(wv_sampler *sampler, const json_t *liked, int failures)
{
    int count = (int)json_array_size(liked), first = wv_random_below(&sampler->random, count),
        second = (first + 1 + wv_random_below(&sampler->random, count - 1)) % wv_max_int(count, 1);
    wv_genome parents[2] = {
        wv_genome_from_json(json_object_get(json_array_get(liked, (size_t)first), "suggestion")),
        wv_genome_from_json(json_object_get(json_array_get(liked, (size_t)second), "suggestion"))};
    return wv_genome_cross(sampler, &parents[0], &parents[1],
                           (count > 1 ? 0.0 : LONE_MUTATION) +
                               MUTATION_STEP * wv_max_int(0, failures - FREE_FAILURES));
}

static bool is_among(const json_t *designs, const json_t *genes)
{
    for (size_t i = 0; i < json_array_size(designs); i++)
        if (json_equal(json_object_get(json_array_get(designs, i), "suggestion"), genes))
            return true;
    return false;
}

static json_t *design_of(planner *p, const wv_suggest_request *request, const wv_genome *genome,
                         json_t *genes)
{
    json_t *blank = wv_blank_design(request->data),
           *operations = wv_genome_operations(&p->sampler, genome);
    json_array_append_new(operations,
                          json_pack("{ss ss s{sO ss*}}", "op", "modify", "target", "page", "params",
                                    "suggestion", genes, "for", request->medium));
    json_array_append_new(operations, json_pack("{ss ss s{ss*}}", "op", "modify", "target", "panel",
                                                "params", "label", request->label));
    json_t *design = wv_apply_operations(blank, operations, p->error);
    json_decref(blank);
    json_decref(operations);
    return design;
}

json_t *wv_suggest(const wv_suggest_request *request, wv_error *error)
{
    planner p = {.sampler.random = {wv_hash_number(request->seed, 0)}, .error = error};
    WV_DEFER(wv_arena_free, &p.arena);
    WV_DEFER(wv_dataset_close, &p.dataset);
    json_t *designs = json_array();
    bool ok = plan(&p, request);
    for (int failures = 0; ok && (int)json_array_size(designs) < request->count; failures++) {
        wv_genome genome = next_genome(&p.sampler, request->liked, failures);
        json_t *genes =
            wv_genome_complete(&p.sampler, &genome) ? wv_genome_to_json(&p.sampler, &genome) : NULL;
        if (genes && !is_among(designs, genes) && !is_among(request->liked, genes)) {
            ok = json_array_append_new(designs, design_of(&p, request, &genome, genes)) == 0;
            failures = 0;
        }
        json_decref(genes);
        ok = ok && (failures < TRIES_FOR_EACH ||
                    WV_FAIL(error, WV_ERROR_ARGUMENT,
                            "the palettes and locks allow only %d designs for these columns, each "
                            "set having its own mark and colours, and at most 3 or 4 columns in "
                            "one mark; widen them, or ask for fewer",
                            (int)json_array_size(designs)));
    }
    json_decref(p.columns);
    if (!ok)
        json_decref(designs);
    return ok ? designs : NULL;
}

json_t *wv_contact_sheet(const json_t *designs)
{
    json_t *panels = json_array();
    for (size_t i = 0; i < json_array_size(designs); i++) {
        json_t *panel = json_deep_copy(
            json_array_get(json_object_get(json_array_get(designs, i), "panels"), 0));
        json_object_update_new(
            panel, json_pack("{so s{ss si si}}", "title", json_sprintf("%02zu", i + 1), "layout",
                             "type", "sheet", "columns", CONTACT_ROWS / 2, "limit", CONTACT_ROWS));
        json_array_append_new(panels, panel);
    }
    const json_t *first = json_array_get(designs, 0);
    return json_pack("{si sO* si si sO so}", "wavicon", 1, "for", json_object_get(first, "for"),
                     "columns", (int)ceil(sqrt((double)json_array_size(designs))), "dpi",
                     CONTACT_DPI, "data", json_object_get(first, "data"), "panels", panels);
}
