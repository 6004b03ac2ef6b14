#include "glyph/solve/gl/storage.h"

#include <assert.h>
#include <string.h>

#define MAX_TEXTURE_SIDE 16384 /* what OpenGL 4.3 guarantees */
#define FEWEST_WRAP_BITS 8     /* the graph's textures are at least 2 to this power wide */

/* Leaves the texture bound. */
static void reserve(const GladGLContext *gl, wv_texture *texture, GLenum format, int width,
                    int height)
{
    if (texture->id && texture->width == width && texture->height == height) {
        gl->BindTexture(GL_TEXTURE_2D, texture->id);
        return;
    }
    gl->DeleteTextures(1, &texture->id);
    *texture = (wv_texture){0, format, width, height};
    gl->GenTextures(1, &texture->id);
    gl->BindTexture(GL_TEXTURE_2D, texture->id);
    gl->TexStorage2D(GL_TEXTURE_2D, 1, format, width, height);
    /* With the default filters an integer texture is incomplete, and reads as zero. */
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

static void upload_stencils(const GladGLContext *gl, const wv_grid *grid, wv_texture *texture,
                            uint32_t *staging)
{
    int columns = wv_grid_columns(grid);
    uint32_t *out = staging;
    for (int y = 0; y < grid->height; y++) {
        for (int color = WV_BLACK; color >= WV_RED; color--) {
            const uint32_t *links = grid->links[color] + wv_grid_row(grid, y);
            const float *anchors = grid->anchors[color] + wv_grid_row(grid, y);
            for (int i = 0; i < columns; i++, out += 2) {
                out[0] = links[i];
                memcpy(&out[1], &anchors[i], sizeof(float));
            }
        }
    }
    reserve(gl, texture, GL_RG32UI, 2 * columns, grid->height);
    gl->TexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2 * columns, grid->height, GL_RG_INTEGER,
                      GL_UNSIGNED_INT, staging);
}

/* Fills the bound texture from an array laid out as one colour of `grid`. */
static void upload_rows(const GladGLContext *gl, const wv_grid *grid, GLenum layout, GLenum type,
                        const void *first_row)
{
    gl->PixelStorei(GL_UNPACK_ROW_LENGTH, grid->stride);
    gl->TexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, wv_grid_columns(grid), grid->height, layout, type,
                      first_row);
    gl->PixelStorei(GL_UNPACK_ROW_LENGTH, 0);
}

static void upload_residual(const GladGLContext *gl, const wv_system *system,
                            wv_gl_storage *storage)
{
    const wv_grid *grid = &system->grids[0];
    memset(storage->staging, 0, sizeof(wv_color) * wv_grid_size(grid));
    for (const wv_source *source = system->sources; source < system->sources + system->source_count;
         source++)
        storage->staging[source->node] +=
            source->value / wv_finest_diagonal(grid, WV_BLACK, source->node);
    reserve(gl, &storage->levels[0].rhs, GL_RGBA32F, wv_grid_columns(grid), grid->height);
    upload_rows(gl, grid, GL_RGBA, GL_FLOAT, storage->staging + wv_grid_row(grid, 0));
}

/* An array of 32-bit numbers, `words` to a texel, wrapped into rows. */
static void upload_array(const GladGLContext *gl, wv_texture *texture, int wrap_bits, GLenum format,
                         int words, const void *items, int count)
{
    assert(words == 1 || words == 2 || words == 4);
    int width = 1 << wrap_bits, full_rows = count >> wrap_bits, rest = count & (width - 1);
    GLenum layout = format == GL_RGBA32F ? GL_RGBA
                    : words == 4         ? GL_RGBA_INTEGER
                    : words == 2         ? GL_RG_INTEGER
                                         : GL_RED_INTEGER;
    GLenum type = format == GL_RGBA32F ? GL_FLOAT : GL_INT;
    reserve(gl, texture, format, width, full_rows + 1);
    if (full_rows)
        gl->TexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, full_rows, layout, type, items);
    if (rest)
        gl->TexSubImage2D(GL_TEXTURE_2D, 0, 0, full_rows, rest, 1, layout, type,
                          (const int32_t *)items + (ptrdiff_t)(count - rest) * words);
}

