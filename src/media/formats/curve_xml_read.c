#include "media/formats/curve_xml.h"

#include "core/base/remedy.h"
#include "core/base/text.h"
#include "media/formats/curve_xml_scan.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define LARGEST_VALUE 1e30 /* squares of it still fit a double */
#define WIDEST_BLUR 1e6    /* a sigma in pixels; a larger one is read as this */
#define DEEPEST_NESTING 64 /* elements, as the message for it says */

/* The lists of stops: WV_LEFT and WV_RIGHT, and then this. */
enum {
    BLUR = 2,
    STOP_KINDS
};

typedef struct ordered_stop {
    wv_stop stop;
    int order; /* qsort is not stable by itself */
} ordered_stop;

typedef struct reader {
    wv_arena *arena;
    wv_curve_set *set;
    wv_error *error;
    bool in_curve;
    int depth, segments;
    wv_vec2_list points;
    WV_LIST(ordered_stop) stops[STOP_KINDS];
    bool barrier[2];
} reader;

/* Most names differ in their first letter, and there are a great many to compare. */
static bool is_named(const char *text, const char *name)
{
    return text[0] == name[0] && strcmp(text, name) == 0;
}

static const char *attribute(const char **attributes, const char *name)
{
    for (; attributes[0]; attributes += 2)
        if (is_named(attributes[0], name))
            return attributes[1];
    return NULL;
}

static bool number(reader *r, const char **attributes, const char *name, double *out)
{
    const char *text = attribute(attributes, name);
    if (!text)
        return WV_FAIL(r->error, WV_ERROR_CONTENT, "the attribute %s is missing; add it", name);
    if (!wv_parse_number(text, out) || fabs(*out) > LARGEST_VALUE)
        return WV_FAIL(r->error, WV_ERROR_CONTENT,
                       "%s=\"%.40s\" is not a usable number; write a finite one, such as 12.5",
                       name, text);
    return true;
}

static bool read_root(reader *r, const char *element, const char **attributes)
{
    if (!is_named(element, "curve_set"))
        return WV_FAIL(r->error, WV_ERROR_CONTENT,
                       "the root element is <%.40s>, so this is another format; a curve file "
                       "starts with <curve_set>",
                       element);
    if (!number(r, attributes, "image_width", &r->set->width) ||
        !number(r, attributes, "image_height", &r->set->height))
        return false;
    if (r->set->width < 1 || r->set->height < 1)
        return WV_FAIL(r->error, WV_ERROR_CONTENT,
                       "image_width and image_height must be at least 1");
    return true;
}

static bool read_point(reader *r, const char **attributes)
{
    wv_vec2 point;
    /* The format's x is the row. */
    if (!number(r, attributes, "x", &point.y) || !number(r, attributes, "y", &point.x))
        return false;
    WV_PUSH(r->arena, &r->points, point);
    return true;
}

static bool read_stop(reader *r, int kind, const char **attributes)
{
    static const char *const channel_names[] = {"B", "G", "R", "A"}; /* B holds red */
    wv_stop stop = {.color = {0, 0, 0, 1}};
    double value = 0.0;
    if (!number(r, attributes, "globalID", &value))
        return false;
    stop.position = value / WV_IDS_IN_A_SEGMENT;
    if (kind == BLUR) {
        if (!number(r, attributes, "value", &value))
            return false;
        stop.color[0] = (float)wv_clamp(value, 0.0, WIDEST_BLUR);
    } else {
        for (int c = 0; c < (attribute(attributes, "A") ? 4 : 3); c++) {
            if (!number(r, attributes, channel_names[c], &value))
                return false;
            stop.color[c] = (float)wv_clamp(value, 0.0, 255.0) / 255.0F;
        }
    }
    WV_PUSH(r->arena, &r->stops[kind], (ordered_stop){stop, r->stops[kind].count});
    return true;
}

static int compare_stops(const void *a, const void *b)
{
    const ordered_stop *first = a, *second = b;
    int by_position = wv_compare_doubles(&first->stop.position, &second->stop.position);
    return by_position ? by_position : first->order - second->order;
}

static void finish_side(reader *r, int kind, wv_side *out)
{
    int count = r->stops[kind].count;
    if (count == 0 || (kind != BLUR && r->barrier[kind]))
        return;
    wv_stop *stops = WV_NEW(r->arena, wv_stop, count);
    qsort(r->stops[kind].items, (size_t)count, sizeof(ordered_stop), compare_stops);
    for (int i = 0; i < count; i++)
        stops[i] = r->stops[kind].items[i].stop;
    *out = (wv_side){stops, count};
}

