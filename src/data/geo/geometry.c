#include "data/geo/geometry.h"

static wv_subpath read_points(wv_arena *arena, const wv_gdal *gdal, OGRGeometryH line)
{
    int count = gdal->OGR_G_GetPointCount(line);
    wv_vec2 *points = WV_NEW(arena, wv_vec2, count + 1);
    if (count > 0)
        gdal->OGR_G_GetPoints(line, &points->x, sizeof *points, &points->y, sizeof *points, NULL,
                              0);
    return (wv_subpath){points, count, false, true};
}

void wv_add_point_figure(wv_arena *arena, wv_vec2 point, wv_figure_list *out)
{
    wv_figure figure = {0};
    WV_PUSH(arena, &figure, (wv_subpath){WV_COPY(arena, wv_vec2, &point, 1), 1, false, false});
    WV_PUSH(arena, out, figure);
}

static wv_vec2 halfway_along(wv_subpath line)
{
    double left = 0.0;
    for (int i = 1; i < line.count; i++)
        left += 0.5 * wv_distance(line.points[i - 1], line.points[i]);
    for (int i = 1; i < line.count; i++) {
        double step = wv_distance(line.points[i - 1], line.points[i]);
        if (left < step)
            return wv_lerp(line.points[i - 1], line.points[i], left / step);
        left -= step;
    }
    return line.points[0];
}

static void add_polygon(wv_arena *arena, const wv_gdal *gdal, OGRGeometryH polygon,
                        wv_figure_list *out, wv_figure_list *collapsed)
{
    wv_figure figure = {0};
    for (int i = 0; i < gdal->OGR_G_GetGeometryCount(polygon); i++) {
        wv_subpath ring = read_points(arena, gdal, gdal->OGR_G_GetGeometryRef(polygon, i));
        if (ring.count >= 3)
            WV_PUSH(arena, &figure, ring);
        else if (ring.count > 0)
            wv_add_point_figure(arena, halfway_along(ring), collapsed);
    }
    if (figure.count > 0)
        WV_PUSH(arena, out, figure);
}

static void add_geometry(wv_arena *arena, const wv_gdal *gdal, OGRGeometryH geometry,
                         wv_figure_list *out, wv_figure_list *collapsed)
{
    if (!geometry)
        return;
    if (gdal->OGR_G_HasCurveGeometry(geometry, FALSE)) {
        OGRGeometryH linear = gdal->OGR_G_GetLinearGeometry(geometry, 0.0, NULL);
        WV_DEFER(wv_geometry_destroy, linear);
        add_geometry(arena, gdal, linear, out, collapsed);
        return;
    }
    OGRwkbGeometryType type = gdal->OGR_GT_Flatten(gdal->OGR_G_GetGeometryType(geometry));
    if (type == wkbPolygon) {
        add_polygon(arena, gdal, geometry, out, collapsed);
    } else if (type == wkbPoint || type == wkbLineString) {
        wv_subpath line = read_points(arena, gdal, geometry);
        if (line.count > 0)
            wv_add_point_figure(arena, halfway_along(line), out);
    } else {
        for (int i = 0; i < gdal->OGR_G_GetGeometryCount(geometry); i++)
            add_geometry(arena, gdal, gdal->OGR_G_GetGeometryRef(geometry, i), out, collapsed);
    }
}

void wv_figures_of_geometry(wv_arena *arena, const wv_gdal *gdal, OGRGeometryH geometry,
                            wv_figure_list *out)
{
    add_geometry(arena, gdal, geometry, out, &(wv_figure_list){0});
}

void wv_figures_of_feature(wv_arena *arena, const wv_gdal *gdal, void *feature, wv_figure_list *out)
{
    wv_figure_list collapsed = {0};
    add_geometry(arena, gdal, gdal->OGR_F_GetGeometryRef(feature), out, &collapsed);
    if (out->count == 0)
        *out = collapsed;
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