static void upload_graph(const GladGLContext *gl, wv_arena *arena, const wv_system *system,
                         wv_gl_storage *storage)
{
    const wv_graph *graph = &system->graph;
    const wv_grid *grid = &system->grids[system->grid_count - 1];
    int bits = FEWEST_WRAP_BITS;
    while (wv_max_int(graph->link_count, graph->node_count + 1) >> bits >= MAX_TEXTURE_SIDE)
        bits++;
    storage->wrap_bits = bits;
    /* Nodes without a red child are never given a right-hand side. */
    const wv_color *zeros = WV_NEW(arena, wv_color, graph->node_count);
    upload_array(gl, &storage->graph_rhs, bits, GL_RGBA32F, 4, zeros, graph->node_count);
    upload_array(gl, &storage->graph_values, bits, GL_RGBA32F, 4, zeros, graph->node_count);
    upload_array(gl, &storage->nodes, bits, GL_RGBA32I, 4, graph->nodes, graph->node_count + 1);
    upload_array(gl, &storage->links, bits, GL_RG32I, 2, graph->links, graph->link_count);
    upload_array(gl, &storage->children, bits, GL_R32I, 1, graph->children, graph->child_count);
    reserve(gl, &storage->parents, GL_R32I, wv_grid_columns(grid), grid->height);
    upload_rows(gl, grid, GL_RED_INTEGER, GL_INT, graph->grid_parents + wv_grid_row(grid, 0));
}

void wv_gl_upload(const GladGLContext *gl, wv_arena *arena, const wv_system *system,
                  wv_gl_storage *storage)
{
    const wv_grid *finest = &system->grids[0];
    storage->staging = WV_NEW(arena, wv_color, wv_grid_size(finest));
    for (int l = 0; l < system->grid_count; l++) {
        const wv_grid *grid = &system->grids[l];
        wv_gl_level *level = &storage->levels[l];
        upload_stencils(gl, grid, &level->stencils, (uint32_t *)storage->staging);
        reserve(gl, &level->values, GL_RGBA32F, (l ? 2 : 1) * wv_grid_columns(grid), grid->height);
        if (l > 0)
            reserve(gl, &level->rhs, GL_RGBA32F, 2 * wv_grid_columns(grid), grid->height);
    }
    upload_residual(gl, system, storage);
    reserve(gl, &storage->direction, GL_RGBA32F, wv_grid_columns(finest), finest->height);
    reserve(gl, &storage->solution, GL_RGBA32F, wv_grid_columns(finest), finest->height);
    upload_graph(gl, arena, system, storage);
}

void wv_gl_download(const GladGLContext *gl, wv_arena *arena, const wv_system *system,
                    const wv_gl_storage *storage, wv_solution *out)
{
    const wv_grid *grid = &system->grids[0];
    size_t size = wv_grid_size(grid);
    gl->BindTexture(GL_TEXTURE_2D, storage->solution.id);
    gl->PixelStorei(GL_PACK_ROW_LENGTH, grid->stride);
    gl->GetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, storage->staging + wv_grid_row(grid, 0));
    for (int c = 0; c < WV_CHANNELS; c++) {
        if (system->same_as[c] != c) {
            out->channels[c] = system->same_as[c] < 0 ? NULL : out->channels[system->same_as[c]];
            continue;
        }
        float *plane = WV_NEW(arena, float, size);
        for (size_t i = 0; i < size; i++)
            plane[i] = storage->staging[i][c];
        out->channels[c] = plane;
    }
}

void wv_gl_release(const GladGLContext *gl, wv_gl_storage *storage)
{
    for (const wv_gl_level *level = storage->levels; level < storage->levels + WV_MAX_LEVELS;
         level++)
        gl->DeleteTextures(3,
                           (const GLuint[]){level->stencils.id, level->rhs.id, level->values.id});
    const GLuint others[] = {storage->direction.id, storage->solution.id,    storage->parents.id,
                             storage->nodes.id,     storage->links.id,       storage->children.id,
                             storage->graph_rhs.id, storage->graph_values.id};
    gl->DeleteTextures(WV_COUNT_OF(others), others);
    *storage = (wv_gl_storage){0};
}
