/* The OpenGL devices, by the numbers that choose them. */
#pragma once

#include "glyph/solve/gl/context.h"

typedef struct wv_gl_device {
    bool works, is_software;
    char name[128], version[128];
} wv_gl_device;

typedef struct wv_gl_devices {
    wv_gl_device items[WV_MAX_DEVICES];
    int count;
} wv_gl_devices;

/* Starts each one's driver, which alone knows its name. */
void wv_gl_list_devices(wv_gl_devices *out);
