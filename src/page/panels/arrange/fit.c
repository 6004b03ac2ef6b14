/* First the room is chosen, as the least in which the smallest legible glyphs are not a pile. Then
 * they grow within it, as long as no panel gets much worse than it was with those. A map that has
 * no such room leaves some out. */
#include "page/panels/arrange/fit.h"

#include "core/base/remedy.h"
#include "page/binding/parameters.h"
#include "page/panels/arrange/arrange.h"
#include "page/panels/arrange/measure.h"

#include <assert.h>

/* In grains: five of the longest waves then fit along a side of an icon. */
#define LEAST_SIZE 40.0
#define TIGHT_SIZE 32.0   /* four of them: only for tiles, and where nothing scrolls */
#define USUAL_SIZE 61.0   /* 16 mm on a screen: only lack of room is a reason for less */
#define CHOSEN_SIZE 49.0  /* where few glyphs are shown: the least with three wave heights */
#define POINT_SIZE 80.0   /* the most at a point, whose surroundings must show */
#define MOST_SIZE 0.135   /* of the side of a square as large as the view */
#define SIZE_STEP 0.5     /* millimetres */
#define OWN_SIZE_GAIN 1.2 /* glyphs differ in size between panels only for this much */

/* Shares of the land that glyphs and labels take: with this its borders can still be followed, and
 * past that glyphs are pushed far from their places. */
#define GOOD_COVER 0.5
#define MOST_COVER 0.6
#define MORE_LEADERS 0.13 /* of the glyphs: two of sixteen */
#define MOST_MORE_LEADERS 2.0
#define HOME_SHARE 0.75      /* of their size, that glyphs shrink to if all then stay at home */
#define LEAST_MAP_SHARE 0.85 /* of its width, that a map keeps while its legend grows */
#define LEAST_FILL 0.85      /* of a given width */
#define LARGEST_SCREEN ((wv_vec2){423.0, 317.0}) /* millimetres: 1,600 by 1,200 CSS pixels */
#define GROWTH 1.03                              /* of a side of the room, at each try */
#define TOLERANCE 0.02                           /* millimetres */
#define GROWTH_POWER 1.5 /* to which the growth is raised after each failure to place */

/* A panel with the smallest glyphs. */
typedef struct baseline {
    wv_crowding crowding;
    double width, overflow;
} baseline;

typedef struct fitter {
    wv_document *document;
    wv_room room;
    baseline *baselines;
    wv_vec2 least_page;
    double least_size, most_size;
    double more_leaders; /* the share of the glyphs that may newly need one */
    bool has_resized;
    bool failed;
    wv_error *error;
} fitter;

static double in_steps(double size)
{
    return SIZE_STEP * round(size / SIZE_STEP);
}

static double size_of_grains(const wv_document *document, double grains)
{
    return in_steps(grains * wv_medium_grain(document->design->medium));
}

static int count_free_guides(const wv_document *document)
{
    int count = 0;
    for (int g = 0; g < document->guides.count; g++)
        count += document->guides.items[g]->has_free_size;
    return count;
}

static wv_crowding crowding_of(fitter *f, const wv_panel *panel, double most_cover)
{
    wv_crowding crowding = {0};
    if (panel->kind->try_places && !f->failed)
        panel->kind->try_places(f->document, panel, most_cover, &crowding);
    return crowding;
}

typedef enum verdict {
    FITS,
    TOO_TALL,
    TOO_FULL,
    OVERLAPS
} verdict;

/* Takes the room, and notes how each panel fares in it. Only maps ask for more. */
static verdict try_room(fitter *f, wv_room room)
{
    wv_document *document = f->document;
    wv_arrange_in_room(document, f->room = room);
    f->least_page = document->size;
    verdict result =
        !room.is_for_each_row && document->size.y > room.size.y + TOLERANCE ? TOO_TALL : FITS;
    for (int p = 0; p < document->panels.count; p++) {
        const wv_panel *panel = &document->panels.items[p];
        baseline *own = &f->baselines[p];
        *own = (baseline){crowding_of(f, panel, MOST_COVER), wv_box_size(panel->box).x,
                          panel->overflow};
        if (panel->design->kind == WV_LAYOUT_MAP && own->crowding.overlaps > 0 &&
            result != TOO_FULL)
            result = own->crowding.cover > MOST_COVER ? TOO_FULL : OVERLAPS;
    }
    return result;
}

