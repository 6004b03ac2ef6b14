/* What a user can do about an error or a warning, where that depends on the front end. The code
 * that finds a fault says what is wrong and which remedy applies. The front end words the remedy:
 * the command line names its flags, and the studio its controls. */
#pragma once

/* A comment lists the values that a wording can place, as $1 and $2. */
typedef enum wv_remedy {
    /* Tables */
    WV_NAME_ENCODING,
    WV_NAME_DECIMAL_MARK,
    WV_NAME_DATE_ORDER,
    WV_NAME_HEADER,
    WV_CONFIRM_HEADER, /* its first line, and its last */
    WV_CORRECT_HEADER,
    WV_CHOOSE_SHEET, /* the sheets */
    WV_FILTER_ROWS,  /* the expression */
    /* Icons */
    WV_LIST_ICONS,
    WV_CROP_ICON,
    WV_REMOVE_PAGE,
    WV_KEEP_BACKGROUND,
    WV_KEEP_HOLES,
    WV_TRACE_FIRST,
    /* Glyphs */
    WV_SET_SIZE, /* millimetres */
    WV_ENLARGE_GLYPH,
    WV_CALMER_ICON,
    WV_SET_PADDING,      /* millimetres */
    WV_RAISE_RESOLUTION, /* dots an inch */
    WV_LOWER_RESOLUTION,
    WV_FORCE_CLASSES,
    WV_RAISE_AMPLITUDE, /* millimetres */
    /* Solvers */
    WV_USE_CPU,
    WV_OTHER_BACKEND,
    WV_LIST_DEVICES,
    /* Maps and pages */
    WV_CHOOSE_LAYER, /* the layers */
    WV_NAME_PLACES,
    WV_OTHER_PLACES,
    WV_CHOOSE_REGIONS, /* two built-in sets */
    WV_JOIN_BY,        /* a column, and a property */
    WV_MERGE_ROWS,
    WV_SEE_LEFT_OUT,
    WV_SET_CRS,
    WV_SWAP_COORDINATES,
    WV_CHOOSE_ROWS,
    WV_CHOOSE_VALUE,   /* a column, and one of its values */
    WV_FEWER_OR_WIDER, /* millimetres */
    WV_RESUME,
    WV_NO_WORLD_FILE,
    /* Sprites */
    WV_GIVE_BREAKS, /* a channel, and its column */
    WV_VARY_CHANNEL,
    WV_SMALLER_SPRITES, /* pixels */
    /* Language models */
    WV_CHECK_ENDPOINT,
    WV_CHECK_MODEL,
    WV_WAIT_LONGER,
    WV_REMEDY_COUNT
} wv_remedy;

/* Where an entry is NULL, a plain wording is used, which suits the library. */
typedef const char *const wv_wording[WV_REMEDY_COUNT];

typedef struct wv_remedy_text {
    char text[600];
} wv_remedy_text;

wv_remedy_text wv_word_remedy(wv_remedy remedy, const char *first, const char *second);

/* In the wording of the stage; see wv_stage_word(). The text lives to the end of the statement. */
#define WV_REMEDY(remedy) (wv_word_remedy(remedy, NULL, NULL).text)
#define WV_REMEDY_WITH(remedy, value) (wv_word_remedy(remedy, value, NULL).text)
#define WV_REMEDY_WITH_BOTH(remedy, first, second) (wv_word_remedy(remedy, first, second).text)
