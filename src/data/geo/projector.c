#include "data/geo/projector.h"

#include "core/base/text.h"

#include <assert.h>
#include <string.h>
#include <strings.h>

#define LONGEST_STEP 2.0    /* degrees: a longer side is bent by the projection */
#define WORLD_SPAN 150.0    /* degrees of longitude: a narrower map is azimuthal */
#define POLAR_LATITUDE 30.0 /* degrees: so is a map that lies wholly beyond this */
#define ROUND_SPAN 280.0 /* degrees of longitude: a wider map is centred on Greenwich or a pole */
#define FARTHEST 110.0   /* degrees from an azimuthal map's centre; rings beyond are left out */
#define CUT_INSET 1e-7   /* degrees, so that a cut edge stays on its own side of the map */
#define MOST_STEPS 400.0 /* along one side, to bound the work */
#define LARGEST_COORDINATE 1e12  /* in the projection's unit: past it, a point has failed */
#define NEGLIGIBLE_SHIFT 2e-5    /* degrees, or 2 m: as between WGS 84 and ETRS89 or NAD83 */
#define FULL_TURN_IN_GRADS 400.0 /* past it, coordinates are no angles, whatever the file says */

static OGRSpatialReferenceH reference_of(const wv_gdal *gdal, const char *text)
{
    OGRSpatialReferenceH reference = gdal->OSRNewSpatialReference(NULL);
    if (gdal->OSRSetFromUserInput(reference, text) != OGRERR_NONE) {
        gdal->OSRDestroySpatialReference(reference);
        return NULL;
    }
    gdal->OSRSetAxisMappingStrategy(reference, OAMS_TRADITIONAL_GIS_ORDER);
    return reference;
}

static OGRCoordinateTransformationH connect(const wv_gdal *gdal, OGRSpatialReferenceH other,
                                            bool to_degrees)
{
    OGRSpatialReferenceH degrees = reference_of(gdal, "+proj=longlat +datum=WGS84");
    OGRCoordinateTransformationH transformation =
        degrees && other ? gdal->OCTNewCoordinateTransformation(to_degrees ? other : degrees,
                                                                to_degrees ? degrees : other)
                         : NULL;
    if (degrees)
        gdal->OSRDestroySpatialReference(degrees);
    return transformation;
}

OGRCoordinateTransformationH wv_degrees_from(const wv_gdal *gdal, OGRSpatialReferenceH source,
                                             wv_vec2 sample)
{
    if (!source || gdal->OSRIsProjected(source))
        return source ? connect(gdal, source, true) : NULL;
    const char *code = gdal->OSRGetAuthorityCode(source, NULL);
    if (!gdal->OSRIsGeographic(source) || (code && strcmp(code, "4326") == 0) ||
        fabs(sample.x) > FULL_TURN_IN_GRADS || fabs(sample.y) > FULL_TURN_IN_GRADS / 4.0)
        return NULL;
    OGRCoordinateTransformationH transformation = connect(gdal, source, true);
    wv_vec2 moved = sample;
    bool matters = transformation && wv_transform_points(gdal, transformation, &moved, 1) == 1 &&
                   wv_distance((wv_vec2){wv_longitude_near(moved.x, sample.x), moved.y}, sample) >
                       NEGLIGIBLE_SHIFT;
    if (transformation && !matters)
        gdal->OCTDestroyCoordinateTransformation(transformation);
    return matters ? transformation : NULL;
}

int wv_transform_points(const wv_gdal *gdal, OGRCoordinateTransformationH transformation,
                        wv_vec2 *points, int count)
{
    enum {
        BATCH = 512
    };
    int kept = 0;
    for (int first = 0; first < count; first += BATCH) {
        int size = wv_min_int(BATCH, count - first), done[BATCH];
        double x[BATCH], y[BATCH];
        for (int i = 0; i < size; i++) {
            x[i] = points[first + i].x;
            y[i] = points[first + i].y;
            done[i] = true;
        }
        if (transformation)
            gdal->OCTTransformEx(transformation, size, x, y, NULL, done);
        for (int i = 0; i < size; i++)
            if (done[i] && fabs(x[i]) < LARGEST_COORDINATE && fabs(y[i]) < LARGEST_COORDINATE)
                points[kept++] = (wv_vec2){x[i], y[i]};
    }
    return kept;
}

