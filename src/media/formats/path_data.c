#include "media/formats/path_data.h"

#include "core/base/text.h"
#include "core/curve/curve_set.h"

#include <glib.h>

#define LARGEST_NUMBER 1e9 /* in a path; it also keeps out infinity and NaN */

typedef struct pen {
    wv_arena *arena;
    wv_figure *figure;
    wv_vec2_list path;
    wv_vec2 at, start, handle; /* `handle` is the last control point, which S and T mirror */
    char last;
    int points;
} pen;

static wv_vec2 turned(wv_vec2 v, double angle)
{
    return (wv_vec2){v.x * cos(angle) - v.y * sin(angle), v.x * sin(angle) + v.y * cos(angle)};
}

void wv_path_arc(wv_arena *arena, wv_vec2_list *path, wv_vec2 centre, wv_vec2 radii, double tilt,
                 double start, double sweep)
{
    int pieces = (int)wv_clamp(ceil(fabs(sweep) / (0.5 * WV_PI) - WV_TINY), 1.0, 4.0);
    double handle = 4.0 / 3.0 * tan(0.25 * sweep / pieces);
    for (int piece = 0; piece < pieces; piece++) {
        wv_vec2 p[4];
        for (ptrdiff_t end = 0; end < 2; end++) {
            double angle = start + sweep * (double)(piece + end) / pieces;
            p[3 * end] =
                wv_add(centre, turned((wv_vec2){radii.x * cos(angle), radii.y * sin(angle)}, tilt));
            p[1 + end] = wv_step(
                p[3 * end], turned((wv_vec2){-radii.x * sin(angle), radii.y * cos(angle)}, tilt),
                end ? -handle : handle);
        }
        wv_path_append(arena, path, p);
    }
}

/* From SVG's end points and flags to a centre and angles (SVG 1.1, appendix F.6.5). */
static void add_arc(pen *p, const double *values, wv_vec2 end)
{
    wv_vec2 radii = {fabs(values[0]), fabs(values[1])};
    if (radii.x < WV_TINY || radii.y < WV_TINY || wv_distance(p->at, end) < WV_TINY) {
        wv_path_line_to(p->arena, &p->path, end);
        return;
    }
    double tilt = values[2] * WV_PI / 180.0;
    wv_vec2 half = turned(wv_scale(wv_sub(p->at, end), 0.5), -tilt);
    half = (wv_vec2){half.x / radii.x, half.y / radii.y};
    double growth = wv_max(1.0, wv_length(half));
    radii = wv_scale(radii, growth);
    half = wv_scale(half, 1.0 / growth);
    double away =
        sqrt(wv_max(0.0, 1.0 / wv_dot(half, half) - 1.0)) * (values[3] != values[4] ? 1.0 : -1.0);
    wv_vec2 centre = {away * half.y, -away * half.x}, from = wv_sub(half, centre),
            to = wv_sub(wv_scale(half, -1.0), centre);
    double sweep = atan2(wv_cross(from, to), wv_dot(from, to));
    if ((sweep > 0.0) != (values[4] != 0.0))
        sweep += sweep > 0.0 ? -2.0 * WV_PI : 2.0 * WV_PI;
    centre = wv_add(wv_lerp(p->at, end, 0.5),
                    turned((wv_vec2){centre.x * radii.x, centre.y * radii.y}, tilt));
    wv_path_arc(p->arena, &p->path, centre, radii, tilt, atan2(from.y, from.x), sweep);
}

static void end_subpath(pen *p, bool closed)
{
    if (closed && p->path.count > 1 && wv_distance(p->at, p->start) > WV_TINY)
        wv_path_line_to(p->arena, &p->path, p->start);
    if (p->path.count >= 4)
        WV_PUSH(p->arena, p->figure, (wv_subpath){p->path.items, p->path.count, true, closed});
    p->points += p->path.count;
    p->path = (wv_vec2_list){0};
    p->at = closed ? p->start : p->at;
}

static void add_curve(pen *p, char command, const wv_vec2 *given, wv_vec2 end)
{
    bool mirrors = command == 'S' || command == 'T', is_cubic = command == 'C' || command == 'S';
    wv_vec2 first = !mirrors ? given[0]
                    : p->last && strchr(is_cubic ? "CS" : "QT", p->last)
                        ? wv_lerp(p->handle, p->at, 2.0)
                        : p->at;
    p->handle = is_cubic ? given[!mirrors] : first;
    wv_path_append(p->arena, &p->path,
                   is_cubic ? (const wv_vec2[]){p->at, first, p->handle, end}
                            : (const wv_vec2[]){p->at, wv_lerp(p->at, first, 2.0 / 3.0),
                                                wv_lerp(end, first, 2.0 / 3.0), end});
}

