/* The sprites and their legend come from one design, by the steps that draw any page. */
#include "page/publish/sprites.h"

#include "core/base/remedy.h"
#include "media/canvas/painter.h"
#include "media/formats/cairo_image.h"
#include "media/formats/level_file.h"
#include "media/formats/png_write.h"
#include "page/design/read_design.h"
#include "page/panels/subjects.h"
#include "page/publish/batch.h"
#include "page/publish/sprite_set.h"

#include <assert.h>

#define SCREEN_DPI 96.0       /* CSS pixels, for the sprites at 1x */
#define LEGEND_DPI 300.0      /* for the survey's medium */
#define MOST_LEGEND_DPI 600.0 /* beside huge sprites, it would otherwise be too large to write */
#define CLEAR_PIXELS 2        /* across a cell: one on each side */
#define RAISED_ROOM 4.0       /* times "min-amplitude", added to the canvas for the raised waves */

typedef struct sheet {
    const wv_sprite_request *request;
    wv_arena arena;
    int cell, columns, rows; /* at 1x; a cell has a clear pixel on each side */
    double dpi;
} sheet;

static bool write_surface(sheet *s, cairo_surface_t *surface, const char *name, int ratio,
                          wv_error *error)
{
    const char *path = wv_text_format(&s->arena, "%s%s%s%s.png", s->request->prefix,
                                      name ? "/" : "", name ? name : "", ratio > 1 ? "@2x" : "");
    wv_image image = {0};
    WV_DEFER(wv_image_release, &image);
    return wv_image_from_surface(surface, &image, error) &&
           wv_png_write(&image, ratio * s->dpi / WV_MM_PER_INCH, path, error);
}

static bool paint_sprite(wv_document *document, int index, cairo_surface_t *surface, wv_vec2 centre,
                         wv_error *error)
{
    const wv_panel *panel = document->panels.items;
    wv_drawing_clear(&document->scratch);
    wv_composer composer = wv_panel_composer(document, panel, &document->scratch, error);
    if (!wv_compose_subject(document, &composer, &panel->subjects->items[index], index))
        return false;
    wv_painter painter = wv_painter_start(surface, document->pixels_per_mm);
    cairo_translate(painter.cairo, centre.x / document->pixels_per_mm,
                    centre.y / document->pixels_per_mm);
    wv_painter_paint(&painter, &document->scratch);
    return wv_painter_end(&painter, error);
}

static bool write_sprites(sheet *s, wv_document *document, int ratio, wv_error *error)
{
    assert(ratio == 1 || ratio == 2);
    const wv_subject_list *sprites = document->panels.items->subjects;
    bool as_files = s->request->as_files, ok = true;
    int cell = ratio * s->cell;
    cairo_surface_t *surface = NULL;
    json_t *index = json_object();
    for (int i = 0; ok && i < sprites->count; i++) {
        int x = as_files ? 0 : i % s->columns * cell, y = as_files ? 0 : i / s->columns * cell;
        if (as_files || i == 0) {
            cairo_surface_destroy(surface);
            surface =
                cairo_image_surface_create(CAIRO_FORMAT_ARGB32, s->columns * cell, s->rows * cell);
        }
        json_object_set_new(index, sprites->items[i].label,
                            json_pack("{si si si si si}", "x", x, "y", y, "width", cell, "height",
                                      cell, "pixelRatio", ratio));
        ok = paint_sprite(document, i, surface, (wv_vec2){x + 0.5 * cell, y + 0.5 * cell}, error) &&
             (!as_files || write_surface(s, surface, sprites->items[i].label, ratio, error));
    }
    const char *path =
        wv_text_format(&s->arena, "%s%s.json", s->request->prefix, ratio > 1 ? "@2x" : "");
    ok = ok && (as_files || (write_surface(s, surface, NULL, ratio, error) &&
                             wv_json_write(json_incref(index), path, error)));
    cairo_surface_destroy(surface);
    json_decref(index);
    return ok;
}

