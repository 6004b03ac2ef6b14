/* The words that Wavicon itself puts on a page. Messages to the user stay in English. */
#pragma once

#define WV_LANGUAGE_NAMES "en|de|fr|es"

typedef enum wv_language {
    WV_ENGLISH,
    WV_GERMAN,
    WV_FRENCH,
    WV_SPANISH,
    WV_LANGUAGES
} wv_language;

extern const char *const wv_language_codes[WV_LANGUAGES];

/* The translation of one of the texts in words.def; any other stays as it is. */
const char *wv_say(wv_language language, const char *english);
