#include "page/panels/stamps.h"

#include "core/base/random.h"
#include "core/base/remedy.h"
#include "core/curve/faces.h"
#include "glyph/alike.h"
#include "glyph/legibility.h"
#include "glyph/vector.h"
#include "media/canvas/painter.h"
#include "media/canvas/transform.h"
#include "media/canvas/typeset.h"
#include "media/formats/icon_path.h"
#include "page/panels/keyline.h"

#include <assert.h>

#define HALO_WIDTH 0.3         /* millimetres, outside the glyph */
#define TINT_LINE_WIDTH 0.28   /* millimetres, outside a glyph that has its region's colour */
#define GREY_CHROMA 0.04F      /* in Oklab: an icon with less has no colour of its own */
#define SIZE_STEP 0.02         /* millimetres: marks nearer in size than this share a stamp */
#define MOST_MAGNIFICATION 8.0 /* past it, an enlarged stamp gets no more pixels */
#define MOST_PIXELS 4096.0     /* along a stamp's side */
#define MOST_PIXELS_IN_ALL 3e8 /* of a document's stamps, to bound the memory */
#define SHAPE_GRID 2000.0      /* steps along a figure; those that agree on it share an icon */

/* A glyph without its value. */
#define VEIL 0.72F             /* the opacity of the paper over it */
#define VEIL_EDGE 0.08         /* millimetres: a stroke, so that the veil covers the edge too */
#define BADGE_RADIUS 0.17      /* of the glyph's size */
#define MOST_BADGE_RADIUS 0.33 /* likewise, to keep its text legible on a small one */
#define BADGE_LINE 0.08        /* of that radius */
#define BADGE_TEXT 1.5         /* likewise: the size of its question mark */

typedef struct stamp_key {
    uint64_t icon;
    double size, look, dash_band, levels_size, inner[WV_CHANNELS], numbers[WV_CHANNEL_COUNT];
} stamp_key;

struct wv_stamp_entry {
    stamp_key key;
    wv_stamp stamp;
    wv_stamp_request request;
    const wv_icon *icon;
};

static guint hash_key(const void *key)
{
    uint64_t words[sizeof(stamp_key) / sizeof(uint64_t)], hash = 0;
    memcpy(words, key, sizeof words);
    for (int i = 0; i < WV_COUNT_OF(words); i++)
        hash = (hash ^ words[i] ^ hash >> 29) * 0x9e3779b97f4a7c15U;
    return (guint)(hash >> 32);
}

static gboolean same_key(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(stamp_key)) == 0;
}
static void destroy_icon(void *icon)
{
    wv_icon_free(icon);
}

GHashTable *wv_icon_cache_new(void)
{
    return g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, destroy_icon);
}

static wv_icon_options icon_options(const wv_node *node)
{
    return (wv_icon_options){node->design->icon.crop, node->design->icon.background};
}

/* A figure's shape is hashed within its frame, so that its sizes share one icon. */
static uint64_t identify_icon(const wv_stamp_request *r)
{
    uint64_t hash = wv_hash_text(r->has_color || r->has_tint ? wv_color_format(r->color).text : "",
                                 r->nonzero + 2U * r->has_tint);
    for (int s = 0; r->figure && s < r->figure->count; s++) {
        for (int i = 0; i < r->figure->items[s].count; i++) {
            wv_vec2 point =
                wv_scale(wv_sub(r->figure->items[s].points[i], r->frame.min), SHAPE_GRID / r->size);
            hash = wv_hash_number((uint64_t)llround(point.x) << 32 ^ (uint64_t)llround(point.y),
                                  hash + (i == 0));
        }
    }
    if (r->figure)
        return hash;
    wv_icon_options options = icon_options(r->node);
    return wv_hash_text(r->node->design->icon.source,
                        wv_hash_number(2U * options.background + options.crop, hash));
}

/* A cache that outlives the document must notice a changed file. */
static uint64_t cache_key(const wv_stamps *stamps, const wv_stamp_request *request)
{
    struct stat file = {0};
    if (!request->figure)
        wv_icon_file_stat(request->node->design->icon.source, &file);
    return wv_hash_number((uint64_t)file.st_mtim.tv_sec * 1000000000U +
                              (uint64_t)file.st_mtim.tv_nsec,
                          identify_icon(request) + stamps->theme->is_dark);
}

static const wv_icon *keep_icon(wv_stamps *stamps, uint64_t key, wv_icon *icon)
{
    g_hash_table_insert(stamps->icons, g_memdup2(&key, sizeof key), icon);
    return icon;
}

