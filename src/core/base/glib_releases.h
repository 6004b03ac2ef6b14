/* GLib's objects, for WV_DEFER. */
#pragma once

#include "core/base/stage.h"

#include <glib.h>

static inline void wv_string_free(GString *string)
{
    g_string_free(string, TRUE);
}

WV_RELEASES(wv_string_free, GString)
WV_RELEASES(g_free, char)
WV_RELEASES(g_strfreev, char *)
