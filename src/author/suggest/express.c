/* Marks stand at equal steps along the scaffold, drawn in by its gravity, and polygons get a pip
 * (Diatoms, section 3.1). Icons as marks are our addition. */
#include "author/suggest/express.h"

#include "author/edit/nodes.h"
#include "page/layout/flow.h"

#include <assert.h>

#define POLYGON_SIZE 11.0 /* millimetres that a polygon or a wave takes on the scaffold */
#define ICON_SIZE 16.0    /* the smallest for which the levels were measured */
#define MOST_MARKS (WV_MAX_SETS * WV_MAX_SET_COLUMNS)
#define SCAFFOLD_COLOR "#aab3be88"
#define CORNER 1.0        /* of the unit scaffold */
#define SPIRAL_START 0.25 /* of the spiral scaffold's outer radius */
#define SPIRAL_TURNS 1.5
#define SPIRAL_STRIDE 4 /* points of its path to one that is written; smoothing does the rest */

/* Gravity has the strengths 0, 1 and 2. */
#define PULL 0.17          /* of the way to the centre, for each strength */
#define LOOSEST_PITCH 1.12 /* in mark sizes, between the nearest two at strength 0 */
#define PITCH_STEP 0.07    /* less for each strength */

/* In millimetres. */
#define LEAST_AMPLITUDE 0.15 /* so that an icon's lowest waves still show their frequency */
#define PIP_SIZE 1.5
#define PIP_HEIGHT 2.3 /* above the mark's centre */

typedef struct builder {
    wv_arena arena;
    json_t *operations;
    wv_vec2 places[MOST_MARKS];
} builder;

static json_t *rounded(double value)
{
    return wv_json_number(round(value * 100.0) / 100.0 + 0.0);
}
static int marks_in(const wv_column_set *set)
{
    return set->is_repeat ? set->count : 1;
}

/* Takes over `params`, which names the type. */
static void create_mark(builder *b, const char *id, json_t *params)
{
    json_t *operation = json_pack("{ss ss sO so}", "op", "create-mark", "id", id, "type",
                                  json_object_get(params, "type"), "params", params);
    json_object_del(params, "type");
    json_array_append_new(b->operations, operation);
}

static void modify(builder *b, const char *id, json_t *params)
{
    json_array_append_new(b->operations,
                          json_pack("{ss ss so}", "op", "modify", "target", id, "params", params));
}

static wv_flow_design scaffold_named(const char *name)
{
    static const char *const polygons[] = {"triangle", "square", "pentagon", "hexagon"};
    wv_flow_design design = {.kind = wv_text_is(name, "circle")   ? WV_FLOW_RING
                                     : wv_text_is(name, "spiral") ? WV_FLOW_SPIRAL
                                                                  : WV_FLOW_STRAIGHT,
                             .length = 2.0 * CORNER,
                             .direction = wv_text_is(name, "vertical") ? WV_PI : 0.5 * WV_PI,
                             .radius = CORNER,
                             .inner_radius = SPIRAL_START,
                             .angle = 2.0 * WV_PI,
                             .turns = SPIRAL_TURNS,
                             .across = 1};
    for (int i = 0; i < WV_COUNT_OF(polygons); i++)
        if (wv_text_is(name, polygons[i]))
            design = (wv_flow_design){.kind = WV_FLOW_POLYGON,
                                      .sides = i + 3,
                                      .radius = CORNER,
                                      .start = i == 1 ? -0.25 * WV_PI : 0.0};
    return design;
}

static json_t *scaffold_mark(const wv_flow *flow, double scale, const wv_figure *line)
{
    const wv_flow_design *d = &flow->design;
    json_t *mark =
        d->kind == WV_FLOW_RING
            ? json_pack("{ss so}", "type", "circle", "size", rounded(2.0 * scale))
        : d->kind == WV_FLOW_POLYGON
            ? json_pack("{ss si so so}", "type", "polygon", "sides", d->sides, "size",
                        rounded(2.0 * scale), "rotation", rounded(d->start * 180.0 / WV_PI))
            : json_pack("{ss}", "type", "path");
    char text[2000] = "";
    for (int i = 0, last = line->items->count - 1; !json_object_get(mark, "size") && i <= last;
         i += last > 1 ? SPIRAL_STRIDE : 1)
        snprintf(text + strlen(text), sizeof text - strlen(text), "%c%s %s", i ? 'L' : 'M',
                 wv_format_fixed(scale * line->items->points[i].x, 2).text,
                 wv_format_fixed(scale * line->items->points[i].y, 2).text);
    json_object_update_new(
        mark, json_pack("{ss* ss ss so*}", "d", *text ? text : NULL, "fill", "none", "stroke",
                        SCAFFOLD_COLOR, "filters",
                        d->kind == WV_FLOW_SPIRAL ? json_pack("[{ss}]", "type", "smooth") : NULL));
    return mark;
}

