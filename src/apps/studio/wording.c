#include "apps/studio/wording.h"

wv_wording wv_studio_wording = {
    [WV_NAME_ENCODING] = "choose UTF-8 when you export it",
    [WV_NAME_DECIMAL_MARK] = "save the table with a decimal point, and no marks for thousands",
    [WV_NAME_DATE_ORDER] = "save the dates in the form 2021-03-04",
    [WV_CROP_ICON] = "turn crop on to fit the frame to the drawing",
    [WV_REMOVE_PAGE] = "set background to border",
    [WV_KEEP_BACKGROUND] = "set background to keep",
    [WV_KEEP_HOLES] = "background \"border\" keeps those parts, and \"keep\" removes nothing",
    [WV_USE_CPU] = "start the studio with --backend cpu",
    [WV_SET_CRS] = "setting crs under Layout shows everything",
    [WV_CHECK_ENDPOINT] = "check the --endpoint that the studio was started with",
    [WV_CHECK_MODEL] = "check the --endpoint and --model that the studio was started with"};
