#include "media/files/embedded.h"

#include <string.h>

const wv_embedded_file *wv_embedded_find(const char *path)
{
    for (const wv_embedded_file *file = wv_embedded_files; file->path; file++)
        if (strcmp(file->path, path) == 0)
            return file;
    return NULL;
}
