#include "media/formats/icon_path.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

size_t wv_icon_file_length(const char *path)
{
    struct stat status;
    const char *mark = strrchr(path, '#');
    bool has_id =
        mark && mark > path && mark[-1] != '/' && !strchr(mark, '/') && lstat(path, &status) != 0;
    return has_id ? (size_t)(mark - path) : strlen(path);
}

int wv_icon_file_stat(const char *path, struct stat *out)
{
    char *file = g_strndup(path, wv_icon_file_length(path));
    int result = stat(file, out);
    g_free(file);
    return result;
}
