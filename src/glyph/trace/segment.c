#include "glyph/trace/segment.h"

#include "core/base/union_find.h"
#include "glyph/trace/labelling.h"

#include <assert.h>
#include <stdlib.h>

#define ALIKE (4 * WV_LEVEL) /* between two flat regions that are one */
#define ALIKE_NOISE 2.0F     /* times the noise, on top of that */
#define SHADED_LEEWAY 2.0F   /* times as much, where one of them is shaded */
#define FADED_LEEWAY 2.0F    /* times as much, from the background to a region that may join it */
#define NEGLIGIBLE_RATIO 20  /* of areas: a part so much smaller leaves a flat region flat */
#define SOLID_ALPHA 0.9F     /* above this a pixel is plainly the icon's */
#define SOLID_ON_PAPER 0.2F  /* likewise, from the background in any channel */
#define SOLID_NOISE 5.0F     /* times the noise, on top of that */
#define SMALLEST_TEXTURE 16  /* pixels; a smaller piece gets one colour */
#define RECENT_CONTACTS 251  /* a prime, well above the boundaries that cross one row of an icon */

/* Pairs of neighbouring pixels with these two labels. */
typedef struct contact {
    int labels[2];
    int count;
    double gaps; /* between their colours, summed */
} contact;

typedef WV_LIST(contact) contact_list;

static int compare_contacts(const void *a, const void *b)
{
    const contact *first = a, *second = b;
    return first->labels[0] != second->labels[0] ? first->labels[0] - second->labels[0]
                                                 : first->labels[1] - second->labels[1];
}

/* Sorted by labels. Two labels may have several entries. */
static void list_contacts(wv_arena *arena, const wv_segmentation *s, contact_list *contacts)
{
    const int width = s->picture->width,
              pairs[4][2] = {{0, 1}, {1, width}, {0, width}, {0, width + 1}};
    int recent[RECENT_CONTACTS] = {0}; /* by a hash of the labels; places in the list, plus one */
    for (int at = wv_next_contact(s, 0); at; at = wv_next_contact(s, at)) {
        for (int i = 0; i < 4; i++) {
            int one = at + pairs[i][0], other = at + pairs[i][1];
            contact found = {{wv_min_int(s->labels[one], s->labels[other]),
                              wv_max_int(s->labels[one], s->labels[other])}};
            if (found.labels[0] == found.labels[1])
                continue;
            int *place = &recent[(16 * found.labels[0] + found.labels[1]) % RECENT_CONTACTS];
            if (!*place || compare_contacts(&contacts->items[*place - 1], &found) != 0) {
                WV_PUSH(arena, contacts, found);
                *place = contacts->count;
            }
            contacts->items[*place - 1].count++;
            contacts->items[*place - 1].gaps += wv_color_gap(wv_pure(s, one), wv_pure(s, other));
        }
    }
    if (contacts->count > 0)
        qsort(contacts->items, (size_t)contacts->count, sizeof(contact), compare_contacts);
}

static void absorb(wv_patch *kept, const wv_patch *other, float alike)
{
    const wv_patch *larger = other->area > kept->area ? other : kept,
                   *smaller = larger == kept ? other : kept;
    bool negligible = smaller->area * NEGLIGIBLE_RATIO < larger->area;
    *kept = (wv_patch){
        larger->color, kept->area + other->area,
        larger->flat &&
            (negligible || (smaller->flat && wv_color_gap(kept->color, other->color) <= alike))};
}

static void relabel(wv_arena *arena, wv_segmentation *s, int *parents)
{
    int *inks = WV_NEW(arena, int, s->patches.count);
    for (int label = 1; label < s->patches.count; label++)
        inks[label] = wv_add_ink(arena, s, s->patches.items[label].color);
    int count = s->picture->width * s->picture->height;
    for (int at = 0, end = 0; at < count; at = end) {
        end = wv_label_run_end(s->labels, at, count);
        if (s->labels[at] == WV_OUTSIDE)
            continue;
        int root = wv_find_root(parents, s->labels[at]);
        if (root != s->labels[at])
            wv_fill(s->labels, at, end, root);
        if (s->patches.items[root].flat)
            wv_fill(s->sources, at, end, inks[root]);
    }
}

/* Joins neighbours with no real edge between them, such as two parts of a shape that meet in a
 * neck too narrow for a core. */
static void merge_alike(wv_arena *arena, wv_segmentation *s)
{
    contact_list contacts = {0};
    int *parents = WV_NEW(arena, int, s->patches.count);
    list_contacts(arena, s, &contacts);
    for (int label = 0; label < s->patches.count; label++)
        parents[label] = label;
    float alike = ALIKE + ALIKE_NOISE * s->picture->noise;
    for (int start = 0, end = 0; start < contacts.count; start = end) {
        double sum = 0.0;
        int count = 0;
        for (; end < contacts.count &&
               compare_contacts(&contacts.items[start], &contacts.items[end]) == 0;
             end++) {
            sum += contacts.items[end].gaps;
            count += contacts.items[end].count;
        }
        const int *pair = contacts.items[start].labels;
        int a = wv_find_root(parents, pair[0]), b = wv_find_root(parents, pair[1]);
        int kept = wv_min_int(a, b), other = wv_max_int(a, b);
        const wv_patch *patch = &s->patches.items[other];
        /* Shading that fades into the background is still part of the icon. */
        bool stays = kept == WV_OUTSIDE &&
                     wv_color_gap(patch->color, s->picture->background) > FADED_LEEWAY * alike;
        if (a != b && !stays &&
            sum / count <=
                (patch->flat && s->patches.items[kept].flat ? alike : SHADED_LEEWAY * alike)) {
            parents[other] = kept;
            if (kept != WV_OUTSIDE)
                absorb(&s->patches.items[kept], patch, alike);
        }
    }
    relabel(arena, s, parents);
}

