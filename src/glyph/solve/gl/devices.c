#include "glyph/solve/gl/devices.h"

#include <stdio.h>

void wv_gl_list_devices(wv_gl_devices *out)
{
    out->count = wv_gl_count_devices();
    for (int i = 0; i < out->count; i++) {
        wv_gl_context context;
        wv_gl_device *device = &out->items[i];
        device->works = wv_gl_context_create(&context, (wv_gl_choice){true, i}, NULL);
        device->is_software = context.is_software;
        snprintf(device->name, sizeof device->name, "%s", context.name);
        snprintf(device->version, sizeof device->version, "%s", context.version);
        wv_gl_context_destroy(&context);
    }
}
