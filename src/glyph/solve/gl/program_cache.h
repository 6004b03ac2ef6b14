/* Program binaries in the user's cache folder, since compiling may take longer than drawing.
 * A cache that is missing, stale, damaged or read-only only costs that time. */
#pragma once

#include "glyph/solve/gl/context.h"

/* `name` tells the program from the device's others, and `sources` ends in NULL.
 * Returns 0 unless the cache has it for just these sources and this driver. */
GLuint wv_program_cache_load(wv_gl_context *context, const char *name, const char *const *sources);

void wv_program_cache_store(wv_gl_context *context, const char *name, const char *const *sources,
                            GLuint program);
