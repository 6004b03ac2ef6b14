#include "page/binding/ground.h"

#include "page/binding/reading.h"

#define CHANNEL_KEYS ((1ULL << WV_CHANNEL_COUNT) - 1)

bool wv_fill_ground_like_glyphs(wv_tree *tree)
{
    static const wv_parameter_design plain = {.kind = WV_MAPPED};
    for (int any = 0; any < 2 && !tree->ground.mapping; any++) {
        for (int m = 0; m < tree->mappings.count && !tree->ground.mapping; m++) {
            wv_mapping *mapping = tree->mappings.items[m];
            if (mapping->has_legend && mapping->source == WV_OF_COLUMN &&
                (any || mapping->keys & CHANNEL_KEYS)) {
                mapping->fills_regions = true;
                tree->ground = (wv_parameter){&plain, .mapping = mapping};
            }
        }
    }
    return tree->ground.mapping != NULL;
}

/* How many classes lie wholly below 0, and how many wholly from it on. */
static void count_sides(const wv_scale_fit *fit, int *below, int *above)
{
    *below = *above = 0;
    for (int i = 0; i < fit->breaks.count; i++) {
        *below += fit->breaks.values[i] <= 0.0;
        *above += fit->breaks.values[i] >= 0.0;
    }
}

static bool spans_zero(const wv_scale_fit *fit)
{
    int below = 0, above = 0;
    count_sides(fit, &below, &above);
    return fit->class_count ? below > 0 && above > 0 : fit->zero > 0.0 && fit->zero < 1.0;
}

/* From -1 to 1. Both sides take steps of one size, so that equal strengths mean equal distances. */
static double about_zero(const wv_scale_fit *fit, wv_mark mark)
{
    if (fit->class_count == 0)
        return (mark - fit->zero) / wv_max(fit->zero, 1.0 - fit->zero);
    int below = 0, above = 0;
    count_sides(fit, &below, &above);
    double rising = fit->falling ? fit->class_count - 1 - mark : mark;
    return (wv_min(0.0, rising - below) + wv_max(0.0, rising + 1 + above - fit->class_count)) /
           wv_max_int(below, above);
}

wv_color wv_ground_color(const wv_tree *tree, const wv_land_palette *palette, wv_mark mark,
                         bool is_dark)
{
    const wv_mapping *mapping = tree->ground.mapping;
    const wv_scale_fit *fit = &mapping->fit;
    if (tree->ground.design->values.count > 0)
        return wv_color_in_range(&tree->ground, mark);
    if (!palette)
        palette = wv_find_land_palette(fit->is_ordinal   ? "categories"
                                       : spans_zero(fit) ? "blue-red"
                                       : mapping->keys & wv_only(WV_CHANNEL_INNER_COLOR) ? "sunset"
                                                                                         : "blues");
    double share = fit->class_count == 0  ? mark
                   : fit->class_count > 1 ? mark / (fit->class_count - 1)
                                          : 0.5;
    if (palette->kind == WV_CATEGORICAL && fit->class_count > 0)
        return wv_land_category_color((int)mark, fit->class_count, is_dark);
    return wv_land_color(palette,
                         palette->kind != WV_DIVERGING ? share
                         : spans_zero(fit)             ? about_zero(fit, mark)
                                                       : 2.0 * share - 1.0,
                         is_dark);
}
