/* What a build without GDAL has in place of the files that need it. */
#include "data/geo/basemap.h"
#include "data/geo/combine.h"
#include "data/geo/projector.h"
#include "data/geo/regions.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"
// NOLINTBEGIN(misc-unused-parameters)

#define REFUSE(purpose) return WV_FAIL_WITHOUT(error, purpose, "libgdal-dev")

bool wv_regions_read(wv_arena *arena, wv_regions_request request, wv_regions *out, wv_error *error)
{
    REFUSE("a map");
}

bool wv_regions_survey(wv_arena *arena, const char *path, wv_region_survey *out, wv_error *error)
{
    REFUSE("a map");
}

bool wv_basemap_read(wv_arena *arena, const char *path, const char *wkt, wv_box bounds,
                     wv_image *image, const char **credit, wv_error *error)
{
    REFUSE("a basemap");
}

bool wv_combine_figures(wv_arena *arena, const wv_figure_list *figures, wv_combination how,
                        const double *offsets, int offset_count, wv_figure *out, wv_error *error)
{
    REFUSE("this filter");
}

bool wv_projector_open(wv_arena *arena, wv_box degrees, const char *crs, wv_projector *out,
                       wv_error *error)
{
    REFUSE("a map");
}

/* No projector ever opens, so the rest is there only to link. */
void wv_projector_close(wv_projector *projector)
{
}

bool wv_project_point(const wv_projector *projector, wv_vec2 degrees, wv_vec2 *out)
{
    return false;
}

void wv_project_figure(wv_arena *arena, const wv_projector *projector, const wv_figure *degrees,
                       wv_figure *out)
{
}
// NOLINTEND(misc-unused-parameters)