/* That of the @2x sprites, so that its samples are as large as they. */
static double legend_dpi(const sheet *s)
{
    bool is_survey = wv_design_medium(s->request->design, &wv_screen) == &wv_survey;
    return is_survey ? LEGEND_DPI : wv_min(2.0 * s->dpi, MOST_LEGEND_DPI);
}

/* Ratio 0 writes the legend. Only the finest sprites are judged for their resolution. */
static bool write_at(sheet *s, int ratio, wv_error *error)
{
    const wv_sprite_request *r = s->request;
    json_object_set_new(r->design, "dpi", json_real(ratio ? ratio * s->dpi : legend_dpi(s)));
    wv_design design = {0};
    WV_DEFER(wv_design_close, &design);
    wv_document document = {0};
    WV_DEFER(wv_document_close, &document);
    const char **files = NULL, *legend = wv_text_format(&s->arena, "%s-legend.png", r->prefix);
    return wv_design_open(r->design, NULL, &wv_screen, &design, error) &&
           wv_document_open(&design,
                            (wv_document_options){.renderer = r->renderer,
                                                  .only_legends = true,
                                                  .ignores_view = true,
                                                  .warnings = ratio == 2 ? r->warnings : NULL},
                            &document, error) &&
           (ratio ? write_sprites(s, &document, ratio, error)
                  : wv_batch_write(&document, &(wv_batch){.pattern = legend, .threads = 1}, &files,
                                   error));
}

static bool lay_out(sheet *s, const wv_levels *levels, int count, wv_error *error)
{
    const wv_sprite_request *r = s->request;
    double canvas = levels->size + 2.0 * wv_default_padding(levels, 0.0) +
                    RAISED_ROOM * wv_json_number_at(r->icon, "min-amplitude");
    s->cell =
        r->pixels ? r->pixels : (int)ceil(canvas * SCREEN_DPI / WV_MM_PER_INCH) + CLEAR_PIXELS;
    s->dpi = r->pixels ? (s->cell - CLEAR_PIXELS) * WV_MM_PER_INCH / canvas : SCREEN_DPI;
    s->columns = r->as_files ? 1 : (int)ceil(sqrt(count));
    s->rows = r->as_files ? 1 : (count - 1) / s->columns + 1;
    return 2LL * s->cell * s->columns <= WV_MAX_SPRITE_SIDE ||
           WV_FAIL(error, WV_ERROR_LIMIT,
                   "%d sprites of %d px need a sheet of %lld px at @2x, and web maps take %d; %s",
                   count, s->cell, 2LL * s->cell * s->columns, WV_MAX_SPRITE_SIDE,
                   WV_REMEDY_WITH(
                       WV_SMALLER_SPRITES,
                       wv_format_fixed(floor(WV_MAX_SPRITE_SIDE / (2.0 * s->columns)), 0).text));
}

bool wv_write_sprites(const wv_sprite_request *request, wv_error *error)
{
    sheet s = {.request = request};
    WV_DEFER(wv_arena_free, &s.arena);
    wv_levels levels;
    wv_sprite_set set;
    if (!wv_levels_load(wv_json_text_at(request->design, "levels"),
                        wv_design_medium(request->design, &wv_screen),
                        wv_json_number_at(request->icon, "size"), &levels, error) ||
        !wv_sprite_set_read(request->icon, &levels, &set, error) ||
        !lay_out(&s, &levels, set.count + 1, error))
        return false;

    json_object_set_new(json_object_get(request->design, "data"), "rows", wv_sprite_rows(&set));
    json_object_set_new(request->design, "panels",
                        json_pack("[{s{ss} ss sO}]", "layout", "type", "sheet", "label", "sprite",
                                  "glyph", request->icon));
    const char *layer = wv_text_format(&s.arena, "%s-layer.json", request->prefix);
    return write_at(&s, 2, error) && write_at(&s, 1, error) && write_at(&s, 0, error) &&
           wv_json_write(wv_sprite_layer(&set), layer, error);
}
