#include "glyph/solve/gl/context.h"

#include "core/base/remedy.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_DEVICES 16      /* of EGL's, that are tried */
#define CONTEXT_LOST 0x0507 /* GL_CONTEXT_LOST, which 4.3's header lacks */

static bool lists(const char *extensions, const char *name)
{
    return extensions && strstr(extensions, name);
}

static void GLAD_API_PTR on_debug_message(GLenum source, GLenum type, GLuint id, GLenum severity,
                                          GLsizei length, const GLchar *message, const void *user)
{
    (void)source, (void)id, (void)severity, (void)length;
    wv_gl_context *context = (wv_gl_context *)user;
    bool fault = type == GL_DEBUG_TYPE_ERROR || type == GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR ||
                 type == GL_DEBUG_TYPE_DEPRECATED_BEHAVIOR;
    if (fault && !context->complaint[0])
        snprintf(context->complaint, sizeof context->complaint, "%s", message);
}

static EGLContext create_context(EGLDisplay display)
{
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_DONT_CARE, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                             EGL_NONE};
    EGLConfig config = EGL_NO_CONFIG_KHR;
    EGLint found = 0;
    if (!eglChooseConfig(display, wanted, &config, 1, &found) || !found)
        config = EGL_NO_CONFIG_KHR;
    EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION,
                           4,
                           EGL_CONTEXT_MINOR_VERSION,
                           3,
                           EGL_CONTEXT_OPENGL_PROFILE_MASK,
                           EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                           EGL_CONTEXT_FLAGS_KHR,
                           getenv("WAVICON_GL_DEBUG") ? EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR : 0,
                           EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR,
                           EGL_LOSE_CONTEXT_ON_RESET_KHR,
                           EGL_NONE};
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, attributes);
    attributes[8] = EGL_NONE; /* not every driver can report a reset */
    return context ? context : eglCreateContext(display, config, EGL_NO_CONTEXT, attributes);
}

static bool is_software(const char *renderer)
{
    return strstr(renderer, "llvmpipe") || strstr(renderer, "softpipe") ||
           strstr(renderer, "SwiftShader");
}

/* Displays are shared by the whole process, so none is ever terminated. */
static bool try_platform(wv_gl_context *context, EGLenum platform, void *device, bool hardware_only)
{
    *context = (wv_gl_context){.display = eglGetPlatformDisplay(platform, device, NULL)};
    if (!context->display || !eglInitialize(context->display, NULL, NULL))
        return false;
    EGLenum api = eglQueryAPI();
    context->context = eglBindAPI(EGL_OPENGL_API) ? create_context(context->display) : NULL;
    eglBindAPI(api);
    if (context->context && wv_gl_enter(context, NULL)) {
        const GladGLContext *gl = &context->gl;
        if (gladLoadGLContext(&context->gl, eglGetProcAddress) && gl->VERSION_4_3) {
            snprintf(context->name, sizeof context->name, "%s",
                     (const char *)gl->GetString(GL_RENDERER));
            gl->Enable(GL_DEBUG_OUTPUT);
            gl->Enable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
            gl->DebugMessageCallback(on_debug_message, context);
            if (!hardware_only || !is_software(context->name))
                return true;
        }
        wv_gl_leave(context);
    }
    wv_gl_context_destroy(context);
    return false;
}

/* Asking the device spares starting a software driver only to learn that it is one. */
static bool try_devices(wv_gl_context *context, bool software, bool hardware_only)
{
    PFNEGLQUERYDEVICESEXTPROC query_devices =
        (PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT");
    PFNEGLQUERYDEVICESTRINGEXTPROC query_string =
        (PFNEGLQUERYDEVICESTRINGEXTPROC)eglGetProcAddress("eglQueryDeviceStringEXT");
    EGLDeviceEXT devices[MAX_DEVICES];
    EGLint count = 0;
    if (!lists(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "EGL_EXT_platform_device") ||
        !query_devices || !query_string || !query_devices(MAX_DEVICES, devices, &count))
        return false;
    for (int i = 0; i < count; i++)
        if (lists(query_string(devices[i], EGL_EXTENSIONS), "EGL_MESA_device_software") ==
                software &&
            try_platform(context, EGL_PLATFORM_DEVICE_EXT, devices[i], hardware_only))
            return true;
    return false;
}

bool wv_gl_context_create(wv_gl_context *context, bool hardware_only, wv_error *error)
{
    if (try_devices(context, false, hardware_only))
        return true;
    if (!hardware_only &&
        (try_platform(context, EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, false) ||
         try_devices(context, true, false)))
        return true;
    return WV_FAIL(error, WV_ERROR_BACKEND,
                   "no OpenGL 4.3 driver was found; %s, or install the GPU's driver "
                   "or Mesa (libegl-mesa0 and libgl1-mesa-dri)",
                   WV_REMEDY(WV_USE_CPU));
}

void wv_gl_context_destroy(wv_gl_context *context)
{
    if (context->context)
        eglDestroyContext(context->display, context->context);
    context->context = NULL;
}

bool wv_gl_enter(wv_gl_context *context, wv_error *error)
{
    context->previous.api = eglQueryAPI();
    context->previous.display = eglGetCurrentDisplay();
    context->previous.context = eglGetCurrentContext();
    context->previous.draw = eglGetCurrentSurface(EGL_DRAW);
    context->previous.read = eglGetCurrentSurface(EGL_READ);
    if (eglBindAPI(EGL_OPENGL_API) &&
        eglMakeCurrent(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE, context->context))
        return true;
    EGLint cause = eglGetError();
    eglBindAPI(context->previous.api);
    return WV_FAIL(error, WV_ERROR_BACKEND,
                   "the OpenGL context was lost (EGL error 0x%x); run again, or %s",
                   (unsigned)cause, WV_REMEDY(WV_USE_CPU));
}

void wv_gl_leave(wv_gl_context *context)
{
    eglMakeCurrent(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglBindAPI(context->previous.api);
    if (context->previous.context)
        eglMakeCurrent(context->previous.display, context->previous.draw, context->previous.read,
                       context->previous.context);
}

bool wv_gl_check(wv_gl_context *context, wv_error *error)
{
    GLenum code = context->gl.GetError();
    if (code == GL_NO_ERROR && !context->complaint[0])
        return true;
    if (code == GL_OUT_OF_MEMORY)
        wv_error_set(error, WV_ERROR_MEMORY,
                     "the GPU is out of memory; ask for fewer pixels, or %s",
                     WV_REMEDY(WV_USE_CPU));
    else if (code == CONTEXT_LOST)
        wv_error_set(error, WV_ERROR_BACKEND,
                     "the OpenGL context was lost when the GPU was reset; run again, or %s",
                     WV_REMEDY(WV_USE_CPU));
    else
        wv_error_set(error, WV_ERROR_BACKEND, "OpenGL failed (0x%x %s); %s", code,
                     context->complaint, WV_REMEDY(WV_USE_CPU));
    context->complaint[0] = '\0';
    return false;
}
