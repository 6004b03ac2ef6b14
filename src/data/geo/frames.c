#include "data/geo/frames.h"

#include "data/geo/projector.h"

#include <assert.h>
#include <stdlib.h>

#define LEAST_GAP 0.04    /* of the extent, for something to count as far off */
#define MOST_GLYPHS 0.25  /* the share that may be far off */
#define LEAST_SAVING 0.35 /* of the frame's area */
#define EMPTY_BONUS 0.2   /* less need be saved to leave out what has no glyph, on a full map */
#define MANY_GLYPHS 50
#define LEAST_LAND 0.6      /* the share of the land that the main frame must keep */
#define LEAST_INSET_GAP 0.3 /* of an inset's longer side, for it to be split in two */
#define NARROWEST_GAP 2.0   /* degrees: no frame is split at less, however small it is */
#define LEAST_SIDE 0.01     /* degrees, added to a box's sides so that a point has an area */
#define MOST_SPLITS 20      /* of the main frame; a part without glyphs uses up no inset */

wv_box wv_ring_degrees(const wv_subpath *ring)
{
    wv_box box = WV_EMPTY_BOX;
    double before = ring->count ? ring->points[0].x : 0.0;
    for (int i = 0; i < ring->count; i++)
        box = wv_box_with(box, (wv_vec2){before = wv_longitude_near(ring->points[i].x, before),
                                         ring->points[i].y});
    return box;
}

/* Moves longitudes so that the widest empty span of them lies outside. */
static void gather_longitudes(wv_patch *patches, int count)
{
    bool used[360] = {false};
    for (int i = 0; i < count; i++)
        for (int degree = wv_floor_int(patches[i].degrees.min.x);
             degree <= wv_min(patches[i].degrees.max.x, patches[i].degrees.min.x + 361.0); degree++)
            used[wv_wrap(degree, 360)] = true;
    double centre = 0.0;
    for (int degree = 0, run = 0, longest = 0; degree < 720; degree++) {
        run = used[degree % 360] ? 0 : run + 1;
        if (run > longest) {
            longest = run;
            centre = wv_longitude_near(degree + 1.0 - 0.5 * run + 180.0, 0.0);
        }
    }
    for (int i = 0; i < count; i++) {
        double middle = wv_box_centre(patches[i].degrees).x;
        patches[i].degrees = wv_box_moved(
            patches[i].degrees, (wv_vec2){wv_longitude_near(middle, centre) - middle, 0.0});
    }
}

static wv_box box_of(const wv_patch *patches, int count, int *glyphs)
{
    wv_box box = WV_EMPTY_BOX;
    *glyphs = 0;
    for (int i = 0; i < count; i++) {
        box = wv_box_union(box, patches[i].degrees);
        *glyphs += patches[i].has_glyph;
    }
    return box;
}

/* Directions 0 to 3 run east, west, north and south. */
static double start_along(wv_box box, int direction)
{
    const double starts[] = {box.min.x, -box.max.x, box.min.y, -box.max.y};
    return starts[direction];
}

static double end_along(wv_box box, int direction)
{
    return -start_along(box, direction ^ 1);
}

static int compare_starts(const void *a, const void *b, void *direction)
{
    const wv_patch *first = a, *second = b;
    double difference = start_along(first->degrees, *(int *)direction) -
                        start_along(second->degrees, *(int *)direction);
    return difference != 0.0 ? (difference > 0.0 ? 1 : -1) : first->index - second->index;
}

static double area_of(wv_box box)
{
    return (wv_box_size(box).x + LEAST_SIDE) * (wv_box_size(box).y + LEAST_SIDE);
}

static double ground_area(const wv_patch *patch)
{
    return area_of(patch->degrees) * cos(wv_box_centre(patch->degrees).y * WV_PI / 180.0);
}

/* How many patches stay before the best gap, once they are sorted for it; `count` if there is
 * none. Insets are split at any wide gap, and the main frame only to set a few glyphs aside. */
static int split(wv_patch *patches, int count, bool is_main)
{
    int glyphs = 0, best_direction = 0, best = count;
    wv_box all = box_of(patches, count, &glyphs);
    bool has_many = glyphs >= MANY_GLYPHS;
    double best_score = is_main ? LEAST_SAVING : LEAST_INSET_GAP, land = 0.0;
    for (int i = 0; i < count; i++)
        land += ground_area(&patches[i]);
    for (int direction = 0; direction < 4; direction++) {
        qsort_r(patches, (size_t)count, sizeof *patches, compare_starts, &direction);
        wv_box kept = WV_EMPTY_BOX;
        double extent = end_along(all, direction) - start_along(all, direction), kept_land = 0.0;
        for (int i = 0, kept_glyphs = 0; i + 1 < count; i++) {
            kept = wv_box_union(kept, patches[i].degrees);
            kept_glyphs += patches[i].has_glyph;
            kept_land += ground_area(&patches[i]);
            double gap =
                start_along(patches[i + 1].degrees, direction) - end_along(kept, direction);
            bool is_minor =
                glyphs - kept_glyphs <= MOST_GLYPHS * glyphs && kept_land > LEAST_LAND * land;
            double score =
                is_main ? (is_minor && gap > LEAST_GAP * extent
                               ? 1.0 - area_of(kept) / area_of(all) +
                                     (kept_glyphs == glyphs && has_many ? EMPTY_BONUS : 0.0)
                               : 0.0)
                        : (kept_glyphs > 0 ? gap / wv_max(wv_box_size(all).x, wv_box_size(all).y)
                                           : 0.0);
            if (gap > NARROWEST_GAP && score > best_score) {
                best_score = score;
                best_direction = direction;
                best = i + 1;
            }
        }
    }
    qsort_r(patches, (size_t)count, sizeof *patches, compare_starts, &best_direction);
    return best;
}

static void add_insets(wv_patch *patches, int count, wv_box *frames, int *frame_count, int room)
{
    assert(*frame_count < room && room <= WV_MAX_FRAMES);
    int glyphs = 0;
    wv_box box = box_of(patches, count, &glyphs);
    int first = glyphs > 0 && *frame_count + 2 <= room ? split(patches, count, false) : count;
    if (first < count) {
        add_insets(patches, first, frames, frame_count, room - 1);
        add_insets(patches + first, count - first, frames, frame_count, room);
        return;
    }
    for (int i = 0; i < count; i++)
        patches[i].frame = glyphs > 0 ? *frame_count : -1;
    if (glyphs > 0)
        frames[(*frame_count)++] = box;
}

int wv_find_frames(wv_patch *patches, int count, bool with_insets, wv_box frames[WV_MAX_FRAMES])
{
    gather_longitudes(patches, count);
    int frame_count = 1, glyphs = 0;
    for (int round = 0, kept = 0;
         with_insets && round < MOST_SPLITS && frame_count < WV_MAX_FRAMES &&
         (kept = split(patches, count, true)) < count;
         round++, count = kept)
        add_insets(patches + kept, count - kept, frames, &frame_count, WV_MAX_FRAMES);
    for (int i = 0; i < count; i++)
        patches[i].frame = 0;
    frames[0] = box_of(patches, count, &glyphs);
    return frame_count;
}
