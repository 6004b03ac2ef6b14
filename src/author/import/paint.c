#include "author/import/paint.h"

#include "media/formats/path_data.h"

#define LONGEST_CHAIN 16     /* gradients that name each other, which may run in a cycle */
#define FOCUS_TOLERANCE 0.01 /* of the radius: a focus this near the centre is no loss */

static wv_color plain_color(const char *text, const char *current, wv_warnings *warnings)
{
    wv_color color = {0, 0, 0, 1};
    text = g_ascii_strcasecmp(text, "currentColor") == 0 ? current : text;
    if (!text || wv_color_parse(text, &color))
        return color;
    if (strcmp(text, "none") == 0 || strcmp(text, "transparent") == 0)
        return (wv_color){0};
    const char *at = g_str_has_prefix(text, "rgb") ? strchr(text, '(') : NULL;
    if (!at)
        wv_warn(warnings, "the colour \"%.40s\" is not known, and became black", text);
    double value = 0.0;
    for (int c = 0;
         at && c < WV_CHANNELS && (at += strspn(at, "(%/ "), wv_path_data_number(&at, &value)); c++)
        color[c] = (float)wv_clamp(value / (*at == '%'      ? 100.0
                                            : c == WV_ALPHA ? 1.0
                                                            : 255.0),
                                   0.0, 1.0);
    return color;
}

/* A gradient takes what it lacks from the one that it names. NULL asks for the one with stops. */
static const wv_element *holder_of(const wv_markup *markup, const wv_element *element,
                                   const char *name)
{
    for (int step = 0; element && step < LONGEST_CHAIN;
         step++, element = wv_markup_find(markup, wv_attribute(element, "href")))
        if (name ? wv_attribute(element, name) != NULL : element->children.count > 0)
            return element;
    return NULL;
}

static const char *setting(const wv_markup *markup, const wv_element *element, const char *name)
{
    element = holder_of(markup, element, name);
    return element ? wv_attribute(element, name) : NULL;
}

static void read_stops(const wv_element *holder, const char *current, wv_gradient *out,
                       wv_warnings *warnings)
{
    for (int i = 0; holder && i < holder->children.count; i++) {
        const wv_element *stop = holder->children.items[i];
        if (strcmp(stop->tag, "stop") != 0)
            continue;
        if (out->count == WV_MAX_GRADIENT_STOPS) {
            wv_warn(warnings, "a gradient's stops past %d were left out", WV_MAX_GRADIENT_STOPS);
            out->count--;
        }
        out->offsets[out->count] = wv_clamp(wv_svg_length(wv_attribute(stop, "offset"), 1.0, 0.0),
                                            out->count ? out->offsets[out->count - 1] : 0.0, 1.0);
        out->colors[out->count] = plain_color(
            wv_attribute(stop, "stop-color") ? wv_attribute(stop, "stop-color") : "black", current,
            warnings);
        out->colors[out->count][WV_ALPHA] *=
            (float)wv_clamp(wv_svg_length(wv_attribute(stop, "stop-opacity"), 1.0, 1.0), 0.0, 1.0);
        out->count++; /* on its own line: GCC evaluates a vector's subscript twice in `*=` */
    }
}

static cairo_matrix_t place_gradient(const wv_markup *markup, const wv_element *element,
                                     bool radial, wv_box box, wv_warnings *warnings)
{
    static const char *const names[2][4] = {{"x1", "y1", "x2", "y2"}, {"cx", "cy", "r", "fx"}};
    static const double defaults[2][4] = {{0, 0, 1, 0}, {0.5, 0.5, 0.5, NAN}};
    double v[4];
    for (int i = 0; i < 4; i++)
        v[i] = wv_svg_length(setting(markup, element, names[radial][i]), 1.0, defaults[radial][i]);
    const char *units = setting(markup, element, "gradientUnits"),
               *spread = setting(markup, element, "spreadMethod");
    if ((radial && hypot(isnan(v[3]) ? 0.0 : v[3] - v[0],
                         wv_svg_length(setting(markup, element, "fy"), 1.0, v[1]) - v[1]) >
                       FOCUS_TOLERANCE * v[2]) ||
        (spread && strcmp(spread, "pad") != 0))
        wv_warn(warnings, "a gradient's focus, or its repeating, was left out");
    cairo_matrix_t matrix =
        radial ? (cairo_matrix_t){v[2], 0, 0, v[2], v[0], v[1]}
               : (cairo_matrix_t){v[2] - v[0], v[3] - v[1], v[1] - v[3], v[2] - v[0], v[0], v[1]};
    cairo_matrix_t own = wv_svg_transform(setting(markup, element, "gradientTransform"));
    cairo_matrix_multiply(&matrix, &matrix, &own);
    if (!units || strcmp(units, "userSpaceOnUse") != 0)
        cairo_matrix_multiply(
            &matrix, &matrix,
            &(cairo_matrix_t){wv_box_size(box).x, 0, 0, wv_box_size(box).y, box.min.x, box.min.y});
    return matrix;
}

wv_color wv_svg_paint(wv_markup *markup, const char *text, const char *current, wv_box box,
                      const cairo_matrix_t *matrix, const wv_gradient **gradient,
                      wv_warnings *warnings)
{
    if (!g_str_has_prefix(text, "url("))
        return plain_color(text, current, warnings);
    const wv_element *element = wv_markup_find(markup, text);
    if (!element || !g_str_has_suffix(element->tag, "Gradient")) {
        wv_warn(warnings, "a pattern fill was left out");
        return (wv_color){0};
    }
    wv_gradient own = {.radial = *element->tag == 'r'};
    read_stops(holder_of(markup, element, NULL), current, &own, warnings);
    if (own.count < 2)
        return own.colors[0];
    own.matrix = place_gradient(markup, element, own.radial, box, warnings);
    cairo_matrix_multiply(&own.matrix, &own.matrix, matrix);
    if (gradient) {
        *gradient = WV_COPY(&markup->arena, wv_gradient, &own, 1);
        return (wv_color){0, 0, 0, 1};
    }
    wv_warn(warnings, "a gradient on a stroke or on text became one colour");
    return wv_color_mix(own.colors[0], own.colors[own.count - 1], 0.5);
}
