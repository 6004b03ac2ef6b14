#include "page/layout/atlas.h"

#include "data/geo/anchor.h"
#include "page/layout/graticule.h"

#define LEAST_ASPECT 0.2         /* a frame's shorter side, of its longer */
#define POINTS_ASPECT 0.6        /* the same where land surrounds points */
#define POINT_FRAME 1000.0       /* in the projection's unit, usually metres: round a lone point */
#define LAND_FRAME 6e5           /* metres: the same on land, so that one sees where it is */
#define NEARLY_WITHIN 0.04       /* of the main frame's width */
#define POINTS_MARGIN 0.12       /* of their extent, so that one sees where they are */
#define LEAST_LAND_SPAN 0.5      /* degrees: on a closer map the built-in coasts would be far off */
#define SURROUNDINGS 1.0         /* of an inset's size: parts farther off are not even projected */
#define SCALED_SPAN 75.0         /* degrees: a wider map has no one scale */
#define METRES_A_DEGREE 111195.0 /* on a sphere of the Earth's mean radius */
#define SCALE_STEP 0.01          /* degrees, over which the scale is measured */

/* Shares of a frame that count as land, on which glyphs have room. */
#define LEAST_LAND_SHARE 0.2
#define USUAL_LAND_SHARE 0.6 /* where the sites are points */

typedef struct builder {
    wv_arena *arena;
    const wv_framing *framing;
    wv_atlas_sites *sites;
    wv_projector projector;
    int index;
    wv_frame *frame;
    wv_int_list land_sites; /* for each of the frame's lands */
} builder;

static bool project(const builder *b, wv_vec2 degrees, wv_vec2 *out)
{
    bool ok = wv_project_point(&b->projector, degrees, out);
    out->y *= -1.0;
    return ok;
}

static bool is_near(const builder *b, const wv_map_part *part)
{
    wv_box own = b->frame->plan.degrees;
    if (part->is_apart || b->framing->regions->is_planar || part->frame == b->index)
        return !part->is_apart || part->frame == b->index || b->frame->plan.is_enlargement;
    if (b->index == 0 && b->frame->plan.crs)
        return true;
    double middle = wv_box_centre(part->degrees).x;
    wv_vec2 turn = {wv_longitude_near(middle, wv_box_centre(own).x) - middle, 0.0};
    return wv_boxes_meet(
        wv_box_grown(own, wv_max(SURROUNDINGS * wv_length(wv_box_size(own)),
                                 SCALED_SPAN * (wv_length(wv_box_size(own)) == 0.0))),
        wv_box_moved(part->degrees, turn));
}

static bool shows_ground(const builder *b)
{
    double span = wv_length(wv_box_size(b->frame->plan.degrees));
    return b->framing->regions->list.count > 0 || span == 0.0 || span >= LEAST_LAND_SPAN;
}

static void renumber(wv_atlas_sites *sites, int from, int to)
{
    for (wv_atlas_site *site = sites->items; site != WV_END(*sites); site++)
        site->frame = site->frame == from ? to : site->frame;
}

/* What was set aside by its degrees may lie within the main frame after all, as Iceland does in
 * Europe's. */
static void take_back_insets(builder *b)
{
    for (int f = 1; f < b->framing->count; f++) {
        const wv_frame_plan *plan = &b->framing->plans[f];
        wv_vec2 low, high;
        if (plan->name || plan->is_enlargement || !project(b, plan->degrees.min, &low) ||
            !project(b, plan->degrees.max, &high))
            continue;
        wv_box box = wv_box_with((wv_box){low, low}, high);
        if (!wv_box_holds(
                wv_box_grown(b->frame->bounds, NEARLY_WITHIN * wv_box_size(b->frame->bounds).x),
                box))
            continue;
        b->frame->bounds = wv_box_union(b->frame->bounds, box);
        renumber(b->sites, f, 0);
    }
}