/* The scaffold is as large as lets the marks clear each other where its gravity puts them. */
static void add_scaffold(builder *b, const wv_genome *genome, int count, double size)
{
    assert(count > 1 && count <= MOST_MARKS);
    wv_flow flow;
    wv_flow_build(&b->arena, scaffold_named(genome->scaffold), &flow);
    int strength = wv_text_is(genome->gravity, "weak")     ? 0
                   : wv_text_is(genome->gravity, "medium") ? 1
                                                           : 2;
    wv_vec2 centre =
        flow.design.kind == WV_FLOW_STRAIGHT ? wv_flow_at(&flow, 0.5).point : (wv_vec2){0, 0};
    double nearest = INFINITY;
    for (int i = 0; i < count; i++) {
        b->places[i] = wv_lerp(wv_flow_at(&flow, (double)i / (count - !flow.closed)).point, centre,
                               PULL * strength);
        for (int other = 0; other < i; other++)
            nearest = wv_min(nearest, wv_distance(b->places[i], b->places[other]));
    }
    double scale = size * (LOOSEST_PITCH - PITCH_STEP * strength) / nearest;
    for (int i = 0; i < count; i++)
        b->places[i] = wv_scale(b->places[i], scale);
    create_mark(b, "scaffold", scaffold_mark(&flow, scale, &flow.line));
}

static json_t *mark_named(const char *name)
{
    static const char *const marks[][2] = {
        {"circle", "{\"type\": \"circle\", \"size\": 10}"},
        {"square", "{\"type\": \"rectangle\", \"size\": 8.4, \"corner-radius\": 0.5}"},
        {"triangle", "{\"type\": \"triangle\", \"size\": 11.5}"},
        {"diamond", "{\"type\": \"path\", \"d\": \"M0-5.6L4.2 0L0 5.6L-4.2 0Z\"}"},
        {"hexagon", "{\"type\": \"polygon\", \"sides\": 6, \"size\": 10.6}"},
        {"star", "{\"type\": \"star\", \"size\": 11.5, \"inner\": 0.56}"},
        {"drop", "{\"type\": \"path\", \"d\": \"M0-5.8C1.4-3.4 4.1-1.4 4.1 1.4A4.1 4.1 0 0 1-4.1 "
                 "1.4C-4.1-1.4-1.4-3.4 0-5.8Z\"}"},
        {"houndstooth", "{\"type\": \"path\", \"d\": \"M-2.4-3.6H0L2-5.6V-3.6H2.6V-2.6H5L2.6 "
                        "0V1.6H1L-2.4 5V3L-1 1.6H-2.4V0.2L-3.6 1.4H-5.4L-2.4-1.6Z\"}"},
        {"wave", "{\"type\": \"wave\", \"width\": 10, \"height\": 4, \"stroke-width\": 0.7}"}};
    for (int i = 0; i < WV_COUNT_OF(marks); i++)
        if (wv_text_is(name, marks[i][0]))
            return json_loads(marks[i][1], 0, NULL);
    return json_pack("{ss ss sf sf}", "type", "icon", "icon", name, "size", ICON_SIZE,
                     "min-amplitude", LEAST_AMPLITUDE);
}

/* An icon's channels take classes that its levels can show; the others take a range. */
static void encode(builder *b, const char *target, wv_mark_family family, const char *channel,
                   const char *field)
{
    static const struct {
        const char *channel, *parameter;
        double low, high;
    } ranges[] = {{"size", "scale", 0.3, 1},           {"opacity", "opacity", 0.2, 1},
                  {"rotation", "rotation", -110, 110}, {"length", "width", 4, 11},
                  {"amplitude", "height", 0.8, 9},     {"frequency", "cycles", 1, 5}};
    json_t *operation = json_pack("{ss ss ss ss}", "op", "encode", "target", target, "parameter",
                                  channel, "field", field);
    for (int i = 0; family != WV_ICON_MARK && i < WV_COUNT_OF(ranges); i++)
        if (wv_text_is(channel, ranges[i].channel))
            json_object_update_new(
                operation, json_pack("{ss s[oo]}", "parameter", ranges[i].parameter, "range",
                                     rounded(ranges[i].low), rounded(ranges[i].high)));
    json_array_append_new(b->operations, operation);
}

