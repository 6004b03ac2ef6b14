#include "page/layout/framing.h"

#include "core/base/remedy.h"
#include "data/geo/projector.h"
#include "data/places/builtin.h"

#define SMALL_SHARE 0.3       /* of a file's extent: a table that covers less gets a closer frame */
#define FEW_COUNTIES 0.35     /* of all: a table with fewer is framed by what it has */
#define CONTINENT_STRETCH 1.4 /* which takes in the Caucasus, or Polynesia */
#define OTHER_STRETCH 1.05    /* which leaves Antarctica out */
#define BOX_STEPS 16          /* along each side of a box, which a projection bends */

double wv_polygon_area(const wv_figure *polygon)
{
    double area = 0.0;
    for (int r = 0; r < polygon->count; r++)
        area += (r ? -0.5 : 0.5) *
                fabs(wv_double_area(polygon->items[r].points, polygon->items[r].count));
    return fabs(area);
}

const wv_figure *wv_largest_part(const wv_region *region)
{
    const wv_figure *largest = region->parts.items;
    double most = 0.0;
    for (const wv_figure *part = largest; part != WV_END(region->parts); part++) {
        double area = wv_polygon_area(part);
        largest = area > most ? part : largest;
        most = wv_max(most, area);
    }
    return largest;
}

static wv_box degrees_of(const wv_regions *regions, const wv_figure *polygon)
{
    return regions->is_planar ? wv_figure_box(polygon) : wv_ring_degrees(polygon->items);
}

static bool holds(const wv_regions *regions, wv_box degrees, wv_vec2 point)
{
    point.x = regions->is_planar ? point.x : wv_longitude_near(point.x, wv_box_centre(degrees).x);
    return wv_box_holds(degrees, (wv_box){point, point});
}

wv_frame_plan wv_frame_of_box(wv_arena *arena, wv_box degrees)
{
    wv_frame_plan plan = {.degrees = degrees};
    wv_vec2 size = wv_box_size(degrees);
    for (int y = 0; y <= BOX_STEPS; y++)
        for (int x = 0; x <= BOX_STEPS; x++)
            WV_PUSH(arena, &plan.extremes,
                    wv_add(degrees.min, (wv_vec2){size.x * x / BOX_STEPS, size.y * y / BOX_STEPS}));
    return plan;
}

wv_frame_plan wv_frame_of_builtin(wv_arena *arena, const wv_builtin *set)
{
    wv_frame_plan plan = {.crs = set->crs, .degrees = WV_EMPTY_BOX};
    for (int i = 0; i < WV_MOST_FRAME_POINTS && wv_length(set->extremes[i]) > 0.0; i++) {
        WV_PUSH(arena, &plan.extremes, set->extremes[i]);
        plan.degrees = wv_box_with(plan.degrees, set->extremes[i]);
    }
    return plan;
}

wv_frame_plan wv_frame_of_regions(wv_arena *arena, const wv_regions *regions, wv_int_list chosen)
{
    WV_LIST(wv_patch) patches = {0};
    WV_LIST(const wv_figure *) parts = {0};
    for (int i = 0; i < chosen.count; i++) {
        const wv_region *region = &regions->list.items[chosen.items[i]];
        const wv_figure *largest = wv_largest_part(region);
        for (const wv_figure *part = region->parts.items; part != WV_END(region->parts); part++) {
            WV_PUSH(arena, &patches,
                    (wv_patch){degrees_of(regions, part), part == largest, 0, parts.count});
            WV_PUSH(arena, &parts, part);
        }
    }
    wv_box frames[WV_MAX_FRAMES] = {0};
    if (!regions->is_planar)
        wv_find_frames(patches.items, patches.count, true, frames);
    wv_frame_plan plan = {.degrees = WV_EMPTY_BOX, .regions = chosen};
    for (const wv_patch *patch = patches.items; patch != WV_END(patches); patch++) {
        if (patch->frame != 0 && !patch->has_glyph)
            continue;
        const wv_subpath *ring = parts.items[patch->index]->items;
        plan.degrees = wv_box_union(plan.degrees, patch->degrees);
        for (int i = 0; i < ring->count; i++)
            WV_PUSH(arena, &plan.extremes, ring->points[i]);
    }
    return plan;
}

static void list_parts(wv_arena *arena, wv_framing *f, wv_atlas_sites *sites)
{
    const wv_regions *regions = f->regions;
    int *site_of_region = WV_NEW(arena, int, regions->list.count + 1); /* one more than the index */
    for (int i = 0; i < regions->ground.count; i++)
        WV_PUSH(arena, &f->parts,
                (wv_map_part){&regions->ground.items[i],
                              degrees_of(regions, &regions->ground.items[i]), -1, -1, false, -1});
    for (int s = 0; s < sites->count; s++) {
        wv_atlas_site *site = &sites->items[s];
        site->frame = site->is_astray ? -1 : 0;
        if (site->region >= 0)
            site_of_region[site->region] = s + 1;
        else if (!site->is_astray)
            WV_PUSH(arena, &f->parts,
                    (wv_map_part){NULL, {site->degrees, site->degrees}, -1, s, true, -1});
    }
    for (int r = 0; r < regions->list.count; r++) {
        const wv_region *region = &regions->list.items[r];
        const wv_figure *largest = wv_largest_part(region);
        int site = site_of_region[r] - 1;
        for (const wv_figure *part = region->parts.items;
             part != WV_END(region->parts) && (site >= 0 || !region->is_optional); part++)
            WV_PUSH(arena, &f->parts,
                    (wv_map_part){part, degrees_of(regions, part), r, site, part == largest, -1});
        if (site >= 0)
            sites->items[site].degrees = wv_box_centre(degrees_of(regions, largest));
    }
}

