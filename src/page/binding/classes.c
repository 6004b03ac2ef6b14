#include "page/binding/classes.h"

#include "core/base/palette.h"
#include "core/base/remedy.h"

#define FAINTEST_AMPLITUDE 0.09  /* millimetres; the paper's frequencies were judged from 0.1 up */
#define ADVISED_AMPLITUDE "0.15" /* millimetres: what the warning tells the user to ask for */

static bool check_channel(const wv_binder *b, const wv_node *node, wv_channel channel)
{
    const wv_parameter *parameter = node->parameters[channel];
    double highest = 1.0;
    for (int i = 0; !parameter->design->is_exact && i < parameter->design->values.count &&
                    !parameter->design->values.items[i].is_color;
         i++) {
        if (parameter->design->values.items[i].number < 1.0)
            return WV_FAIL(b->error, WV_ERROR_CONTENT,
                           "levels count from 1; for millimetres write {\"value\": %g}",
                           parameter->design->values.items[i].number);
        highest = wv_max(highest, parameter->design->values.items[i].number);
    }
    if (!wv_levels_require(node->levels, channel, (int)ceil(highest), b->error))
        return false;
    if (parameter->design->kind != WV_MAPPED)
        return true;
    int classes = parameter->mapping->fit.class_count;
    if (channel == WV_CHANNEL_SHAPE &&
        (classes == 0 || (classes > WV_SHAPE_COUNT && parameter->design->values.count != classes)))
        return WV_FAIL(b->error, WV_ERROR_ARGUMENT,
                       "there are %d shapes; give \"%s\" a scale of that many classes or fewer",
                       WV_SHAPE_COUNT, parameter->mapping->field);
    if (parameter->design->values.count == classes ||
        (parameter->design->values.count > 0 && parameter->design->values.items[0].is_color) ||
        wv_levels_require(node->levels, channel, classes, b->error))
        return true;
    if (!parameter->design->is_forced) {
        wv_error_add(b->error, WV_REMEDY(WV_FORCE_CLASSES));
        return false;
    }
    wv_warn(
        b->request.warnings,
        "%s has %d classes but only %d levels at %g mm, so readers may confuse neighbouring ones",
        wv_channels[channel].name, classes, node->levels->counts[channel], node->levels->size);
    return true;
}

/* A frequency, or a shape, is seen only as far as the wave has height. */
static void warn_of_faint_waves(const wv_binder *b, const wv_node *node)
{
    const wv_parameter *amplitude = node->parameters[WV_CHANNEL_AMPLITUDE];
    if (!amplitude || amplitude->design->kind == WV_COMPUTED)
        return;
    double lowest = amplitude->design->values.count ? INFINITY : 1.0;
    for (int i = 0; i < amplitude->design->values.count; i++)
        lowest = wv_min(lowest, amplitude->design->values.items[i].number);
    lowest = amplitude->design->is_exact
                 ? lowest
                 : wv_level_value(node->levels, WV_CHANNEL_AMPLITUDE, lowest);
    for (int channel = 0; lowest < FAINTEST_AMPLITUDE && channel < WV_CHANNEL_COUNT; channel++) {
        const wv_parameter *carried = node->parameters[channel];
        if (wv_channels[channel].part == WV_WAVES && carried &&
            carried->design->kind == WV_MAPPED && carried->mapping != amplitude->mapping)
            wv_warn(b->request.warnings,
                    "the lowest amplitude, %.2f mm, is too faint to show the %s that carries "
                    "\"%s\"; %s",
                    lowest, wv_channels[channel].name, carried->mapping->field,
                    WV_REMEDY_WITH(WV_RAISE_AMPLITUDE, ADVISED_AMPLITUDE));
    }
}

bool wv_check_classes(const wv_binder *b, const wv_node *node)
{
    for (wv_key key = 0; key < WV_KEYS; key++) {
        const wv_parameter *parameter = node->parameters[key];
        if (parameter && wv_key_is_channel(key) && !check_channel(b, node, (wv_channel)key)) {
            wv_error_at(b->error, node->design->place, wv_traits_of_key(key).name);
            return false;
        }
        if (parameter && parameter->mapping && !wv_key_is_channel(key) &&
            wv_traits_of_key(key).takes_color && parameter->design->values.count == 0 &&
            parameter->mapping->fit.is_ordinal &&
            parameter->mapping->fit.class_count > WV_SAFE_CATEGORY_COUNT)
            wv_warn(b->request.warnings,
                    "\"%s\" has %d categories, and past %d their colours are not safe for "
                    "colour-blind readers; merge some, or give a \"range\"",
                    parameter->mapping->field, parameter->mapping->fit.class_count,
                    WV_SAFE_CATEGORY_COUNT);
    }
    warn_of_faint_waves(b, node);
    for (int i = 0; i < node->children.count; i++)
        if (!wv_check_classes(b, node->children.items[i]))
            return false;
    return true;
}
