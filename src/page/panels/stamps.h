/* The solved glyphs of a document. Data is quantized, so many rows share one, and each distinct
 * one is built and solved once. They are all asked for first, and then solved together. */
#pragma once

#include "glyph/family.h"
#include "page/layout/composer.h"

#define WV_MAX_STAMPS 20000

typedef struct wv_stamp_entry wv_stamp_entry;

/* Starts with the first three fields set, and the rest zero. */
typedef struct wv_stamps {
    const wv_theme *theme;
    wv_warnings *warnings;
    GHashTable *icons; /* it takes over this reference */
    WV_LIST(wv_stamp_entry *) entries;
    GHashTable *by_request;
    double shortest_period; /* 0 if there is none */
    bool are_solved;
    wv_family family;
} wv_stamps;

/* Traced icons, by their source and colour. End it with g_hash_table_unref(). */
GHashTable *wv_icon_cache_new(void);

/* For wv_composer. Until wv_stamps_solve(), a stamp has only its `ink`. */
const wv_stamp *wv_stamp_for(void *context, const wv_stamp_request *request, wv_error *error);

/* Gives each stamp pixels, and with `as_vectors` also a drawing of paths. */
bool wv_stamps_solve(wv_stamps *stamps, wv_renderer *renderer, double pixels_per_mm,
                     bool as_vectors, wv_error *error);
void wv_stamps_free(wv_stamps *stamps);