/* A figure in its colour, or a file in its own. */
static const wv_icon *find_original(wv_stamps *stamps, wv_stamp_request r, wv_error *error)
{
    r.has_color &= r.figure != NULL;
    r.has_tint = false;
    uint64_t key = ~cache_key(stamps, &r);
    wv_icon *icon = g_hash_table_lookup(stamps->icons, &key);
    if (icon)
        return icon;
    bool ok = r.figure ? wv_icon_from_figure(r.figure, r.nonzero, r.frame, r.color, &icon, error)
                       : wv_icon_load_with(r.node->design->icon.source, icon_options(r.node),
                                           stamps->warnings, &icon, error);
    return ok ? keep_icon(stamps, key, icon) : NULL;
}

/* An icon of one colour that would vanish on the paper takes the theme's ink. */
static const wv_icon *find_icon(wv_stamps *stamps, const wv_stamp_request *r, wv_error *error)
{
    const wv_icon *original = find_original(stamps, *r, error);
    if (!original || r->figure)
        return original;
    if (r->has_color && r->color[WV_ALPHA] == 0.0F) {
        wv_error_set(error, WV_ERROR_CONTENT, "an icon cannot be transparent; give a colour");
        wv_error_at(error, r->node->design->place, "fill");
        return NULL;
    }
    wv_color own;
    bool is_plain = wv_icon_only_color(original, &own),
         takes_color = r->has_color ||
                       (r->has_tint && is_plain &&
                        hypotf(wv_color_to_oklab(own)[1], wv_color_to_oklab(own)[2]) < GREY_CHROMA);
    if (!takes_color && !(is_plain && wv_theme_hides(stamps->theme, own)))
        return original;
    uint64_t key = cache_key(stamps, r);
    const wv_icon *known = g_hash_table_lookup(stamps->icons, &key);
    return known
               ? known
               : keep_icon(stamps, key,
                           wv_icon_in_color(original, takes_color ? r->color : stamps->theme->ink));
}

/* The same for every level, so that glyphs keep their places whatever the data. */
static void measure_ink(const wv_icon *icon, const wv_stamp_request *r, wv_stamp *out)
{
    const wv_outline *outline = &icon->outline;
    wv_box box = WV_EMPTY_BOX;
    const wv_site_list *sites = &outline->field.sites;
    for (int i = 0; i < sites->count; i++)
        box = wv_box_with(box, sites->items[i].point);
    double bevel = INFINITY, scale = r->size / outline->frame;
    for (int i = 0; i < sites->count; i++) {
        wv_vec2 point = sites->items[i].point;
        bevel = wv_min(bevel, wv_min(point.x - box.min.x, box.max.x - point.x) +
                                  wv_min(point.y - box.min.y, box.max.y - point.y));
    }
    wv_parameter *const *given = r->node->parameters;
    bool has_waves = !r->figure && (given[WV_CHANNEL_SHAPE] || given[WV_CHANNEL_AMPLITUDE] ||
                                    given[WV_CHANNEL_FREQUENCY]);
    double reach =
        has_waves ? 0.5 * wv_default_padding(r->node->levels, r->variables.amplitude) : 0.0;
    box = wv_box_moved(box, (wv_vec2){-0.5 * outline->width, -0.5 * outline->height});
    out->ink = wv_box_grown((wv_box){wv_scale(box.min, scale), wv_scale(box.max, scale)}, reach);
    out->bevel = bevel * scale + (2.0 - sqrt(2.0)) * reach;
}

static wv_stamp_entry *add_entry(wv_stamps *stamps, stamp_key key, const wv_stamp_request *request,
                                 wv_error *error)
{
    if (stamps->entries.count == WV_MAX_STAMPS || stamps->are_solved) {
        wv_error_set(
            error, WV_ERROR_LIMIT,
            "more than %d distinct waved glyphs; use classes in place of continuous scales",
            WV_MAX_STAMPS);
        wv_error_at(error, request->node->design->place, NULL);
        return NULL;
    }
    wv_arena *arena = &stamps->family.arena;
    wv_stamp_entry *entry = WV_NEW(arena, wv_stamp_entry, 1);
    *entry = (wv_stamp_entry){.key = key, .stamp.id = stamps->entries.count, .request = *request};
    if (!(entry->icon = find_icon(stamps, request, error)))
        return NULL;
    measure_ink(entry->icon, request, &entry->stamp);
    WV_PUSH(arena, &stamps->entries, entry);
    g_hash_table_add(stamps->by_request, entry);
    const double periods[] = {request->variables.amplitude > 0.0 ? request->variables.period : 0.0,
                              request->variables.color_period};
    for (int i = 0; i < 2; i++)
        if (periods[i] > 0.0 &&
            (stamps->shortest_period == 0.0 || periods[i] < stamps->shortest_period))
            stamps->shortest_period = periods[i];
    return entry;
}

