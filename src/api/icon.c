#include "glyph/icon/icon.h"
#include "api/call.h"

typedef struct arguments {
    const char *path_or_name;
    const wv_image *image;
    wv_icon **out;
} arguments;

static bool open_icon(void *context, wv_error *error)
{
    const arguments *a = context;
    return wv_api_has(a->path_or_name, "the icon's path or name", error) &&
           wv_api_has(a->out, "the place for the icon", error) &&
           wv_icon_load(a->path_or_name, NULL, a->out, error);
}

static bool trace_icon(void *context, wv_error *error)
{
    const arguments *a = context;
    return wv_api_has(a->image, "the image", error) &&
           wv_api_has(a->image->pixels, "the image's array of pixels", error) &&
           wv_api_has(a->out, "the place for the icon", error) &&
           wv_icon_from_image(a->image, a->out, error);
}

wv_status wv_icon_open(const char *path_or_name, wv_icon **out, wv_error *error)
{
    if (out)
        *out = NULL;
    return wv_api_call(open_icon, &(arguments){.path_or_name = path_or_name, .out = out}, error);
}

wv_status wv_icon_trace(const wv_image *image, wv_icon **out, wv_error *error)
{
    if (out)
        *out = NULL;
    return wv_api_call(trace_icon, &(arguments){.image = image, .out = out}, error);
}

void wv_icon_destroy(wv_icon *icon)
{
    wv_icon_free(icon);
}
