#include "glyph/solve/gl/context.h"

#include "core/base/clock.h"
#include "core/base/remedy.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CONTEXT_LOST 0x0507 /* GL_CONTEXT_LOST, which 4.3's header lacks */
#define MOST_STALE_ERRORS 8 /* that are cleared; a lost context never runs out of them */

typedef struct device_list {
    EGLDeviceEXT items[WV_MAX_DEVICES];
    int count, hardware_count;
} device_list;

static bool lists(const char *extensions, const char *name)
{
    return extensions && strstr(extensions, name);
}

/* Asking the device spares starting a software driver only to learn that it is one. */
static device_list find_devices(void)
{
    PFNEGLQUERYDEVICESEXTPROC query_devices =
        (PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT");
    PFNEGLQUERYDEVICESTRINGEXTPROC query_string =
        (PFNEGLQUERYDEVICESTRINGEXTPROC)eglGetProcAddress("eglQueryDeviceStringEXT");
    EGLDeviceEXT all[WV_MAX_DEVICES];
    EGLint count = 0;
    device_list found = {0};
    if (!lists(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "EGL_EXT_platform_device") ||
        !query_devices || !query_string || !query_devices(WV_MAX_DEVICES, all, &count))
        return found;
    for (int software = 0; software < 2; software++) {
        found.hardware_count = found.count;
        for (int i = 0; i < count; i++)
            if (lists(query_string(all[i], EGL_EXTENSIONS), "EGL_MESA_device_software") == software)
                found.items[found.count++] = all[i];
    }
    return found;
}

int wv_gl_count_devices(void)
{
    return find_devices().count;
}

static bool wants_debug_output(void)
{
    const char *value = getenv("WAVICON_GL_DEBUG");
    return value && *value && strcmp(value, "0") != 0;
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

/* For the context that is current. */
static bool load_functions(wv_gl_context *context, GLADloadfunc find, bool hardware_only)
{
    const GladGLContext *gl = &context->gl;
    if (!gladLoadGLContext(&context->gl, find) || !gl->VERSION_4_3)
        return false;
    const char *name = (const char *)gl->GetString(GL_RENDERER);
    snprintf(context->name, sizeof context->name, "%s", name ? name : "an unnamed device");
    snprintf(context->version, sizeof context->version, "%s",
             (const char *)gl->GetString(GL_VERSION));
    context->is_software =
        lists(name, "llvmpipe") || lists(name, "softpipe") || lists(name, "SwiftShader");
    if (context->context && wants_debug_output()) {
        gl->Enable(GL_DEBUG_OUTPUT);
        gl->Enable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
        gl->DebugMessageCallback(on_debug_message, context);
    }
    return !(hardware_only && context->is_software);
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
                           wants_debug_output() ? EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR : 0,
                           EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR,
                           EGL_LOSE_CONTEXT_ON_RESET_KHR,
                           EGL_NONE};
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, attributes);
    attributes[8] = EGL_NONE; /* not every driver can report a reset */
    return context ? context : eglCreateContext(display, config, EGL_NO_CONTEXT, attributes);
}

static bool enter(const wv_gl_context *context)
{
    return eglBindAPI(EGL_OPENGL_API) &&
           eglMakeCurrent(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE, context->context);
}

