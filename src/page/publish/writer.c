#include "page/publish/writer.h"

#include "core/base/remedy.h"
#include "media/canvas/pdf.h"
#include "media/canvas/raster.h"
#include "media/canvas/svg.h"
#include "page/panels/legend.h"
#include "page/panels/map_panel.h"

bool wv_compose_page(wv_writer *writer, int page, wv_error *error)
{
    return wv_document_compose(writer->document, page, &writer->drawing, error);
}

bool wv_paint_page(wv_writer *writer, int page, wv_error *error)
{
    const wv_document *document = writer->document;
    if (!wv_compose_page(writer, page, error) ||
        (!writer->surface &&
         !wv_raster_create(document->size, document->pixels_per_mm, &writer->surface, error)))
        return false;
    if (writer->backdrop)
        memcpy(cairo_image_surface_get_data(writer->surface),
               cairo_image_surface_get_data(writer->backdrop),
               (size_t)cairo_image_surface_get_stride(writer->surface) *
                   (size_t)cairo_image_surface_get_height(writer->surface));
    return (writer->backdrop || wv_raster_paint(writer->surface, document->pixels_per_mm,
                                                &document->backdrop, writer->threads, error)) &&
           wv_raster_paint(writer->surface, document->pixels_per_mm, &writer->drawing,
                           writer->threads, error);
}

const char *wv_page_title(wv_arena *arena, const wv_document *document, int page)
{
    return document->design->title
               ? wv_dataset_fill_in(arena, &document->dataset, document->design->title, page, NULL)
               : "Data glyphs";
}

const char *wv_page_description(wv_arena *arena, const wv_document *document, int page)
{
    if (document->design->description)
        return wv_dataset_fill_in(arena, &document->dataset, document->design->description, page,
                                  NULL);
    const char *text = "";
    for (const wv_panel *panel = document->panels.items; panel != WV_END(document->panels);
         panel++) {
        text = wv_text_format(arena, "%s%s%s", text, *text ? " " : "",
                              wv_layouts[panel->design->kind].description);
        if (panel->subjects && !wv_layouts[panel->design->kind].is_one_glyph)
            text = wv_text_format(arena, "%s of %d glyphs", text, panel->most_subjects);
        for (int b = 0; panel->guide && b < panel->guide->blocks.count; b++) {
            const wv_legend_block *block = &panel->guide->blocks.items[b];
            text = wv_text_format(arena, "%s%s %s shows %s", text, b ? ";" : ":", block->note,
                                  *block->mapping->title ? block->mapping->title
                                                         : block->mapping->field);
        }
        text = wv_text_format(arena, "%s.", text);
    }
    return text;
}

static bool write_svg(wv_writer *writer, int page, FILE *stream, wv_error *error)
{
    const wv_document *document = writer->document;
    if (!wv_compose_page(writer, page, error))
        return false;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n", stream);
    wv_svg svg = wv_svg_start(stream, document->size, document->design->font,
                              wv_page_title(&writer->scratch, document, page),
                              wv_page_description(&writer->scratch, document, page));
    WV_UNDO(wv_svg_release, &svg);
    wv_svg_add(&svg, &document->backdrop);
    wv_svg_add(&svg, &writer->drawing);
    wv_svg_end(&svg);
    return true;
}

static bool write_pdf(wv_writer *writer, int first, int count, FILE *stream, wv_error *error)
{
    const wv_document *document = writer->document;
    wv_painter painter =
        wv_pdf_start(stream, document->size, wv_page_title(&writer->scratch, document, first));
    bool ok = true;
    for (int page = first; page < first + count && (ok = wv_compose_page(writer, page, error));
         page++) {
        if (count > 1)
            wv_painter_paint_shared(&painter, &document->backdrop, document->size);
        else
            wv_painter_paint(&painter, &document->backdrop);
        wv_painter_paint(&painter, &writer->drawing);
        wv_pdf_end_page(&painter);
    }
    return wv_pdf_end(&painter, ok ? error : NULL) && ok;
}

bool wv_write_pages(wv_writer *writer, int first, int count, FILE *stream, wv_error *error)
{
    wv_arena_reset(&writer->scratch);
    switch (writer->format) {
    case WV_PAGE_SVG:
        return write_svg(writer, first, stream, error);
    case WV_PAGE_PDF:
        return write_pdf(writer, first, count, stream, error);
    case WV_PAGE_HTML:
        return wv_write_html(writer, first, count, stream, error);
    default:
        if (!wv_paint_page(writer, first, error))
            return false;
        wv_raster_encode(&writer->scratch, writer->surface, writer->document->pixels_per_mm,
                         stream);
        return true;
    }
}

void wv_writer_free(wv_writer *writer)
{
    wv_drawing_free(&writer->drawing);
    cairo_surface_destroy(writer->surface);
    wv_arena_free(&writer->scratch);
}

/* NULL unless there is just one. */
static const wv_panel *only_map(const wv_document *document)
{
    const wv_panel *found = NULL;
    int maps = 0;
    for (int p = 0; p < document->panels.count; p++) {
        if (document->panels.items[p].design->kind == WV_LAYOUT_MAP) {
            found = &document->panels.items[p];
            maps++;
        }
    }
    return maps == 1 ? found : NULL;
}

bool wv_check_world_file(const wv_document *document, wv_error *error)
{
    return only_map(document) ||
           WV_FAIL(error, WV_ERROR_ARGUMENT, "a world file needs a page with exactly one map; %s",
                   WV_REMEDY(WV_NO_WORLD_FILE));
}

bool wv_write_world_file(const wv_document *document, const char *png_path, wv_error *error)
{
    double scale = 0.0;
    wv_vec2 offset;
    const char *definition = wv_map_georeference(only_map(document), &scale, &offset);
    double step = scale / document->pixels_per_mm;
    char *world = g_strdup_printf("%.*s.pgw", (int)(strlen(png_path) - strlen(".png")), png_path),
         *aux = g_strconcat(png_path, ".aux.xml", NULL);
    wv_output output;
    bool ok = wv_output_open(&output, world, error);
    if (ok)
        fprintf(output.stream, "%s\n0\n0\n%s\n%s\n%s\n", wv_format_exact(step).text,
                wv_format_exact(-step).text, wv_format_exact(offset.x + 0.5 * step).text,
                wv_format_exact(offset.y - 0.5 * step).text);
    ok = ok && wv_output_commit(&output, error) &&
         (!definition || wv_output_open(&output, aux, error));
    if (ok && definition) {
        fputs("<PAMDataset><SRS>", output.stream);
        wv_write_escaped(output.stream, definition);
        fputs("</SRS></PAMDataset>\n", output.stream);
        ok = wv_output_commit(&output, error);
    }
    g_free(world);
    g_free(aux);
    return ok;
}
