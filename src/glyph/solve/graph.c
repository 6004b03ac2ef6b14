#include "glyph/solve/graph.h"

#include "core/base/union_find.h"

#include <assert.h>
#include <string.h>

#define SMALL_GRID (1 << 19) /* cells; its scratch is not worth fresh pages to have it freed */
#define LEAST_SHARE 0.1F     /* of a fine link's weight, so that a coarse link never vanishes */

typedef struct cell {
    uint16_t x, y;
} cell;

/* Where a node's pixels lie on average, and how many they are, in cells of the last grid. */
typedef struct centre {
    float x, y, mass;
} centre;

/* A level while it is built, numbered from 0. The first one is the grid's linked nodes, and reads
 * their stencils in place. */
typedef struct level {
    const wv_grid *grid;
    int *numbers; /* of the grid's cells, row by row */
    int count, red_count;
    cell *cells;
    centre *centres;
    float *anchors;
    int *first_link;
    wv_graph_link *links;
    int *parents;
} level;

static uint32_t links_at(const wv_grid *grid, int x, int y)
{
    return grid->links[wv_color_of_pixel(x, y)][wv_grid_node(grid, x, y)];
}

static int number_of(const level *fine, int x, int y)
{
    return fine->numbers[y * fine->grid->width + x];
}

static void list_linked_cells(wv_arena *scratch, const wv_grid *grid, level *out)
{
    int bound = 1;
    for (int pair = 0; pair < wv_grid_pairs(grid); pair++)
        bound += 4 * (grid->spans[pair].end - grid->spans[pair].start);
    *out = (level){grid, WV_NEW(scratch, int, grid->width * grid->height),
                   .cells = WV_NEW(scratch, cell, bound)};
    for (int y = 0; y < grid->height; y++) {
        wv_span span = grid->spans[y / 2];
        for (int x = 2 * span.start; x < wv_min_int(2 * span.end, grid->width); x++) {
            if (links_at(grid, x, y)) {
                out->numbers[y * grid->width + x] = out->count;
                out->cells[out->count++] = (cell){(uint16_t)x, (uint16_t)y};
            }
        }
    }
}

static inline centre centre_of(const level *fine, int node)
{
    if (!fine->grid)
        return fine->centres[node];
    cell at = fine->cells[node];
    return (centre){at.x, at.y, 1.0F};
}

static float anchor_of(const level *fine, int node, cell at)
{
    return fine->grid
               ? fine->grid
                     ->anchors[wv_color_of_pixel(at.x, at.y)][wv_grid_node(fine->grid, at.x, at.y)]
               : fine->anchors[node];
}

/* Returns the node's links, which `buffer` holds if the level does not. */
static inline const wv_graph_link *links_of(const level *fine, int node, cell at,
                                            wv_graph_link buffer[WV_DIRECTIONS], int *count)
{
    const wv_grid *grid = fine->grid;
    if (!grid) {
        *count = fine->first_link[node + 1] - fine->first_link[node];
        return fine->links + fine->first_link[node];
    }
    uint32_t links = links_at(grid, at.x, at.y);
    const int steps[WV_DIRECTIONS] = {-1, 1, -grid->width, grid->width};
    const int *number = fine->numbers + (ptrdiff_t)at.y * grid->width + at.x;
    *count = 0;
    for (int direction = 0; direction < WV_DIRECTIONS; direction++)
        if (wv_link_weight(links, direction))
            buffer[(*count)++] =
                (wv_graph_link){number[steps[direction]], (float)wv_link_weight(links, direction)};
    return buffer;
}

/* Only the links to the west and the north lead to earlier nodes. */
static int join_grid_nodes(level *fine)
{
    int outer_links = 0;
    for (int node = 0; node < fine->count; node++) {
        cell at = fine->cells[node];
        uint32_t links = links_at(fine->grid, at.x, at.y);
        bool west = wv_link_weight(links, WV_WEST), north = wv_link_weight(links, WV_NORTH);
        fine->parents[node] = west && at.x & 1 ? fine->parents[node - 1] : node;
        if (north && at.y & 1)
            wv_unite(fine->parents, node, number_of(fine, at.x, at.y - 1));
        outer_links += 2 * ((west && !(at.x & 1)) + (north && !(at.y & 1)));
    }
    return outer_links;
}

static int join_graph_nodes(level *fine)
{
    int outer_links = 0;
    for (int node = 0; node < fine->count; node++) {
        int count = fine->first_link[node + 1] - fine->first_link[node];
        const wv_graph_link *links = fine->links + fine->first_link[node];
        cell at = fine->cells[node];
        fine->parents[node] = count ? node : -1;
        for (int i = 0; i < count; i++) {
            if (links[i].node > node)
                continue;
            cell other = fine->cells[links[i].node];
            if (other.x / 2 == at.x / 2 && other.y / 2 == at.y / 2)
                wv_unite(fine->parents, node, links[i].node);
            else
                outer_links += 2;
        }
    }
    return outer_links;
}

