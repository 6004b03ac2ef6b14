#include "page/publish/writer.h"

#include "core/base/remedy.h"
#include "media/canvas/raster.h"
#include "page/panels/legend/legend.h"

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
    return document->title
               ? wv_dataset_fill_in(arena, &document->dataset, document->title, page, NULL)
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
            if (!block->is_for_regions)
                text = wv_text_format(arena, "%s%s %s shows %s", text, b ? ";" : ":",
                                      *block->note ? block->note : "the regions' colour",
                                      *block->mapping->title ? block->mapping->title
                                                             : block->mapping->field);
        }
        text = wv_text_format(arena, "%s.", text);
    }
    return text;
}

void wv_writer_free(wv_writer *writer)
{
    wv_drawing_free(&writer->drawing);
    cairo_surface_destroy(writer->surface);
    wv_arena_free(&writer->scratch);
}
