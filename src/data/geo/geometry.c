#include "data/geo/geometry.h"

static void add_ring(wv_arena *arena, const wv_gdal *gdal, OGRGeometryH ring, bool closed,
                     wv_figure *out)
{
    int count = gdal->OGR_G_GetPointCount(ring);
    if (count < (closed ? 3 : 1))
        return;
    wv_vec2 *points = WV_NEW(arena, wv_vec2, count);
    gdal->OGR_G_GetPoints(ring, &points->x, sizeof *points, &points->y, sizeof *points, NULL, 0);
    WV_PUSH(arena, out,
            closed ? (wv_subpath){points, count, false, true}
                   : (wv_subpath){points + count / 2, 1, false, false});
}

void wv_figures_of_geometry(wv_arena *arena, const wv_gdal *gdal, OGRGeometryH geometry,
                            wv_figure_list *out)
{
    if (!geometry)
        return;
    if (gdal->OGR_G_HasCurveGeometry(geometry, FALSE)) {
        OGRGeometryH linear = gdal->OGR_G_GetLinearGeometry(geometry, 0.0, NULL);
        wv_figures_of_geometry(arena, gdal, linear, out);
        gdal->OGR_G_DestroyGeometry(linear);
        return;
    }
    OGRwkbGeometryType type = gdal->OGR_GT_Flatten(gdal->OGR_G_GetGeometryType(geometry));
    wv_figure figure = {0};
    if (type == wkbPoint || type == wkbLineString)
        add_ring(arena, gdal, geometry, false, &figure);
    for (int i = 0; i < gdal->OGR_G_GetGeometryCount(geometry); i++) {
        OGRGeometryH member = gdal->OGR_G_GetGeometryRef(geometry, i);
        if (type == wkbPolygon)
            add_ring(arena, gdal, member, true, &figure);
        else
            wv_figures_of_geometry(arena, gdal, member, out);
    }
    if (figure.count > 0)
        WV_PUSH(arena, out, figure);
}

OGRGeometryH wv_polygon_of_rings(const wv_gdal *gdal, const wv_subpath *rings, int count)
{
    OGRGeometryH polygon = gdal->OGR_G_CreateGeometry(wkbPolygon);
    for (const wv_subpath *ring = rings; ring < rings + count; ring++) {
        OGRGeometryH line = gdal->OGR_G_CreateGeometry(wkbLinearRing);
        for (int i = 0;
             i < ring->count + !wv_same_point(ring->points[0], ring->points[ring->count - 1]); i++)
            gdal->OGR_G_AddPoint_2D(line, ring->points[i % ring->count].x,
                                    ring->points[i % ring->count].y);
        gdal->OGR_G_AddGeometryDirectly(polygon, line);
    }
    return polygon;
}
