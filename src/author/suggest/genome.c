#include "author/suggest/genome.h"

#include "author/edit/nodes.h"
#include "core/base/vec2.h"

#include <assert.h>

#define POLYGONS "circle,square,triangle,diamond,hexagon,star,drop,houndstooth"

_Static_assert(WV_MAX_SET_COLORS == WV_MAX_SET_COLUMNS, "one loop runs over colours and channels");

const char *const wv_default_palettes[WV_PALETTES] = {
    [WV_MARKS] = (POLYGONS ",wave,virus:0.5,heart:0.5,hospital:0.3,lungs:0.3,pepper:0.3"),
    [WV_SET_CHANNELS] =
        "size:3,opacity,rotation,length,amplitude:2,frequency:2,color-frequency:0.5,inner-color:2",
    [WV_SCAFFOLDS] = "horizontal,vertical,triangle,square,pentagon,hexagon,circle,spiral",
    [WV_GRAVITIES] = "weak,medium,strong",
    [WV_COLORS] =
        ("#0072b2,#e69f00,#009e73,#d55e00,#cc79a7,#56b4e9,#6d4c9f,#8a1c2b,#7a9a01:0.2,#1c2430:0.2,#"
         "b08968:0.1,#00a6a6:0.1,#ef5d8f:0.1,#27408b:0.1,#c9a227:0.1,#777777:0.1")};

static bool lists(const char *list, const char *name)
{
    for (size_t length = 0; *list; list += length + (list[length] == ','))
        if ((length = strcspn(list, ",")) == strlen(name) && strncmp(list, name, length) == 0)
            return true;
    return false;
}

wv_mark_family wv_family_of_mark(const char *mark)
{
    return lists(POLYGONS, mark)      ? WV_POLYGON_MARK
           : wv_text_is(mark, "wave") ? WV_WAVE_MARK
                                      : WV_ICON_MARK;
}

static bool has_channel(const char *mark, const char *channel)
{
    static const char *const channels[] = {[WV_POLYGON_MARK] = "size,opacity,rotation",
                                           [WV_WAVE_MARK] = "length,amplitude,frequency",
                                           [WV_ICON_MARK] =
                                               "amplitude,frequency,color-frequency,inner-color"};
    return lists(channels[wv_family_of_mark(mark)], channel);
}

int wv_colors_needed(const wv_column_set *set)
{
    int needed = set->is_repeat ? set->count : 1;
    for (int c = 0; c < set->count; c++)
        needed = wv_max_int(needed, set->categories[c]);
    assert(needed <= WV_MAX_SET_COLORS);
    return needed;
}

/* One choice being made. */
typedef struct slot {
    const wv_sampler *sampler;
    const wv_genome *made;
    wv_palette_kind kind;
    int set;
} slot;

static bool mark_suits(const slot *s, const char *mark)
{
    const wv_column_set *set = &s->sampler->sets[s->set];
    const wv_palette *channels = &s->sampler->palettes[WV_SET_CHANNELS];
    int spare = 0;
    for (int i = 0; i < channels->count; i++)
        spare += has_channel(mark, channels->items[i].name);
    for (int c = 0; c < (set->is_repeat ? 1 : set->count); c++) {
        const char *locked = s->made->sets[s->set].channels[c];
        spare -= set->categories[c] == 0 && !locked;
        if (locked && set->categories[c] == 0 && !has_channel(mark, locked))
            return false;
    }
    return spare >= 0;
}

static bool is_allowed(const slot *s, const char *name)
{
    for (int i = 0; i < s->sampler->set_count; i++) {
        const wv_set_genes *other = &s->made->sets[i];
        if (s->kind == WV_MARKS && wv_text_is(other->mark, name))
            return false;
        for (int k = 0; k < WV_MAX_SET_COLORS; k++)
            if ((s->kind == WV_COLORS && wv_text_is(other->colors[k], name)) ||
                (s->kind == WV_SET_CHANNELS && i == s->set && wv_text_is(other->channels[k], name)))
                return false;
    }
    return s->kind == WV_MARKS
               ? mark_suits(s, name)
               : s->kind != WV_SET_CHANNELS || has_channel(s->made->sets[s->set].mark, name);
}

/* Leaves a choice that is made; else takes `wished` if it may, or one of the palette by weight. */
static bool choose(wv_sampler *sampler, slot s, const char *wished, const char **choice)
{
    const wv_palette *palette = &sampler->palettes[s.kind];
    const char *chosen = NULL;
    double total = 0.0;
    for (int i = 0; !*choice && i < palette->count; i++) {
        wv_choice own = palette->items[i];
        if (own.weight <= 0.0 || !is_allowed(&s, own.name))
            continue;
        if (wv_text_is(wished, own.name))
            *choice = own.name;
        if (wv_random_unit(&sampler->random) * (total += own.weight) < own.weight)
            chosen = own.name;
    }
    *choice = *choice ? *choice : chosen;
    return *choice != NULL;
}

