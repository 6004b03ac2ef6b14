#include "apps/studio/studio.h"

#include "media/formats/icon_path.h"
#include "page/design/paths.h"

#define LONGEST_NAME 120 /* bytes, of an upload */

bool wv_check_inside(const char *path, wv_error *error)
{
    char *root = wv_real_path("."), *prefix = g_build_filename(root, "/", NULL),
         *real = wv_real_path(path);
    bool is_dangling =
        g_file_test(path, G_FILE_TEST_IS_SYMLINK) && !g_file_test(path, G_FILE_TEST_EXISTS);
    bool is_inside = g_str_has_prefix(real, prefix) && strcmp(path, "-") != 0 && !is_dangling;
    g_free(root);
    g_free(prefix);
    g_free(real);
    return is_inside || WV_FAIL(error, WV_ERROR_FILE,
                                "%s lies outside the studio's folder; drop the file onto the page, "
                                "or start the studio with a --folder that holds it",
                                path);
}

static bool check_path(json_t *path, const char *key, void *error)
{
    const char *text = json_string_value(path);
    char *file =
        g_strndup(text, strcmp(key, "icon") == 0 ? wv_icon_file_length(text) : strlen(text));
    bool ok = wv_check_inside(file, error);
    g_free(file);
    return ok;
}

bool wv_check_design_inside(json_t *design, wv_error *error)
{
    return wv_design_each_path(design, check_path, error);
}

static const char *kind_of(const char *name, wv_bytes content)
{
    static const char *const kinds[][2] = {
        {".svg", "drawing"},      {".png", "picture"},  {".jpg", "picture"},
        {".jpeg", "picture"},     {".webp", "picture"}, {".geojson", "regions"},
        {".topojson", "regions"}, {".gpkg", "regions"}, {".zip", "regions"},
        {".fgb", "regions"},      {".csv", "table"},    {".tsv", "table"},
        {".txt", "table"},        {".xlsx", "table"},   {".ods", "table"},
        {".jsonl", "table"}};
    for (int i = 0; i < WV_COUNT_OF(kinds); i++)
        if (wv_path_has_extension(name, kinds[i][0]))
            return kinds[i][1];
    if (!wv_path_has_extension(name, ".json"))
        return NULL;
    if (memmem(content.data, content.size, "\"wavicon\"", 9) &&
        memmem(content.data, content.size, "\"panels\"", 8))
        return "design";
    return memmem(content.data, content.size, "\"FeatureCollection\"", 19) ||
                   memmem(content.data, content.size, "\"Topology\"", 10)
               ? "regions"
               : "table";
}

static bool has_content(const char *path, wv_bytes content)
{
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    wv_bytes old;
    return wv_check_inside(path, NULL) && wv_file_read(&arena, path, content.size, &old, NULL) &&
           old.size == content.size && memcmp(old.data, content.data, old.size) == 0;
}

json_t *wv_store_upload(const char *name, wv_bytes content, wv_error *error)
{
    const char *kind = name ? kind_of(name, content) : NULL;
    if (!kind || *name == '.' || strpbrk(name, "/\\") || strlen(name) > LONGEST_NAME ||
        !g_utf8_validate(name, -1, NULL)) {
        wv_error_set(
            error, WV_ERROR_CONTENT,
            "that file cannot be used; drop a table (CSV, TSV, JSON, XLSX), a picture (PNG, JPEG, "
            "WebP, SVG), regions (GeoJSON, TopoJSON, GeoPackage, a zipped Shapefile) or a design");
        return NULL;
    }
    char path[LONGEST_NAME + 20];
    int stem = (int)strcspn(name, ".");
    snprintf(path, sizeof path, "%s", name);
    for (int number = 2;
         (g_file_test(path, G_FILE_TEST_EXISTS) || g_file_test(path, G_FILE_TEST_IS_SYMLINK)) &&
         !has_content(path, content);
         number++)
        snprintf(path, sizeof path, "%.*s-%d%s", stem, name, number, name + stem);
    wv_output output;
    if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
        if (!wv_output_open(&output, path, error))
            return NULL;
        fwrite(content.data, 1, content.size, output.stream);
        if (!wv_output_commit(&output, error))
            return NULL;
    }
    return json_pack("{ss ss}", "name", path, "kind", kind);
}
