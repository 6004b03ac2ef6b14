#include "page/binding/ground.h"

#include "data/scale/scale.h"
#include "page/binding/reading.h"

#include <stdlib.h>

#define CHANNEL_KEYS ((1ULL << WV_CHANNEL_COUNT) - 1)
#define MOST_HALVED 3  /* classes; more are shades enough */
#define FEW_SHADES 3   /* more reach further from the paper's colour, to stay apart */
#define DEEPENING 0.11 /* of a palette's range, for each more */
#define DEEPEST 1.33
#define LEAST_STEPS 1.6 /* to a diverging palette's end: one class alone would be garish there */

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

bool wv_shows_one_column(const wv_tree *tree)
{
    for (int m = 1; m < tree->mappings.count; m++)
        if (strcmp(tree->mappings.items[m]->field, tree->mappings.items[0]->field) != 0)
            return false;
    return tree->mappings.count > 0;
}

/* A mapping's breaks, and a round one within each class that can be parted. */
static wv_double_list halve_classes(wv_arena *arena, const wv_scale_fit *fit, const wv_rows *rows,
                                    const double *values)
{
    wv_double_list breaks = {0}, own = {0};
    for (int c = 0; c < fit->class_count; c++) {
        own.count = 0;
        for (int i = 0; i < rows->count; i++)
            if (fit->marks[rows->items[i]] == c)
                WV_PUSH(arena, &own, values[rows->items[i]]);
        if (own.count > 1) {
            qsort(own.items, (size_t)own.count, sizeof *own.items, wv_compare_doubles);
            wv_breaks middle = wv_round_breaks(own.items, own.count, 2);
            if (middle.count == 1 && middle.values[0] > own.items[0] &&
                middle.values[0] <= own.items[own.count - 1])
                WV_PUSH(arena, &breaks, middle.values[0]);
        }
        if (c < fit->breaks.count)
            WV_PUSH(arena, &breaks, fit->breaks.values[c]);
    }
    return breaks;
}

void wv_refine_ground(wv_tree *tree, const wv_rows *rows, const double *values)
{
    wv_mapping *coarse = tree->ground.mapping;
    if (!coarse->sample || coarse->given_scale || coarse->fit.class_count == 0 ||
        coarse->fit.class_count > MOST_HALVED || coarse->keys & wv_only(WV_CHANNEL_INNER_COLOR) ||
        wv_dataset_class_labels(tree->dataset, coarse->field))
        return;
    wv_mapping fine = {
        coarse->field,
        coarse->title,
        {{{WV_THRESHOLD, halve_classes(&tree->arena, &coarse->fit, rows, values)}}, 1},
        .has_legend = true,
        .has_missing = coarse->has_missing,
        .fills_regions = true};
    wv_scale_request request = {&fine.chain, .style = wv_dataset_style(tree->dataset, fine.field)};
    if (fine.chain.operators[0].domain.count <= coarse->fit.breaks.count ||
        !wv_scale_column(&tree->arena, &tree->dataset->table, fine.field, rows, request, &fine.fit,
                         NULL))
        return;
    coarse->fills_regions = false;
    tree->ground.mapping = WV_COPY(&tree->arena, wv_mapping, &fine, 1);
    tree->has_finer_ground = true;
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
           wv_max(wv_max_int(below, above), LEAST_STEPS);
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
    double depth = wv_clamp(1.0 + DEEPENING * (fit->class_count - FEW_SHADES), 1.0, DEEPEST);
    return wv_land_color(palette,
                         palette->kind != WV_DIVERGING ? depth * share
                         : spans_zero(fit)             ? about_zero(fit, mark)
                                                       : 2.0 * share - 1.0,
                         is_dark);
}
