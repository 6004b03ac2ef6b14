/* The choices that make one suggested design, sampled as Diatoms does (Brehmer and others 2021,
 * section 3.1): each set of columns gets a mark and colours of its own, each column a channel, and
 * the marks go on a scaffold, drawn in by its gravity. Weights, locks and crossing are our
 * additions. */
#pragma once

#include "core/base/random.h"
#include "media/files/json.h"

#define WV_MAX_SETS 14
#define WV_MAX_SET_COLUMNS 8
#define WV_MAX_SET_COLORS 8

typedef struct wv_column_set {
    const char *columns[WV_MAX_SET_COLUMNS];
    int categories[WV_MAX_SET_COLUMNS]; /* 0 for numbers */
    int count;
    bool is_repeat; /* a mark for each column, all with one channel; else one mark shows them all */
} wv_column_set;

typedef struct wv_choice {
    const char *name;
    double weight;
} wv_choice;

typedef WV_LIST(wv_choice) wv_palette;
typedef enum wv_palette_kind {
    WV_MARKS,
    WV_SET_CHANNELS,
    WV_SCAFFOLDS,
    WV_GRAVITIES,
    WV_COLORS,
    WV_PALETTES
} wv_palette_kind;

typedef struct wv_set_genes {
    const char *mark, *channels[WV_MAX_SET_COLUMNS], *colors[WV_MAX_SET_COLORS];
} wv_set_genes;

/* NULL is a choice that has not been made. */
typedef struct wv_genome {
    const char *scaffold, *gravity;
    wv_set_genes sets[WV_MAX_SETS];
} wv_genome;

typedef struct wv_sampler {
    wv_column_set sets[WV_MAX_SETS];
    int set_count;
    wv_palette palettes[WV_PALETTES];
    wv_genome locks;
    wv_random random;
} wv_sampler;

typedef enum wv_mark_family {
    WV_POLYGON_MARK,
    WV_WAVE_MARK,
    WV_ICON_MARK
} wv_mark_family;

/* A name that is no polygon and not "wave" is an icon. */
wv_mark_family wv_family_of_mark(const char *mark);

/* Names joined by commas, each with :WEIGHT if that is not 1. */
extern const char *const wv_default_palettes[WV_PALETTES];

/* Keeps the locks, then those of the genome's choices that still fit, and samples the rest.
 * False if that leaves some column without a channel, or a set without a mark or colour. */
bool wv_genome_complete(wv_sampler *sampler, wv_genome *genome);

/* Each choice from one of the two; and then some are left open. */
wv_genome wv_genome_cross(wv_sampler *sampler, const wv_genome *first, const wv_genome *second,
                          double mutation);

json_t *wv_genome_to_json(const wv_sampler *sampler, const wv_genome *genome);

/* It keeps pointers into `json`, which fits the schema. */
wv_genome wv_genome_from_json(const json_t *json);

int wv_colors_needed(const wv_column_set *set);