static void add_part(builder *b, const wv_map_part *part)
{
    wv_atlas_site *site = part->site >= 0 && b->sites->items[part->site].frame == b->index
                              ? &b->sites->items[part->site]
                              : NULL;
    wv_figure outline = {0};
    if (!part->outline || !part->outline->items[0].closed) {
        if (!site || !part->is_main)
            return;
        if (!project(b, part->outline ? part->outline->items[0].points[0] : site->degrees,
                     &site->anchor))
            site->frame = -1;
        else if (part->frame == b->index)
            b->frame->bounds = wv_box_with(b->frame->bounds, site->anchor);
        site->area = WV_TINY;
        return;
    }
    if (is_near(b, part) && shows_ground(b))
        wv_project_figure(b->arena, &b->projector, part->outline, &outline);
    if (outline.count == 0)
        return;
    wv_figure_flip(&outline);
    if (part->frame == b->index)
        b->frame->bounds = wv_box_union(b->frame->bounds, wv_figure_box(&outline));
    WV_PUSH(b->arena, &b->frame->lands, (wv_land){outline, part->region, part->is_main});
    WV_PUSH(b->arena, &b->land_sites, part->site);
}

static int own_site(const builder *b, int land)
{
    int site = b->land_sites.items[land];
    return site >= 0 && b->sites->items[site].frame == b->index ? site : -1;
}

static void stretch_to(wv_frame *frame, wv_box given, wv_box wanted)
{
    wv_vec2 size = wv_box_size(wv_box_union(given, wanted)),
            most = wv_scale(wv_box_size(given), frame->plan.most_stretch);
    if (size.x <= most.x && size.y <= most.y)
        frame->bounds = wv_box_union(frame->bounds, wanted);
}

static void stretch(const builder *b)
{
    wv_box given = b->frame->bounds;
    for (int i = 0; i < b->land_sites.count; i++)
        if (own_site(b, i) >= 0 && b->frame->lands.items[i].is_main)
            stretch_to(b->frame, given, wv_figure_box(&b->frame->lands.items[i].outline));
    for (const wv_atlas_site *site = b->sites->items; site != WV_END(*b->sites); site++)
        if (site->frame == b->index && site->area > 0.0)
            stretch_to(b->frame, given, (wv_box){site->anchor, site->anchor});
}

/* In each region's largest piece that the frame shows. */
static void anchor_sites(builder *b)
{
    wv_frame *frame = b->frame;
    wv_figure *pieces = WV_NEW(b->arena, wv_figure, b->sites->count);
    for (int i = 0; i < b->land_sites.count; i++) {
        int s = own_site(b, i);
        wv_figure piece =
            s < 0 ? (wv_figure){0}
                  : wv_figure_within(b->arena, &frame->lands.items[i].outline, frame->bounds);
        double area = wv_polygon_area(&piece);
        if (piece.count == 0 || (pieces[s].count > 0 && area <= b->sites->items[s].area))
            continue;
        pieces[s] = piece;
        b->sites->items[s].area = area;
        b->sites->items[s].land = i;
    }
    for (int s = 0; s < b->sites->count; s++) {
        wv_atlas_site *site = &b->sites->items[s];
        if (site->frame != b->index)
            continue;
        if (pieces[s].count > 0)
            site->anchor = wv_find_anchor(&pieces[s], &site->room);
        else if (site->area == 0.0 ||
                 !wv_box_holds(frame->bounds, (wv_box){site->anchor, site->anchor}))
            site->frame = -1;
        frame->land_share += pieces[s].count > 0 ? site->area : 0.0;
        frame->site_count += site->frame >= 0;
    }
}

static double metres_of(const builder *b)
{
    wv_box degrees = b->frame->plan.degrees;
    wv_vec2 middle = wv_box_centre(degrees), from, to;
    bool has_scale = b->projector.forward && wv_box_size(degrees).y <= SCALED_SPAN &&
                     wv_box_size(degrees).x * cos(middle.y * WV_DEGREE) <= SCALED_SPAN &&
                     project(b, middle, &from) &&
                     project(b, (wv_vec2){middle.x + SCALE_STEP, middle.y}, &to) &&
                     !wv_same_point(from, to);
    return has_scale
               ? SCALE_STEP * METRES_A_DEGREE * cos(middle.y * WV_DEGREE) / wv_distance(from, to)
               : 0.0;
}