static void add_color(builder *b, const wv_column_set *set, const wv_set_genes *genes,
                      const char *id)
{
    const char *field = set->is_repeat ? "column" : NULL;
    json_t *colors = json_array();
    for (int c = 0; c < set->count; c++)
        field = set->categories[c] > 0 ? set->columns[c] : field;
    for (int k = 0; k < wv_colors_needed(set); k++)
        json_array_append_new(colors, json_string(genes->colors[k]));
    if (field)
        json_array_append_new(b->operations,
                              json_pack("{ss ss ss ss ss* sO}", "op", "encode", "target", id,
                                        "parameter", "fill", "field", field, "scale",
                                        set->is_repeat ? NULL : "ordinal", "range", colors));
    else
        modify(b, id, json_pack("{ss}", "fill", genes->colors[0]));
    json_decref(colors);
}

static json_t *coordinates(const wv_vec2 *places, int count, bool upward)
{
    json_t *values = json_array();
    for (int i = 0; i < count; i++)
        json_array_append_new(values, rounded(upward ? -places[i].y : places[i].x));
    return json_pack("{so}", "values", values);
}

/* A group holds the mark at its place, so that a legend's samples stay in theirs. */
static void place_set(builder *b, const wv_column_set *set, const char *id, const wv_vec2 *places)
{
    const char *holder = wv_text_format(&b->arena, "%s-place", id);
    if (!set->is_repeat) {
        modify(b, id, json_pack("{so so}", "x", rounded(places->x), "y", rounded(-places->y)));
        return;
    }
    json_t *columns = json_array();
    for (int c = 0; c < set->count; c++)
        json_array_append_new(columns, json_string(set->columns[c]));
    json_array_append_new(b->operations, json_pack("{ss ss s[s] s{so so}}", "op", "create-group",
                                                   "id", holder, "members", id, "params", "x",
                                                   coordinates(places, set->count, false), "y",
                                                   coordinates(places, set->count, true)));
    json_array_append_new(b->operations, json_pack("{ss ss+ ss s{so si}}", "op", "create-repeat",
                                                   "id", id, "-repeat", "target", holder, "params",
                                                   "columns", columns, "step", 0));
}

static void add_set(builder *b, const wv_column_set *set, const wv_set_genes *genes,
                    const wv_vec2 *places)
{
    assert(genes->mark && genes->colors[0]); /* the genome is complete */
    wv_mark_family family = wv_family_of_mark(genes->mark);
    const char *name = strrchr(genes->mark, '/') ? strrchr(genes->mark, '/') + 1 : genes->mark;
    const char *id = name,
               *body = family == WV_POLYGON_MARK ? wv_text_format(&b->arena, "%s-body", id) : id,
               *pip = wv_text_format(&b->arena, "%s-pip", id);
    create_mark(b, body, mark_named(genes->mark));
    if (family == WV_POLYGON_MARK) { /* the pip shows how a symmetric shape is turned */
        create_mark(b, pip,
                    json_pack("{ss sf sf ss}", "type", "circle", "size", PIP_SIZE, "y", PIP_HEIGHT,
                              "fill", "white"));
        json_array_append_new(b->operations, json_pack("{ss ss s[ss]}", "op", "create-group", "id",
                                                       id, "members", body, pip));
    }
    place_set(b, set, id, places);
    add_color(b, set, genes, body);
    for (int c = 0; c < (set->is_repeat ? 1 : set->count); c++)
        if (set->categories[c] == 0)
            encode(b, id, family, genes->channels[c], set->is_repeat ? "value" : set->columns[c]);
}

json_t *wv_genome_operations(const wv_sampler *sampler, const wv_genome *genome)
{
    builder b = {.operations = json_array()};
    WV_DEFER(wv_arena_free, &b.arena);
    int count = 0;
    double size = POLYGON_SIZE;
    for (int i = 0; i < sampler->set_count; i++) {
        count += marks_in(&sampler->sets[i]);
        size = wv_family_of_mark(genome->sets[i].mark) == WV_ICON_MARK ? ICON_SIZE : size;
    }
    if (count != 1)
        add_scaffold(&b, genome, count, size);
    for (int i = 0, first = 0; i < sampler->set_count; first += marks_in(&sampler->sets[i++]))
        add_set(&b, &sampler->sets[i], &genome->sets[i], b.places + first);
    return b.operations;
}
