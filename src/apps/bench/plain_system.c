#include "apps/bench/plain_system.h"

/* Keeps a region without any colour from being singular, and leaves it transparent. */
#define LEAK 1e-13

bool wv_plain_system_build(wv_arena *arena, const wv_scene *scene, wv_plain_system *out,
                           wv_error *error)
{
    int width = scene->width, height = scene->height, count = width * height;
    *out = (wv_plain_system){width, height, WV_NEW(arena, unsigned char, count),
                             WV_NEW(arena, double, count), WV_NEW(arena, wv_color, count)};
    wv_edges edges;
    wv_cuts cuts;
    if (!wv_edges_flatten(arena, scene, &edges, error))
        return false;
    wv_cut_links(arena, &edges, &cuts);
    for (int y = 0; y < height; y++) {
        for (int x = 0, next = cuts.row_start[y]; x < width; x++) {
            wv_cut cut = next < cuts.row_start[y + 1] && cuts.pixels[next].x == x
                             ? cuts.pixels[next++]
                             : (wv_cut){0};
            unsigned links = ((x > 0) << WV_WEST | (x + 1 < width) << WV_EAST |
                              (y > 0) << WV_NORTH | (y + 1 < height) << WV_SOUTH) &
                             ~cut.links;
            out->links[y * width + x] = (unsigned char)links;
            out->diagonal[y * width + x] = __builtin_popcount(links) + (double)cut.anchor + LEAK;
            out->rhs[y * width + x] = cut.color * cut.anchor;
        }
    }
    return true;
}
