#include "glyph/modulate/symmetry.h"

#include <assert.h>
#include <complex.h>

#define MOST_TURNS 24       /* the highest order of rotation that is looked for */
#define WEAKEST_MOMENT 1e-3 /* of the largest possible; a circle has none above it */
#define MEAN_MISS 0.004     /* of the extent: a quarter of a pixel on a glyph of 60 */
#define WORST_MISS 0.025    /* likewise; tracing rounds the two sides' tips differently */
#define SITE_STEP 3         /* one site in so many is tested */
#define PERIOD_SLACK 0.12   /* a period further off than this share starts to look like another */
#define NEVER_ZERO 1e-300   /* the least divisor */

typedef struct search {
    const wv_outline *outline;
    bool takes_all;
} search;

wv_vec2 wv_motion_apply(const wv_symmetry *symmetry, int motion, wv_vec2 point)
{
    assert(motion >= 0 && motion < 2 * symmetry->turns);
    double complex z = point.x - symmetry->centre.x + I * (point.y - symmetry->centre.y);
    double angle = 2.0 * WV_PI * (motion % symmetry->turns) / symmetry->turns;
    z = wv_motion_mirrors(symmetry, motion) ? conj(z) * cexp(I * (2.0 * symmetry->axis + angle))
                                            : z * cexp(I * angle);
    return wv_add(symmetry->centre, (wv_vec2){creal(z), cimag(z)});
}

static bool counts(const search *s, int site)
{
    const wv_loop *loop = wv_site_loop(s->outline, site);
    return s->takes_all || !(loop->is_hole || loop->is_detail);
}

static bool fits(const search *s, const wv_symmetry *symmetry, int motion)
{
    const wv_distance_field *field = &s->outline->field;
    double sum = 0.0, count = 0.0;
    for (int i = 0; i < field->sites.count; i += SITE_STEP) {
        if (!counts(s, i))
            continue;
        double miss =
            wv_nearest_to(field, wv_motion_apply(symmetry, motion, field->sites.items[i].point))
                .distance;
        if (miss > WORST_MISS * s->outline->extent)
            return false;
        sum += miss;
        count++;
    }
    return sum <= count * MEAN_MISS * s->outline->extent;
}

static wv_vec2 find_centre(const search *s)
{
    const wv_site_list *sites = &s->outline->field.sites;
    wv_vec2 sum = {0, 0};
    double length = 0.0;
    for (int i = 0; i < sites->count; i++) {
        double step = counts(s, i) ? wv_site_spacing(wv_site_loop(s->outline, i)) : 0.0;
        sum = wv_step(sum, sites->items[i].point, step);
        length += step;
    }
    return wv_scale(sum, 1.0 / wv_max(length, NEVER_ZERO));
}

/* A shape with n turns has angular moments only at multiples of n, and a mirror line lies along a
 * crest or a trough of each. Returns the order of the strongest, or 0 if there is none. */
static int strongest_moment(const search *s, wv_vec2 centre, double *phase)
{
    const wv_site_list *sites = &s->outline->field.sites;
    double complex moments[MOST_TURNS + 1] = {0};
    for (int i = 0; i < sites->count; i++) {
        wv_vec2 offset = wv_sub(sites->items[i].point, centre), unit = wv_unit(offset);
        double complex term = wv_dot(offset, offset) * wv_site_spacing(wv_site_loop(s->outline, i));
        for (int order = 0; counts(s, i) && order <= MOST_TURNS; order++) {
            moments[order] += term;
            term *= unit.x + I * unit.y;
        }
    }
    int best = 1;
    for (int order = 2; order <= MOST_TURNS; order++)
        best = cabs(moments[order]) > cabs(moments[best]) ? order : best;
    *phase = carg(moments[best]);
    return cabs(moments[best]) > WEAKEST_MOMENT * cabs(moments[0]) ? best : 0;
}

static wv_symmetry search_motions(const search *s)
{
    wv_symmetry found = {.centre = find_centre(s)};
    double phase = 0.0;
    int order = strongest_moment(s, found.centre, &phase);
    found.is_round = order == 0;
    for (found.turns = wv_max_int(order, 1); found.turns > 1; found.turns--)
        if (order % found.turns == 0 && fits(s, &found, 1))
            break;
    /* Upright first: a round icon has many mirror lines, and that is the one that people see. */
    for (int line = -1; line < order && !found.has_mirror; line++) {
        found.axis = line < 0 ? 0.5 * WV_PI : (phase + line * WV_PI) / order;
        found.has_mirror = fits(s, &found, found.turns);
    }
    return found;
}

wv_symmetry wv_find_symmetry(const wv_outline *outline)
{
    wv_symmetry whole = search_motions(&(search){outline, true});
    return wv_motion_count(&whole) > 1 ? whole : search_motions(&(search){outline, false});
}

bool wv_motion_place(const wv_outline *outline, const wv_symmetry *symmetry, int motion,
                     wv_place place, wv_place *out)
{
    wv_vec2 point = wv_loop_point(&outline->loops.items[place.loop], place.arc);
    wv_nearest nearest = wv_nearest_to(&outline->field, wv_motion_apply(symmetry, motion, point));
    *out = wv_outline_place(outline, nearest);
    return nearest.distance <= WORST_MISS * outline->extent;
}

int wv_periods_round(double length, double period, int turns)
{
    assert(turns >= 1);
    double wanted = length / period;
    for (int kept = turns; kept > 1; kept--) {
        double count = kept * round(wanted / kept);
        if (turns % kept == 0 && fabs(count - wanted) <= PERIOD_SLACK * wanted)
            return (int)count;
    }
    return (int)round(wanted);
}