/* Its colours show every row in any room. */
static bool has_fill(const wv_document *document)
{
    return document->panels.count == 1 && document->guides.count == 1 &&
           document->guides.items[0]->tree.ground.mapping &&
           document->design->panels.items->layout->map.crowd != WV_TILE;
}

/* A little, where the page is scrolled, and only if all glyphs then have room. Downward first,
 * since a reader scrolls that way. Placing is slow, so each failure of it makes the steps longer.
 */
static bool grow_room(fitter *f, wv_vec2 size)
{
    const wv_medium *medium = f->document->design->medium;
    wv_vec2 most = medium == &wv_screen  ? LARGEST_SCREEN
                   : medium == &wv_phone ? (wv_vec2){size.x, LARGEST_SCREEN.y}
                                         : size;
    if (wv_same_point(most, size) || has_fill(f->document) ||
        try_room(f, (wv_room){most, true}) != FITS)
        return false;
    for (double growth = GROWTH; !wv_same_point(size, most) && !f->failed;) {
        size = size.y < most.y ? (wv_vec2){size.x, wv_min(growth * size.y, most.y)}
                               : (wv_vec2){wv_min(growth * size.x, most.x), size.y};
        verdict result = try_room(f, (wv_room){size, true});
        if (result == FITS)
            break;
        growth = result == OVERLAPS ? pow(growth, GROWTH_POWER) : growth;
    }
    return true;
}

/* Of one guide, or of all for NULL. */
static void set_size(fitter *f, const wv_guide *only, double size)
{
    assert(!only || only->has_free_size);
    for (int g = 0; g < f->document->guides.count && !f->failed; g++) {
        wv_guide *guide = f->document->guides.items[g];
        if (!guide->has_free_size || (only && guide != only) ||
            guide->tree.root->levels->size == size)
            continue;
        f->has_resized = true;
        f->failed = !wv_try_size(f->document, guide, size, f->error);
    }
}

/* The whole page in one view, or else each row of it. */
static bool try_view(fitter *f, wv_vec2 view)
{
    const wv_design *design = f->document->design;
    for (int is_for_each_row = design->panels.count == 1; is_for_each_row < 2; is_for_each_row++) {
        wv_room room = {view, is_for_each_row};
        bool is_too_empty =
            design->width > 0.0 && wv_arrange_in_room(f->document, room) < LEAST_FILL;
        if (!is_too_empty && try_room(f, room) == FITS)
            return true;
    }
    return false;
}

static bool try_tight_sizes(fitter *f, wv_vec2 view)
{
    double tightest = size_of_grains(f->document, TIGHT_SIZE);
    for (int step = 1; f->least_size - step * SIZE_STEP >= tightest; step++) {
        set_size(f, NULL, f->least_size - step * SIZE_STEP);
        if (!f->failed && try_view(f, view)) {
            f->least_size -= step * SIZE_STEP;
            return true;
        }
    }
    set_size(f, NULL, f->least_size);
    return false;
}

static void give_way(fitter *f, wv_room room)
{
    wv_document *document = f->document;
    bool has_given = false, shows_few = false;
    try_room(f, room);
    for (int p = 0; p < document->panels.count && !f->failed; p++) {
        wv_panel *panel = &document->panels.items[p];
        if (panel->kind->give_way && f->baselines[p].crowding.overlaps > 0) {
            shows_few |= panel->kind->give_way(document, panel, f->baselines[p].crowding);
            has_given = true;
        }
    }
    if (!has_given)
        return;
    f->failed = !wv_measure_all(document, f->error);
    if (shows_few && document->panels.count == 1 && document->design->medium != &wv_phone)
        set_size(f, NULL, f->least_size = size_of_grains(document, CHOSEN_SIZE));
    try_room(f, room);
}