/* Leaves in `parents` an earlier node of each node's piece, or itself for the first. A node without
 * links gets -1: a sweep solves it. Counts the pieces by colour, and returns a bound on their
 * links. */
static int find_pieces(level *fine, int counts[2])
{
    int outer_links = fine->grid ? join_grid_nodes(fine) : join_graph_nodes(fine);
    for (int node = 0; node < fine->count; node++) {
        if (fine->parents[node] == node) {
            cell at = fine->cells[node];
            counts[wv_color_of_pixel(at.x / 2, at.y / 2)]++;
        }
    }
    return outer_links;
}

/* Numbers the pieces, red ones first, and chains the members of each through `next_member`. */
static void number_pieces(level *fine, level *coarse, int *first_member, int *next_member)
{
    int next_number[2] = {0, coarse->red_count};
    for (int node = 0; node < fine->count; node++) {
        int parent = fine->parents[node];
        if (parent < 0)
            continue;
        if (parent == node) {
            cell at = fine->cells[node];
            parent = next_number[wv_color_of_pixel(at.x / 2, at.y / 2)]++;
            coarse->cells[parent] = (cell){at.x / 2, at.y / 2};
            first_member[parent] = -1;
        } else {
            parent = fine->parents[parent];
        }
        centre part = centre_of(fine, node), *whole = &coarse->centres[parent];
        *whole = (centre){whole->x + part.x * part.mass, whole->y + part.y * part.mass,
                          whole->mass + part.mass};
        fine->parents[node] = parent;
        next_member[node] = first_member[parent];
        first_member[parent] = node;
    }
    for (centre *whole = coarse->centres; whole < coarse->centres + coarse->count; whole++)
        *whole = (centre){whole->x / whole->mass, whole->y / whole->mass, whole->mass};
}

/* How much of the difference between two pieces falls on one fine link between them, if colour
 * changes evenly from centre to centre. It is a half between whole cells; along a thin channel
 * a fixed half would be wrong by a factor that grows with every level. */
static float link_share(centre fine_from, centre fine_to, centre from, centre to)
{
    float x = to.x - from.x, y = to.y - from.y;
    float share = ((fine_to.x - fine_from.x) * x + (fine_to.y - fine_from.y) * y) / (x * x + y * y);
    return share > LEAST_SHARE ? (share < 1.0F ? share : 1.0F) : LEAST_SHARE;
}

static void merge_members(const level *fine, level *coarse, int piece, int member,
                          const int *next_member)
{
    int start = coarse->first_link[piece], end = start;
    float anchor = 0.0F;
    for (; member >= 0; member = next_member[member]) {
        wv_graph_link buffer[WV_DIRECTIONS];
        int count = 0;
        cell at = fine->cells[member];
        const wv_graph_link *links = links_of(fine, member, at, buffer, &count);
        anchor += anchor_of(fine, member, at);
        for (int i = 0; i < count; i++) {
            int other = fine->parents[links[i].node], slot = start;
            if (other == piece)
                continue;
            while (slot < end && coarse->links[slot].node != other)
                slot++;
            if (slot == end)
                coarse->links[end++].node = other;
            coarse->links[slot].weight +=
                links[i].weight * link_share(centre_of(fine, member),
                                             centre_of(fine, links[i].node), coarse->centres[piece],
                                             coarse->centres[other]);
        }
    }
    coarse->anchors[piece] = wv_coarse_anchor(anchor);
    coarse->first_link[piece + 1] = end;
}

/* The usual piece of a grid: a block that no curve touches, between four whole ones. */
static bool merge_uncut_block(const level *fine, level *coarse, int piece)
{
    const wv_grid *grid = fine->grid;
    int x = 2 * coarse->cells[piece].x, y = 2 * coarse->cells[piece].y;
    if (!grid || coarse->centres[piece].mass < 4.0F)
        return false;
    for (int i = 0; i < 4; i++) {
        cell at = {(uint16_t)(x + i % 2), (uint16_t)(y + i / 2)};
        if (links_at(grid, at.x, at.y) != WV_UNCUT_LINKS || anchor_of(fine, 0, at) > 0.0F)
            return false;
    }
    const int others[WV_DIRECTIONS] = {
        fine->parents[number_of(fine, x - 1, y)], fine->parents[number_of(fine, x + 2, y)],
        fine->parents[number_of(fine, x, y - 1)], fine->parents[number_of(fine, x, y + 2)]};
    for (int i = 0; i < WV_DIRECTIONS; i++)
        if (coarse->centres[others[i]].mass < 4.0F)
            return false;
    for (int i = 0; i < WV_DIRECTIONS; i++)
        coarse->links[coarse->first_link[piece] + i] = (wv_graph_link){others[i], WV_FULL_LINK};
    coarse->first_link[piece + 1] = coarse->first_link[piece] + WV_DIRECTIONS;
    return true;
}