static bool finish_curve(reader *r)
{
    if (r->points.count <= 1)
        return true;
    if (r->points.count % 3 != 1)
        return WV_FAIL(r->error, WV_ERROR_CONTENT,
                       "the curve that ends here has %d control points; cubic segments need 4, 7, "
                       "10 and so on",
                       r->points.count);
    wv_curve curve = wv_curve_of_path(r->points);
    r->segments += curve.segments;
    if (r->segments > WV_MAX_SEGMENTS)
        return WV_FAIL(r->error, WV_ERROR_LIMIT,
                       "past the limit of %d segments; simplify the drawing", WV_MAX_SEGMENTS);
    curve.points = WV_COPY(r->arena, wv_vec2, r->points.items, r->points.count);
    finish_side(r, WV_LEFT, &curve.sides[WV_LEFT]);
    finish_side(r, WV_RIGHT, &curve.sides[WV_RIGHT]);
    finish_side(r, BLUR, &curve.blur);
    WV_PUSH(r->arena, &r->set->curves, curve);
    return true;
}

static bool read_element(reader *r, const char *element, const char **attributes)
{
    static const char *const stop_elements[] = {"left_color", "right_color", "best_scale"};
    static const char *const side_elements[] = {"left_colors_set", "right_colors_set"};
    if (r->depth == 1)
        return read_root(r, element, attributes);
    if (r->depth > DEEPEST_NESTING)
        return WV_FAIL(r->error, WV_ERROR_LIMIT,
                       "elements are nested over 64 deep; a curve file needs 4");
    if (is_named(element, "curve")) {
        r->in_curve = true;
        r->points.count = 0;
        r->barrier[WV_LEFT] = r->barrier[WV_RIGHT] = false;
        for (int kind = 0; kind < STOP_KINDS; kind++)
            r->stops[kind].count = 0;
    }
    if (!r->in_curve)
        return true;
    if (is_named(element, "control_point"))
        return read_point(r, attributes);
    for (int kind = 0; kind < STOP_KINDS; kind++)
        if (is_named(element, stop_elements[kind]))
            return read_stop(r, kind, attributes);
    const char *boundary = attribute(attributes, "boundary");
    for (int side = 0; side < 2; side++)
        if (is_named(element, side_elements[side]))
            r->barrier[side] = boundary && strcasecmp(boundary, "Neumann") == 0;
    return true;
}

static bool on_start(void *context, const char *element, const char **attributes, int line,
                     wv_error *error)
{
    (void)line, (void)error;
    reader *r = context;
    r->depth++;
    return read_element(r, element, attributes);
}

static bool on_end(void *context, const char *element, wv_error *error)
{
    (void)error;
    reader *r = context;
    r->depth--;
    if (!r->in_curve || !is_named(element, "curve"))
        return true;
    r->in_curve = false;
    return finish_curve(r);
}

bool wv_curve_xml_parse(wv_arena *arena, wv_bytes bytes, wv_curve_set *out, wv_error *error)
{
    *out = (wv_curve_set){0};
    wv_error unused; /* whatever stops the scan, Expat meets it again and knows its line */
    reader r = {.arena = arena, .set = out, .error = &unused};
    size_t blank = 0; /* an XML declaration must come first, but editors add empty lines */
    while (blank + 1 < bytes.size && bytes.data[blank] <= ' ' && bytes.data[blank] &&
           bytes.data[blank + 1])
        blank++;
    if (bytes.size - blank < 2 || memcmp(bytes.data + blank, "<?", 2) != 0)
        blank = 0;
    bytes = (wv_bytes){bytes.data + blank, bytes.size - blank};
    wv_xml_reader handlers = {.start = on_start, .end = on_end, .context = &r, .is_ascii = true};
    if (wv_curve_xml_scan(bytes, handlers))
        return true;
    *out = (wv_curve_set){0};
    r = (reader){.arena = arena, .set = out, .error = error};
    wv_xml_fault fault;
    if (wv_xml_read(bytes, handlers, &fault, error))
        return true;
    if (fault.cause)
        wv_error_set(error, WV_ERROR_CONTENT,
                     "not well-formed XML (%s); is it a whole curve file? %s", fault.cause,
                     WV_REMEDY(WV_TRACE_FIRST));
    wv_error_prefix(error, "line %d", fault.line);
    return false;
}

bool wv_curve_xml_read(wv_arena *arena, const char *path, wv_curve_set *out, wv_error *error)
{
    wv_arena text = {0};
    WV_DEFER(wv_arena_free, &text);
    wv_bytes bytes;
    if (!wv_file_read(&text, path, WV_MAX_CURVE_FILE_BYTES, &bytes, error))
        return false;
    if (!wv_curve_xml_parse(arena, bytes, out, error)) {
        wv_error_prefix(error, "%s", path);
        return false;
    }
    return true;
}
