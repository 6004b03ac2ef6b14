#include "core/channels/medium.h"

#include "core/base/text.h"

#include <string.h>

#define CSS_PIXEL (WV_MM_PER_INCH / 96.0) /* millimetres */
#define SLIDE_WIDTH 338.67 /* millimetres: a 16:9 slide of the usual office programs */

/* In radians: 1.5 minutes of arc. Normal sight resolves 1 at best, and a map is only glanced at. */
#define ACUITY (1.5 / 60.0 * WV_DEGREE)

const wv_medium wv_survey = {"survey"};
const wv_medium wv_screen = {"screen", CSS_PIXEL, 600.0, {1440 * CSS_PIXEL, 900 * CSS_PIXEL}};
const wv_medium wv_print = {"print", WV_MM_PER_INCH / 300.0, 400.0, {210.0, 297.0}};
/* A phone draws CSS's millimetre at about 0.7 mm, so 350 mm from the eye count as 500. */
const wv_medium wv_phone = {"phone", CSS_PIXEL / 3.0, 500.0, {390 * CSS_PIXEL, 844 * CSS_PIXEL}};
/* The back of a room is about three widths of the picture away. */
const wv_medium wv_slide = {
    "slide", SLIDE_WIDTH / 1920.0, 3.0 * SLIDE_WIDTH, {SLIDE_WIDTH, SLIDE_WIDTH * 9.0 / 16.0}};

bool wv_medium_parse(const char *name, const wv_medium *fallback, const wv_medium **out,
                     wv_error *error)
{
    static const wv_medium *const media[] = {&wv_screen, &wv_print, &wv_phone, &wv_slide,
                                             &wv_survey};
    const char *names[WV_COUNT_OF(media)];
    for (int i = 0; i < WV_COUNT_OF(media); i++)
        names[i] = media[i]->name;
    int index = 0;
    if (name && !wv_choose("medium", name, strlen(name), names, WV_COUNT_OF(names), &index, error))
        return false;
    *out = name ? media[index] : fallback;
    return true;
}

double wv_medium_grain(const wv_medium *medium)
{
    return wv_max(medium->pitch, ACUITY * medium->distance);
}
