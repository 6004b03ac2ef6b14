#include "apps/view/viewer.h"

#include "media/formats/curve_xml.h"
#include "media/formats/png_write.h"

#include <unistd.h>

#define ZOOM_STEP 1.5F
#define WIDEST_ZOOM 0.1F
#define CLOSEST_ZOOM 2000.0F

static bool has_variable(const wv_variables *v)
{
    return v->amplitude > 0.0 || v->color_amplitude > 0.0 || v->margin > 0.0;
}

/* A curve file becomes an icon only once a variable is on, since that may mean tracing it. */
bool wv_viewer_load(wv_viewer *viewer, wv_error *error)
{
    wv_arena arena = {0};
    wv_curve_set file = {0};
    wv_icon *icon = NULL;
    bool ok = wv_path_has_extension(viewer->path, ".xml") && !has_variable(&viewer->variables)
                  ? wv_curve_xml_read(&arena, viewer->path, &file, error)
                  : wv_icon_load_with(viewer->path, viewer->icon_options, NULL, &icon, error);
    if (icon && viewer->color)
        wv_icon_recolor(icon, *viewer->color);
    wv_icon_free(ok ? viewer->icon : icon);
    wv_arena_free(ok ? &viewer->file_arena : &arena);
    if (!ok)
        return false;
    viewer->icon = icon;
    viewer->file_arena = arena;
    viewer->curves = viewer->file = file;
    viewer->is_stale = true;
    if (viewer->camera[2][2] == 0.0F)
        glm_mat3_identity(viewer->camera);
    return true;
}

void wv_viewer_free(wv_viewer *viewer)
{
    wv_icon_free(viewer->icon);
    wv_image_release(&viewer->picture);
    wv_arena_free(&viewer->file_arena);
    wv_arena_free(&viewer->glyph_arena);
    wv_drawing_free(&viewer->drawing);
}

void wv_viewer_zoom(wv_viewer *viewer, float factor, vec2 about)
{
    mat3 change;
    glm_translate2d_make(change, about);
    glm_scale2d_uni(change, glm_clamp(viewer->camera[0][0] * factor, WIDEST_ZOOM, CLOSEST_ZOOM) /
                                viewer->camera[0][0]);
    glm_translate2d(change, (vec2){-about[0], -about[1]});
    glm_mat3_mul(change, viewer->camera, viewer->camera);
}

void wv_viewer_pan(wv_viewer *viewer, vec2 by)
{
    glm_vec2_add(viewer->camera[2], by, viewer->camera[2]);
}

/* 0 is off. */
static int nearest_level(const wv_viewer *viewer, wv_channel channel)
{
    wv_variables own = viewer->variables, trial = own;
    int best = 0;
    double least = INFINITY;
    if (channel == WV_CHANNEL_SHAPE ||
        (channel == WV_CHANNEL_INNER_COLOR ? !own.has_inner_color
                                           : *wv_variable_of(&own, channel) == 0.0))
        return channel == WV_CHANNEL_SHAPE ? (int)own.shape + 1 : 0;
    for (int level = 1; level <= viewer->levels.counts[channel]; level++) {
        wv_variables_set_level(&trial, &viewer->levels, channel, level);
        double gap = channel == WV_CHANNEL_INNER_COLOR
                         ? wv_color_gap(trial.inner_color, own.inner_color)
                         : fabs(*wv_variable_of(&trial, channel) - *wv_variable_of(&own, channel));
        best = gap < least ? level : best;
        least = wv_min(least, gap);
    }
    return best;
}

/* With its partner, which would otherwise bring it back. */
static void turn_off(wv_variables *v, wv_channel channel)
{
    if (channel <= WV_CHANNEL_FREQUENCY) {
        v->shape = WV_SHAPE_SINE;
        v->amplitude = v->period = 0.0;
    } else if (channel <= WV_CHANNEL_COLOR_FREQUENCY) {
        v->color_amplitude = v->color_period = 0.0;
    } else {
        v->has_inner_color = false;
    }
    if (channel == WV_CHANNEL_MARGIN || !(v->color_amplitude > 0.0 || v->has_inner_color))
        v->margin = 0.0;
}

static void step_level(wv_viewer *viewer, wv_channel channel, int step)
{
    wv_variables *v = &viewer->variables;
    int count = viewer->levels.counts[channel], level = nearest_level(viewer, channel) + step;
    level = channel == WV_CHANNEL_SHAPE ? wv_wrap(level - 1, count) + 1 : wv_min_int(level, count);
    if (level > 0)
        wv_variables_set_level(v, &viewer->levels, channel, level);
    else
        turn_off(v, channel);
    wv_variables_complete(v, &viewer->levels);
    viewer->is_stale = true;
    wv_error error;
    if (wv_path_has_extension(viewer->path, ".xml") && has_variable(v) != (viewer->icon != NULL) &&
        !wv_viewer_load(viewer, &error))
        snprintf(viewer->notice, sizeof viewer->notice, "%s", error.message);
}

/* Under a name that no file has yet. */
static void save(wv_viewer *viewer)
{
    char path[1000];
    int number = 1;
    do
        snprintf(path, sizeof path, "%s-%d.png", viewer->save_prefix, number++);
    while (access(path, F_OK) == 0 && number < 100000);
    wv_error error;
    if (viewer->picture.pixels && wv_png_write(&viewer->picture, 0.0, path, &error))
        snprintf(viewer->notice, sizeof viewer->notice, "saved %s", path);
    else if (viewer->picture.pixels)
        snprintf(viewer->notice, sizeof viewer->notice, "%s", error.message);
}

bool wv_viewer_type(wv_viewer *viewer, unsigned character)
{
    static const char up[] = "wafcdmi", down[] = "WAFCDMI"; /* in the order of the channels */
    if (character == 0 || character > 127 || !strchr("wafcdmiWAFCDMI+=-0ks", (int)character))
        return false;
    viewer->notice[0] = '\0';
    if (strchr(up, (int)character))
        step_level(viewer, (wv_channel)(strchr(up, (int)character) - up), 1);
    else if (strchr(down, (int)character))
        step_level(viewer, (wv_channel)(strchr(down, (int)character) - down), -1);
    else if (character == '0')
        glm_mat3_identity(viewer->camera);
    else if (character == 'k')
        viewer->shows_curves = !viewer->shows_curves;
    else if (character == 's')
        save(viewer);
    else
        wv_viewer_zoom(viewer, character == '-' ? 1.0F / ZOOM_STEP : ZOOM_STEP, (vec2){0, 0});
    return true;
}

const char *wv_viewer_status(const wv_viewer *viewer, char *out, size_t size)
{
    const wv_variables *v = &viewer->variables;
    snprintf(out, size,
             "[w] %s  [a] amplitude %.2f  [f] period %.2f  [c] dash contrast %.2f  [d] dash period "
             "%.2f  [m] margin %.2f  [i] inside %s  zoom %.3g",
             wv_shape_names[v->shape], v->amplitude, v->period, v->color_amplitude, v->color_period,
             v->margin, v->has_inner_color ? wv_color_format(v->inner_color).text : "own",
             viewer->camera[0][0]);
    return out;
}
