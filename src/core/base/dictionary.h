/* Numbers texts in the order in which they first come. */
#pragma once

#include "core/base/text.h"

/* Starts as {0}. It keeps pointers to the texts. */
typedef struct wv_dictionary {
    struct _GHashTable *table; // NOLINT(bugprone-reserved-identifier): GLib's name
    wv_string_list texts;
    wv_arena arena;
} wv_dictionary;

/* -1 when the text is not there. */
int wv_dictionary_find(const wv_dictionary *dictionary, const char *text);

/* The text's number, a new one if need be. */
int wv_dictionary_add(wv_dictionary *dictionary, const char *text);
void wv_dictionary_free(wv_dictionary *dictionary);
WV_RELEASES(wv_dictionary_free, wv_dictionary)

/* What stays of a name without letter case and spaces round it; with `loosely`, also without
 * accents, punctuation and a number's leading zeros. */
const char *wv_fold_text(wv_arena *arena, const char *text, bool loosely);
