#include "page/panels/map/map_atlas.h"

#include "core/base/remedy.h"
#include "data/geo/anchor.h"
#include "data/places/builtin.h"
#include "data/places/join.h"
#include "page/layout/tiles.h"

#define MOST_NAMED 2 /* places, that an inset is called after */

typedef struct resolver {
    wv_document *document;
    wv_panel *panel;
    wv_map *map;
    wv_regions world; /* read when a map of points names a country */
    wv_error *error;
} resolver;

/* By its key or its label; or -1. */
static int find_site(const resolver *r, const char *name)
{
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    const char *wanted = wv_fold_text(&scratch, name, true);
    for (int part = 0; part < 3; part++) {
        for (int s = 0; s < r->map->bound.sites.count; s++) {
            const wv_subject *own = r->map->subject_of_site[s];
            const char *const texts[] = {own->table_key, own->key, own->label};
            if (strcmp(wv_fold_text(&scratch, texts[part], true), wanted) == 0)
                return s;
        }
    }
    return -1;
}

static wv_regions *named_regions(resolver *r)
{
    wv_regions *own = &r->panel->location->regions;
    if (own->list.count == 0 && r->world.list.count == 0)
        wv_builtin_read(&r->document->arena, &r->document->gazetteer, wv_find_builtin("world", ""),
                        &r->world);
    return own->list.count > 0 ? own : &r->world;
}

/* A text may also be any property's value, such as a country's code in a file of its provinces, or
 * a state among counties. */
static bool add_regions(resolver *r, const char *name, wv_int_list *out)
{
    wv_arena *arena = &r->document->arena;
    wv_regions *regions = named_regions(r);
    int site = r->panel->location->column ? find_site(r, name) : -1, before = out->count,
        region = site >= 0 ? r->map->bound.sites.items[site].region
                           : *wv_join_places(arena, &r->document->gazetteer,
                                             &(wv_string_list){&name, 1}, "", regions);
    const wv_territory *state = regions->builtin && regions->builtin->kind == WV_US_COUNTY
                                    ? wv_find_place(&r->document->gazetteer, WV_US_STATE, name)
                                    : NULL;
    if (region >= 0)
        WV_PUSH(arena, out, region);
    for (int p = 0; p < regions->properties.count && out->count == before; p++)
        for (int i = 0; i < regions->list.count; i++)
            if (state ? g_str_has_prefix(regions->list.items[i].key, state->key)
                      : g_ascii_strcasecmp(regions->list.items[i].values[p], name) == 0)
                WV_PUSH(arena, out, i);
    return out->count > before || WV_FAIL(r->error, WV_ERROR_ARGUMENT,
                                          "the map has no place \"%s\"; give a key or a name that "
                                          "it has, such as \"%.60s\", or degrees",
                                          name, r->map->subject_of_site[0]->label);
}

static bool plan_area(resolver *r, const wv_area_design *area, wv_frame_plan *out)
{
    wv_arena *arena = &r->document->arena;
    const wv_builtin *set = area->keys.count == 1 ? wv_find_builtin(area->keys.items[0], "") : NULL;
    wv_int_list chosen = {0};
    for (int i = 0; !set && i < area->keys.count; i++)
        if (!add_regions(r, area->keys.items[i], &chosen))
            return false;
    *out = area->is_box ? wv_frame_of_box(arena, area->degrees)
           : set        ? wv_frame_of_builtin(arena, set)
                        : wv_frame_of_regions(arena, named_regions(r), chosen);
    out->name = area->name;
    if (!r->panel->location->column)
        out->regions.count = 0;
    return true;
}

/* `marks` has room for all. */
static bool add_note(resolver *r, const wv_note_design *note, wv_atlas_sites *marks)
{
    int site = note->key ? find_site(r, note->key) : -1;
    wv_atlas_site mark = {.region = -1, .degrees = note->degrees, .frame = -1};
    wv_int_list chosen = {0};
    if (note->key && site < 0) {
        if (!add_regions(r, note->key, &chosen) || !chosen.items)
            return false;
        site = r->map->bound.site_of_region ? r->map->bound.site_of_region[chosen.items[0]] : -1;
        mark.degrees = wv_find_anchor(
            wv_largest_part(&named_regions(r)->list.items[chosen.items[0]]), &(double){0});
    }
    if (site < 0)
        marks->items[marks->count++] = mark;
    WV_PUSH(&r->document->arena, &r->map->notes,
            (wv_map_note){note->text, site < 0 ? &marks->items[marks->count - 1]
                                               : &r->map->bound.sites.items[site]});
    return true;
}

