/* Sampled designs for a table's columns; docs/editing.md has the rules. */
#pragma once

#include "author/suggest/genome.h"

#define WV_MAX_SUGGESTIONS 64

typedef struct wv_suggest_request {
    json_t *data;                      /* a design's */
    wv_string_list sets;               /* each a column, A+B for one mark, or A~B for a mark each */
    const char *label;                 /* may be NULL */
    const char *medium;                /* the designs' "for"; may be NULL */
    const char *palettes[WV_PALETTES]; /* NULL for the default */
    wv_string_list locks; /* scaffold=NAME, gravity=NAME, or COLUMN=a mark, channel or colour */
    const json_t *liked;  /* a list of designs: one is mutated, and several are crossed; or NULL */
    int count;
    uint64_t seed;
    wv_warnings *warnings;
} wv_suggest_request;

/* A list of distinct designs, or NULL after an error. */
json_t *wv_suggest(const wv_suggest_request *request, wv_error *error);

/* A design with a panel for each of them, which shows its first few rows. */
json_t *wv_contact_sheet(const json_t *designs);
