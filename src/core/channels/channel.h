/* The visual variables, by the names that data is mapped to. channels.def is their one table. */
#pragma once

#include "core/base/error.h"

typedef enum wv_channel {
#define WV_CHANNEL(id, ...) WV_CHANNEL_##id,
#include "core/channels/channels.def"
#undef WV_CHANNEL
    WV_CHANNEL_COUNT
} wv_channel;

#define WV_SHAPE_COUNT 3
#define WV_LONGEST_LENGTH 1e5 /* millimetres; far past any page */

typedef enum wv_channel_kind {
    WV_KIND_NUMBER, /* 0 is off */
    WV_KIND_SHAPE,
    WV_KIND_COLOR
} wv_channel_kind;

typedef enum wv_channel_unit {
    WV_NO_UNIT,
    WV_LENGTH,    /* millimetres */
    WV_PERIOD,    /* millimetres too, and a higher level is shorter */
    WV_LIGHTNESS, /* from 0 to 1 */
    WV_SHARE      /* likewise */
} wv_channel_unit;

/* The channels of one part of a glyph are off together. */
typedef enum wv_part {
    WV_NO_PART,
    WV_WAVES,
    WV_DASHES
} wv_part;

/* The eye compares lengths by their ratio, so each level is a fixed multiple of the one before. */
typedef struct wv_ladder {
    double least; /* in grains of the medium: below this it is not seen */
    double most;  /* of the glyph's size: above this it disfigures the icon */
    double step;
    double widest_step; /* where there is room */
} wv_ladder;

typedef struct wv_channel_traits {
    wv_channel_kind kind;
    const char *variable; /* its key in level tables and reports */
    const char *name;     /* in designs, and after --encode and --level */
    const char *noun;     /* for its value, in messages */
    const char *meaning;  /* in a legend, and in a sentence that edits a design */
    char key;             /* that steps it up in the viewer; or 0 */
    struct {
        const char *value, *help;
    } option; /* that gives its value on the command line; it is named after the variable */

    wv_channel_unit unit;
    double most_sizes; /* the largest value, in glyph sizes; 0 where only the unit bounds it */

    wv_part part;
    wv_channel partner;    /* without which it does not show; itself, if it shows alone */
    wv_part also_shown_by; /* in place of the partner */
    bool needs_margin;     /* too, outside the survey */

    /* The level table has its law, which gives its number of levels, and their values in the
     * survey. If not, it has `level_count` levels; the inner colour's are the table's ramp. */
    bool is_surveyed;
    int level_count;
    wv_ladder ladder; /* its values in a medium; or else */
    double ends[2];   /* the first and the last of even steps */
} wv_channel_traits;

extern const wv_channel_traits wv_channels[WV_CHANNEL_COUNT];
extern const char *const wv_shape_names[WV_SHAPE_COUNT];

/* Has bit 1 << channel for each. */
typedef unsigned wv_channel_set;

static inline wv_channel_set wv_only(wv_channel channel)
{
    return 1U << channel;
}

wv_channel_set wv_channels_of(wv_part part);

static inline bool wv_is_in_millimetres(wv_channel channel)
{
    return wv_channels[channel].unit == WV_LENGTH || wv_channels[channel].unit == WV_PERIOD;
}

static inline double wv_highest_value(wv_channel channel)
{
    return wv_is_in_millimetres(channel) ? WV_LONGEST_LENGTH : 1.0;
}

/* NULL if `name` is NULL, or no channel's. */
const wv_channel_traits *wv_channel_named(const char *name);

/* Reads names joined by + or a comma. The error lists the names there are. */
bool wv_channels_parse(const char *names, wv_channel_set *out, wv_error *error);
bool wv_shape_parse(const char *name, wv_shape *out, wv_error *error);
