/* The promises of wavicon.h. */
#include "unit.h"

#include "wavicon.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <pthread.h>
#include <string.h>

typedef struct job {
    const wv_icon *icon;
    wv_backend backend;
    wv_image image;
    wv_status status;
} job;

static void *render(void *argument)
{
    job *own = argument;
    wv_renderer *renderer = NULL;
    wv_glyph_options options = {sizeof options, .pixels = 96, .amplitude = 1,
                                .color_amplitude = 0.5};
    own->status = wv_renderer_create(own->backend, 1, &renderer, NULL);
    if (own->status == WV_OK)
        own->status = wv_glyph_render(renderer, own->icon, &options, &own->image, NULL);
    wv_renderer_destroy(renderer);
    return NULL;
}

static void threads_share_an_icon(void **state)
{
    job jobs[4];
    pthread_t threads[4];
    for (int i = 0; i < 4; i++) {
        jobs[i] = (job){*state, WV_BACKEND_CPU};
        assert_int_equal(pthread_create(&threads[i], NULL, render, &jobs[i]), 0);
    }
    for (int i = 0; i < 4; i++) {
        pthread_join(threads[i], NULL);
        assert_int_equal(jobs[i].status, WV_OK);
        assert_memory_equal(jobs[i].image.pixels, jobs[0].image.pixels,
                            (size_t)4 * jobs[0].image.width * jobs[0].image.height);
    }
    for (int i = 0; i < 4; i++)
        wv_image_free(&jobs[i].image);
}

static void the_callers_context_stays_current(void **state)
{
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    assert_true(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_ES_API));
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT,
                                          (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE});
    assert_true(context && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
    job own = {*state, WV_BACKEND_GL};
    render(&own);
    assert_int_equal(own.status, WV_OK);
    assert_ptr_equal(eglGetCurrentContext(), context);
    assert_int_equal(eglQueryAPI(), EGL_OPENGL_ES_API);
    assert_true(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT));
    assert_true(eglDestroyContext(display, context));
    wv_image_free(&own.image);
}

static void errors_are_returned(void **state)
{
    wv_error error;
    wv_icon *icon = NULL;
    wv_renderer *renderer = NULL;
    wv_image image;
    assert_int_equal(wv_icon_open("no-such.png", &icon, &error), WV_ERROR_FILE);
    assert_non_null(strstr(error.message, "no-such.png"));
    assert_int_equal(wv_icon_open("no-such-icon", &icon, &error), WV_ERROR_FILE);
    assert_non_null(
        strstr(error.message, "the manual lists the built-in icons")); /* not a command */
    assert_int_equal(wv_renderer_create(WV_BACKEND_CPU, 1, &renderer, NULL), WV_OK);
    wv_glyph_options options = {sizeof options, .amplitude = NAN};
    assert_int_equal(wv_glyph_render(renderer, *state, &options, &image, NULL), WV_ERROR_ARGUMENT);
    options = (wv_glyph_options){sizeof options, .amplitude = 1, .period = 1e-9};
    assert_int_equal(wv_glyph_render(renderer, *state, &options, &image, NULL), WV_ERROR_LIMIT);
    wv_renderer_destroy(renderer);
}

static int open_icon(void **state)
{
    wv_icon *icon = NULL;
    wv_status status = wv_icon_open("pepper", &icon, NULL);
    *state = icon;
    return status;
}

static int close_icon(void **state)
{
    wv_icon_destroy(*state);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(threads_share_an_icon),
                                       cmocka_unit_test(the_callers_context_stays_current),
                                       cmocka_unit_test(errors_are_returned)};
    return cmocka_run_group_tests(tests, open_icon, close_icon);
}
