/* The table starts with a texel for each cell: its scene's width and height, and where its part of
 * the table starts. From there on, and counted from there, are
 *   for each row     the first and the end of its runs
 *   for each region  its mean, lowest and highest colour
 *   for each run     its first pixel, its region, and whether that varies.
 *
 * A cut is up to four words: x, y and its links in 14, 14 and 4 bits; then halves that hold its
 * anchor, and how far each channel of its colour lies above its region's mean. */
#include "glyph/solve/gl/atlas.h"

#include "core/base/image.h"

#include <assert.h>
#include <string.h>

#define ATLAS_SIDE 2048   /* in pixels, of the grid that small scenes share */
#define CELL_ALIGNMENT 16 /* in pixels: it keeps cells apart on the finer levels */
#define TEXELS_OF_A_REGION 3
#define MOST_WORDS 4 /* of a cut */

struct wv_atlas_tile {
    wv_edges edges;
    wv_tile cut;
    wv_atlas_texel *table;
    int table_count;
    wv_atlas_texel *cuts;
    int cut_count;
    bool has_barrier, has_sources;
    wv_shadows shadows;
};

typedef struct job {
    wv_atlas *atlas;
    wv_crew crew;
    int channels;
} job;

static int aligned(int pixels)
{
    return (pixels + CELL_ALIGNMENT - 1) / CELL_ALIGNMENT * CELL_ALIGNMENT;
}

void wv_atlas_lay_out(const wv_scene *scenes, int count, wv_atlas *out)
{
    *out = (wv_atlas){.scenes = scenes};
    for (; out->count < count; out->count++) {
        int width = wv_max_int(out->cell_width, aligned(scenes[out->count].width)),
            height = wv_max_int(out->cell_height, aligned(scenes[out->count].height));
        if (out->count > 0 && out->count >= (ATLAS_SIDE / width) * (ATLAS_SIDE / height))
            break;
        out->cell_width = width;
        out->cell_height = height;
    }
    out->columns = wv_clamp_int(ATLAS_SIDE / out->cell_width, 1, out->count);
    for (int i = 0; i < out->count; i++) {
        out->width = wv_max_int(out->width, wv_atlas_left(out, i) + scenes[i].width);
        out->height = wv_max_int(out->height, wv_atlas_top(out, i) + scenes[i].height);
    }
}

static void pack_table(wv_arena *arena, wv_atlas_tile *tile)
{
    const wv_regions *regions = &tile->cut.regions;
    int height = tile->cut.cuts.height, count = height + TEXELS_OF_A_REGION * regions->count;
    wv_atlas_texel *table = WV_NEW(arena, wv_atlas_texel, count + regions->row_start[height]);
    for (int r = 0; r < regions->count; r++) {
        const wv_region *own = &regions->items[r];
        const wv_color colors[TEXELS_OF_A_REGION] = {own->mean, own->flat ? own->mean : own->low,
                                                     own->flat ? own->mean : own->high};
        memcpy(&table[height + TEXELS_OF_A_REGION * r], colors, sizeof colors);
    }
    for (int y = 0; y < height; y++) {
        table[y].words[0] = (uint32_t)count;
        for (int i = regions->row_start[y]; i < regions->row_start[y + 1]; i++) {
            wv_run run = regions->runs[i];
            if (run.start == 0 || run.region != regions->runs[i - 1].region)
                table[count++] = (wv_atlas_texel){
                    {(uint32_t)run.start, (uint32_t)(height + TEXELS_OF_A_REGION * run.region),
                     !regions->items[run.region].flat}};
        }
        table[y].words[1] = (uint32_t)count;
    }
    tile->table = table;
    tile->table_count = count;
}

/* An anchor is 0, or from 1 to 400. Four bits of exponent and twelve of mantissa hold it. */
static uint32_t short_anchor(float anchor)
{
    const float least = 0.5F;
    uint32_t bits = 0, least_bits = 0;
    memcpy(&bits, &anchor, sizeof bits);
    memcpy(&least_bits, &least, sizeof bits);
    return anchor > least ? (bits - least_bits + (1U << 10)) >> 11 : 0;
}

