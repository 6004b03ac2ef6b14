/* The studio: a page served on loopback. It works in the current folder and nowhere else. */
#pragma once

#include "author/language/endpoint.h"
#include "wavicon.h"

#include <glib.h>
#include <stdatomic.h>

#define WV_MAX_UPLOAD_BYTES ((size_t)64 << 20)

/* Requests are handled one at a time. The page holds the design, and sends it with each. */
typedef struct wv_studio {
    wv_renderer *renderer;
    wv_endpoint endpoint;
    const char *name; /* of the design that it starts with, which may not exist yet */
    int port;         /* 0 for any free one */
    GHashTable *icons;
} wv_studio;

/* Prints the address, and serves until `stop` is set. */
bool wv_studio_serve(wv_studio *studio, const atomic_bool *stop, wv_error *error);

/* The rest is for this folder. */
typedef struct wv_response {
    const char *type;
    char *bytes; /* from malloc() */
    size_t size;
} wv_response;

/* `name` is the address's own argument, or NULL. */
bool wv_studio_answer(wv_studio *studio, const char *route, const char *name, wv_bytes body,
                      wv_response *out, wv_error *error);

/* Fail for a path, or a design with one, that leads out of the current folder. */
bool wv_check_inside(const char *path, wv_error *error);
bool wv_check_design_inside(json_t *design, wv_error *error);

/* Saves an upload under its name, or with a number if another file has that. It returns
 * {"name", "kind"}, the kind being table, regions, design, drawing or picture. */
json_t *wv_store_upload(const char *name, wv_bytes content, wv_error *error);
