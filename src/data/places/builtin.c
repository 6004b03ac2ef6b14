#include "data/places/builtin.h"

#include "media/files/json.h"

#include <glob.h>
#include <limits.h>
#include <strings.h>
#include <sys/stat.h>

#define NATURAL_EARTH "Natural Earth"
#define CENSUS "US Census Bureau"
#define AZIMUTHAL(lon, lat) "+proj=laea +lon_0=" #lon " +lat_0=" #lat " +datum=WGS84"
#define CONTINENT(name) name, "world", "countries", NATURAL_EARTH, WV_COUNTRY, true
#define CONTIGUOUS_STATES                                                                          \
    "+proj=aea +lon_0=-96 +lat_0=37.5 +lat_1=29.5 +lat_2=45.5 +datum=WGS84",                       \
        {{-124.4, 40.4}, {-124.7, 48.4}, {-68.2, 47.4}, {-66, 44}, {-81.8, 24.5}, {-97.4, 25.8}},  \
        far_states

static const wv_builtin_inset far_states[WV_MOST_BUILTIN_INSETS + 1] = {
    {"02", {{172, 51}, {230, 71.5}}, 0.21, 0.0, true},
    {"15", {{-160.4, 18.8}, {-154.7, 22.3}}, 0.12, 0.25, true},
    {"72", {{-68, 17.8}, {-65.2, 18.6}}, 0.11, 0.7},
    {"78", {{-65.1, 17.6}, {-64.5, 18.5}}, 0.05, 0.7},
    {"66", {{144.6, 13.2}, {145, 13.7}}, 0.05, 0.5},
    {"69", {{145, 14}, {146.2, 20.6}}, 0.05, 0.5},
    {"60", {{-171, -14.5}, {-169.3, -14}}, 0.05, 0.5}};

/* The world is cut in the Bering Strait, and leaves Antarctica out. */
const wv_builtin wv_builtins[] = {
    {"world",
     "world",
     "countries",
     NATURAL_EARTH,
     WV_COUNTRY,
     false,
     "+proj=eqearth +lon_0=11 +datum=WGS84",
     {{-160.5, 20}, {188.3, -13.8}, {-35, 83.7}, {-68, -56}}},
    {CONTINENT("africa"), AZIMUTHAL(17, 2), {{-25.4, 16}, {57.8, -20}, {10, 37.5}, {20, -35}}},
    {CONTINENT("asia"),
     AZIMUTHAL(88, 28),
     {{26, 39}, {43, 12.5}, {141, -9.2}, {146, 43.5}, {69, 55.4}, {26, 42}, {120, -10.5}}},
    {CONTINENT("europe"),
     AZIMUTHAL(12, 52),
     {{-24.5, 65.5}, {-9.6, 37}, {34.6, 35}, {26, 71.2}, {14.4, 35.7}, {-5.6, 35.9}}},
    {CONTINENT("north-america"),
     AZIMUTHAL(-98, 45),
     {{-168, 54}, {-59.4, 13}, {-80, 7}, {-25, 83}, {-12, 81.5}, {-160.5, 22}}},
    {CONTINENT("oceania"),
     AZIMUTHAL(160, -18),
     {{113, -26}, {169, -47}, {188.6, -14}, {186.2, -21.4}, {145, 15.3}}},
    {CONTINENT("south-america"),
     AZIMUTHAL(-60, -20),
     {{-81.4, -4.7}, {-34.7, -7.2}, {-71.7, 12.5}, {-68, -56}}},
    {"us-states", "us-states", "states", CENSUS, WV_US_STATE, false, CONTIGUOUS_STATES},
    {"us-counties", "us-counties", "counties", CENSUS, WV_US_COUNTY, false, CONTIGUOUS_STATES},
    {"germany-states",
     "germany",
     "states",
     NATURAL_EARTH,
     WV_GERMAN_STATE,
     false,
     AZIMUTHAL(10.5, 51),
     {{5.85, 51.05}, {15.04, 51.27}, {8.4, 55.07}, {10.2, 47.27}}}};

const int wv_builtin_count = WV_COUNT_OF(wv_builtins);

static bool holds_boundaries(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0)
        return false;
    char pattern[PATH_MAX];
    glob_t shapefiles = {0};
    snprintf(pattern, sizeof pattern, "%s/*.[sS][hH][pP]", path);
    bool found = !S_ISDIR(file.st_mode) || glob(pattern, 0, NULL, &shapefiles) == 0;
    globfree(&shapefiles);
    return found;
}

const wv_builtin *wv_find_builtin(const char *name, const char *path)
{
    for (int i = 0; i < wv_builtin_count; i++)
        if (strcasecmp(name, wv_builtins[i].name) == 0 && !holds_boundaries(path))
            return &wv_builtins[i];
    return NULL;
}

/* GDAL would take several times as long over these files, whose form we know. */
typedef struct topology {
    wv_arena *arena;
    json_t *json;
    wv_subpath *arcs;
} topology;

