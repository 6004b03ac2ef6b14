/* A file is a checksum, the driver's number for its format, and the binary. Its name leaves out the
 * versions of the driver and the sources, so that an update replaces it. */
#include "glyph/solve/gl/program_cache.h"

#include "media/files/file.h"

#include <glib.h>
#include <stddef.h>
#include <string.h>

#define LARGEST_FILE ((size_t)64 << 20) /* in bytes */

typedef struct header {
    guint8 checksum[32]; /* drivers crash on a damaged binary */
    GLenum format;
} header;

static const char *path_of(wv_arena *arena, const wv_gl_context *context, const char *name)
{
    char *device = g_compute_checksum_for_string(G_CHECKSUM_SHA256, context->name, -1),
         *path =
             g_strdup_printf("%s/wavicon/programs/%.16s-%s", g_get_user_cache_dir(), device, name);
    g_free(device);
    WV_DEFER(free, path);
    return WV_COPY(arena, char, path, strlen(path) + 1);
}

static header header_of(const wv_gl_context *context, const char *const *sources, GLenum format,
                        const void *binary, size_t size)
{
    header made = {.format = format};
    GChecksum *sum = g_checksum_new(G_CHECKSUM_SHA256);
    g_checksum_update(sum, (const guchar *)context->version, -1);
    for (; *sources; sources++)
        g_checksum_update(sum, (const guchar *)*sources, -1);
    g_checksum_update(sum, (const guchar *)&format, sizeof format);
    g_checksum_update(sum, binary, (gssize)size);
    g_checksum_get_digest(sum, made.checksum, &(gsize){sizeof made.checksum});
    g_checksum_free(sum);
    return made;
}

static bool takes_format(const GladGLContext *gl, wv_arena *arena, GLenum format)
{
    GLint count = 0;
    gl->GetIntegerv(GL_NUM_PROGRAM_BINARY_FORMATS, &count);
    GLint *formats = WV_NEW(arena, GLint, count + 1);
    gl->GetIntegerv(GL_PROGRAM_BINARY_FORMATS, formats);
    for (int i = 0; i < count; i++)
        if ((GLenum)formats[i] == format)
            return true;
    return false;
}

GLuint wv_program_cache_load(wv_gl_context *context, const char *name, const char *const *sources)
{
    const GladGLContext *gl = &context->gl;
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    wv_bytes file;
    header stored;
    if (!wv_file_read(&arena, path_of(&arena, context, name), LARGEST_FILE, &file, NULL) ||
        file.size <= sizeof stored)
        return 0;
    memcpy(&stored, file.data, sizeof stored);
    wv_bytes binary = {file.data + sizeof stored, file.size - sizeof stored};
    header right = header_of(context, sources, stored.format, binary.data, binary.size);
    if (memcmp(stored.checksum, right.checksum, sizeof right.checksum) != 0 ||
        !takes_format(gl, &arena, stored.format))
        return 0;
    GLuint program = gl->CreateProgram();
    GLint linked = GL_FALSE;
    gl->ProgramBinary(program, stored.format, binary.data, (GLsizei)binary.size);
    gl->GetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked)
        gl->DeleteProgram(program);
    return linked ? program : 0;
}

void wv_program_cache_store(wv_gl_context *context, const char *name, const char *const *sources,
                            GLuint program)
{
    const GladGLContext *gl = &context->gl;
    GLint formats = 0, size = 0;
    gl->GetIntegerv(GL_NUM_PROGRAM_BINARY_FORMATS, &formats);
    if (formats > 0)
        gl->GetProgramiv(program, GL_PROGRAM_BINARY_LENGTH, &size);
    if (size <= 0)
        return;
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    void *binary = WV_NEW(&arena, char, size);
    GLenum format = 0;
    gl->GetProgramBinary(program, size, &size, &format, binary);
    header made = header_of(context, sources, format, binary, (size_t)size);
    wv_output output;
    if (!wv_output_open(&output, path_of(&arena, context, name), NULL))
        return;
    fwrite(&made, sizeof made, 1, output.stream);
    fwrite(binary, 1, (size_t)size, output.stream);
    wv_output_commit(&output, NULL);
}