static bool has_tiles(const wv_design *design)
{
    for (int p = 0; p < design->panels.count; p++)
        if (design->panels.items[p].layout->map.crowd == WV_TILE)
            return true;
    return false;
}

static void choose_room(fitter *f)
{
    const wv_design *design = f->document->design;
    wv_vec2 view = {design->width > 0.0 ? design->width : design->medium->view.x,
                    wv_seen_height(f->document)};
    bool may_shrink =
        (design->medium == &wv_slide || design->medium == &wv_print || has_tiles(design)) &&
        design->width == 0.0 && count_free_guides(f->document) > 0;
    if (try_view(f, view) || (may_shrink && try_tight_sizes(f, view)) || f->failed)
        return;
    if (design->width > 0.0)
        give_way(f, (wv_room){{view.x, INFINITY}, true});
    else if (!grow_room(f, view))
        give_way(f, (wv_room){view, true});
}

static bool is_no_worse(fitter *f, const wv_panel *panel, const baseline *base, bool with_places)
{
    double size =
        panel->guide && panel->guide->has_free_size ? panel->guide->tree.root->levels->size : 0.0;
    if (!panel->kind->try_places)
        return panel->overflow <= base->overflow + TOLERANCE ||
               (base->overflow > TOLERANCE && size > 0.0 &&
                size <= size_of_grains(f->document, USUAL_SIZE));
    if (wv_box_size(panel->box).x < LEAST_MAP_SHARE * base->width)
        return false;
    bool has_grown = size > f->least_size;
    if (base->crowding.overlaps > 0)
        return !has_grown;
    double most_cover = has_grown ? GOOD_COVER : MOST_COVER;
    wv_crowding own = crowding_of(f, panel, with_places ? most_cover : 0.0);
    return own.cover <= most_cover &&
           (!with_places ||
            (own.overlaps == 0 &&
             own.leaders <= base->crowding.leaders +
                                wv_min(round(f->more_leaders * own.count), MOST_MORE_LEADERS)));
}

static bool has_room(fitter *f, const wv_guide *only, double size)
{
    wv_document *document = f->document;
    set_size(f, only, size);
    if (f->failed)
        return false;
    wv_arrange_in_room(document, f->room);
    bool ok = document->size.x <= wv_max(f->room.size.x, f->least_page.x) + TOLERANCE &&
              (f->room.is_for_each_row || document->size.y <= f->room.size.y + TOLERANCE);
    for (int with_places = 0; with_places < 2; with_places++) /* the quick tests first */
        for (int p = 0; ok && p < document->panels.count; p++)
            ok = is_no_worse(f, &document->panels.items[p], &f->baselines[p], with_places);
    return ok;
}

/* Placing is erratic, so each size is tried. 0 if none down to `least` keeps the glyphs home. */
static double keep_home(fitter *f, const wv_guide *only, double size, double least)
{
    f->more_leaders = 0.0;
    while (size >= least && !has_room(f, only, size))
        size -= SIZE_STEP;
    return size >= least ? size : 0.0;
}

/* From a size that has room, unless even `first_try` has none. */
static double enlarge(fitter *f, const wv_guide *only, double size, double first_try)
{
    f->more_leaders = MORE_LEADERS;
    if (first_try <= f->most_size && has_room(f, only, first_try)) {
        double most = first_try;
        /* Bisection, until the two are one step apart. */
        for (double too_large = f->most_size + SIZE_STEP; too_large - most > 1.5 * SIZE_STEP;) {
            double middle = in_steps(0.5 * (most + too_large));
            *(has_room(f, only, middle) ? &most : &too_large) = middle;
        }
        double usual = wv_min(most, size_of_grains(f->document, USUAL_SIZE)),
               home = keep_home(f, only, most, wv_max(wv_max(first_try, usual), HOME_SHARE * most));
        size = home > 0.0 ? home : only ? size : most; /* one panel alone grows only at no cost */
    }
    set_size(f, only, size);
    return size;
}

