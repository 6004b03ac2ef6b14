/* The host's part of drawing on the GPU: scenes side by side, as the sparse lists that go up. */
#pragma once

#include "glyph/solve/shadows.h"
#include "glyph/solve/system.h"

typedef struct wv_atlas_texel {
    uint32_t words[4];
} wv_atlas_texel;

typedef struct wv_atlas_tile wv_atlas_tile;

/* Every scene has a cell of the same size. */
typedef struct wv_atlas {
    const wv_scene *scenes;
    int count;
    int width, height;
    int cell_width, cell_height, columns;

    wv_atlas_texel *table; /* for shaders/regions.comp */
    int table_count;
    uint32_t *cuts; /* for shaders/cut.comp; only those of regions that are not flat */
    int cut_count, words_per_cut;
    bool has_sources;        /* a solve that finds nothing to do has then failed */
    const wv_system *system; /* its graph is needed where barriers run; else NULL */
    wv_shadows shadows;

    wv_atlas_tile *tiles;
} wv_atlas;

/* What a thread allocates lives in its own arena. */
typedef struct wv_crew {
    wv_arena *arenas;
    int threads;
} wv_crew;

/* Takes as many of the scenes as fit, and at least one. */
void wv_atlas_lay_out(const wv_scene *scenes, int count, wv_atlas *out);

/* Fills in all but the shadows. Only the first `channels` are solved. */
bool wv_atlas_cut(wv_atlas *atlas, int channels, wv_crew crew, wv_error *error);

bool wv_atlas_cast_shadows(wv_atlas *atlas, wv_crew crew, wv_error *error);

static inline int wv_atlas_left(const wv_atlas *atlas, int tile)
{
    return tile % atlas->columns * atlas->cell_width;
}
static inline int wv_atlas_top(const wv_atlas *atlas, int tile)
{
    return tile / atlas->columns * atlas->cell_height;
}
