/* Preloaded by tests/cli/test_gpu.py, it stands between the program and the driver.
 *
 *   FAULT=KIND:N       breaks the driver in that way, at the Nth call of the function concerned
 *   SPARES_CHILDREN=1  keeps that fault from the trial in a child process
 *   HARDWARE=1         passes the software renderer off as a GPU
 *   COUNTS=FILE        gets what the process asked of the driver, as JSON, when it ends */
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>
#include <glad/gl.h>
#include <math.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CONTEXT_LOST 0x0507

typedef void (*function)(void);

static GladGLContext real;
static PFNEGLQUERYDEVICESTRINGEXTPROC real_device_string;
static function (*find_real)(const char *name);
static struct {
    long starts, links, debug_outputs, allocations, dispatches, barriers, readbacks, up, down;
    long unguarded; /* uses of what a shader wrote, without the barrier for that use */
} counts;
static GLbitfield guarded = GL_ALL_BARRIER_BITS; /* since the last dispatch */
static GLuint second_image;
static GLenum pending_error;
static pid_t parent;

__attribute__((constructor)) static void note_parent(void)
{
    parent = getpid();
}

/* The N of the fault, if it is of this kind; else 0. */
static long fault(const char *kind)
{
    const char *wanted = getenv("SPARES_CHILDREN") && getpid() != parent ? NULL : getenv("FAULT");
    size_t length = strlen(kind);
    return wanted && strncmp(wanted, kind, length) == 0 && wanted[length] == ':'
               ? strtol(wanted + length + 1, NULL, 10)
               : 0;
}

static bool has_reached(const char *kind)
{
    return fault(kind) && counts.dispatches >= fault(kind);
}

static bool is_gone(void)
{
    return has_reached("lost") || has_reached("vanished");
}

static long bytes_of_texel(GLenum channels, GLenum type)
{
    long count = channels == GL_RED_INTEGER ? 1 : channels == GL_RG_INTEGER ? 2 : 4;
    return count * (type == GL_UNSIGNED_BYTE ? 1 : 4);
}

static void note_use(GLbitfield uses)
{
    counts.unguarded += (guarded & uses) != uses;
}

static void dispatch(GLuint x, GLuint y, GLuint z)
{
    note_use(GL_SHADER_IMAGE_ACCESS_BARRIER_BIT | GL_SHADER_STORAGE_BARRIER_BIT);
    guarded = 0;
    if (++counts.dispatches != fault("drop-one") && !has_reached("drop-from") && !is_gone())
        real.DispatchCompute(x, y, z);
    if (counts.dispatches == fault("nan")) {
        real.MemoryBarrier(GL_ALL_BARRIER_BITS);
        real.BindTexture(GL_TEXTURE_2D, second_image);
        real.TexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 1, 1, GL_RGBA, GL_FLOAT,
                           (const float[]){NAN, NAN, NAN, NAN});
    }
}

static void barrier(GLbitfield uses)
{
    if (++counts.barriers == fault("no-barrier"))
        return;
    guarded |= uses;
    real.MemoryBarrier(uses);
}

static void bind_image(GLuint unit, GLuint texture, GLint level, GLboolean layered, GLint layer,
                       GLenum access, GLenum format)
{
    second_image = unit == 1 ? texture : second_image;
    real.BindImageTexture(unit, texture, level, layered, layer, access, format);
}

static void allocate(GLenum target, GLsizei levels, GLenum format, GLsizei width, GLsizei height)
{
    if (++counts.allocations == fault("no-memory"))
        pending_error = GL_OUT_OF_MEMORY;
    else
        real.TexStorage2D(target, levels, format, width, height);
}

static void upload(GLenum target, GLint level, GLint x, GLint y, GLsizei width, GLsizei height,
                   GLenum channels, GLenum type, const void *texels)
{
    long size = bytes_of_texel(channels, type) * width * height;
    void *zeros = fault("zeros") && channels == GL_RED_INTEGER ? calloc((size_t)size, 1) : NULL;
    counts.up += size;
    real.TexSubImage2D(target, level, x, y, width, height, channels, type, zeros ? zeros : texels);
    free(zeros);
}

static void fill_buffer(GLenum target, GLsizeiptr size, const void *data, GLenum usage)
{
    counts.up += size;
    real.BufferData(target, size, data, usage);
}

static void read_buffer(GLenum target, GLintptr offset, GLsizeiptr size, void *out)
{
    note_use(GL_BUFFER_UPDATE_BARRIER_BIT);
    counts.readbacks++;
    counts.down += size;
    if (!is_gone())
        real.GetBufferSubData(target, offset, size, out);
}

