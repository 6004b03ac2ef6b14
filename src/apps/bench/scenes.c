#include "apps/bench/scenes.h"

#include "apps/bench/measure.h"
#include "core/base/random.h"
#include "media/formats/level_file.h"

#define SIDE 512.0 /* of the canvas; the other lengths are in its units */
#define STROKE_COUNT 120
#define SPIRAL_TURNS 9
#define SPIRAL_PITCH 22.0 /* from one turn to the next */
#define SPIRAL_START 20.0 /* its innermost radius */
#define SPIRAL_SHIFT 0.3  /* from the middle, which is a corner of pixels */
#define STROKE_REACH 45   /* each way, from one control point to the next */
#define STROKE_SEED 2008

const char *const wv_scene_names[WV_SCENE_COUNT] = {"strokes", "glyph", "spiral", "speck"};

static void add_line(wv_arena *arena, wv_curve_set *set, wv_vec2 from, wv_vec2 to, unsigned left,
                     unsigned right)
{
    wv_vec2_list path = {0};
    wv_path_line_to(arena, &path, from);
    wv_path_line_to(arena, &path, to);
    wv_curve curve = wv_curve_of_path(path);
    wv_side_of_color(arena, wv_color_from_hex(left), &curve.sides[WV_LEFT]);
    wv_side_of_color(arena, wv_color_from_hex(right), &curve.sides[WV_RIGHT]);
    WV_PUSH(arena, &set->curves, curve);
}

static void add_strokes(wv_arena *arena, wv_curve_set *set)
{
    wv_random random = {STROKE_SEED};
    for (int c = 0; c < STROKE_COUNT; c++) {
        wv_curve curve = {.points = WV_NEW(arena, wv_vec2, 4), .segments = 1};
        wv_stop *stops = WV_NEW(arena, wv_stop, 4);
        wv_vec2 point = {0, 0};
        for (int i = 0; i < 4; i++) {
            point.x += i ? wv_random_between(&random, -STROKE_REACH, STROKE_REACH)
                         : wv_random_between(&random, 0, SIDE);
            point.y += i ? wv_random_between(&random, -STROKE_REACH, STROKE_REACH)
                         : wv_random_between(&random, 0, SIDE);
            curve.points[i] = point;
            stops[i] =
                (wv_stop){i % 2, wv_color_from_hex((unsigned)wv_random_below(&random, 1 << 24))};
        }
        curve.sides[WV_LEFT] = (wv_side){stops, 2};
        curve.sides[WV_RIGHT] = (wv_side){stops + 2, 2};
        WV_PUSH(arena, &set->curves, curve);
    }
}

static wv_vec2 spiral_point(double turns)
{
    return wv_step((wv_vec2){0.5 * SIDE + SPIRAL_SHIFT, 0.5 * SIDE + SPIRAL_SHIFT},
                   (wv_vec2){cos(2.0 * WV_PI * turns), sin(2.0 * WV_PI * turns)},
                   SPIRAL_START + SPIRAL_PITCH * turns);
}

static void add_spiral(wv_arena *arena, wv_curve_set *set)
{
    enum {
        STEPS_A_TURN = 64
    };
    wv_vec2_list wall = {0};
    for (int i = 0; i <= STEPS_A_TURN * SPIRAL_TURNS; i++)
        wv_path_line_to(arena, &wall, spiral_point((double)i / STEPS_A_TURN));
    WV_PUSH(arena, &set->curves, wv_curve_of_path(wall));
    add_line(arena, set, spiral_point(0), spiral_point(1), 0xf0e442, 0xf0e442);
    add_line(arena, set, spiral_point(SPIRAL_TURNS - 1), spiral_point(SPIRAL_TURNS), 0x0072b2,
             0x0072b2);
}

static bool build_glyph(wv_arena *arena, wv_curve_set *out, wv_error *error)
{
    wv_icon *icon = NULL;
    wv_levels levels;
    wv_glyph glyph;
    if (!wv_levels_load(NULL, &wv_survey, WV_DEFAULT_GLYPH_SIZE, &levels, error) ||
        !wv_icon_load("pepper", NULL, &icon, error))
        return false;
    WV_DEFER(wv_icon_free, icon);
    wv_variables variables = wv_distinct_variables(&levels, 0);
    if (!wv_glyph_build(arena, icon, &variables, levels.size, wv_default_padding(&levels, 0.0),
                        &glyph, error))
        return false;
    wv_curve_set_transform(arena, &glyph.curves, SIDE / glyph.curves.width, (wv_vec2){0, 0}, out);
    return true;
}

bool wv_builtin_scene_build(wv_arena *arena, wv_builtin_scene scene, wv_curve_set *out,
                            wv_error *error)
{
    *out = (wv_curve_set){.width = SIDE, .height = SIDE};
    if (scene == WV_SCENE_GLYPH)
        return build_glyph(arena, out, error);
    if (scene == WV_SCENE_SPECK)
        add_line(arena, out, (wv_vec2){200.2, 300.3}, (wv_vec2){204.1, 302.4}, 0xffd000, 0x002080);
    else if (scene == WV_SCENE_SPIRAL)
        add_spiral(arena, out);
    else
        add_strokes(arena, out);
    return true;
}