static bool is_plainly_inside(const wv_picture *picture, int at)
{
    if (!picture->has_background)
        return picture->pixels[at][WV_ALPHA] > SOLID_ALPHA;
    const int steps[5] = {0, -1, 1, -picture->width, picture->width};
    for (int i = 0; i < 5; i++)
        if (wv_color_gap(picture->pixels[at + steps[i]], picture->background) <
            SOLID_ON_PAPER + SOLID_NOISE * picture->noise)
            return false;
    return true;
}

/* Texture has no core, so the outside has spread over it. Each such piece becomes a region. */
static void label_texture(wv_arena *arena, wv_segmentation *s)
{
    const wv_picture *picture = s->picture;
    const int steps[4] = {-1, 1, -picture->width, picture->width};
    wv_int_list members = {0};
    for (int start = wv_next_rough(s, 0); start; start = wv_next_rough(s, start)) {
        if (s->labels[start] != WV_OUTSIDE || !is_plainly_inside(picture, start))
            continue;
        wv_color sum = {0};
        members.count = 0;
        s->labels[start] = s->patches.count;
        WV_PUSH(arena, &members, start);
        for (int i = 0; i < members.count; i++) {
            s->sources[members.items[i]] = members.items[i];
            sum += picture->pixels[members.items[i]];
            for (int k = 0; k < 4; k++) {
                int next = members.items[i] + steps[k];
                if (s->labels[next] == WV_OUTSIDE && !s->is_core[next] &&
                    is_plainly_inside(picture, next)) {
                    WV_PUSH(arena, &members, next);
                    s->labels[next] = s->patches.count;
                }
            }
        }
        WV_PUSH(arena, &s->patches,
                (wv_patch){sum / (float)members.count, members.count,
                           members.count < SMALLEST_TEXTURE});
    }
}

/* Small regions win, since they are the lines and the large ones the paper. */
static bool outranks(const wv_segmentation *s, int a, int b)
{
    int first = s->patches.items[a].area, second = s->patches.items[b].area;
    return a != WV_OUTSIDE && (b == WV_OUTSIDE || first < second || (first == second && a < b));
}

/* Where the pixels `ends` touch only at a corner, between the pixels `others`, gives one of the
 * four away. Labels only ever rise in rank, so this comes to an end. */
static bool untangle(wv_segmentation *s, const int ends[2], const int others[2])
{
    int label = s->labels[ends[0]];
    if (label != s->labels[ends[1]] || label == s->labels[others[0]] ||
        label == s->labels[others[1]])
        return false;
    int taker = -1, taken = -1;
    float best = -1.0F;
    for (int i = 0; i < 4; i++) {
        int from = label == WV_OUTSIDE ? others[i / 2] : ends[i / 2],
            to = label == WV_OUTSIDE ? ends[i % 2] : others[i % 2];
        float share = wv_explain(s->picture->pixels[to], wv_pure(s, to), wv_pure(s, from)).share;
        if (outranks(s, s->labels[from], s->labels[to]) && share > best) {
            best = share;
            taker = from;
            taken = to;
        }
    }
    if (taken < 0)
        return false;
    s->labels[taken] = s->labels[taker];
    s->sources[taken] = s->sources[taker];
    s->is_core[taken] = false;
    return true;
}

/* Afterwards no outline touches itself or another in a point. */
static void untangle_diagonals(wv_segmentation *s)
{
    int width = s->picture->width;
    for (bool changed = true; changed;) {
        changed = false;
        for (int at = wv_next_contact(s, 0); at; at = wv_next_contact(s, at)) {
            if (s->labels[at] == s->labels[at + 1])
                continue;
            const int falling[2] = {at, at + width + 1}, rising[2] = {at + 1, at + width};
            changed = untangle(s, falling, rising) || untangle(s, rising, falling) || changed;
        }
    }
}

void wv_segment(wv_arena *arena, const wv_picture *picture, bool for_waves, wv_segmentation *out)
{
    int count = picture->width * picture->height;
    *out = (wv_segmentation){.picture = picture,
                             .labels = WV_NEW(arena, int, count),
                             .is_core = WV_NEW(arena, bool, count),
                             .sources = WV_NEW(arena, int, count)};
    wv_add_ink(arena, out, picture->background);
    if (picture->is_flat) {
        wv_label_flat_regions(arena, out);
    } else {
        wv_label_cores(arena, out, for_waves);
        wv_label_edges(arena, out);
        wv_label_thin_parts(arena, out, for_waves);
        label_texture(arena, out);
    }
    merge_alike(arena, out);
    untangle_diagonals(out);
    assert(out->labels[0] == WV_OUTSIDE); /* the border stays outside */
}