static void read_texture(GLenum target, GLint level, GLenum channels, GLenum type, void *out)
{
    GLint width = 0, height = 0;
    real.GetTexLevelParameteriv(target, level, GL_TEXTURE_WIDTH, &width);
    real.GetTexLevelParameteriv(target, level, GL_TEXTURE_HEIGHT, &height);
    note_use(GL_TEXTURE_UPDATE_BARRIER_BIT);
    counts.readbacks++;
    counts.down += bytes_of_texel(channels, type) * width * height;
    if (!is_gone() && !fault("no-picture"))
        real.GetTexImage(target, level, channels, type, out);
    if (fault("speck"))
        *(unsigned char *)out ^= 0x80;
}

static GLenum take_error(void)
{
    GLenum error = has_reached("lost") ? CONTEXT_LOST : pending_error;
    pending_error = GL_NO_ERROR;
    return error ? error : real.GetError();
}

static void link_program(GLuint program)
{
    if (++counts.links == fault("crash-compiling"))
        raise(SIGSEGV);
    if (counts.links != fault("rejects"))
        real.LinkProgram(program);
}

static void enable(GLenum what)
{
    counts.debug_outputs += what == GL_DEBUG_OUTPUT;
    real.Enable(what);
}

static const GLubyte *name_of(GLenum what)
{
    return what == GL_RENDERER && getenv("HARDWARE") ? (const GLubyte *)"Pretend GPU"
                                                     : real.GetString(what);
}

static const char *device_string(EGLDeviceEXT device, EGLint what)
{
    return what == EGL_EXTENSIONS && getenv("HARDWARE") ? "" : real_device_string(device, what);
}

static function wrap(const char *name)
{
#define WRAP(text, own, saved)                                                                     \
    if (strcmp(name, text) == 0) {                                                                 \
        (saved) = (__typeof__(saved))find_real(name);                                              \
        return (function)(own);                                                                    \
    }
    WRAP("glDispatchCompute", dispatch, real.DispatchCompute)
    WRAP("glMemoryBarrier", barrier, real.MemoryBarrier)
    WRAP("glBindImageTexture", bind_image, real.BindImageTexture)
    WRAP("glTexStorage2D", allocate, real.TexStorage2D)
    WRAP("glTexSubImage2D", upload, real.TexSubImage2D)
    WRAP("glBufferData", fill_buffer, real.BufferData)
    WRAP("glGetBufferSubData", read_buffer, real.GetBufferSubData)
    WRAP("glGetTexImage", read_texture, real.GetTexImage)
    WRAP("glGetError", take_error, real.GetError)
    WRAP("glLinkProgram", link_program, real.LinkProgram)
    WRAP("glEnable", enable, real.Enable)
    WRAP("glGetString", name_of, real.GetString)
    WRAP("glBindTexture", find_real(name), real.BindTexture)
    WRAP("glGetTexLevelParameteriv", find_real(name), real.GetTexLevelParameteriv)
    WRAP("eglQueryDeviceStringEXT", device_string, real_device_string)
    return find_real(name);
}

static function next_function(const char *name)
{
    function found = NULL;
    void *symbol = dlsym(RTLD_NEXT, name);
    memcpy(&found, &symbol, sizeof found);
    return found;
}

function eglGetProcAddress(const char *name)
{
    find_real = (function(*)(const char *))next_function("eglGetProcAddress");
    return wrap(name);
}

/* The window's context is GLX's. */
function glfwGetProcAddress(const char *name);
function glfwGetProcAddress(const char *name)
{
    find_real = (function(*)(const char *))next_function("glfwGetProcAddress");
    return wrap(name);
}

EGLBoolean eglInitialize(EGLDisplay dpy, EGLint *major, EGLint *minor)
{
    if (++counts.starts == fault("crash-starting"))
        abort();
    return ((PFNEGLINITIALIZEPROC)next_function("eglInitialize"))(dpy, major, minor);
}

__attribute__((destructor)) static void write_counts(void)
{
    FILE *file = getenv("COUNTS") ? fopen(getenv("COUNTS"), "we") : NULL;
    if (!file)
        return;
    fprintf(file,
            "{\"starts\": %ld, \"links\": %ld, \"debug_outputs\": %ld, \"dispatches\": %ld, "
            "\"readbacks\": %ld, \"bytes_up\": %ld, \"bytes_down\": %ld, \"unguarded\": %ld}\n",
            counts.starts, counts.links, counts.debug_outputs, counts.dispatches, counts.readbacks,
            counts.up, counts.down, counts.unguarded);
    fclose(file);
}