static bool check_sites(const resolver *r)
{
    const wv_map *m = r->map;
    const wv_map_design *design = wv_map_design_of(r->panel);
    wv_string_list outside = {0};
    int shown = 0;
    for (int s = 0; s < m->bound.sites.count; s++) {
        shown += m->bound.sites.items[s].frame >= 0;
        if (m->bound.sites.items[s].frame < 0 && !m->bound.sites.items[s].is_astray)
            WV_PUSH(&r->document->arena, &outside, m->subject_of_site[s]->key);
    }
    if (outside.count > 0 && !design->frame && !r->panel->location->regions.builtin)
        return WV_FAIL(
            r->error, WV_ERROR_CONTENT,
            "the projection cannot show \"%s\"; choose another CRS, or filter that row out",
            outside.items[0]);
    char list[300];
    if (outside.count > 0)
        wv_warn(r->document->options.warnings, "%d of %d places lie outside the map's frame: %s",
                outside.count, m->bound.sites.count,
                wv_text_join(list, sizeof list, outside.items, outside.count));
    if (shown > WV_MOST_TILES && design->crowd == WV_TILE)
        return WV_FAIL(r->error, WV_ERROR_LIMIT,
                       "a tile map of %d places could not be read, and the limit is %d; give it a "
                       "closer frame, or let it be an ordinary map",
                       shown, WV_MOST_TILES);
    return shown > 0 ||
           WV_FAIL(r->error, WV_ERROR_ARGUMENT,
                   "no row lies within the map's frame; a box is west, south, east and north");
}

static bool check_notes(const resolver *r)
{
    for (const wv_map_note *note = r->map->notes.items; note != WV_END(r->map->notes); note++)
        if (note->site->frame < 0)
            return WV_FAIL(r->error, WV_ERROR_ARGUMENT,
                           "the note \"%.60s\" is about a place that the map does not show; name "
                           "another, or give the longitude first",
                           note->text);
    return true;
}

/* A built-in one after its state, and a found one after its places, if it has few. */
static void name_insets(const resolver *r)
{
    wv_map *m = r->map;
    for (wv_frame *frame = m->atlas.frames + 1; frame < m->atlas.frames + m->atlas.frame_count;
         frame++)
        if (frame->plan.name && !frame->plan.is_enlargement)
            frame->plan.name = wv_find_place(&r->document->gazetteer, WV_US_STATE, frame->plan.name)
                                   ->labels[r->document->gazetteer.language];
    for (int s = 0; s < m->bound.sites.count; s++) {
        wv_frame *frame = &m->atlas.frames[wv_max_int(m->bound.sites.items[s].frame, 0)];
        const char *label = m->subject_of_site[s]->label;
        if (frame != m->atlas.frames && frame->plan.width == 0.0 && !frame->plan.is_enlargement &&
            frame->site_count <= MOST_NAMED)
            frame->plan.name = frame->plan.name ? wv_text_format(&r->document->arena, "%s, %s",
                                                                 frame->plan.name, label)
                                                : label;
    }
}

bool wv_build_map_atlas(wv_document *document, wv_panel *panel, wv_error *error)
{
    wv_arena *arena = &document->arena;
    const wv_map_design *design = wv_map_design_of(panel);
    wv_map *m = panel->state;
    resolver r = {document, panel, m, .error = error};
    wv_frame_plan given, *insets = WV_NEW(arena, wv_frame_plan, design->insets.count + 1);
    wv_atlas_sites marks = {WV_NEW(arena, wv_atlas_site, design->notes.count + 1)};
    bool ok = !design->frame || plan_area(&r, design->frame, &given);
    for (int i = 0; ok && i < design->insets.count; i++) {
        const wv_area_design *area = &design->insets.items[i];
        ok = plan_area(&r, area, &insets[i]);
        if (!area->name && area->keys.count == 1 &&
            g_unichar_isupper(g_utf8_get_char_validated(area->keys.items[0], -1)))
            insets[i].name = area->keys.items[0];
    }
    for (int i = 0; ok && i < design->notes.count; i++)
        ok = add_note(&r, &design->notes.items[i], &marks);
    if (!ok)
        return false;
    wv_framing framing = {&panel->location->regions, design->crs, design->frame ? &given : NULL,
                          insets, design->insets.count};
    wv_plan_frames(arena, &framing, &m->bound.sites, document->options.warnings);
    if (!wv_atlas_build(arena, &framing, &m->bound.sites, &marks, &m->atlas, error) ||
        !check_sites(&r))
        return false;
    name_insets(&r);
    if (design->crowd == WV_TILE) {
        wv_make_tiles(arena, panel->location->regions.is_planar, &m->bound.sites, &m->atlas);
        for (int i = 0; i < marks.count; i++)
            marks.items[i].frame = -1;
    }
    wv_find_land_cover(m->atlas.frames, &m->bound.sites, m->bound.site_of_region,
                       m->cover = WV_NEW(arena, wv_land_cover, 1));
    return check_notes(&r);
}