static bool complete_set(wv_sampler *sampler, int index, const wv_set_genes *wished,
                         wv_genome *made)
{
    const wv_column_set *set = &sampler->sets[index];
    wv_set_genes *genes = &made->sets[index];
    bool ok = choose(sampler, (slot){sampler, made, WV_MARKS, index}, wished->mark, &genes->mark);
    for (int c = 0; ok && c < (set->is_repeat ? 1 : set->count); c++) {
        if (set->categories[c] > 0)
            genes->channels[c] = "color";
        else
            ok = choose(sampler, (slot){sampler, made, WV_SET_CHANNELS, index}, wished->channels[c],
                        &genes->channels[c]) &&
                 has_channel(genes->mark, genes->channels[c]);
    }
    for (int k = 0; ok && k < wv_colors_needed(set); k++)
        ok = choose(sampler, (slot){sampler, made, WV_COLORS, index}, wished->colors[k],
                    &genes->colors[k]);
    return ok;
}

bool wv_genome_complete(wv_sampler *sampler, wv_genome *genome)
{
    assert(sampler->set_count > 0 && sampler->set_count <= WV_MAX_SETS);
    wv_genome wished = *genome;
    *genome = sampler->locks;
    bool ok =
        choose(sampler, (slot){sampler, genome, WV_SCAFFOLDS, 0}, wished.scaffold,
               &genome->scaffold) &&
        choose(sampler, (slot){sampler, genome, WV_GRAVITIES, 0}, wished.gravity, &genome->gravity);
    for (int i = 0; ok && i < sampler->set_count; i++)
        ok = complete_set(sampler, i, &wished.sets[i], genome);
    if (sampler->set_count == 1 && !sampler->sets->is_repeat) { /* one mark needs neither */
        genome->scaffold = "none";
        genome->gravity = "none";
    }
    return ok;
}

static const char *inherit(wv_sampler *sampler, const char *gene, double mutation)
{
    return wv_random_unit(&sampler->random) < mutation ? NULL : gene;
}

wv_genome wv_genome_cross(wv_sampler *sampler, const wv_genome *first, const wv_genome *second,
                          double mutation)
{
    const wv_genome *parents[] = {first, second};
    wv_genome child = {0};
    child.scaffold =
        inherit(sampler, parents[wv_random_below(&sampler->random, 2)]->scaffold, mutation);
    child.gravity =
        inherit(sampler, parents[wv_random_below(&sampler->random, 2)]->gravity, mutation);
    for (int i = 0; i < sampler->set_count; i++) {
        const wv_set_genes *form = &parents[wv_random_below(&sampler->random, 2)]->sets[i],
                           *paint = &parents[wv_random_below(&sampler->random, 2)]->sets[i];
        child.sets[i].mark = inherit(sampler, form->mark, mutation);
        for (int k = 0; k < WV_MAX_SET_COLUMNS; k++) {
            child.sets[i].channels[k] = inherit(sampler, form->channels[k], mutation);
            child.sets[i].colors[k] = inherit(sampler, paint->colors[k], mutation);
        }
    }
    return child;
}

static json_t *list_of(const char *const *names, int most)
{
    json_t *list = json_array();
    for (int i = 0; i < most && names[i]; i++)
        json_array_append_new(list, json_string(names[i]));
    return list;
}

json_t *wv_genome_to_json(const wv_sampler *sampler, const wv_genome *genome)
{
    json_t *sets = json_array();
    for (const wv_set_genes *set = genome->sets; set < genome->sets + sampler->set_count; set++)
        json_array_append_new(sets, json_pack("{ss so so}", "mark", set->mark, "channels",
                                              list_of(set->channels, WV_MAX_SET_COLUMNS), "colors",
                                              list_of(set->colors, WV_MAX_SET_COLORS)));
    return json_pack("{ss ss so}", "scaffold", genome->scaffold, "gravity", genome->gravity, "sets",
                     sets);
}

wv_genome wv_genome_from_json(const json_t *json)
{
    wv_genome genome = {.scaffold = wv_json_text_at(json, "scaffold"),
                        .gravity = wv_json_text_at(json, "gravity")};
    for (size_t i = 0; i < WV_MAX_SETS; i++) {
        const json_t *set = json_array_get(json_object_get(json, "sets"), i);
        genome.sets[i].mark = wv_json_text_at(set, "mark");
        for (size_t k = 0; k < WV_MAX_SET_COLUMNS; k++) {
            genome.sets[i].channels[k] =
                json_string_value(json_array_get(json_object_get(set, "channels"), k));
            genome.sets[i].colors[k] =
                json_string_value(json_array_get(json_object_get(set, "colors"), k));
        }
    }
    return genome;
}
