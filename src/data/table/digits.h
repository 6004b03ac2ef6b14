/* Numbers and dates in the digits of other scripts. */
#pragma once

typedef struct wv_ascii_room {
    char text[128];
} wv_ascii_room;

/* `text`, or a copy in `room` whose digits and full-width signs are ASCII. Superscripts and
 * fractions stay as they are, since 5² is not 52. */
const char *wv_ascii_digits(const char *text, wv_ascii_room *room);
