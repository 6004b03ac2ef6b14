#include "media/files/file.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#define SPARE_BYTES 4096   /* past a file's stated size; for a pipe, the first read */
#define MOST_ATTEMPTS 1000 /* at a temporary name that is not taken */

static bool fail_to_read(const char *path, wv_error *error)
{
    return WV_FAIL(error, WV_ERROR_FILE,
                   "%s: cannot read it (%s); check the path and its permissions", path,
                   strerror(errno));
}

static bool read_stream(wv_arena *arena, FILE *stream, const char *path, size_t limit,
                        wv_bytes *out, wv_error *error)
{
    struct stat status;
    if (fstat(fileno(stream), &status) != 0)
        return fail_to_read(path, error);
    size_t needed = S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    *out = (wv_bytes){0};
    while (needed <= limit) {
        size_t capacity = out->size ? 2 * needed : needed + SPARE_BYTES;
        unsigned char *data = WV_NEW(arena, unsigned char, capacity + 1);
        if (out->size)
            memcpy(data, out->data, out->size);
        needed = out->size + fread(data + out->size, 1, capacity - out->size, stream);
        *out = (wv_bytes){data, needed};
        if (ferror(stream))
            return fail_to_read(path, error);
        if (needed < capacity && needed <= limit)
            return true;
    }
    return WV_FAIL(error, WV_ERROR_LIMIT, "%s: larger than the limit of %zu MB; use a smaller file",
                   path, limit >> 20);
}

bool wv_file_read(wv_arena *arena, const char *path, size_t limit, wv_bytes *out, wv_error *error)
{
    if (strcmp(path, "-") == 0)
        return read_stream(arena, stdin, "standard input", limit, out, error);
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return fail_to_read(path, error);
    bool ok = read_stream(arena, stream, path, limit, out, error);
    fclose(stream);
    return ok;
}

bool wv_path_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

/* A folder that cannot be made shows up when the file is opened, with the better message. */
static void make_parent_folders(char *path)
{
    for (char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0777);
        *slash = '/';
    }
}

static FILE *open_temporary(wv_output *output, const struct stat *replaced)
{
    /* Through a symbolic link, the file that it names is the one to replace. */
    output->target = replaced ? realpath(output->path, NULL) : strdup(output->path);
    if (!output->target)
        return NULL;
    make_parent_folders(output->target);
    const char *slash = strrchr(output->target, '/');
    int folder_length = slash ? (int)(slash + 1 - output->target) : 0;
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        char *name = NULL;
        if (asprintf(&name, "%.*s.wavicon-%d-%d.tmp", folder_length, output->target, getpid(),
                     attempt) < 0)
            return NULL;
        FILE *stream = fopen(name, "wbxe");
        if (stream) {
            if (replaced)
                fchmod(fileno(stream), replaced->st_mode & 0777);
            output->temporary = name;
            return stream;
        }
        free(name);
        if (errno != EEXIST)
            break;
    }
    return NULL;
}

static bool fail_to_write(wv_output *output, wv_error *error)
{
    wv_error_set(error, WV_ERROR_FILE,
                 "%s: cannot write it (%s); check the folder, its permissions and the free space",
                 output->path, strerror(errno));
    wv_output_discard(output);
    return false;
}

bool wv_output_open(wv_output *output, const char *path, wv_error *error)
{
    *output = (wv_output){.path = path};
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        output->stream = fopen(path, "wbe");
    else
        output->stream = open_temporary(output, exists ? &status : NULL);
    return output->stream || fail_to_write(output, error);
}

bool wv_output_commit(wv_output *output, wv_error *error)
{
    assert(output->stream); /* it has not been ended */
    if (fflush(output->stream) != 0 || ferror(output->stream))
        return fail_to_write(output, error);
    FILE *stream = output->stream;
    output->stream = NULL;
    if (fclose(stream) != 0 ||
        (output->temporary && rename(output->temporary, output->target) != 0))
        return fail_to_write(output, error);
    free(output->temporary);
    free(output->target);
    *output = (wv_output){0};
    return true;
}

void wv_output_discard(wv_output *output)
{
    if (output->stream)
        fclose(output->stream);
    if (output->temporary)
        unlink(output->temporary);
    free(output->temporary);
    free(output->target);
    *output = (wv_output){0};
}

bool wv_output_end(wv_output *output, bool ok, wv_error *error)
{
    if (ok)
        return wv_output_commit(output, error);
    wv_output_discard(output);
    return false;
}

FILE *wv_memory_file_open(wv_memory_file *file)
{
    return file->stream = wv_need(open_memstream(&file->bytes, &file->size));
}

wv_bytes wv_memory_file_bytes(wv_memory_file *file)
{
    assert(file->stream);
    bool is_whole = !ferror(file->stream);
    is_whole = fclose(file->stream) == 0 && is_whole;
    file->stream = NULL;
    if (!is_whole)
        wv_out_of_memory();
    return (wv_bytes){(const unsigned char *)file->bytes, file->size};
}

void wv_memory_file_free(wv_memory_file *file)
{
    if (file->stream)
        fclose(file->stream);
    free(file->bytes);
    *file = (wv_memory_file){0};
}
