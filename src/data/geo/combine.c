#include "data/geo/combine.h"

#define STEPS_A_QUARTER 12 /* straight pieces in a quarter circle of a grown corner */

typedef OGRGeometryH (*operation)(OGRGeometryH, OGRGeometryH);

/* Ends both operands. NULL, which stands for a failure, passes on. */
static OGRGeometryH apply(const wv_gdal *gdal, operation how, OGRGeometryH a, OGRGeometryH b)
{
    OGRGeometryH result = a && b ? how(a, b) : NULL;
    gdal->OGR_G_DestroyGeometry(a);
    gdal->OGR_G_DestroyGeometry(b);
    return result;
}

static OGRGeometryH grow(const wv_gdal *gdal, OGRGeometryH shape, double offset)
{
    OGRGeometryH result = shape ? gdal->OGR_G_Buffer(shape, offset, STEPS_A_QUARTER) : NULL;
    gdal->OGR_G_DestroyGeometry(shape);
    return result;
}

static OGRGeometryH area_of(const wv_gdal *gdal, const wv_figure *figure)
{
    OGRGeometryH area = gdal->OGR_G_CreateGeometry(wkbPolygon);
    for (int r = 0; r < figure->count; r++) {
        if (figure->items[r].count < 4)
            continue;
        OGRGeometryH ring = wv_polygon_of_rings(gdal, &figure->items[r], 1);
        /* The repair may leave stray lines, which growing by 0 drops. */
        area = apply(gdal, gdal->OGR_G_SymDifference, area,
                     grow(gdal, gdal->OGR_G_MakeValid(ring), 0.0));
        gdal->OGR_G_DestroyGeometry(ring);
    }
    return area;
}

/* By halves, so that a thousand shapes do not cost a thousand times the whole. */
static OGRGeometryH fold(const wv_gdal *gdal, operation how, const wv_figure *figures, int count)
{
    if (count <= 1)
        return area_of(gdal, count ? figures : &(wv_figure){0});
    return apply(gdal, how, fold(gdal, how, figures, count / 2),
                 fold(gdal, how, figures + count / 2, count - count / 2));
}

bool wv_combine_figures(wv_arena *arena, const wv_figure_list *figures, wv_combination how,
                        const double *offsets, int offset_count, wv_figure *out, wv_error *error)
{
    const wv_gdal *gdal = wv_gdal_load(error);
    if (!gdal)
        return false;
    OGRGeometryH result =
        how == WV_CUT_OUT && figures->count > 1
            ? apply(gdal, gdal->OGR_G_Difference, area_of(gdal, figures->items),
                    fold(gdal, gdal->OGR_G_Union, figures->items + 1, figures->count - 1))
            : fold(gdal, how == WV_INTERSECTION ? gdal->OGR_G_Intersection : gdal->OGR_G_Union,
                   figures->items, figures->count);
    for (int i = 0; i < offset_count; i++)
        result = grow(gdal, result, offsets[i]);
    if (!result)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "the shapes could not be combined (%.200s); simplify them",
                       gdal->CPLGetLastErrorMsg());
    WV_DEFER(wv_geometry_destroy, result);
    wv_figure_list parts = {0};
    wv_figures_of_geometry(arena, gdal, result, &parts);
    *out = (wv_figure){0};
    for (int p = 0; p < parts.count; p++)
        for (int r = 0; r < parts.items[p].count; r++)
            if (parts.items[p].items[r].closed)
                WV_PUSH(arena, out, parts.items[p].items[r]);
    return true;
}
