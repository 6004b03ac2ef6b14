#include "media/formats/curve_xml.h"

#include "core/base/text.h"

#include <assert.h>

/* How many decimals are written. */
#define LENGTH_DECIMALS 6
#define ID_DECIMALS 5
#define BLUR_DECIMALS 4

/* Other readers want a stop at either end of every list, so missing ones are written too. */
typedef struct padded_side {
    wv_side side;
    int count, before;
    double end;
} padded_side;

static padded_side pad(wv_side side, int segments)
{
    if (side.count == 0)
        return (padded_side){side, 2, 0, segments};
    int before = side.stops[0].position > 0.0;
    int after = side.stops[side.count - 1].position < segments;
    return (padded_side){side, before + side.count + after, before, segments};
}

static wv_stop stop_of(padded_side padded, int index, wv_color fallback)
{
    assert(index >= 0 && index < padded.count);
    int count = padded.side.count;
    if (count == 0)
        return (wv_stop){index * padded.end, fallback};
    index -= padded.before;
    wv_stop stop = padded.side.stops[wv_clamp_int(index, 0, count - 1)];
    if (index < 0 || index >= count)
        stop.position = index < 0 ? 0.0 : padded.end;
    return stop;
}

static void write_side(FILE *stream, const wv_curve *curve, int which)
{
    const char *name = which == WV_LEFT ? "left" : "right";
    padded_side padded = pad(curve->sides[which], curve->segments);
    /* A reader that knows no barriers does least harm with the other side's colour. */
    wv_side other = curve->sides[1 - which];
    wv_color fallback = other.count ? other.stops[0].color : (wv_color){1, 1, 1, 1};
    fprintf(stream, "  <%s_colors_set%s>\n", name,
            padded.side.count ? "" : " boundary=\"Neumann\"");
    for (int i = 0; i < padded.count; i++) {
        wv_stop stop = stop_of(padded, i, fallback);
        wv_color levels = stop.color * 255.0F;
        fprintf(stream, "   <%s_color R=\"%ld\" G=\"%ld\" B=\"%ld\"", name, lroundf(levels[2]),
                lroundf(levels[1]), lroundf(levels[0]));
        if (lroundf(levels[WV_ALPHA]) != 255)
            fprintf(stream, " A=\"%ld\"", lroundf(levels[WV_ALPHA]));
        fprintf(stream, " globalID=\"%s\" />\n",
                wv_format_fixed(WV_IDS_IN_A_SEGMENT * stop.position, ID_DECIMALS).text);
    }
    fprintf(stream, "  </%s_colors_set>\n", name);
}

static void write_curve(FILE *stream, const wv_curve *curve)
{
    padded_side blur = pad(curve->blur, curve->segments);
    fprintf(stream,
            " <curve nb_control_points=\"%d\" nb_left_colors=\"%d\" nb_right_colors=\"%d\" "
            "nb_blur_points=\"%d\" lifetime=\"32\">\n  <control_points_set>\n",
            3 * curve->segments + 1, pad(curve->sides[WV_LEFT], curve->segments).count,
            pad(curve->sides[WV_RIGHT], curve->segments).count, blur.count);
    for (int i = 0; i <= 3 * curve->segments; i++)
        fprintf(stream, "   <control_point x=\"%s\" y=\"%s\" />\n",
                wv_format_fixed(curve->points[i].y, LENGTH_DECIMALS).text,
                wv_format_fixed(curve->points[i].x, LENGTH_DECIMALS).text);
    fputs("  </control_points_set>\n", stream);
    write_side(stream, curve, WV_LEFT);
    write_side(stream, curve, WV_RIGHT);
    fputs("  <blur_points_set>\n", stream);
    for (int i = 0; i < blur.count; i++) {
        wv_stop stop = stop_of(blur, i, (wv_color){0});
        fprintf(stream, "   <best_scale value=\"%s\" globalID=\"%s\" />\n",
                wv_format_fixed(stop.color[0], BLUR_DECIMALS).text,
                wv_format_fixed(WV_IDS_IN_A_SEGMENT * stop.position, ID_DECIMALS).text);
    }
    fputs("  </blur_points_set>\n </curve>\n", stream);
}

bool wv_curve_xml_write(const wv_curve_set *set, const char *path, wv_error *error)
{
    wv_output output;
    if (!wv_output_open(&output, path, error))
        return false;
    fprintf(output.stream,
            "<!DOCTYPE CurveSetXML>\n<curve_set image_width=\"%s\" image_height=\"%s\" "
            "nb_curves=\"%d\">\n",
            wv_format_fixed(set->width, LENGTH_DECIMALS).text,
            wv_format_fixed(set->height, LENGTH_DECIMALS).text, set->curves.count);
    for (int c = 0; c < set->curves.count; c++)
        write_curve(output.stream, &set->curves.items[c]);
    fputs("</curve_set>\n", output.stream);
    return wv_output_commit(&output, error);
}
