#include "page/layout/atlas.h"

#include "core/base/remedy.h"
#include "data/geo/anchor.h"
#include "data/geo/projector.h"
#include "data/scale/breaks.h"

#include <assert.h>

#define SMALL_SHARE 0.3    /* of a file's extent: a table that covers less gets a closer frame */
#define LEAST_ASPECT 0.2   /* a frame's shorter side, of its longer */
#define POINT_FRAME 1000.0 /* in the projection's unit, usually metres: round a lone point */

/* Shares of a frame that count as land, on which glyphs have room. */
#define LEAST_LAND_SHARE 0.2
#define USUAL_LAND_SHARE 0.6 /* where the sites are points */

/* The graticule. Angles are degrees. */
#define GRATICULE_LINES 10   /* about so many each way */
#define GRATICULE_MARGIN 0.5 /* of the map's longer side, to reach past its frame */
#define LEAST_SPAN 0.01      /* so that a lone point has lines too */
#define LAST_LATITUDE 89.0   /* short of the pole */
#define HALF_WORLD 179.99    /* short of the meridian at which shapes are cut */

typedef struct part {
    const wv_figure *outline; /* NULL for a site that is a point */
    int region, site;         /* `site` is -1 unless this is its region's largest part */
    int frame;
    bool is_framed;
} part;

typedef struct builder {
    wv_arena *arena;
    const wv_regions *regions;
    wv_atlas_site *sites;
    int site_count;
    WV_LIST(part) parts;
    WV_LIST(wv_patch) patches;
} builder;

static double area_of(const wv_figure *polygon)
{
    double area = 0.0;
    for (int r = 0; r < polygon->count; r++)
        area += (r ? -0.5 : 0.5) *
                fabs(wv_double_area(polygon->items[r].points, polygon->items[r].count));
    return area;
}

static wv_box degrees_of(const builder *b, const part *p)
{
    if (!p->outline)
        return (wv_box){b->sites[p->site].degrees, b->sites[p->site].degrees};
    return b->regions->is_planar ? wv_figure_box(p->outline) : wv_ring_degrees(p->outline->items);
}

static void list_parts(builder *b)
{
    int *site_of_region =
        WV_NEW(b->arena, int, b->regions->list.count + 1); /* one more than the index */
    for (int s = 0; s < b->site_count; s++) {
        if (b->sites[s].region < 0)
            WV_PUSH(b->arena, &b->parts, (part){NULL, -1, s, 0, true});
        else
            site_of_region[b->sites[s].region] = s + 1;
    }
    for (int r = 0; r < b->regions->list.count; r++) {
        const wv_figure_list *own = &b->regions->list.items[r].parts;
        int largest = 0;
        for (int p = 1; p < own->count; p++)
            largest = area_of(&own->items[p]) > area_of(&own->items[largest]) ? p : largest;
        for (int p = 0; p < own->count; p++)
            WV_PUSH(b->arena, &b->parts,
                    (part){&own->items[p], r, p == largest ? site_of_region[r] - 1 : -1, 0,
                           site_of_region[r] > 0});
    }
}

/* The regions without rows are framed too, unless they would dwarf those with rows. */
static void list_patches(builder *b)
{
    wv_box all = WV_EMPTY_BOX, used = WV_EMPTY_BOX;
    for (int i = 0; i < b->parts.count; i++) {
        wv_box own = degrees_of(b, &b->parts.items[i]);
        all = wv_box_union(all, own);
        used = b->parts.items[i].is_framed ? wv_box_union(used, own) : used;
    }
    double covered = wv_length(wv_box_size(used));
    bool frames_all = covered == 0.0 || covered >= SMALL_SHARE * wv_length(wv_box_size(all));
    for (int i = 0; i < b->parts.count; i++) {
        part *own = &b->parts.items[i];
        own->is_framed = own->is_framed || frames_all;
        if (own->is_framed)
            WV_PUSH(b->arena, &b->patches, (wv_patch){degrees_of(b, own), own->site >= 0, 0, i});
    }
}

static void add_part(builder *b, const wv_projector *projector, const part *p, int index,
                     wv_frame *frame)
{
    bool is_own = p->is_framed && p->frame == index;
    wv_atlas_site *site = is_own && p->site >= 0 ? &b->sites[p->site] : NULL;
    wv_figure outline = {0};
    if (!p->outline || !p->outline->items[0].closed) {
        if (site &&
            wv_project_point(projector, p->outline ? p->outline->items[0].points[0] : site->degrees,
                             &site->anchor)) {
            site->frame = index;
            site->anchor.y *= -1.0;
            frame->bounds = wv_box_with(frame->bounds, site->anchor);
        }
        return;
    }
    wv_project_figure(b->arena, projector, p->outline, &outline);
    if (outline.count == 0)
        return;
    wv_figure_flip(&outline);
    if (is_own) {
        frame->bounds = wv_box_union(frame->bounds, wv_figure_box(&outline));
        frame->land_share += p->site >= 0 ? fabs(area_of(&outline)) : 0.0;
    }
    if (site) {
        site->frame = index;
        site->land = frame->lands.count;
        site->anchor = wv_find_anchor(&outline, &site->room);
    }
    WV_PUSH(b->arena, &frame->lands, (wv_land){outline, p->region});
}