static void run_command(pen *p, char letter, const double *values, int count)
{
    char command = g_ascii_toupper(letter);
    wv_vec2 origin = command == letter ? (wv_vec2){0, 0} : p->at, given[2], end = p->at;
    for (ptrdiff_t i = 0; i < 2; i++)
        given[i] = wv_add(origin, (wv_vec2){values[2 * i], values[2 * i + 1]});
    if (count >= 2)
        end = wv_add(origin, (wv_vec2){values[count - 2], values[count - 1]});
    else if (count == 1)
        end = command == 'H' ? (wv_vec2){origin.x + values[0], end.y}
                             : (wv_vec2){end.x, origin.y + values[0]};
    if (command == 'M' || command == 'Z') {
        end_subpath(p, command == 'Z');
        p->start = p->at = command == 'M' ? end : p->start;
    } else {
        if (p->path.count == 0)
            WV_PUSH(p->arena, &p->path, p->at);
        if (command == 'A')
            add_arc(p, values, end);
        else if (strchr("LHV", command))
            wv_path_line_to(p->arena, &p->path, end);
        else
            add_curve(p, command, given, end);
        p->at = end;
    }
    p->last = command;
}

bool wv_path_data_number(const char **text, double *out)
{
    const char *start = *text + strspn(*text, " \t\r\n,");
    char *end = NULL;
    if (!*start || !strchr("0123456789+-.", *start))
        return false;
    *out = g_ascii_strtod(start, &end);
    if (end == start || !(fabs(*out) < LARGEST_NUMBER))
        return false;
    *text = end;
    return true;
}

/* An arc's flags are single digits, and may touch the next number. */
static bool read_values(const char **text, int count, double *values)
{
    for (int i = 0; i < count; i++) {
        *text += strspn(*text, " \t\r\n,");
        if (count == 7 && (i == 3 || i == 4) && (**text == '0' || **text == '1'))
            values[i] = *(*text)++ == '1';
        else if (!wv_path_data_number(text, &values[i]))
            return false;
    }
    return true;
}

bool wv_path_data_parse(wv_arena *arena, const char *text, wv_figure *out, wv_error *error)
{
    static const char commands[] = "MLHVCSQTAZ";
    static const int counts[] = {2, 2, 1, 1, 6, 4, 4, 2, 7, 0};
    *out = (wv_figure){0};
    pen p = {.arena = arena, .figure = out};
    char letter = '\0';
    for (const char *at = text; *(at += strspn(at, " \t\r\n,"));) {
        if (g_ascii_isalpha(*at))
            letter = *at++;
        const char *known = letter ? strchr(commands, g_ascii_toupper(letter)) : NULL;
        double values[7] = {0};
        if (!known || !read_values(&at, counts[known - commands], values))
            return WV_FAIL(error, WV_ERROR_CONTENT,
                           "the path is not understood at character %d; write it as in SVG, like "
                           "\"M0 0 L10 0 Q10 10 0 10 Z\"",
                           (int)(at - text) + 1);
        run_command(&p, letter, values, counts[known - commands]);
        if (p.points + p.path.count > WV_MAX_PATH_POINTS)
            return WV_FAIL(error, WV_ERROR_LIMIT, "the path has more than %d points; simplify it",
                           WV_MAX_PATH_POINTS);
        letter = (char)(*known == 'Z'   ? '\0'
                        : *known == 'M' ? letter - 1
                                        : letter); /* more pairs after M are L */
    }
    end_subpath(&p, false);
    return true;
}

static bool is_straight(const wv_vec2 *p, double tolerance)
{
    return wv_distance(p[1], wv_lerp(p[0], p[3], 1.0 / 3.0)) < tolerance &&
           wv_distance(p[2], wv_lerp(p[0], p[3], 2.0 / 3.0)) < tolerance;
}

const char *wv_path_data_format(wv_arena *arena, const wv_figure *figure, int decimals)
{
    GString *text = g_string_new(NULL);
    for (int s = 0; s < figure->count; s++) {
        const wv_subpath *path = &figure->items[s];
        for (int i = 0; i < path->count; i++) {
            bool starts = i == 0 || !path->curved || i % 3 == 1,
                 straight =
                     i > 0 && starts &&
                     (!path->curved || is_straight(path->points + i - 1, pow(10.0, -decimals)));
            i += straight && path->curved ? 2 : 0;
            g_string_append_printf(text, "%s%s %s",
                                   i == 0     ? "M"
                                   : straight ? "L"
                                   : starts   ? "C"
                                              : " ",
                                   wv_format_fixed(path->points[i].x, decimals).text,
                                   wv_format_fixed(path->points[i].y, decimals).text);
        }
        g_string_append(text, path->closed ? "Z" : "");
    }
    const char *copy = wv_text_copy(arena, text->str, text->len);
    g_string_free(text, TRUE);
    return copy;
}
