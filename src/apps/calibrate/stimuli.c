/* Stimuli for magnitude estimation, as in Presnov and Kolb's section 5.1 and table 1. */
#include "apps/calibrate/calibrate.h"

#include "glyph/family.h"
#include "media/formats/level_file.h"
#include "media/formats/png_write.h"

#include <assert.h>

#define PIXELS_PER_MM (300.0 / WV_MM_PER_INCH) /* 300 dpi */

typedef struct stimulus {
    const char *file;
    wv_channel channel;
    int magnitude;
} stimulus;

typedef WV_LIST(stimulus) stimulus_list;

/* The other variable of a pair stays at its middle level. */
static void add_series(wv_family *family, const wv_icon *icon, const wv_levels *levels,
                       wv_channel channel, wv_shape shape, stimulus_list *list)
{
    const wv_law *law = &levels->table.laws[channel];
    double padding = wv_default_padding(levels, 0.0);
    for (int magnitude = (int)law->units[0]; magnitude <= law->units[1]; magnitude++) {
        wv_variables variables = {.shape = shape};
        *wv_variable_of(&variables, channel) = wv_law_value(law, magnitude);
        if (wv_channels[channel].part == WV_DASHES) /* as in the paper's survey */
            wv_variables_set_middle(&variables, levels, WV_CHANNEL_MARGIN);
        wv_variables_complete(&variables, levels, (wv_channel_choices){0});
        const char *file =
            wv_text_format(&family->arena, "%s-%s-%02d.png", wv_channels[channel].name,
                           wv_shape_names[shape], magnitude);
        WV_PUSH(&family->arena, list, (stimulus){file, channel, magnitude});
        WV_PUSH(&family->arena, &family->members,
                (wv_member){.icon = icon,
                            .variables = variables,
                            .size = levels->size,
                            .padding = padding,
                            .pixels = (int)round((levels->size + 2.0 * padding) * PIXELS_PER_MM)});
    }
}

static bool write_files(wv_family *family, const stimulus_list *list, const char *folder,
                        wv_error *error)
{
    assert(list->count == family->members.count);
    const char *index = wv_text_format(&family->arena, "%s/stimuli.csv", folder);
    wv_output output;
    if (!wv_output_open(&output, index, error))
        return false;
    fputs("file,variable,shape,stimulus,response\n", output.stream);
    bool ok = true;
    for (int i = 0; ok && i < list->count; i++) {
        const wv_member *member = &family->members.items[i];
        const char *path = wv_text_format(&family->arena, "%s/%s", folder, list->items[i].file);
        fprintf(output.stream, "%s,%s,%s,%d,\n", list->items[i].file,
                wv_channels[list->items[i].channel].name, wv_shape_names[member->variables.shape],
                list->items[i].magnitude);
        ok = wv_png_write(&member->image, member->pixels / (member->size + 2.0 * member->padding),
                          path, error);
    }
    return wv_output_end(&output, ok, error);
}

bool wv_write_stimuli(wv_renderer *renderer, const wv_icon *icon, const char *folder,
                      wv_error *error)
{
    wv_levels levels;
    wv_family family = {0};
    WV_DEFER(wv_family_free, &family);
    stimulus_list list = {0};
    bool ok = wv_levels_load(NULL, &wv_survey, WV_DEFAULT_GLYPH_SIZE, &levels, error);
    for (wv_channel channel = 0; ok && channel < WV_CHANNEL_COUNT; channel++) {
        int shapes = wv_channels[channel].part == WV_WAVES ? WV_SHAPE_COUNT : 1;
        for (int shape = 0; wv_channels[channel].is_surveyed && shape < shapes; shape++)
            add_series(&family, icon, &levels, channel, (wv_shape)shape, &list);
    }
    return ok && wv_family_draw(&family, renderer, error) &&
           write_files(&family, &list, folder, error);
}