static void leave(const wv_gl_context *context)
{
    eglMakeCurrent(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
}

/* Displays are shared by the whole process, so none is ever terminated. */
static bool try_platform(wv_gl_context *context, EGLenum platform, void *device, bool hardware_only)
{
    *context = (wv_gl_context){.display = eglGetPlatformDisplay(platform, device, NULL)};
    if (!context->display || !eglInitialize(context->display, NULL, NULL) ||
        !eglBindAPI(EGL_OPENGL_API) || !(context->context = create_context(context->display)))
        return false;
    bool ok = enter(context) && load_functions(context, eglGetProcAddress, hardware_only);
    leave(context);
    if (!ok)
        eglDestroyContext(context->display, context->context);
    return ok;
}

static bool find_context(wv_gl_context *context, wv_gl_choice choice, wv_error *error)
{
    device_list devices = find_devices();
    if (choice.has_device && choice.device >= devices.count)
        return WV_FAIL(error, WV_ERROR_BACKEND, "there is no OpenGL device %d; %s", choice.device,
                       WV_REMEDY(WV_LIST_DEVICES));
    if (choice.has_device)
        return try_platform(context, EGL_PLATFORM_DEVICE_EXT, devices.items[choice.device],
                            false) ||
               WV_FAIL(error, WV_ERROR_BACKEND, "device %d has no OpenGL 4.3 driver; %s",
                       choice.device, WV_REMEDY(WV_LIST_DEVICES));
    for (int i = 0; i < (choice.hardware_only ? devices.hardware_count : devices.count); i++)
        if (try_platform(context, EGL_PLATFORM_DEVICE_EXT, devices.items[i], choice.hardware_only))
            return true;
    return (!choice.hardware_only &&
            try_platform(context, EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, false)) ||
           WV_FAIL(error, WV_ERROR_BACKEND,
                   "no OpenGL 4.3 driver was found; %s, or install the GPU's driver "
                   "or Mesa (libegl-mesa0 and libgl1-mesa-dri)",
                   WV_REMEDY(WV_USE_CPU));
}

static bool do_work(void *argument, wv_error *error)
{
    const wv_gl_task *task = argument;
    wv_stage_word(task->wording);
    if (!task->context || !task->context->context)
        return task->work(task->argument, error);
    if (!enter(task->context))
        return WV_FAIL(error, WV_ERROR_BACKEND, "the OpenGL context was lost (EGL error 0x%x)",
                       (unsigned)eglGetError());
    return task->work(task->argument, error);
}

static void run_task(wv_gl_task *task)
{
    double start = wv_seconds();
    task->ok = wv_stage_run(do_work, task, &task->error);
    task->seconds = wv_seconds() - start;
}

static void *run_thread(void *argument)
{
    wv_gl_task *task = argument;
    run_task(task);
    if (task->context)
        leave(task->context);
    eglReleaseThread();
    return NULL;
}

void wv_gl_task_begin(wv_gl_task *task)
{
    task->wording = wv_stage_wording();
    if (task->context && !task->context->context) {
        run_task(task);
        task->waited_seconds = task->seconds;
        return;
    }
    task->has_thread = pthread_create(&task->thread, NULL, run_thread, task) == 0;
    if (!task->has_thread)
        task->ok = WV_FAIL(&task->error, WV_ERROR_MEMORY,
                           "no thread can be started for OpenGL; free some memory");
}

bool wv_gl_task_end(wv_gl_task *task, wv_error *error)
{
    double start = wv_seconds();
    if (task->has_thread)
        pthread_join(task->thread, NULL);
    task->has_thread = false;
    task->waited_seconds += wv_seconds() - start;
    if (!task->ok && error)
        *error = task->error;
    return task->ok;
}

typedef struct search {
    wv_gl_context *context;
    wv_gl_choice choice;
} search;

static bool run_search(void *argument, wv_error *error)
{
    const search *s = argument;
    return find_context(s->context, s->choice, error);
}

bool wv_gl_context_create(wv_gl_context *context, wv_gl_choice choice, wv_error *error)
{
    *context = (wv_gl_context){0};
    if (choice.find_function)
        return load_functions(context, choice.find_function, choice.hardware_only) ||
               WV_FAIL(error, WV_ERROR_BACKEND, "the window has no OpenGL 4.3 context; %s",
                       WV_REMEDY(WV_USE_CPU));
    wv_gl_task task = {NULL, run_search, &(search){context, choice}};
    wv_gl_task_begin(&task);
    if (wv_gl_task_end(&task, error))
        return true;
    *context = (wv_gl_context){0};
    return false;
}

static bool destroy(void *argument, wv_error *error)
{
    (void)error;
    const wv_gl_context *context = argument;
    return eglDestroyContext(context->display, context->context);
}

/* On a thread too: drivers make a context current to destroy it. */
void wv_gl_context_destroy(wv_gl_context *context)
{
    if (context->context) {
        wv_gl_task task = {NULL, destroy, context};
        wv_gl_task_begin(&task);
        wv_gl_task_end(&task, NULL);
    }
    context->context = NULL;
}

bool wv_gl_check(wv_gl_context *context, wv_error *error)
{
    GLenum code = context->gl.GetError();
    if (code == GL_NO_ERROR && !context->complaint[0])
        return true;
    if (code == GL_OUT_OF_MEMORY)
        wv_error_set(error, WV_ERROR_MEMORY, "the GPU is out of memory");
    else if (code == CONTEXT_LOST)
        wv_error_set(error, WV_ERROR_BACKEND, "the OpenGL context was lost when the GPU was reset");
    else
        wv_error_set(error, WV_ERROR_BACKEND, "OpenGL failed (0x%x%s%s)", code,
                     context->complaint[0] ? " " : "", context->complaint);
    for (int i = 0; i < MOST_STALE_ERRORS && context->gl.GetError() != GL_NO_ERROR; i++)
        continue;
    context->complaint[0] = '\0';
    return false;
}