static const char *fitting_projection(wv_arena *arena, wv_box degrees, wv_projector *out)
{
    double span = wv_box_size(degrees).x, south = degrees.min.y, north = degrees.max.y;
    out->centre = wv_box_centre(degrees);
    out->is_local = span < WORLD_SPAN || south > POLAR_LATITUDE || north < -POLAR_LATITUDE;
    if (span > ROUND_SPAN)
        out->centre = (wv_vec2){0.0, out->is_local ? copysign(90.0, south) : 0.0};
    out->meridian = wv_longitude_near(round(out->centre.x * 10.0) / 10.0, 0.0);
    return wv_text_format(arena, "+proj=%s +lon_0=%s +lat_0=%s +datum=WGS84",
                          out->is_local ? "laea" : "eqearth",
                          wv_format_fixed(out->meridian, 1).text,
                          wv_format_fixed(out->is_local ? out->centre.y : 0.0, 1).text);
}

/* PROJ would also take an address, or the name of a file. */
static bool is_definition(const char *crs)
{
    size_t word = strspn(crs, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_");
    return !strchr(crs, '/') || crs[word] == '[';
}

bool wv_projector_open(wv_arena *arena, wv_box degrees, const char *crs, wv_projector *out,
                       wv_error *error)
{
    const wv_gdal *gdal = wv_gdal_load(error);
    *out = (wv_projector){.gdal = gdal};
    if (!gdal)
        return false;
    const char *text = !crs                             ? fitting_projection(arena, degrees, out)
                       : crs[strspn(crs, "0123456789")] ? crs
                                                        : wv_text_format(arena, "EPSG:%s", crs);
    OGRSpatialReferenceH target = is_definition(text) ? reference_of(gdal, text) : NULL;
    char *wkt = NULL;
    out->forward = connect(gdal, target, false);
    if (out->forward && gdal->OSRExportToWkt(target, &wkt) == OGRERR_NONE)
        out->definition = wv_text_copy(arena, wkt, strlen(wkt));
    gdal->VSIFree(wkt);
    if (out->forward && crs)
        out->meridian = gdal->OSRGetProjParm(
            target, "central_meridian",
            gdal->OSRGetProjParm(target, "longitude_of_center", 0.0, NULL), NULL);
    if (target)
        gdal->OSRDestroySpatialReference(target);
    return out->forward || WV_FAIL(error, WV_ERROR_ARGUMENT,
                                   "\"%s\" is not a coordinate system that PROJ knows; write one "
                                   "like EPSG:25832 or \"+proj=robin\"",
                                   text);
}

void wv_projector_close(wv_projector *projector)
{
    if (projector->forward)
        projector->gdal->OCTDestroyCoordinateTransformation(projector->forward);
    projector->forward = NULL;
}

bool wv_project_point(const wv_projector *projector, wv_vec2 degrees, wv_vec2 *out)
{
    *out = degrees;
    return wv_transform_points(projector->gdal, projector->forward, out, 1) == 1;
}

/* Longitudes without jumps. A ring that then fails to close goes round a pole. */
static void unwrap(wv_arena *arena, const wv_subpath *ring, double meridian, bool close_at_pole,
                   wv_vec2_list *out)
{
    assert(ring->count > 0);
    double before = meridian, latitudes = 0.0;
    for (int i = 0; i < ring->count + ring->closed; i++) {
        wv_vec2 point = ring->points[i % ring->count];
        point.x = before = wv_longitude_near(point.x, before);
        latitudes += point.y;
        WV_PUSH(arena, out, point);
    }
    wv_vec2 first = out->items[0];
    double pole = copysign(90.0, latitudes);
    if (ring->closed && close_at_pole && !(fabs(before - first.x) < 180.0)) {
        WV_PUSH(arena, out, (wv_vec2){before, pole});
        WV_PUSH(arena, out, (wv_vec2){first.x, pole});
        WV_PUSH(arena, out, first);
    }
}

/* Keeps what lies on one side of a meridian (Sutherland and Hodgman). */
static void cut_at(wv_arena *arena, wv_vec2_list *line, double longitude, double side)
{
    wv_vec2_list kept = {0};
    for (int i = 0; i < line->count; i++) {
        wv_vec2 a = line->items[wv_max_int(i - 1, 0)], b = line->items[i];
        bool inside = (b.x - longitude) * side >= 0.0;
        if (((a.x - longitude) * side >= 0.0) != inside)
            WV_PUSH(arena, &kept, wv_lerp(a, b, (longitude - a.x) / (b.x - a.x)));
        if (inside)
            WV_PUSH(arena, &kept, b);
    }
    *line = kept;
}

static void add_projected(wv_arena *arena, const wv_projector *projector, wv_vec2_list line,
                          double shift, bool closed, wv_figure *out)
{
    wv_vec2_list dense = {0};
    for (int i = 0; i < line.count + (closed && !projector->is_local && line.count > 0); i++) {
        wv_vec2 from = line.items[wv_max_int(i - 1, 0)], to = line.items[i % line.count];
        int steps = (int)wv_clamp(ceil(wv_distance(from, to) / LONGEST_STEP), 1.0, MOST_STEPS);
        for (int step = 1; step <= steps; step++)
            WV_PUSH(arena, &dense,
                    wv_add(wv_lerp(from, to, (double)step / steps), (wv_vec2){shift, 0.0}));
    }
    int count = wv_transform_points(projector->gdal, projector->forward, dense.items, dense.count);
    if (count >= (closed ? 3 : 1))
        WV_PUSH(arena, out, (wv_subpath){dense.items, count, false, closed});
}

static bool is_far(wv_vec2 a, wv_vec2 b)
{
    return sin(a.y * WV_DEGREE) * sin(b.y * WV_DEGREE) +
               cos(a.y * WV_DEGREE) * cos(b.y * WV_DEGREE) * cos((a.x - b.x) * WV_DEGREE) <
           cos(FARTHEST * WV_DEGREE);
}

static void project_ring(wv_arena *arena, const wv_projector *projector, const wv_subpath *ring,
                         wv_figure *out)
{
    wv_vec2_list line = {0};
    if (!projector->forward) {
        WV_PUSH(arena, out,
                (wv_subpath){WV_COPY(arena, wv_vec2, ring->points, ring->count), ring->count, false,
                             ring->closed});
        return;
    }
    unwrap(arena, ring, projector->meridian, !projector->is_local, &line);
    wv_box box = wv_box_of(line.items, line.count);
    if (projector->is_local) {
        if (!is_far(projector->centre, wv_box_centre(box)))
            add_projected(arena, projector, line, 0.0, ring->closed, out);
        return;
    }
    for (int turn = -1; turn <= 1; turn++) {
        double west = projector->meridian + 360.0 * turn - 180.0 + CUT_INSET,
               east = west + 360.0 - 2.0 * CUT_INSET;
        wv_vec2_list piece = line;
        if (box.max.x > west && box.min.x < east) {
            if (box.min.x < west)
                cut_at(arena, &piece, west, 1.0);
            if (box.max.x > east)
                cut_at(arena, &piece, east, -1.0);
            add_projected(arena, projector, piece, -360.0 * turn, ring->closed, out);
        }
    }
}

void wv_project_figure(wv_arena *arena, const wv_projector *projector, const wv_figure *degrees,
                       wv_figure *out)
{
    for (int r = 0; r < degrees->count; r++)
        if (degrees->items[r].count > 0)
            project_ring(arena, projector, &degrees->items[r], out);
}
