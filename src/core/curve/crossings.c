/* Segments are cut into pieces that cannot loop, a grid finds the pieces that are near each
 * other, and each such pair is halved until it is clearly apart or as good as straight. */
#include "core/curve/crossings.h"

#include <assert.h>

#define STRAIGHT 1e-10    /* of the drawing's size: a thinner piece counts as its chord */
#define DEEPEST 48        /* halvings of a pair */
#define MOST_IN_A_PAIR 4  /* crossings; pieces that overlap would give no end of them */
#define DEEPEST_CUT 10    /* halvings of a segment into pieces, which a cusp would never end */
#define PIECES_ACROSS 8.0 /* the drawing, at least, so that a piece lies in few cells */
#define WIDEST_GRID 512   /* cells along a side; bounds the memory */
/* Beyond a quarter more than the segments, so that the list seldom grows. */
#define SPARE_PIECES 64

typedef struct piece {
    wv_vec2 p[4];
    double thickness;
    double from, to; /* positions on its curve */
} piece;

typedef struct entry {
    piece piece;
    wv_box box;
    int curve;
    int cells[4]; /* left, top, right, bottom */
} entry;

typedef struct search {
    wv_arena *arena;
    WV_LIST(entry) entries;
    double longest, straight;
    int curves[2], allowance; /* of the pair under test */
    wv_crossing_list *out;
} search;

static void halve(const piece *whole, piece halves[2])
{
    for (int i = 0; i < 2; i++) {
        wv_bezier_part(whole->p, 0.5 * i, 0.5 * (i + 1), halves[i].p);
        halves[i].thickness = wv_bezier_thickness(halves[i].p);
    }
    halves[0].from = whole->from;
    halves[0].to = halves[1].from = 0.5 * (whole->from + whole->to);
    halves[1].to = whole->to;
}

static void add_pieces(search *s, const piece *part, int curve, int depth)
{
    const wv_vec2 *p = part->p;
    wv_vec2 chord = wv_sub(p[3], p[0]);
    double squared = wv_dot(chord, chord);
    bool advances = squared > 0.0;
    for (int i = 0; i < 3; i++)
        advances = advances && wv_dot(wv_sub(p[i + 1], p[i]), chord) >= 0.0;
    if (depth < DEEPEST_CUT && (!advances || squared > s->longest * s->longest)) {
        piece halves[2];
        halve(part, halves);
        add_pieces(s, &halves[0], curve, depth + 1);
        add_pieces(s, &halves[1], curve, depth + 1);
        return;
    }
    if (squared != 0.0)
        WV_PUSH(s->arena, &s->entries, (entry){*part, wv_box_of(p, 4), curve, {0}});
}

/* Whether a line through their shared end has one piece on either side. */
static bool part_at_end(const piece *a, int a_end, const piece *b, int b_end)
{
    wv_vec2 shared = a->p[a_end];
    wv_vec2 normal =
        wv_sub(wv_unit(wv_sub(a->p[3 - a_end], shared)), wv_unit(wv_sub(b->p[3 - b_end], shared)));
    for (int i = 1; i < 3; i++)
        if (wv_dot(wv_sub(a->p[i], shared), normal) < 0.0 ||
            wv_dot(wv_sub(b->p[i], shared), normal) > 0.0)
            return false;
    return wv_dot(normal, normal) > 0.0;
}

/* Whether all of b lies beyond a's thickness, beside a's chord or past one of its ends. */
static bool clear_of(const piece *a, const piece *b)
{
    wv_vec2 chord = wv_sub(a->p[3], a->p[0]);
    double squared = wv_dot(chord, chord), reach = a->thickness * sqrt(squared);
    wv_box extent = WV_EMPTY_BOX;
    for (int i = 0; i < 4; i++) {
        wv_vec2 offset = wv_sub(b->p[i], a->p[0]);
        extent = wv_box_with(extent, (wv_vec2){wv_dot(chord, offset), wv_cross(chord, offset)});
    }
    return !wv_boxes_meet(extent, (wv_box){{-reach, -reach}, {squared + reach, reach}});
}

static void cross_chords(search *s, const piece *a, const piece *b)
{
    wv_vec2 along_a = wv_sub(a->p[3], a->p[0]), along_b = wv_sub(b->p[3], b->p[0]),
            between = wv_sub(b->p[0], a->p[0]);
    double turn = wv_cross(along_a, along_b);
    /* Parallel chords that are not clear of each other overlap. */
    double t = turn != 0.0 ? wv_cross(between, along_b) / turn : 0.5;
    double u = turn != 0.0 ? wv_cross(between, along_a) / turn : 0.5;
    if (t < 0.0 || t > 1.0 || u < 0.0 || u > 1.0)
        return;
    s->allowance--;
    WV_PUSH(s->arena, s->out,
            (wv_crossing){{s->curves[0], s->curves[1]},
                          {a->from + t * (a->to - a->from), b->from + u * (b->to - b->from)},
                          wv_lerp(a->p[0], a->p[3], t)});
}

/* Straight, and at even speed, so that a place on the chord is a position on the curve. */
static bool is_chord(const search *s, const piece *a)
{
    return a->thickness < s->straight && wv_bezier_steps(a->p, s->straight) <= 1.0;
}

