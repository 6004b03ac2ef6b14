/* The promises of wavicon.h. */
#include "unit.h"

#include "wavicon.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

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

static void null_is_an_error(void **state)
{
    wv_icon *icon = NULL;
    wv_renderer *renderer = NULL;
    wv_image image = {8, 8, NULL}, whole = {1, 1, (uint8_t[4]){0}};
    assert_int_equal(wv_renderer_create(WV_BACKEND_CPU, 1, &renderer, NULL), WV_OK);
    const wv_status results[] = {wv_icon_open(NULL, &icon, NULL),
                                 wv_icon_open("virus", NULL, NULL),
                                 wv_icon_trace(NULL, &icon, NULL),
                                 wv_icon_trace(&(wv_image){8, 8, NULL}, &icon, NULL),
                                 wv_icon_trace(&whole, NULL, NULL),
                                 wv_renderer_create(WV_BACKEND_CPU, 1, NULL, NULL),
                                 wv_glyph_render(NULL, *state, NULL, &image, NULL),
                                 wv_glyph_render(renderer, NULL, NULL, &image, NULL),
                                 wv_glyph_render(renderer, *state, NULL, NULL, NULL)};
    for (size_t i = 0; i < sizeof results / sizeof *results; i++)
        assert_int_equal(results[i], WV_ERROR_ARGUMENT);
    wv_renderer_destroy(renderer);
    wv_renderer_destroy(NULL);
    wv_icon_destroy(NULL);
    wv_image_free(NULL);
}

/* Draws with the parent's renderer, and then with one of its own. A hang ends in the alarm. */
static int draw_in_child(wv_renderer *inherited, wv_backend backend, const wv_icon *icon,
                         const wv_image *expected)
{
    wv_status wanted = backend == WV_BACKEND_GL ? WV_ERROR_BACKEND : WV_OK;
    wv_renderer *own = NULL;
    wv_image image;
    alarm(60);
    if (wv_glyph_render(inherited, icon, NULL, &image, NULL) != wanted)
        return 1;
    wv_renderer_destroy(inherited);
    if (wv_renderer_create(backend, 2, &own, NULL) != wanted)
        return 2;
    if (!own && wv_renderer_create(WV_BACKEND_CPU, 2, &own, NULL) != WV_OK)
        return 3;
    return wv_glyph_render(own, icon, NULL, &image, NULL) != WV_OK ||
           (wanted == WV_OK &&
            memcmp(image.pixels, expected->pixels, (size_t)4 * image.width * image.height) != 0);
}

static void a_forked_child_draws_too(void **state)
{
    for (wv_backend backend = WV_BACKEND_AUTO; backend <= WV_BACKEND_CPU; backend++) {
        wv_renderer *renderer = NULL;
        wv_image image;
        int status = -1;
        assert_int_equal(wv_renderer_create(backend, 2, &renderer, NULL), WV_OK);
        assert_int_equal(wv_glyph_render(renderer, *state, NULL, &image, NULL), WV_OK);
        pid_t child = fork();
        if (child == 0)
            _exit(draw_in_child(renderer, backend, *state, &image));
        assert_int_equal(waitpid(child, &status, 0), child);
        assert_int_equal(status, 0);
        wv_image_free(&image);
        assert_int_equal(wv_glyph_render(renderer, *state, NULL, &image, NULL), WV_OK);
        wv_image_free(&image);
        wv_renderer_destroy(renderer);
    }
}

static void a_blur_after_a_fork_is_refused_and_does_not_hang(void **state)
{
    (void)state;
    char path[] = "/tmp/wavicon-XXXXXX.svg";
    int file = mkstemps(path, 4), status = -1;
    wv_icon *icon = NULL;
    dprintf(file,
            "<svg viewBox='0 0 9 9'><filter id='f'><feGaussianBlur stdDeviation='.1'/></filter>"
            "<circle cx='5' cy='5' r='3' filter='url(#f)'/></svg>");
    close(file);
    assert_int_equal(wv_icon_open(path, &icon, NULL), WV_OK);
    wv_icon_destroy(icon);
    pid_t child = fork();
    if (child == 0) {
        alarm(60);
        _exit(wv_icon_open(path, &icon, NULL) != WV_ERROR_BACKEND ||
              wv_icon_open("virus", &icon, NULL) != WV_OK);
    }
    waitpid(child, &status, 0);
    unlink(path);
    assert_int_equal(status, 0);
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
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_share_an_icon),
        cmocka_unit_test(the_callers_context_stays_current),
        cmocka_unit_test(errors_are_returned),
        cmocka_unit_test(null_is_an_error),
        cmocka_unit_test(a_forked_child_draws_too),
        cmocka_unit_test(a_blur_after_a_fork_is_refused_and_does_not_hang)};
    return cmocka_run_group_tests(tests, open_icon, close_icon);
}