static wv_atlas_texel pack_cut(const wv_cut *cut, int x, int y, wv_color above_mean)
{
    typedef int whole_numbers __attribute__((vector_size(16)));
    /* Shifted to be positive, so that the conversion rounds to the nearest. */
    whole_numbers h =
        (__builtin_convertvector(above_mean * (float)INT16_MAX + 32768.5F, whole_numbers) - 32768) &
        UINT16_MAX;
    return (wv_atlas_texel){{(uint32_t)x | (uint32_t)y << 14 | cut->links << 28,
                             short_anchor(cut->anchor) | (uint32_t)h[0] << 16,
                             (uint32_t)h[1] | (uint32_t)h[2] << 16, (uint32_t)h[3]}};
}

static void pack_cuts(wv_arena *arena, int channels, wv_atlas_tile *tile)
{
    const wv_tile *own = &tile->cut;
    wv_color mask = {0};
    for (int c = 0; c < channels; c++)
        mask[c] = own->regions.varies[c];
    tile->cuts = WV_NEW(arena, wv_atlas_texel, own->cuts.row_start[own->cuts.height]);
    for (int y = 0; y < own->cuts.height; y++) {
        for (int i = own->cuts.row_start[y]; i < own->cuts.row_start[y + 1]; i++) {
            const wv_cut *cut = &own->cuts.pixels[i];
            const wv_region *region = &own->regions.items[own->regions.of_cut[i]];
            if (region->flat)
                continue;
            wv_atlas_texel packed =
                pack_cut(cut, own->x + cut->x, own->y + y, (cut->color - region->mean) * mask);
            tile->cuts[tile->cut_count++] = packed;
            tile->has_barrier |= cut->anchor == 0.0F;
            tile->has_sources |= cut->anchor > 0.0F && wv_color_of_pixel(cut->x, y) == WV_BLACK &&
                                 (packed.words[1] >> 16 | packed.words[2] | packed.words[3]);
        }
    }
}

/* Beside another tile, the border is a barrier like any other. */
static bool varies_at_border(const wv_tile *tile)
{
    const wv_regions *regions = &tile->regions;
    for (int y = 0; y < tile->cuts.height; y++)
        for (int i = regions->row_start[y]; i < regions->row_start[y + 1]; i++)
            if (!regions->items[regions->runs[i].region].flat &&
                (y == 0 || y + 1 == tile->cuts.height || regions->runs[i].start == 0 ||
                 regions->runs[i].end == tile->cuts.width))
                return true;
    return false;
}

static bool cut_tile(void *context, int index, int thread, wv_error *error)
{
    const job *j = context;
    wv_arena *arena = &j->crew.arenas[thread];
    wv_atlas_tile *tile = &j->atlas->tiles[index];
    if (!wv_edges_flatten(arena, &j->atlas->scenes[index], &tile->edges, error))
        return false;
    tile->cut = (wv_tile){.x = wv_atlas_left(j->atlas, index), .y = wv_atlas_top(j->atlas, index)};
    wv_cut_links(arena, &tile->edges, &tile->cut.cuts);
    wv_find_regions(arena, &tile->cut.cuts, &tile->cut.regions);
    pack_table(arena, tile);
    pack_cuts(arena, j->channels, tile);
    tile->has_barrier |= j->atlas->count > 1 && varies_at_border(&tile->cut);
    return true;
}

static void join_tables(wv_arena *arena, wv_atlas *atlas)
{
    int cells = (atlas->count + atlas->columns - 1) / atlas->columns * atlas->columns;
    atlas->table_count = cells;
    for (int i = 0; i < atlas->count; i++)
        atlas->table_count += atlas->tiles[i].table_count;
    atlas->table = WV_NEW(arena, wv_atlas_texel, atlas->table_count);
    for (int i = 0, start = cells; i < atlas->count; start += atlas->tiles[i++].table_count) {
        atlas->table[i] = (wv_atlas_texel){
            {(uint32_t)atlas->scenes[i].width, (uint32_t)atlas->scenes[i].height, (uint32_t)start}};
        memcpy(atlas->table + start, atlas->tiles[i].table,
               sizeof(wv_atlas_texel) * (size_t)atlas->tiles[i].table_count);
    }
    for (int i = atlas->count; i < cells; i++) /* no pixel is inside an empty cell */
        atlas->table[i] = (wv_atlas_texel){{0, 1, (uint32_t)cells}};
}