static void test_pair(search *s, const piece *a, const piece *b, int depth)
{
    bool joined = false;
    for (int ends = 0; ends < 4; ends++) {
        int a_end = ends & 1 ? 3 : 0, b_end = ends & 2 ? 3 : 0;
        if (wv_same_point(a->p[a_end], b->p[b_end])) {
            if (part_at_end(a, a_end, b, b_end))
                return;
            joined = true;
        }
    }
    if (s->allowance == 0 || clear_of(a, b) || clear_of(b, a))
        return;
    bool a_done = is_chord(s, a), b_done = is_chord(s, b);
    if ((a_done && b_done) || depth == DEEPEST) {
        if (!joined)
            cross_chords(s, a, b);
        return;
    }
    bool split_a =
        b_done || (!a_done && wv_distance(a->p[0], a->p[3]) > wv_distance(b->p[0], b->p[3]));
    piece halves[2];
    halve(split_a ? a : b, halves);
    for (int i = 0; i < 2; i++)
        test_pair(s, split_a ? &halves[i] : a, split_a ? b : &halves[i], depth + 1);
}

typedef struct grid {
    int side;
    int *starts, *members;
} grid;

static void fill_grid(search *s, wv_box bounds, double size, grid *g)
{
    g->side = wv_clamp_int((int)sqrt(s->entries.count), 1, WIDEST_GRID);
    g->starts = WV_NEW(s->arena, int, g->side * g->side + 1);
    entry *end = s->entries.items + s->entries.count;
    for (entry *e = s->entries.items; e < end; e++) {
        const double corners[4] = {e->box.min.x - bounds.min.x, e->box.min.y - bounds.min.y,
                                   e->box.max.x - bounds.min.x, e->box.max.y - bounds.min.y};
        for (int i = 0; i < 4; i++)
            e->cells[i] = wv_clamp_int((int)(corners[i] / size * g->side), 0, g->side - 1);
        for (int y = e->cells[1]; y <= e->cells[3]; y++)
            for (int x = e->cells[0]; x <= e->cells[2]; x++)
                g->starts[y * g->side + x]++;
    }
    for (int cell = 1; cell <= g->side * g->side; cell++)
        g->starts[cell] += g->starts[cell - 1];
    g->members = WV_NEW(s->arena, int, g->starts[(ptrdiff_t)g->side * g->side]);
    for (entry *e = s->entries.items; e < end; e++)
        for (int y = e->cells[1]; y <= e->cells[3]; y++)
            for (int x = e->cells[0]; x <= e->cells[2]; x++)
                g->members[--g->starts[y * g->side + x]] = (int)(e - s->entries.items);
}

static void search_cell(search *s, const grid *g, int cell, int split)
{
    for (int i = g->starts[cell]; i < g->starts[cell + 1]; i++) {
        const entry *b = &s->entries.items[g->members[i]];
        for (int j = i + 1; j < g->starts[cell + 1]; j++) {
            const entry *a = &s->entries.items[g->members[j]];
            /* A pair is tested in the first cell that it shares. */
            if (!wv_boxes_meet(a->box, b->box) ||
                (split > 0 && (a->curve < split) == (b->curve < split)) ||
                wv_max_int(a->cells[1], b->cells[1]) * g->side +
                        wv_max_int(a->cells[0], b->cells[0]) !=
                    cell)
                continue;
            assert(a->curve <= b->curve); /* a cell lists its members from the last to the first */
            s->curves[0] = a->curve;
            s->curves[1] = b->curve;
            s->allowance = MOST_IN_A_PAIR;
            test_pair(s, &a->piece, &b->piece, 0);
        }
    }
}

void wv_find_crossings(wv_arena *arena, const wv_curve *curves, int count, int split,
                       wv_crossing_list *out)
{
    assert(split >= 0 && split <= count);
    wv_box bounds = WV_EMPTY_BOX;
    int segments = 0;
    for (int c = 0; c < count; c++) {
        wv_box box = wv_box_of(curves[c].points, 3 * curves[c].segments + 1);
        bounds = wv_box_with(wv_box_with(bounds, box.min), box.max);
        segments += curves[c].segments;
    }
    double size = wv_max(bounds.max.x - bounds.min.x, bounds.max.y - bounds.min.y);
    if (!(size > 0.0))
        return;
    search s = {
        .arena = arena, .longest = size / PIECES_ACROSS, .straight = STRAIGHT * size, .out = out};
    wv_arena_mark mark = wv_arena_here(arena);
    int known = out->count;
    s.entries.capacity = segments + segments / 4 + SPARE_PIECES;
    s.entries.items = WV_NEW(arena, entry, s.entries.capacity);
    for (int c = 0; c < count; c++) {
        for (int segment = 0; segment < curves[c].segments; segment++) {
            const wv_vec2 *p = wv_curve_segment(&curves[c], segment);
            piece whole = {
                {p[0], p[1], p[2], p[3]}, wv_bezier_thickness(p), segment, segment + 1.0};
            add_pieces(&s, &whole, c, 0);
        }
    }
    grid g;
    fill_grid(&s, bounds, size, &g);
    for (int cell = 0; cell < g.side * g.side; cell++)
        search_cell(&s, &g, cell, split);
    if (out->count == known)
        wv_arena_rewind(arena, mark);
}