/* One point, or a row of them, still needs an area. */
static void widen(const builder *b)
{
    wv_frame *frame = b->frame;
    wv_vec2 size = wv_box_size(frame->bounds);
    bool is_on_land =
        b->framing->regions->list.count == 0 && frame->lands.count > 0 && frame->metres > 0.0;
    double least =
        wv_max(size.x, size.y) > 0.0
            ? (is_on_land && frame->plan.extremes.count == 0 ? POINTS_ASPECT : LEAST_ASPECT) *
                  wv_max(size.x, size.y)
        : is_on_land ? LAND_FRAME / frame->metres
                     : POINT_FRAME;
    wv_vec2 lack = {0.5 * wv_max(0.0, least - size.x), 0.5 * wv_max(0.0, least - size.y)};
    frame->bounds = (wv_box){wv_sub(frame->bounds.min, lack), wv_add(frame->bounds.max, lack)};
    if (is_on_land && frame->plan.extremes.count == 0)
        frame->bounds = wv_box_grown(frame->bounds, POINTS_MARGIN * wv_max(size.x, size.y));
}

static wv_box box_of_extremes(const builder *b, const wv_frame_plan *plan)
{
    wv_box box = WV_EMPTY_BOX;
    wv_vec2 point;
    for (int i = 0; i < plan->extremes.count; i++)
        box = project(b, plan->extremes.items[i], &point) ? wv_box_with(box, point) : box;
    return box;
}

static void add_locators(const builder *b)
{
    for (const wv_frame_plan *plan = b->framing->plans + 1;
         b->index == 0 && plan < b->framing->plans + b->framing->count; plan++) {
        wv_box box = box_of_extremes(b, plan);
        const wv_vec2 corners[] = {
            box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
        if (plan->is_enlargement && wv_boxes_meet(box, b->frame->bounds))
            WV_PUSH(b->arena, &b->frame->locators,
                    (wv_subpath){WV_COPY(b->arena, wv_vec2, corners, 4), 4, false, true});
    }
}

static bool build_frame(builder *b, wv_atlas_sites *marks, wv_error *error)
{
    const wv_regions *regions = b->framing->regions;
    wv_frame *frame = b->frame;
    if (!regions->is_planar &&
        !wv_projector_open(b->arena, frame->plan.degrees, frame->plan.crs, &b->projector, error))
        return false;
    WV_DEFER(wv_projector_close, &b->projector);
    frame->definition = b->projector.definition;
    frame->bounds = box_of_extremes(b, &frame->plan);
    frame->metres = metres_of(b);
    for (int i = 0; i < b->framing->parts.count; i++)
        add_part(b, &b->framing->parts.items[i]);
    if (frame->bounds.min.x > frame->bounds.max.x)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "the projection can show none of the map; choose another CRS");
    if (frame->lands.count > 0 && frame->metres > 0.0)
        wv_project_figure(b->arena, &b->projector, &regions->borders, &frame->borders);
    wv_figure_flip(&frame->borders);
    if (frame->lands.count == 0 && regions->list.count == 0)
        frame->graticule = wv_graticule(b->arena, &b->projector, frame->plan.degrees);
    if (b->index == 0)
        take_back_insets(b);
    if (frame->plan.most_stretch > 0.0)
        stretch(b);
    widen(b);
    anchor_sites(b);
    add_locators(b);
    for (wv_atlas_site *mark = marks->items; mark != WV_END(*marks); mark++) {
        wv_vec2 point;
        if (project(b, mark->degrees, &point) &&
            wv_box_holds(frame->bounds, (wv_box){point, point})) {
            mark->frame = b->index;
            mark->anchor = point;
        }
    }
    wv_vec2 size = wv_box_size(frame->bounds);
    frame->land_share = frame->land_share > 0.0
                            ? wv_clamp(frame->land_share / (size.x * size.y), LEAST_LAND_SHARE, 1.0)
                            : USUAL_LAND_SHARE;
    return true;
}

/* A found inset is not needed where a named one has taken its glyphs. */
static bool is_needed(const wv_frame *frame, int index)
{
    return index == 0 || frame->plan.name || frame->plan.is_enlargement || frame->site_count > 0;
}

bool wv_atlas_build(wv_arena *arena, const wv_framing *framing, wv_atlas_sites *sites,
                    wv_atlas_sites *marks, wv_atlas *out, wv_error *error)
{
    for (wv_atlas_site *site = sites->items; site != WV_END(*sites); site++)
        site->land = -1;
    for (int f = 0; f < framing->count; f++) {
        builder b = {arena, framing, sites, .index = f, .frame = &out->frames[out->frame_count]};
        *b.frame = (wv_frame){framing->plans[f]};
        if (!build_frame(&b, marks, error))
            return false;
        int number = is_needed(b.frame, f) ? out->frame_count++ : -1;
        renumber(sites, f, number);
        renumber(marks, f, number);
    }
    return true;
}