static void join_cuts(wv_arena *arena, int channels, wv_atlas *atlas)
{
    for (const wv_atlas_tile *tile = atlas->tiles; tile < atlas->tiles + atlas->count; tile++) {
        atlas->cut_count += tile->cut_count;
        atlas->has_sources |= tile->has_sources;
        atlas->words_per_cut = wv_max_int(atlas->words_per_cut, 2);
        for (int c = 0; c < channels; c++)
            if (tile->cut.regions.varies[c])
                atlas->words_per_cut = wv_max_int(atlas->words_per_cut, 2 + (c + 1) / 2);
    }
    /* Each copy is of all words, and the next one overwrites those that are not wanted. */
    uint32_t *out = atlas->cuts =
        WV_NEW(arena, uint32_t, (size_t)atlas->cut_count * atlas->words_per_cut + MOST_WORDS);
    for (const wv_atlas_tile *tile = atlas->tiles; tile < atlas->tiles + atlas->count; tile++)
        for (int i = 0; i < tile->cut_count; i++, out += atlas->words_per_cut)
            memcpy(out, &tile->cuts[i], sizeof tile->cuts[i]);
}

/* Which pieces of a cell hang together is a question for a union-find, not for a shader. */
static void build_graph(wv_crew crew, wv_atlas *atlas)
{
    wv_tile *tiles = WV_NEW(crew.arenas, wv_tile, atlas->count);
    bool has_barrier = false;
    for (int i = 0; i < atlas->count; i++) {
        tiles[i] = atlas->tiles[i].cut;
        has_barrier |= atlas->tiles[i].has_barrier;
    }
    if (!has_barrier)
        return;
    wv_system *system = WV_NEW(crew.arenas, wv_system, 1);
    wv_system_build(crew.arenas, tiles, atlas->count, crew.threads, system);
    assert(system->grids[0].width == atlas->width && system->grids[0].height == atlas->height);
    atlas->system = system;
}

bool wv_atlas_cut(wv_atlas *atlas, int channels, wv_crew crew, wv_error *error)
{
    atlas->tiles = WV_NEW(crew.arenas, wv_atlas_tile, atlas->count);
    if (!wv_stage_run_each(cut_tile, &(job){atlas, crew, channels}, atlas->count, crew.threads,
                           error))
        return false;
    join_tables(crew.arenas, atlas);
    join_cuts(crew.arenas, channels, atlas);
    build_graph(crew, atlas);
    return true;
}

/* A barrier's shadow has no colour. That place says instead if there is no pixel behind it. */
static bool shade_tile(void *context, int index, int thread, wv_error *error)
{
    (void)error;
    const job *j = context;
    wv_atlas_tile *tile = &j->atlas->tiles[index];
    wv_cast_shadows(&j->crew.arenas[thread], &tile->edges, &tile->shadows);
    for (wv_shadow *s = tile->shadows.items; s < tile->shadows.items + tile->shadows.count; s++) {
        if (s->y & WV_OF_A_BARRIER) {
            const int room[4] = {wv_shadow_row(s), tile->edges.width - 1 - s->x,
                                 tile->edges.height - 1 - wv_shadow_row(s), s->x};
            s->color[0] = room[s->normal / (WV_FULL_TURN / 4)] == 0;
        }
        s->x = (uint16_t)(s->x + tile->cut.x);
        s->y = (uint16_t)(s->y + tile->cut.y);
    }
    return true;
}

bool wv_atlas_cast_shadows(wv_atlas *atlas, wv_crew crew, wv_error *error)
{
    if (!wv_stage_run_each(shade_tile, &(job){atlas, crew}, atlas->count, crew.threads, error))
        return false;
    wv_shadows all = atlas->tiles[0].shadows;
    if (atlas->count > 1) {
        size_t total = 0;
        for (int i = 0; i < atlas->count; i++)
            total += (size_t)atlas->tiles[i].shadows.count;
        all = (wv_shadows){WV_NEW(crew.arenas, wv_shadow, total), 0};
        for (int i = 0; i < atlas->count; all.count += atlas->tiles[i++].shadows.count)
            memcpy(all.items + all.count, atlas->tiles[i].shadows.items,
                   sizeof(wv_shadow) * (size_t)atlas->tiles[i].shadows.count);
    }
    atlas->shadows = all;
    return true;
}
