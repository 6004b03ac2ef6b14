#include "apps/view/viewer.h"

#include "media/formats/curve_xml.h"
#include "media/formats/png_write.h"

#include <assert.h>
#include <ctype.h>
#include <limits.h>
#include <unistd.h>

/* Factors: for one press of a key, and the ends from the fitted picture. */
#define ZOOM_STEP 1.5F
#define WIDEST_ZOOM 0.1F
#define CLOSEST_ZOOM 2000.0F
#define MOST_SAVED 100000 /* numbers that are tried for a file's name */

static bool has_variable(const wv_variables *v)
{
    return wv_channels_that_are_on(v) != 0;
}

/* A curve file becomes an icon only once a variable is on, since that may mean tracing it. */
bool wv_viewer_load(wv_viewer *viewer, wv_error *error)
{
    wv_arena arena = {0};
    WV_UNDO(wv_arena_free, &arena);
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
    wv_channel_kind kind = wv_channels[channel].kind;
    if (kind == WV_KIND_SHAPE)
        return (int)own.shape + 1;
    if (!(wv_channels_that_are_on(&own) & wv_only(channel)))
        return 0;
    int best = 0;
    double least = INFINITY;
    for (int level = 1; level <= viewer->levels.counts[channel]; level++) {
        wv_variables_set_level(&trial, &viewer->levels, channel, level);
        double gap =
            kind == WV_KIND_COLOR
                ? wv_color_gap(trial.inner_color, own.inner_color)
                : fabs(wv_variable_value(&trial, channel) - wv_variable_value(&own, channel));
        best = gap < least ? level : best;
        least = wv_min(least, gap);
    }
    return best;
}

static void step_level(wv_viewer *viewer, wv_channel channel, int step)
{
    assert(step == 1 || step == -1);
    wv_variables *v = &viewer->variables;
    int count = viewer->levels.counts[channel], level = nearest_level(viewer, channel) + step;
    level = channel == WV_CHANNEL_SHAPE ? wv_wrap(level - 1, count) + 1 : wv_min_int(level, count);
    if (level > 0)
        wv_variables_set_level(v, &viewer->levels, channel, level);
    else
        wv_variables_turn_off(v, channel);
    wv_variables_complete(v, &viewer->levels, (wv_channel_choices){0});
    viewer->is_stale = true;
    wv_error error;
    if (wv_path_has_extension(viewer->path, ".xml") && has_variable(v) != (viewer->icon != NULL) &&
        !wv_viewer_load(viewer, &error))
        snprintf(viewer->notice, sizeof viewer->notice, "%s", error.message);
}

void wv_viewer_save(wv_viewer *viewer, const wv_scene *scene)
{
    viewer->wants_saving = false;
    char path[1000];
    int number = 1;
    do
        snprintf(path, sizeof path, "%s-%d.png", viewer->save_prefix, number++);
    while (access(path, F_OK) == 0 && number < MOST_SAVED);
    wv_error error;
    wv_image picture = {0};
    WV_DEFER(wv_image_release, &picture);
    if (wv_draw_part(viewer->renderer, scene, &picture, &error) &&
        wv_png_write(&picture, 0.0, path, &error))
        snprintf(viewer->notice, sizeof viewer->notice, "saved %s", path);
    else
        snprintf(viewer->notice, sizeof viewer->notice, "%s", error.message);
}

bool wv_viewer_type(wv_viewer *viewer, unsigned character)
{
    if (character == 0 || character > CHAR_MAX)
        return false;
    wv_channel channel = 0;
    while (channel < WV_CHANNEL_COUNT && wv_channels[channel].key != tolower((int)character))
        channel++;
    if (channel == WV_CHANNEL_COUNT && !strchr("+=-0ks", (int)character))
        return false;
    viewer->notice[0] = '\0';
    if (channel < WV_CHANNEL_COUNT)
        step_level(viewer, channel, isupper((int)character) ? -1 : 1);
    else if (character == '0')
        glm_mat3_identity(viewer->camera);
    else if (character == 'k')
        viewer->shows_curves = !viewer->shows_curves;
    else if (character == 's')
        viewer->wants_saving = true;
    else
        wv_viewer_zoom(viewer, character == '-' ? 1.0F / ZOOM_STEP : ZOOM_STEP, (vec2){0, 0});
    return true;
}

const char *wv_viewer_status(const wv_viewer *viewer, char *out, size_t size)
{
    const wv_variables *v = &viewer->variables;
    size_t used = 0;
    for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT && used < size; channel++) {
        const wv_channel_traits *traits = &wv_channels[channel];
        if (!traits->key)
            continue;
        if (traits->kind == WV_KIND_SHAPE)
            used += (size_t)snprintf(out + used, size - used, "[%c] %s  ", traits->key,
                                     wv_shape_names[v->shape]);
        else if (traits->kind == WV_KIND_COLOR)
            used +=
                (size_t)snprintf(out + used, size - used, "[%c] %s %s  ", traits->key, traits->noun,
                                 v->has_inner_color ? wv_color_format(v->inner_color).text : "own");
        else
            used += (size_t)snprintf(out + used, size - used, "[%c] %s %.2f  ", traits->key,
                                     traits->noun, wv_variable_value(v, channel));
    }
    if (used < size)
        snprintf(out + used, size - used, "zoom %.3g", viewer->camera[0][0]);
    return out;
}