static topology read_topology(wv_arena *arena, const char *name)
{
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    wv_bytes bytes = wv_read_place_file(&scratch, wv_text_format(&scratch, "%s.topojson", name));
    json_t *json = wv_need(json_loadb((const char *)bytes.data, bytes.size, 0, NULL)),
           *arcs = json_object_get(json, "arcs");
    topology t = {arena, json, WV_NEW(arena, wv_subpath, json_array_size(arcs))};
    double step = wv_json_pair_at(json_object_get(json, "transform"), "scale").x;
    for (size_t a = 0; a < json_array_size(arcs); a++) {
        const json_t *arc = json_array_get(arcs, a);
        wv_subpath *own = &t.arcs[a];
        own->points = WV_NEW(arena, wv_vec2, json_array_size(arc));
        for (wv_vec2 at = {0, 0}; own->count < (int)json_array_size(arc); own->count++)
            own->points[own->count] = wv_scale(
                at = wv_add(at, wv_json_pair(json_array_get(arc, (size_t)own->count))), step);
    }
    return t;
}

/* A negative number reverses an arc. */
static wv_subpath line_of(const topology *t, const json_t *numbers, bool closed)
{
    wv_vec2_list points = {0};
    for (size_t n = 0; n < json_array_size(numbers); n++) {
        json_int_t number = json_integer_value(json_array_get(numbers, n));
        const wv_subpath *arc = &t->arcs[number < 0 ? ~number : number];
        for (int i = n > 0; i < arc->count; i++)
            WV_PUSH(t->arena, &points, arc->points[number < 0 ? arc->count - 1 - i : i]);
    }
    return (wv_subpath){points.items, points.count, false, closed};
}

static void add_lines(const topology *t, const json_t *lines, bool closed, wv_figure *out)
{
    for (size_t i = 0; i < json_array_size(lines); i++)
        WV_PUSH(t->arena, out, line_of(t, json_array_get(lines, i), closed));
}

static void add_polygons(const topology *t, const json_t *geometry, wv_figure_list *out)
{
    const json_t *polygons = json_object_get(geometry, "arcs");
    for (size_t p = 0; p < json_array_size(polygons); p++) {
        wv_figure polygon = {0};
        add_lines(t, json_array_get(polygons, p), true, &polygon);
        if (polygon.count > 0 && polygon.items[0].count > 3)
            WV_PUSH(t->arena, out, polygon);
    }
}

static const json_t *member_of(const topology *t, const char *layer, const char *key)
{
    return json_object_get(json_object_get(json_object_get(t->json, "objects"), layer), key);
}

static void add_ground(const topology *t, const char *layer, wv_regions *out)
{
    const json_t *geometries = member_of(t, layer, "geometries");
    for (size_t i = 0; i < json_array_size(geometries); i++)
        add_polygons(t, json_array_get(geometries, i), &out->ground);
}

void wv_builtin_read(wv_arena *arena, wv_gazetteer *gazetteer, const wv_builtin *set,
                     wv_regions *out)
{
    static const char *const properties[] = {"name", "abbreviation", "population"};
    *out = (wv_regions){.builtin = set,
                        .properties = {(const char **)properties,
                                       WV_COUNT_OF(properties) - (set->kind != WV_COUNTRY)}};
    topology t = read_topology(arena, set->file);
    WV_DEFER(json_decref, t.json);
    const json_t *geometries = member_of(&t, set->layer, "geometries");
    for (size_t i = 0; i < json_array_size(geometries); i++) {
        const json_t *geometry = json_array_get(geometries, i);
        const wv_territory *place =
            wv_need((void *)wv_find_place(gazetteer, set->kind, wv_json_text_at(geometry, "id")));
        wv_region region = {
            .key = place->key, .place = place, .is_optional = wv_place_is_in(place, "changed")};
        const char *values[] = {
            place->labels[gazetteer->language], place->abbreviation,
            place->population > 0.0 ? wv_text_format(arena, "%.0f", place->population) : ""};
        region.values = WV_COPY(arena, const char *, values, WV_COUNT_OF(values));
        bool is_ground = set->is_continent && !wv_place_is_in(place, set->name);
        add_polygons(&t, geometry, is_ground ? &out->ground : &region.parts);
        if (region.parts.count > 0)
            WV_PUSH(arena, &out->list, region);
    }
    if (set->kind != WV_US_COUNTY)
        return;
    add_ground(&t, "states", out); /* for where the counties have changed */
    add_lines(&t, member_of(&t, "borders", "arcs"), false, &out->borders);
}

void wv_read_land(wv_arena *arena, wv_regions *out)
{
    static const char *const files[] = {"world", "us-states", "germany"};
    for (int i = 0; i < WV_COUNT_OF(files); i++) {
        topology t = read_topology(arena, files[i]);
        WV_DEFER(json_decref, t.json);
        if (i == 0)
            add_ground(&t, "countries", out);
        else
            add_lines(&t, member_of(&t, "borders", "arcs"), false, &out->borders);
    }
}
