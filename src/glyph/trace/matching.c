/* A greedy search. It lowers the squared misses of the pixels, in units of the edge's contrast,
 * plus a price on intricacy. The price rises in rounds, so that the needless nodes go first. */
#include "glyph/trace/matching.h"

#include <assert.h>
#include <string.h>

#define FAINTEST_CONTRAST 0.1 /* squared; below it, rounding errors would count as shape */
#define FIRST_STEP 0.32       /* pixels */
#define STEP_HALVINGS 4       /* down to a fiftieth of a pixel */
#define MOST_STRIDES 6        /* at one step's length */
#define FARTHEST_JUNCTION 1.2 /* pixels from the corner where it was found */
#define MOST_WINDOW_NODES 8   /* of a loop that is tried as a rectangle */
#define LEAST_GAIN 1e-5       /* in cost; a move that gains less is not made */
#define HOPELESS 8.0 /* prices: an edit that costs this much after long steps is given up */
#define LOOP_SITE 1  /* a loop is turned to bring each node here, so that no edit wraps around */
#define POLISHING_ROUNDS 2 /* the last of the prices, for a search that is resumed */

/* Of a plain corner, round by round. */
static const double prices[] = {0.001, 0.004, 0.009, 0.018, 0.018, 0.018};
/* About unit steps; the upright and level ones come first. */
static const wv_vec2 directions[] = {{1, 0},     {-1, 0},      {0, 1},      {0, -1},
                                     {0.7, 0.7}, {-0.7, -0.7}, {0.7, -0.7}, {-0.7, 0.7}};

typedef struct matcher {
    const wv_boundaries *boundaries;
    wv_chain *chains;
    int zoom;
    wv_node *spare;
    double *leeways; /* how far each junction may move */
    wv_coverage coverage;
    double price;
} matcher;

/* A chain with some nodes replaced. Those from `first` to `last` may differ from the original's,
 * which end at `old_last`. */
typedef struct edit {
    const wv_chain *original;
    wv_chain draft;
    int first, last, old_last;
} edit;

static double weight_of(const wv_chain *chain)
{
    return 1.0 / wv_max(wv_color_dot(chain->contrast, chain->contrast), FAINTEST_CONTRAST);
}

static double cost_of(matcher *m, const edit *e, bool keep)
{
    wv_chain_draw(e->original, e->first - 1, e->old_last + 1, -1.0F, &m->coverage);
    wv_chain_draw(&e->draft, e->first - 1, e->last + 1, 1.0F, &m->coverage);
    return wv_coverage_end_move(&m->coverage, weight_of(e->original), keep) +
           m->price * (wv_chain_intricacy(&e->draft, e->first - 1, e->last + 1) -
                       wv_chain_intricacy(e->original, e->first - 1, e->old_last + 1));
}

/* Moves `count` nodes together by `step`, for as long as that pays. */
static double stride(matcher *m, edit *e, int first, int count, wv_vec2 step, double cost)
{
    assert(count == 1 || count == 2);
    for (int taken = 0; taken < MOST_STRIDES; taken++) {
        wv_node *nodes[2] = {&e->draft.nodes[first % e->draft.count],
                             &e->draft.nodes[(first + count - 1) % e->draft.count]};
        const wv_vec2 before[2] = {nodes[0]->point, nodes[1]->point};
        for (int i = 0; i < 2; i++)
            nodes[i]->point = wv_add(before[i], step);
        double moved = cost_of(m, e, false);
        if (moved > cost - LEAST_GAIN) {
            for (int i = 0; i < 2; i++)
                nodes[i]->point = before[i];
            break;
        }
        cost = moved;
    }
    return cost;
}

static double settle(matcher *m, edit *e)
{
    int first = e->draft.closed ? e->first : wv_max_int(e->first, 1),
        last = e->draft.closed ? e->last : wv_min_int(e->last, e->draft.count - 2);
    double cost = cost_of(m, e, false);
    for (int halving = 0; halving <= STEP_HALVINGS; halving++) {
        double length = FIRST_STEP / (1 << halving);
        for (int i = first; i <= last; i++) {
            for (int d = 0; d < WV_COUNT_OF(directions); d++)
                cost = stride(m, e, i, 1, wv_scale(directions[d], length), cost);
            /* An upright or level side can only shift as a whole. */
            for (int d = 0; d < 4 && i < last; d++)
                cost = stride(m, e, i, 2, wv_scale(directions[d], length), cost);
        }
        if (cost > HOPELESS * m->price / (1 << (2 * halving)))
            break;
    }
    return cost;
}

/* `chain` stands in for `original`. */
static int count_crossings(const matcher *m, const wv_chain *original, const wv_chain *chain,
                           int first, int last)
{
    int count = 0;
    for (int i = 0; i < m->boundaries->list.count; i++)
        count += wv_chain_crossings(chain, first, last,
                                    &m->chains[i] == original ? chain : &m->chains[i]);
    return count;
}

