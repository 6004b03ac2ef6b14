/* Reading XML with Expat. */
#pragma once

#include "media/files/file.h"

/* `attributes` are names and values in turn, and then NULL. A handler that fails ends the reading.
 */
typedef struct wv_xml_reader {
    bool (*start)(void *context, const char *name, const char **attributes, int line,
                  wv_error *error);
    /* Optional: all the text between two tags, before the second one's handler. */
    void (*text)(void *context, const char *text, int line);
    bool (*end)(void *context, const char *name, wv_error *error);
    void *context;
    const char *encoding; /* in place of the one that the file declares; or NULL */
    bool is_ascii;        /* only ASCII matters, so an unknown code page is read as Latin-1 */
} wv_xml_reader;

typedef struct wv_xml_fault {
    int line;
    const char *cause; /* why the XML is not well-formed; NULL if a handler failed */
} wv_xml_fault;

/* Only handlers fill `error`: each format words a fault of syntax itself. */
bool wv_xml_read(wv_bytes bytes, wv_xml_reader reader, wv_xml_fault *fault, wv_error *error);

/* Without its prefix, which each writer chooses for itself. */
const char *wv_xml_local_name(const char *name);

/* By its local name; NULL if it is not there. */
const char *wv_xml_attribute(const char **attributes, const char *name);

/* A copy of it; "" if it is not there. */
const char *wv_xml_keep(wv_arena *arena, const char **attributes, const char *name);

/* Both take NULL. A count is at most `most`, and `fallback` if there are no digits. */
bool wv_xml_is_true(const char *value);
int wv_xml_count(const char *value, int fallback, int most);