static void choose_sizes(fitter *f)
{
    const wv_document *document = f->document;
    int count = count_free_guides(document);
    double common = count > 0 ? enlarge(f, NULL, f->least_size, f->least_size + SIZE_STEP) : 0.0;
    for (int g = 0; count > 1 && g < document->guides.count; g++)
        if (document->guides.items[g]->has_free_size)
            enlarge(f, document->guides.items[g], common, in_steps(OWN_SIZE_GAIN * common));
}

/* Of the fullest map or sheet that is not seen at once, unless the design asks for its width. */
static void warn_of_growth(const wv_document *document)
{
    const wv_medium *medium = document->design->medium;
    const wv_panel *fullest = NULL;
    for (const wv_panel *panel = document->panels.items; panel != WV_END(document->panels); panel++)
        if (wv_layouts[panel->design->kind].grows && panel->design->layout->width == 0.0 &&
            (panel->overflow > TOLERANCE || document->size.x > medium->view.x + TOLERANCE) &&
            (!fullest || panel->most_subjects > fullest->most_subjects))
            fullest = panel;
    if (!fullest)
        return;
    wv_warn(document->options.warnings,
            "%d glyph%s need%s more than one view for %s%s, so the page is %.0f by %.0f mm; %s%s",
            fullest->most_subjects, fullest->most_subjects == 1 ? "" : "s",
            fullest->most_subjects == 1 ? "s" : "", medium->name,
            fullest->guide->has_free_size ? " even at the smallest legible size" : "",
            document->size.x, document->size.y,
            fullest->guide->has_free_size ? "" : "make them smaller, ",
            WV_REMEDY_WITH(WV_FEWER_OR_WIDER, wv_format_fixed(ceil(document->size.x), 0).text));
}

bool wv_fit_to_view(wv_document *document, wv_error *error)
{
    const wv_design *design = document->design;
    wv_vec2 view = design->medium->view;
    fitter f = {.document = document,
                .baselines = WV_NEW(&document->arena, baseline, document->panels.count),
                .least_size = size_of_grains(document, LEAST_SIZE),
                .most_size = in_steps(MOST_SIZE * sqrt(view.x * view.y) *
                                      wv_max(1.0, design->width / view.x)),
                .error = error};
    if (document->panels.items->location && !document->panels.items->location->column)
        f.most_size = wv_min(f.most_size, size_of_grains(document, POINT_SIZE) *
                                              wv_max(1.0, design->width / view.x));
    for (int g = 0; g < document->guides.count; g++)
        if (document->guides.items[g]->has_free_size)
            wv_icon_node_resize(document->guides.items[g]->tree.root, f.least_size);
    if (!wv_measure_all(document, error))
        return false;
    document->is_draft = true;
    choose_room(&f);
    choose_sizes(&f);
    document->is_draft = false;
    if (f.failed || (f.has_resized && !wv_measure_all(document, error)))
        return false;
    wv_arrange_in_room(document, f.room);
    if (design->width == 0.0)
        warn_of_growth(document);
    else if (document->size.x > design->width + TOLERANCE)
        wv_warn_of_width(document, document->size.x);
    return true;
}

bool wv_fit_freely(wv_document *document, wv_error *error)
{
    if (!wv_measure_all(document, error))
        return false;
    wv_arrange_freely(document);
    bool has_given = false;
    for (wv_panel *panel = document->panels.items; panel != WV_END(document->panels); panel++) {
        wv_crowding crowding = {0};
        if (panel->kind->give_way)
            panel->kind->try_places(document, panel, INFINITY, &crowding);
        if (panel->kind->give_way && crowding.overlaps > 0) {
            panel->kind->give_way(document, panel, crowding);
            has_given = true;
        }
    }
    if (has_given && !wv_measure_all(document, error))
        return false;
    document->furniture = (wv_furniture){0};
    wv_arrange_freely(document);
    return true;
}
