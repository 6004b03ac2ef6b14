#include "page/panels/map/map_basemap.h"

#include "data/geo/basemap.h"

#define BASEMAP_PIXELS_PER_MM 8.0 /* about 200 dpi */
#define BASEMAP_PIXELS 4096.0     /* at most, on its longer side */

/* With one pixel of the middle. */
bool wv_credit_basemap(wv_document *document, const char *path, const wv_frame *frame,
                       wv_error *error)
{
    wv_vec2 middle = {wv_box_centre(frame->bounds).x, -wv_box_centre(frame->bounds).y};
    wv_box spot =
        wv_box_grown((wv_box){middle, middle}, wv_box_size(frame->bounds).x / BASEMAP_PIXELS);
    const char *credit = NULL;
    if (!wv_basemap_read(&document->arena, path, frame->definition, spot, &(wv_image){1, 1, NULL},
                         &credit, error))
        return false;
    credit = credit ? wv_text_format(&document->arena, "%s %s",
                                     wv_dataset_say(&document->dataset, "Basemap:"), credit)
                    : NULL;
    for (int i = 0; credit && i < document->credits.count; i++)
        credit = strcmp(credit, document->credits.items[i]) == 0 ? NULL : credit;
    if (credit)
        WV_PUSH(&document->arena, &document->credits, credit);
    return true;
}

bool wv_read_window_basemap(wv_document *document, const char *path, const wv_frame *frame,
                            wv_map_window *w, wv_error *error)
{
    wv_vec2 size = wv_box_size(w->box),
            low = wv_scale(wv_sub(w->box.min, w->offset), 1.0 / w->scale),
            high = wv_scale(wv_sub(w->box.max, w->offset), 1.0 / w->scale);
    double density = wv_min(BASEMAP_PIXELS_PER_MM, BASEMAP_PIXELS / wv_max(size.x, size.y));
    const char *credit = NULL;
    w->basemap = (wv_image){(int)ceil(size.x * density), (int)ceil(size.y * density), NULL};
    if (!wv_basemap_read(&document->arena, path, frame->definition,
                         (wv_box){{low.x, -high.y}, {high.x, -low.y}}, &w->basemap, &credit, error))
        return false;
    bool covers = false;
    for (int i = 0; i < w->basemap.width * w->basemap.height && !covers; i++)
        covers = w->basemap.pixels[4 * (size_t)i + WV_ALPHA] > 0;
    if (!covers)
        wv_warn(document->options.warnings,
                "%s: it does not cover the map; choose a basemap of this area", path);
    return true;
}
