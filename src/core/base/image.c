#include "core/base/image.h"

#include <stdlib.h>

bool wv_image_check_size(double width, double height, wv_error *error)
{
    if (!(width >= 1 && height >= 1))
        return WV_FAIL(error, WV_ERROR_ARGUMENT,
                       "a picture of %g x %g pixels is empty; each side needs at least 1", width,
                       height);
    if (width > WV_MAX_IMAGE_SIDE || height > WV_MAX_IMAGE_SIDE ||
        width * height > (double)WV_MAX_IMAGE_PIXELS)
        return WV_FAIL(error, WV_ERROR_LIMIT,
                       "a picture of %.0f x %.0f pixels is past the limit of %d a side and "
                       "8192 x 8192 in all; use fewer pixels",
                       width, height, WV_MAX_IMAGE_SIDE);
    return true;
}

bool wv_image_create(wv_image *image, int width, int height, wv_error *error)
{
    *image = (wv_image){0};
    if (!wv_image_check_size(width, height, error))
        return false;
    *image = (wv_image){width, height, wv_need(calloc((size_t)width * (size_t)height, 4))};
    return true;
}

void wv_image_release(wv_image *image)
{
    if (!image)
        return;
    free(image->pixels);
    *image = (wv_image){0};
}
