#include "page/publish/world_file.h"

#include "core/base/remedy.h"
#include "media/canvas/svg.h"
#include "page/panels/map/map_panel.h"

#include <assert.h>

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

bool wv_write_world_file(const wv_document *document, const char *picture, wv_error *error)
{
    assert(only_map(document)); /* see wv_check_world_file() */
    double scale = 0.0;
    wv_vec2 offset;
    const char *definition = wv_map_georeference(only_map(document), &scale, &offset);
    double step = scale / document->pixels_per_mm;
    char *world = g_strdup_printf("%.*s.%s", (int)(strrchr(picture, '.') - picture), picture,
                                  wv_path_has_extension(picture, ".png") ? "pgw" : "jgw"),
         *aux = g_strconcat(picture, ".aux.xml", NULL);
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