static void add_graticule(wv_arena *arena, const wv_projector *projector, wv_box degrees,
                          wv_frame *frame)
{
    enum {
        STEPS = 24
    };
    wv_box wide = wv_box_grown(
        degrees,
        projector->is_local
            ? GRATICULE_MARGIN *
                  wv_max(wv_max(wv_box_size(degrees).x, wv_box_size(degrees).y), LEAST_SPAN)
            : 0.0);
    wide = projector->is_local ? (wv_box){{wide.min.x, wv_max(wide.min.y, -LAST_LATITUDE)},
                                          {wide.max.x, wv_min(wide.max.y, LAST_LATITUDE)}}
                               : (wv_box){{projector->meridian - HALF_WORLD, -90},
                                          {projector->meridian + HALF_WORLD, 90}};
    for (int axis = 0; axis < 2; axis++) {
        wv_breaks ticks = axis ? wv_linear_ticks(wide.min.y, wide.max.y, GRATICULE_LINES, false)
                               : wv_linear_ticks(wide.min.x, wide.max.x, GRATICULE_LINES, false);
        for (int t = 0; t < ticks.count; t++) {
            wv_vec2 points[STEPS + 1];
            for (int i = 0; i <= STEPS; i++) {
                wv_vec2 along = wv_lerp(wide.min, wide.max, (double)i / STEPS);
                points[i] = axis ? (wv_vec2){along.x, ticks.values[t]}
                                 : (wv_vec2){ticks.values[t], along.y};
            }
            wv_project_figure(arena, projector,
                              &(wv_figure){&(wv_subpath){points, STEPS + 1, false, false}, 1, 1},
                              &frame->graticule);
        }
    }
    wv_figure_flip(&frame->graticule);
}

static bool build_frame(builder *b, wv_box degrees, const char *crs, int index, wv_frame *frame,
                        wv_error *error)
{
    wv_projector projector = {0};
    if (!b->regions->is_planar && !wv_projector_open(b->arena, degrees, crs, &projector, error))
        return false;
    *frame = (wv_frame){.bounds = WV_EMPTY_BOX, .definition = projector.definition};
    WV_DEFER(wv_projector_close, &projector);
    if (b->regions->list.count == 0)
        add_graticule(b->arena, &projector, degrees, frame);
    for (int i = 0; i < b->parts.count; i++)
        add_part(b, &projector, &b->parts.items[i], index, frame);
    if (frame->bounds.min.x > frame->bounds.max.x)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "the projection can show none of the map; choose another CRS");
    /* One point, or a row of them, still needs an area. */
    wv_vec2 size = wv_box_size(frame->bounds);
    double least =
        wv_max(size.x, size.y) > 0.0 ? LEAST_ASPECT * wv_max(size.x, size.y) : POINT_FRAME;
    size = (wv_vec2){wv_max(size.x, least), wv_max(size.y, least)};
    frame->bounds = wv_box_at(wv_step(wv_box_centre(frame->bounds), size, -0.5), size);
    frame->land_share = frame->land_share > 0.0
                            ? wv_clamp(frame->land_share / (size.x * size.y), LEAST_LAND_SHARE, 1.0)
                            : USUAL_LAND_SHARE;
    return true;
}

bool wv_atlas_build(wv_arena *arena, const wv_regions *regions, wv_atlas_site *sites,
                    int site_count, const char *crs, wv_warnings *warnings, wv_atlas *out,
                    wv_error *error)
{
    assert(site_count > 0);
    builder b = {arena, regions, sites, site_count, {0}, {0}};
    for (int s = 0; s < site_count; s++)
        sites[s].frame = sites[s].land = -1;
    list_parts(&b);
    list_patches(&b);
    wv_box frames[WV_MAX_FRAMES] = {0};
    out->frame_count = regions->is_planar ? 1
                                          : wv_find_frames(b.patches.items, b.patches.count,
                                                           !crs && sites[0].region >= 0, frames);
    for (int i = 0; i < b.patches.count; i++) {
        part *own = &b.parts.items[b.patches.items[i].index];
        if ((own->frame = b.patches.items[i].frame) < 0)
            wv_warn(warnings, "far-off parts without a glyph are outside the map's frame; %s",
                    WV_REMEDY(WV_SET_CRS));
    }
    for (int f = 0; f < out->frame_count; f++)
        if (!build_frame(&b, frames[f], crs, f, &out->frames[f], error))
            return false;
    return true;
}