static void coarsen(wv_arena *scratch, level *fine, level *coarse)
{
    fine->parents = WV_NEW(scratch, int, fine->count);
    int *next_member = WV_NEW(scratch, int, fine->count);
    int counts[2] = {0, 0};
    int link_bound = find_pieces(fine, counts), count = counts[WV_RED] + counts[WV_BLACK];
    *coarse = (level){.count = count,
                      .red_count = counts[WV_RED],
                      .cells = WV_NEW(scratch, cell, count),
                      .centres = WV_NEW(scratch, centre, count),
                      .anchors = WV_NEW(scratch, float, count),
                      .first_link = WV_NEW(scratch, int, count + 1),
                      .links = WV_NEW(scratch, wv_graph_link, link_bound)};
    int *first_member = WV_NEW(scratch, int, count);
    number_pieces(fine, coarse, first_member, next_member);
    for (int piece = 0; piece < count; piece++)
        if (!merge_uncut_block(fine, coarse, piece))
            merge_members(fine, coarse, piece, first_member[piece], next_member);
    assert(coarse->first_link[count] <= link_bound);
}

static void append_level(const level *source, wv_graph *graph)
{
    int start = graph->node_count, end = start + source->count;
    graph->levels[graph->level_count++] = (wv_graph_level){start, start + source->red_count, end};
    for (int node = 0; node < source->count; node++) {
        float diagonal = source->anchors[node];
        int parent =
            source->parents && source->parents[node] >= 0 ? end + source->parents[node] : -1;
        wv_graph_node *added = &graph->nodes[start + node];
        added->first_link = graph->link_count;
        added->parent = parent;
        for (int i = source->first_link[node]; i < source->first_link[node + 1]; i++) {
            graph->links[graph->link_count++] =
                (wv_graph_link){start + source->links[i].node, source->links[i].weight};
            diagonal += source->links[i].weight;
        }
        added->inverse_diagonal = 1.0F / diagonal;
        if (node < source->red_count && parent >= 0)
            graph->nodes[parent].first_child++; /* a count, until list_children() */
    }
    graph->node_count = end;
    graph->nodes[end].first_link = graph->link_count;
}

static void list_children(wv_graph *graph)
{
    for (int node = 0; node <= graph->node_count; node++) {
        graph->child_count += graph->nodes[node].first_child;
        graph->nodes[node].first_child = graph->child_count;
    }
    for (int l = 0; l < graph->level_count; l++)
        for (int node = graph->levels[l].start; node < graph->levels[l].black_start; node++)
            if (graph->nodes[node].parent >= 0)
                graph->children[--graph->nodes[graph->nodes[node].parent].first_child] = node;
}

static void pack(wv_arena *arena, const level *levels, int count, wv_graph *out)
{
    const wv_grid *grid = levels[0].grid;
    size_t nodes = 0, links = 0, red_nodes = 0;
    for (int l = 1; l < count; l++) {
        nodes += (size_t)levels[l].count;
        red_nodes += (size_t)levels[l].red_count;
        links += (size_t)levels[l].first_link[levels[l].count];
    }
    *out = (wv_graph){.nodes = WV_NEW(arena, wv_graph_node, nodes + 1),
                      .links = WV_NEW(arena, wv_graph_link, links),
                      .children = WV_NEW(arena, int32_t, red_nodes),
                      .grid_parents = WV_NEW(arena, int32_t, wv_grid_size(grid))};
    for (int l = 1; l < count; l++)
        append_level(&levels[l], out);
    list_children(out);
    memset(out->grid_parents, 0xff, sizeof(int32_t) * wv_grid_size(grid));
    for (int node = 0; node < levels[0].count; node++) {
        cell at = levels[0].cells[node];
        if (wv_color_of_pixel(at.x, at.y) == WV_RED)
            out->grid_parents[wv_grid_node(grid, at.x, at.y)] = levels[0].parents[node];
    }
}

void wv_graph_build(wv_arena *arena, const wv_grid *grid, wv_graph *out)
{
    wv_arena own = {0}, *scratch = grid->width * grid->height <= SMALL_GRID ? arena : &own;
    WV_DEFER(wv_arena_free, &own);
    level levels[WV_MAX_LEVELS + 1];
    list_linked_cells(scratch, grid, &levels[0]);
    int count = 1;
    /* Cells halve until only one is left, and within one cell there are no links. */
    do {
        assert(count <= WV_MAX_LEVELS);
        coarsen(scratch, &levels[count - 1], &levels[count]);
        count++;
    } while (levels[count - 1].first_link[levels[count - 1].count] > 0);
    pack(arena, levels, count, out);
}
