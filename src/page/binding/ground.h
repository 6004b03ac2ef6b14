/* The colours of a map's regions. */
#pragma once

#include "core/base/palette.h"
#include "page/binding/node.h"

/* Lets the regions repeat a column that the glyphs show. False if none will do. */
bool wv_fill_ground_like_glyphs(wv_tree *tree);

bool wv_shows_one_column(const wv_tree *tree);

/* Gives regions that repeat the glyphs' few classes two shades for each, unless the design states
 * the classes. `values` are that column's. */
void wv_refine_ground(wv_tree *tree, const wv_rows *rows, const double *values);

/* For a mark that is not missing. `palette` NULL takes one that suits the classes. */
wv_color wv_ground_color(const wv_tree *tree, const wv_land_palette *palette, wv_mark mark,
                         bool is_dark);