static bool adds_crossings(const matcher *m, const edit *e)
{
    int count = count_crossings(m, e->original, &e->draft, e->first - 1, e->last + 1);
    return count > 0 &&
           count > count_crossings(m, e->original, e->original, e->first - 1, e->old_last + 1);
}

/* Lets the draft settle, and keeps it if it is better. */
static bool keep_if_better(matcher *m, edit *e, wv_chain *chain)
{
    if (settle(m, e) > -LEAST_GAIN || adds_crossings(m, e))
        return false;
    cost_of(m, e, true);
    chain->count = e->draft.count;
    memcpy(chain->nodes, e->draft.nodes, (size_t)chain->count * sizeof(wv_node));
    return true;
}

/* Puts `node`, or if NULL nothing, in place of `replaced` nodes from `site` on, if that is better.
 */
static bool try_edit(matcher *m, wv_chain *chain, int site, int replaced, const wv_node *node)
{
    int added = node != NULL, rest = chain->count - site - replaced;
    assert(site >= 1 && added <= replaced); /* the spare nodes have no room for more */
    edit e = {chain, *chain, site - 1, site + added, site + replaced};
    e.draft.nodes = m->spare;
    e.draft.count += added - replaced;
    if (rest < !chain->closed || e.draft.count < (chain->closed ? 3 : 2))
        return false;
    memcpy(m->spare, chain->nodes, (size_t)site * sizeof(wv_node));
    memcpy(m->spare + site + added, chain->nodes + site + replaced, (size_t)rest * sizeof(wv_node));
    if (node)
        m->spare[site] = *node;
    return keep_if_better(m, &e, chain);
}

/* A small window that has become a blob or a triangle does not get its corners back one by one. */
static void try_rectangle(matcher *m, wv_chain *loop)
{
    wv_box box = WV_EMPTY_BOX;
    double double_area = 0.0;
    for (int i = 0; i < loop->count; i++) {
        wv_vec2 point = loop->nodes[i].point, next = loop->nodes[(i + 1) % loop->count].point;
        box = wv_box_with(box, wv_lerp(point, next, 0.5));
        double_area += wv_cross(point, next);
    }
    wv_node corners[4] = {{box.min}, {{box.max.x, box.min.y}}, {box.max}, {{box.min.x, box.max.y}}};
    if (double_area < 0.0) {
        corners[1].point = (wv_vec2){box.min.x, box.max.y};
        corners[3].point = (wv_vec2){box.max.x, box.min.y};
    }
    edit e = {loop, *loop, 0, 3, loop->count - 1};
    e.draft.nodes = corners;
    e.draft.count = 4;
    keep_if_better(m, &e, loop);
}

static void improve_site(matcher *m, wv_chain *chain, int site)
{
    wv_node node = chain->nodes[site];
    try_edit(m, chain, site, 1, &node);
    if (try_edit(m, chain, site, 1, NULL))
        return;
    node = chain->nodes[site];
    wv_vec2 middle = wv_lerp(node.point, chain->nodes[site + 1].point, 0.5);
    if (!try_edit(m, chain, site, 2, &(wv_node){middle, false}) &&
        !try_edit(m, chain, site, 2, &(wv_node){middle, true}))
        try_edit(m, chain, site, 1, &(wv_node){node.point, !node.is_round});
}

static void improve_chain(matcher *m, wv_chain *chain)
{
    for (int site = 1; !chain->closed && site < chain->count - 1; site++)
        improve_site(m, chain, site);
    for (int turns = chain->closed ? chain->count : 0; turns > 0; turns--) {
        int before = chain->count;
        improve_site(m, chain, LOOP_SITE);
        turns -= before - chain->count;
        wv_node first = chain->nodes[0];
        memmove(chain->nodes, chain->nodes + 1, (size_t)(chain->count - 1) * sizeof first);
        chain->nodes[chain->count - 1] = first;
    }
    if (chain->closed && chain->count <= MOST_WINDOW_NODES)
        try_rectangle(m, chain);
}

/* Moves the ends of all chains at a junction, and returns the cost. */
static double move_junction(matcher *m, int junction, wv_vec2 place, bool keep)
{
    double intricacy = 0.0, weight = INFINITY;
    for (int i = 0; i < 2 * m->boundaries->list.count; i++) {
        wv_chain *chain = &m->chains[i / 2];
        if (m->boundaries->list.items[i / 2].junctions[i % 2] != junction)
            continue;
        int end = i % 2 ? chain->count - 1 : 0;
        wv_vec2 before = chain->nodes[end].point;
        wv_chain_draw(chain, end - 1, end + 1, -1.0F, &m->coverage);
        intricacy -= wv_chain_intricacy(chain, end - 1, end + 1);
        chain->nodes[end].point = place;
        wv_chain_draw(chain, end - 1, end + 1, 1.0F, &m->coverage);
        intricacy += wv_chain_intricacy(chain, end - 1, end + 1);
        chain->nodes[end].point = keep ? place : before;
        weight = wv_min(weight, weight_of(chain));
    }
    return wv_coverage_end_move(&m->coverage, weight, keep) + m->price * intricacy;
}