/* The regions without rows are framed too, unless they would dwarf those with rows. */
static bool frames_all(const wv_framing *f)
{
    wv_box all = WV_EMPTY_BOX, used = WV_EMPTY_BOX;
    for (const wv_map_part *part = f->parts.items; part != WV_END(f->parts); part++) {
        all = part->region >= 0 || part->site >= 0 ? wv_box_union(all, part->degrees) : all;
        used = part->site >= 0 ? wv_box_union(used, part->degrees) : used;
    }
    double covered = wv_length(wv_box_size(used));
    return !f->regions->builtin &&
           (covered == 0.0 || covered >= SMALL_SHARE * wv_length(wv_box_size(all)));
}

static void find_frames(wv_arena *arena, wv_framing *f, wv_atlas_sites *sites,
                        wv_warnings *warnings)
{
    WV_LIST(wv_patch) patches = {0};
    bool takes_all = frames_all(f);
    for (int i = 0; i < f->parts.count; i++) {
        const wv_map_part *part = &f->parts.items[i];
        if (part->site >= 0 || (takes_all && part->region >= 0))
            WV_PUSH(arena, &patches,
                    (wv_patch){part->degrees, part->site >= 0 && part->is_main, 0, i});
    }
    wv_box frames[WV_MAX_FRAMES] = {0};
    f->count = f->regions->is_planar
                   ? 1
                   : wv_find_frames(patches.items, patches.count,
                                    !f->crs && sites->items[0].region >= 0, frames);
    for (int i = 0; i < f->count; i++)
        f->plans[i] = (wv_frame_plan){.degrees = frames[i], .crs = f->crs};
    for (const wv_patch *patch = patches.items; patch != WV_END(patches); patch++) {
        wv_map_part *part = &f->parts.items[patch->index];
        if ((part->frame = patch->frame) < 0)
            wv_warn(warnings, "far-off parts without a glyph are outside the map's frame; %s",
                    WV_REMEDY(WV_SET_CRS));
        if (patch->has_glyph)
            sites->items[part->site].frame = patch->frame;
    }
}

static bool has_site_in(const wv_framing *f, const wv_atlas_sites *sites, wv_box degrees)
{
    for (const wv_atlas_site *site = sites->items; site != WV_END(*sites); site++)
        if (holds(f->regions, degrees, site->degrees))
            return true;
    return false;
}

static void take_builtin_frames(wv_arena *arena, wv_framing *f, wv_atlas_sites *sites)
{
    const wv_builtin *set = f->regions->builtin;
    f->plans[0] = wv_frame_of_builtin(arena, set);
    f->plans[0].most_stretch = set->is_continent ? CONTINENT_STRETCH : OTHER_STRETCH;
    f->count = 1;
    for (const wv_builtin_inset *inset = set->insets; inset && inset->state; inset++) {
        int frame =
            inset->is_always_shown || has_site_in(f, sites, inset->degrees) ? f->count++ : -1;
        if (frame >= 0)
            f->plans[frame] = (wv_frame_plan){.name = inset->state,
                                              .degrees = inset->degrees,
                                              .width = inset->width,
                                              .position = inset->position};
        for (wv_map_part *part = f->parts.items; part != WV_END(f->parts); part++) {
            if (!holds(f->regions, inset->degrees, wv_box_centre(part->degrees)))
                continue;
            part->frame = frame;
            part->is_apart = true;
            if (part->site >= 0 && part->is_main)
                sites->items[part->site].frame = frame;
        }
    }
}

static void add_inset(wv_framing *f, wv_frame_plan plan, wv_atlas_sites *sites)
{
    for (wv_atlas_site *site = sites->items; site != WV_END(*sites); site++) {
        bool is_member = plan.regions.count == 0 && holds(f->regions, plan.degrees, site->degrees);
        for (int i = 0; i < plan.regions.count; i++)
            is_member |= plan.regions.items[i] == site->region;
        site->frame = is_member && !site->is_astray ? f->count : site->frame;
    }
    plan.is_enlargement = true;
    f->plans[f->count++] = plan;
}

void wv_plan_frames(wv_arena *arena, wv_framing *f, wv_atlas_sites *sites, wv_warnings *warnings)
{
    const wv_builtin *set = f->regions->builtin;
    list_parts(arena, f, sites);
    bool has_few_counties = set && set->kind == WV_US_COUNTY && sites->items[0].region >= 0 &&
                            sites->count < FEW_COUNTIES * f->regions->list.count;
    if (f->given) {
        f->plans[0] = *f->given;
        f->count = 1;
    } else if (set && !has_few_counties) {
        take_builtin_frames(arena, f, sites);
    } else {
        find_frames(arena, f, sites, warnings);
    }
    f->plans[0].crs = f->crs ? f->crs : f->plans[0].crs;
    for (int i = 0; i < f->inset_count; i++)
        add_inset(f, f->insets[i], sites);
}