const wv_stamp *wv_stamp_for(void *context, const wv_stamp_request *request, wv_error *error)
{
    wv_stamps *stamps = context;
    if (!stamps->by_request)
        stamps->by_request = g_hash_table_new(hash_key, same_key);
    const wv_variables *v = &request->variables;
    wv_color inner = v->has_inner_color ? v->inner_color : (wv_color){-1, 0, 0, 0};
    _Static_assert(WV_SHAPE_COUNT <= 4, "the shape has two bits of the look");
    stamp_key key = {identify_icon(request),
                     round(request->size / SIZE_STEP),
                     v->shape + 4 * request->is_missing + 8 * request->has_halo + 16 * v->waved,
                     v->dash_band,
                     request->node->levels->size,
                     {inner[0], inner[1], inner[2], inner[3]}};
    for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        if (wv_channels[channel].kind == WV_KIND_NUMBER)
            key.numbers[channel] = wv_variable_value(v, channel);
    wv_stamp_entry *entry = g_hash_table_lookup(stamps->by_request, &key);
    if (!entry && !(entry = add_entry(stamps, key, request, error)))
        return NULL;
    entry->request.magnification = wv_max(entry->request.magnification, request->magnification);
    return &entry->stamp;
}

/* The padding grows until the canvas is whole pixels, so that no stamp is resampled. */
static wv_member member_of(const wv_stamp_entry *entry, double pixels_per_mm)
{
    const wv_stamp_request *r = &entry->request;
    double canvas = r->size + 2.0 * (wv_default_padding(r->node->levels, r->variables.amplitude) +
                                     HALO_WIDTH + (r->has_tint ? TINT_LINE_WIDTH : 0.0));
    double scale = wv_min(pixels_per_mm * wv_clamp(r->magnification, 1.0, MOST_MAGNIFICATION),
                          MOST_PIXELS / canvas),
           pixels = ceil(canvas * scale);
    return (wv_member){.icon = entry->icon,
                       .variables = r->variables,
                       .size = r->size,
                       .padding = 0.5 * (pixels / scale - r->size),
                       .pixels = (int)pixels};
}

/* Faded and marked, so that it is never taken for the lowest level. */
static void mark_as_missing(const wv_theme *theme, wv_figure silhouette, double size,
                            wv_vec2 centre, wv_drawing *out)
{
    wv_color veil = theme->paper;
    veil[WV_ALPHA] = VEIL;
    wv_draw_figure(out, silhouette, (wv_paint){.fill = veil, .stroke = veil, .width = VEIL_EDGE});
    double radius =
        wv_clamp(theme->least_text / BADGE_TEXT, BADGE_RADIUS * size, MOST_BADGE_RADIUS * size);
    wv_draw_circle(
        out, centre, radius,
        (wv_paint){.fill = theme->paper, .stroke = theme->muted, .width = BADGE_LINE * radius});
    wv_text_style style = {
        .color = theme->muted, .size = BADGE_TEXT * radius, .bold = true, .align = WV_ALIGN_CENTRE};
    wv_draw_text(out, "?", style, (wv_vec2){centre.x, centre.y - 0.5 * WV_LINE_HEIGHT * style.size},
                 INFINITY);
}

/* `renderer` is NULL for the solved pixels, and else paths are drawn. */
static bool draw_stamp(const wv_stamps *stamps, wv_stamp_entry *entry, const wv_member *member,
                       wv_renderer *renderer, wv_error *error)
{
    wv_drawing *out = &entry->stamp.drawing;
    const wv_curve_set *curves = &member->glyph.curves;
    wv_vec2 size = entry->stamp.size, canvas = {curves->width, curves->height};
    wv_figure halo = {0}, keyline = {0}, veil = {0};
    wv_color own;
    bool is_tinted = entry->request.has_tint && wv_icon_only_color(member->icon, &own) &&
                     wv_color_gap(own, entry->request.color) < GREY_CHROMA,
         has_keyline = is_tinted || (member->variables.amplitude > 0.0 && !entry->request.figure &&
                                     wv_needs_keyline(member->icon, stamps->theme));
    double line = is_tinted ? TINT_LINE_WIDTH : WV_KEYLINE_WIDTH;
    wv_drawing_clear(out);
    if (entry->request.has_halo)
        wv_find_silhouette(&out->arena, curves, &halo);
    if (has_keyline)
        wv_find_silhouette(&out->arena, curves, &keyline);
    if (entry->request.is_missing)
        wv_find_silhouette(&out->arena, curves, &veil);
    if (halo.count > 0)
        wv_draw_figure(out, halo,
                       (wv_paint){.stroke = stamps->theme->paper,
                                  .width = 2.0 * (HALO_WIDTH + (is_tinted ? line : 0.0))});
    if (keyline.count > 0)
        wv_draw_figure(out, keyline,
                       (wv_paint){.stroke = is_tinted ? stamps->theme->ink : stamps->theme->muted,
                                  .width = 2.0 * line});
    if (!renderer)
        wv_drawing_add(out,
                       (wv_item){.kind = WV_ITEM_IMAGE,
                                 .image = {member->image,
                                           wv_box_at(wv_scale(wv_sub(canvas, size), 0.5), size)}});
    else if (!wv_glyph_to_vectors(renderer, &member->glyph, member->pixels, out, error))
        return false;
    if (veil.count > 0)
        mark_as_missing(stamps->theme, veil, member->size, wv_scale(canvas, 0.5), out);
    wv_items_move(out, 0, wv_scale(wv_sub(size, canvas), 0.5));
    return true;
}

