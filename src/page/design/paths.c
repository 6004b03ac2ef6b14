#include "page/design/paths.h"

#include "data/places/builtin.h"
#include "media/files/embedded.h"

#include <glib.h>

typedef bool (*visitor)(json_t *path, const char *key, void *context);

static bool visit_key(json_t *object, const char *key, visitor visit, void *context)
{
    json_t *path = json_object_get(object, key);
    return !json_is_string(path) || visit(path, key, context);
}

static bool visit_node(json_t *node, visitor visit, void *context)
{
    json_t *children = json_object_get(node, "children");
    bool ok = !node ||
              (visit_key(node, "icon", visit, context) && visit_key(node, "file", visit, context) &&
               visit_node(json_object_get(node, "child"), visit, context));
    for (size_t i = 0; ok && i < json_array_size(children); i++)
        ok = visit_node(json_array_get(children, i), visit, context);
    return ok;
}

bool wv_design_each_path(json_t *design, visitor visit, void *context)
{
    json_t *panels = json_object_get(design, "panels");
    bool ok = visit_key(design, "levels", visit, context) &&
              visit_key(json_object_get(design, "data"), "file", visit, context) &&
              visit_key(json_object_get(json_object_get(design, "data"), "lookup"), "file", visit,
                        context);
    for (size_t i = 0; ok && i < json_array_size(panels); i++) {
        json_t *layout = json_object_get(json_array_get(panels, i), "layout");
        ok = visit_key(layout, "file", visit, context) &&
             visit_key(layout, "regions", visit, context) &&
             visit_key(layout, "basemap", visit, context) &&
             visit_node(json_object_get(json_array_get(panels, i), "glyph"), visit, context);
    }
    return ok;
}

bool wv_is_builtin_icon(const char *name)
{
    char path[64];
    snprintf(path, sizeof path, "icons/%s.svg", name);
    return wv_embedded_find(path) != NULL;
}

/* A bare word that is no file is left to be a built-in icon, or to be told that it is none. */
static bool is_no_file(const char *text, const char *key, const char *resolved)
{
    return strcmp(text, "-") == 0 ||
           (strcmp(key, "regions") == 0 && wv_find_builtin(text, resolved)) ||
           (strcmp(key, "icon") == 0 && !strpbrk(text, "./") &&
            !g_file_test(resolved, G_FILE_TEST_IS_REGULAR));
}

static bool lead_from(json_t *path, const char *key, void *folder)
{
    const char *text = json_string_value(path);
    char *joined = g_build_filename(folder, text, NULL);
    if (*text != '/' && !is_no_file(text, key, joined))
        json_string_set_nocheck(path, joined);
    g_free(joined);
    return true;
}

void wv_design_paths_from(json_t *design, const char *file)
{
    char *folder = g_path_get_dirname(file);
    if (strcmp(folder, ".") != 0)
        wv_design_each_path(design, lead_from, folder);
    g_free(folder);
}

char *wv_real_path(const char *path)
{
    char *real = realpath(path, NULL), *folder = g_path_get_dirname(path), *result = NULL;
    if (real || strcmp(folder, path) == 0) {
        result = g_strdup(real ? real : path);
    } else {
        char *above = wv_real_path(folder), *name = g_path_get_basename(path);
        result = g_canonicalize_filename(name, *above == '/' ? above : NULL);
        g_free(above);
        g_free(name);
    }
    free(real);
    g_free(folder);
    return result;
}

/* The file itself stays unresolved: a link such as latest.csv is meant to be followed anew. */
static bool lead_for(json_t *path, const char *key, void *context)
{
    const char *text = json_string_value(path), *folder = context;
    if (is_no_file(text, key, text))
        return true;
    char *above = g_path_get_dirname(text), *real_above = wv_real_path(above),
         *name = g_path_get_basename(text), *target = g_build_filename(real_above, name, NULL);
    size_t shared = 0;
    for (size_t i = 0; folder[i] && folder[i] == target[i]; i++)
        shared = folder[i] == '/' ? i + 1 : shared;
    GString *relative = g_string_new(NULL);
    for (const char *at = folder + shared; *at; at++)
        g_string_append(relative, *at == '/' ? "../" : "");
    g_string_append(relative, target + shared);
    json_string_set_nocheck(
        path, shared > 1 ? relative->str
                         : target); /* with only / in common, they will not move together */
    g_string_free(relative, TRUE);
    g_free(above);
    g_free(real_above);
    g_free(name);
    g_free(target);
    return true;
}

void wv_design_paths_for(json_t *design, const char *file)
{
    char *above = g_path_get_dirname(file), *real = wv_real_path(above),
         *folder = g_build_filename(real, "/", NULL);
    wv_design_each_path(design, lead_for, folder);
    g_free(above);
    g_free(real);
    g_free(folder);
}
