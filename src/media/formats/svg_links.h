/* The pictures that an SVG links to. We read them, so that librsvg never opens a file. */
#pragma once

#include "core/base/text.h"

#include <glib.h>

/* Appends the picture at `link` as a data: address. It must be embedded, or be a file in `folder`
 * or below, with symbolic links resolved; a NULL `folder` allows no file. Nothing is fetched.
 * The error is the reason and the remedy, without the link. */
bool wv_svg_embed_picture(const char *link, const char *folder, GString *out, wv_error *error);

/* The real folder of a regular file, or NULL for a pipe. */
const char *wv_svg_folder_of(wv_arena *arena, const char *path);
