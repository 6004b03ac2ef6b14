#include "glyph/solve/cpu/graph_cycle.h"

#include <assert.h>

#define NODES_WORTH_THREADS 8192 /* in half a sweep */

typedef struct cycle {
    const wv_graph *graph;
    int threads;
    wv_color *rhs, *values;
} cycle;

/* The value that would solve this node's equation. */
static inline wv_color relaxed(const cycle *c, int node)
{
    const wv_graph_node *nodes = c->graph->nodes;
    wv_color sum = c->rhs[node];
    const wv_graph_link *link = c->graph->links + nodes[node].first_link,
                        *end = c->graph->links + nodes[node + 1].first_link;
    if (end - link >= 4) { /* as most have */
        sum +=
            (link[0].weight * c->values[link[0].node] + link[1].weight * c->values[link[1].node]) +
            (link[2].weight * c->values[link[2].node] + link[3].weight * c->values[link[3].node]);
        link += 4;
    }
    for (; link < end; link++)
        sum += link->weight * c->values[link->node];
    return sum * nodes[node].inverse_diagonal;
}

static void relax(const cycle *c, int start, int end)
{
    /* Even a parallel region of one thread costs more than the smallest levels do. */
    if (c->threads == 1 || end - start < NODES_WORTH_THREADS) {
        for (int node = start; node < end; node++)
            c->values[node] = relaxed(c, node);
        return;
    }
#pragma omp parallel for num_threads(c->threads)
    for (int node = start; node < end; node++)
        c->values[node] = relaxed(c, node);
}

static void descend(const cycle *c, int level, int sweeps)
{
    const wv_graph_node *nodes = c->graph->nodes;
    wv_graph_level at = c->graph->levels[level];
    for (int node = at.start; level > 0 && node < at.end; node++) {
        wv_color sum = {0};
        for (int i = nodes[node].first_child; i < nodes[node + 1].first_child; i++) {
            int child = c->graph->children[i];
            sum += (relaxed(c, child) - c->values[child]) / nodes[child].inverse_diagonal;
        }
        c->rhs[node] = sum;
    }
    for (int node = at.start; node < at.black_start; node++)
        c->values[node] = c->rhs[node] * nodes[node].inverse_diagonal;
    for (int sweep = 0; sweep < sweeps; sweep++) {
        if (sweep > 0)
            relax(c, at.start, at.black_start);
        relax(c, at.black_start, at.end);
    }
}

static void ascend(const cycle *c, int level, int sweeps)
{
    wv_graph_level at = c->graph->levels[level];
    for (int node = at.start; node < at.black_start; node++)
        if (c->graph->nodes[node].parent >= 0)
            c->values[node] += c->values[c->graph->nodes[node].parent];
    for (int sweep = 0; sweep < sweeps; sweep++) {
        relax(c, at.black_start, at.end);
        relax(c, at.start, at.black_start);
    }
}

void wv_graph_cycle(const wv_graph *graph, int depth, int threads, wv_color *rhs, wv_color *values)
{
    assert(graph->level_count > 0 && depth > 0);
    cycle c = {.graph = graph, .threads = threads};
    c.rhs = rhs;
    c.values = values;
    for (int level = 0; level < graph->level_count; level++)
        descend(&c, level, wv_sweeps_at(depth + level));
    for (int level = graph->level_count - 2; level >= 0; level--)
        ascend(&c, level, wv_sweeps_at(depth + level));
}