static bool finish_stamp(wv_stamps *stamps, int index, wv_renderer *renderer, double pixels_per_mm,
                         wv_error *error)
{
    assert(stamps->family.members.count == stamps->entries.count);
    wv_stamp_entry *entry = stamps->entries.items[index];
    wv_member *member = &stamps->family.members.items[index];
    double scale = member->pixels / (member->size + 2.0 * member->padding);
    entry->stamp.size = (wv_vec2){member->image.width / scale, member->image.height / scale};
    if (!entry->request.figure)
        wv_check_legibility(&member->variables, &member->glyph, renderer ? 0.0 : pixels_per_mm,
                            stamps->warnings);
    bool ok = draw_stamp(stamps, entry, member, NULL, error) &&
              wv_stamp_rasterize(&entry->stamp, scale, error) &&
              (!renderer || draw_stamp(stamps, entry, member, renderer, error));
    if (!renderer)
        wv_drawing_free(&entry->stamp.drawing);
    wv_image_release(&member->image);
    return ok;
}

/* Mark by mark, since each has its own legend. */
static void check_classes(wv_stamps *stamps)
{
    wv_arena *arena = &stamps->family.arena;
    int count = stamps->entries.count;
    const wv_member **members = WV_NEW(arena, const wv_member *, count);
    bool *is_checked = WV_NEW(arena, bool, count);
    for (int first = 0; first < count; first++) {
        const wv_stamp_request *request = &stamps->entries.items[first]->request;
        if (is_checked[first] || request->figure)
            continue;
        int found = 0;
        for (int i = first; i < count; i++) {
            if (stamps->entries.items[i]->request.node == request->node) {
                members[found++] = &stamps->family.members.items[i];
                is_checked[i] = true;
            }
        }
        wv_warn_of_alike_classes(arena, members, found, request->node->design->icon.source,
                                 stamps->warnings);
    }
}

bool wv_stamps_solve(wv_stamps *stamps, wv_renderer *renderer, double pixels_per_mm,
                     bool as_vectors, wv_error *error)
{
    assert(!stamps->are_solved && stamps->family.members.count == 0);
    stamps->are_solved = true;
    double pixels = 0.0;
    for (int i = 0; i < stamps->entries.count; i++) {
        wv_member member = member_of(stamps->entries.items[i], pixels_per_mm);
        pixels += (double)member.pixels * member.pixels;
        WV_PUSH(&stamps->family.arena, &stamps->family.members, member);
    }
    if (pixels > MOST_PIXELS_IN_ALL)
        return WV_FAIL(error, WV_ERROR_LIMIT,
                       "the %d distinct glyphs would take %.0f megapixels, and the limit is %.0f; "
                       "use fewer classes, smaller glyphs or %s",
                       stamps->entries.count, pixels / 1e6, MOST_PIXELS_IN_ALL / 1e6,
                       WV_REMEDY(WV_LOWER_RESOLUTION));
    bool ok = stamps->entries.count == 0 || wv_family_draw(&stamps->family, renderer, error);
    for (int i = 0; ok && i < stamps->entries.count; i++)
        ok = finish_stamp(stamps, i, as_vectors ? renderer : NULL, pixels_per_mm, error);
    if (!ok)
        return false;
    check_classes(stamps);
    return true;
}

void wv_stamps_free(wv_stamps *stamps)
{
    for (int i = 0; i < stamps->entries.count; i++) {
        wv_drawing_free(&stamps->entries.items[i]->stamp.drawing);
        cairo_surface_destroy(stamps->entries.items[i]->stamp.pixels);
    }
    if (stamps->by_request)
        g_hash_table_destroy(stamps->by_request);
    if (stamps->icons)
        g_hash_table_unref(stamps->icons);
    wv_family_free(&stamps->family);
}