static int count_crossings_at(const matcher *m, int junction)
{
    int count = 0;
    for (int i = 0; i < 2 * m->boundaries->list.count; i++) {
        const wv_chain *chain = &m->chains[i / 2];
        int end = i % 2 ? chain->count - 1 : 0;
        if (m->boundaries->list.items[i / 2].junctions[i % 2] == junction)
            count += count_crossings(m, chain, chain, end - 1, end + 1);
    }
    return count;
}

static void improve_junction(matcher *m, int junction, wv_vec2 *place)
{
    wv_vec2 corner = wv_scale(m->boundaries->junctions.items[junction], 1.0 / m->zoom);
    for (int trial = 0; trial < (STEP_HALVINGS + 1) * WV_COUNT_OF(directions); trial++) {
        wv_vec2 next = wv_step(*place, directions[trial % WV_COUNT_OF(directions)],
                               FIRST_STEP / (1 << trial / WV_COUNT_OF(directions)));
        if (wv_distance(next, corner) > m->leeways[junction] ||
            move_junction(m, junction, next, false) > -LEAST_GAIN)
            continue;
        int crossings = count_crossings_at(m, junction);
        move_junction(m, junction, next, true);
        if (count_crossings_at(m, junction) > crossings)
            move_junction(m, junction, *place, true);
        else
            *place = next;
    }
}

/* Two junctions must not pass each other, or the boundary between them would turn around. */
static void measure_leeways(matcher *m)
{
    const wv_boundaries *all = m->boundaries;
    for (int junction = 0; junction < all->junctions.count; junction++)
        m->leeways[junction] = FARTHEST_JUNCTION;
    for (const wv_boundary *b = all->list.items; b != WV_END(all->list); b++) {
        if (b->junctions[0] == b->junctions[1])
            continue;
        double apart = wv_distance(all->junctions.items[b->junctions[0]],
                                   all->junctions.items[b->junctions[1]]);
        for (int end = 0; end < 2; end++)
            m->leeways[b->junctions[end]] =
                wv_min(m->leeways[b->junctions[end]], WV_JUNCTION_LEEWAY * apart / m->zoom);
    }
}

/* Exchanges the pixels' borders for the chains. */
static void draw_first_guess(matcher *m)
{
    for (int i = 0; i < m->boundaries->list.count; i++) {
        const wv_boundary *boundary = &m->boundaries->list.items[i];
        for (const wv_crack *crack = boundary->cracks.items; crack != WV_END(boundary->cracks);
             crack++) {
            wv_vec2 middle = wv_scale(crack->middle, 1.0 / m->zoom),
                    half = wv_scale(wv_left_of(crack->leftward), 0.5 / m->zoom);
            wv_coverage_add_line(&m->coverage, wv_add(middle, half), wv_sub(middle, half),
                                 -m->chains[i].contrast);
        }
        wv_chain_draw(&m->chains[i], 0, m->chains[i].count - 1, 1.0F, &m->coverage);
    }
    wv_coverage_end_move(&m->coverage, 1.0, true);
}

static void scale_all(const matcher *m, wv_vec2 *junctions, double factor)
{
    for (int i = 0; i < m->boundaries->list.count; i++)
        wv_chain_scale(&m->chains[i], factor);
    for (int junction = 0; junction < m->boundaries->junctions.count; junction++)
        junctions[junction] = wv_scale(junctions[junction], factor);
}

void wv_match_pixels(wv_arena *arena, const wv_segmentation *s, const wv_boundaries *boundaries,
                     bool is_resumed, wv_chain *chains, wv_vec2 *junctions)
{
    int longest = 4; /* a triangle may become a rectangle */
    for (int i = 0; i < boundaries->list.count; i++)
        longest = wv_max_int(longest, chains[i].count);
    matcher m = {boundaries, chains, s->picture->zoom, WV_NEW(arena, wv_node, longest),
                 WV_NEW(arena, double, boundaries->junctions.count + 1)};
    wv_coverage_start(arena, s, &m.coverage);
    scale_all(&m, junctions, 1.0 / m.zoom);
    measure_leeways(&m);
    draw_first_guess(&m);
    for (int round = is_resumed ? WV_COUNT_OF(prices) - POLISHING_ROUNDS : 0;
         round < WV_COUNT_OF(prices); round++) {
        m.price = prices[round];
        for (int junction = 0; junction < boundaries->junctions.count; junction++)
            improve_junction(&m, junction, &junctions[junction]);
        for (int i = 0; i < boundaries->list.count; i++)
            if (chains[i].is_movable)
                improve_chain(&m, &chains[i]);
    }
    scale_all(&m, junctions, m.zoom);
}
