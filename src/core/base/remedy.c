#include "core/base/remedy.h"

#include "core/base/stage.h"

#include <assert.h>
#include <stdio.h>

static wv_wording plain = {
    [WV_NAME_ENCODING] = "name its encoding",
    [WV_NAME_DECIMAL_MARK] = "say whether a point or a comma is the decimal mark",
    [WV_NAME_DATE_ORDER] = "say whether the order is dmy or mdy",
    [WV_NAME_HEADER] = "name the line of the column names as the header",
    [WV_CONFIRM_HEADER] =
        "confirm that by naming lines $1 to $2 as the header, or name line $1 alone",
    [WV_CORRECT_HEADER] = "name the header's line if that is wrong",
    [WV_CHOOSE_SHEET] = "the sheets to choose from are $1",
    [WV_FILTER_ROWS] = "the filter `$1` leaves it out",
    [WV_LIST_ICONS] = "the manual lists the built-in icons",
    [WV_CROP_ICON] = "crop the icon to fit the frame to the drawing",
    [WV_REMOVE_PAGE] = "have the background removed from the border",
    [WV_KEEP_BACKGROUND] = "have the background kept",
    [WV_KEEP_HOLES] = "to keep those parts, have it removed only from the border, or not at all",
    [WV_TRACE_FIRST] = "a picture must be traced first",
    [WV_SET_SIZE] = "use a size of $1 mm",
    [WV_ENLARGE_GLYPH] = "a larger size",
    [WV_CALMER_ICON] = "use a larger size, or an icon with longer calm sides",
    [WV_SET_PADDING] = "use a padding of $1 mm",
    [WV_RAISE_RESOLUTION] = "it needs $1 dpi",
    [WV_LOWER_RESOLUTION] = "a lower resolution",
    [WV_FORCE_CLASSES] = "\"force\": true draws them all the same",
    [WV_RAISE_AMPLITUDE] = "raise it with a \"min-amplitude\" of $1",
    [WV_USE_CPU] = "use the CPU back end",
    [WV_OTHER_BACKEND] = "try the other back end",
    [WV_LIST_DEVICES] = "choose another",
    [WV_CHOOSE_LAYER] = "the layers to choose from are $1",
    [WV_NAME_PLACES] =
        "give a file of regions and a join, or the columns of longitude and latitude",
    [WV_OTHER_PLACES] = "the layout's regions and join choose otherwise",
    [WV_CHOOSE_REGIONS] = "set the regions to $1 or $2",
    [WV_JOIN_BY] = "the join $1=$2 takes that",
    [WV_MERGE_ROWS] = "\"aggregate\": \"sum\", or mean, median, min or max, merges them",
    [WV_SEE_LEFT_OUT] =
        "a \"priority\" column chooses which, and an HTML page shows more as it is zoomed",
    [WV_SET_CRS] = "naming a coordinate system shows everything",
    [WV_SWAP_COORDINATES] = "check whether longitude and latitude are swapped",
    [WV_CHOOSE_ROWS] = "choose rows by a filter, or make a page for each",
    [WV_CHOOSE_VALUE] = "keep the rows whose \"$1\" is \"$2\", or make a page for each \"$1\"",
    [WV_FEWER_OR_WIDER] = "show fewer, or accept that with a page width of $1 mm",
    [WV_RESUME] = "resuming writes the rest",
    [WV_NO_WORLD_FILE] = "do without it",
    [WV_GIVE_BREAKS] = "give the breaks of \"$2\" for $1",
    [WV_VARY_CHANNEL] = "let one show a column, or take every level",
    [WV_SMALLER_SPRITES] = "use fewer channels, sprites of $1 px, or a file for each",
    [WV_CHECK_ENDPOINT] = "check the endpoint's address",
    [WV_CHECK_MODEL] = "check the endpoint's address and the model's name",
    [WV_WAIT_LONGER] = "allow it more time"};

wv_remedy_text wv_word_remedy(wv_remedy remedy, const char *first, const char *second)
{
    const char *const *own = wv_stage_wording(),
                      *form = own && own[remedy] ? own[remedy] : plain[remedy];
    wv_remedy_text out = {""};
    for (size_t used = 0; *form && used + 1 < sizeof out.text; form++) {
        if (*form != '$') {
            out.text[used++] = *form;
            continue;
        }
        const char *value = *++form == '1' ? first : second;
        assert(value && "the wording places a value that this remedy does not have");
        used += (size_t)snprintf(out.text + used, sizeof out.text - used, "%s", value);
    }
    return out;
}
