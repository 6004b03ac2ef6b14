/* The GLFW window. The solver borrows its context, so that pictures stay on the GPU. */
#include "apps/view/presenter.h"

#include "media/formats/icon_path.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <sys/stat.h>

#define WIDTH 960 /* of a new window, in screen coordinates */
#define HEIGHT 800
#define WATCH_SECONDS 0.2 /* between looks at whether the file has changed */
#define WHEEL_STEP 1.2F   /* the zoom for one notch */
#define ARROW_STEP 0.1F   /* of the window's shorter side */

typedef struct window {
    GLFWwindow *handle;
    wv_presenter presenter;
    wv_viewer *viewer;
    bool needs_frame;
    vec2 cursor;
    struct stat file;
} window;

static window *window_of(GLFWwindow *handle)
{
    return glfwGetWindowUserPointer(handle);
}

typedef struct keystroke {
    window *window;
    unsigned character;
} keystroke;

static bool type_character(void *context, wv_error *error)
{
    (void)error;
    const keystroke *k = context;
    k->window->needs_frame |= wv_viewer_type(k->window->viewer, k->character);
    return true;
}

static void on_character(GLFWwindow *handle, unsigned character)
{
    if (character == 'q')
        glfwSetWindowShouldClose(handle, GLFW_TRUE);
    window *w = window_of(handle);
    wv_error error;
    if (!wv_stage_run(type_character, &(keystroke){w, character}, &error)) {
        snprintf(w->viewer->notice, sizeof w->viewer->notice, "%s", error.message);
        w->needs_frame = true;
    }
}

static void on_key(GLFWwindow *handle, int key, int code, int action, int modifiers)
{
    (void)code, (void)modifiers;
    if (key == GLFW_KEY_ESCAPE)
        glfwSetWindowShouldClose(handle, GLFW_TRUE);
    /* GLFW numbers the four arrows in a row: right, left, down, up. */
    if (action == GLFW_RELEASE || key < GLFW_KEY_RIGHT || key > GLFW_KEY_UP)
        return;
    wv_viewer_pan(window_of(handle)->viewer,
                  (vec2){ARROW_STEP * (float)((key == GLFW_KEY_LEFT) - (key == GLFW_KEY_RIGHT)),
                         ARROW_STEP * (float)((key == GLFW_KEY_UP) - (key == GLFW_KEY_DOWN))});
    window_of(handle)->needs_frame = true;
}

static void on_cursor(GLFWwindow *handle, double x, double y)
{
    window *w = window_of(handle);
    int width = 0, height = 0;
    glfwGetWindowSize(handle, &width, &height);
    double unit = wv_max_int(1, wv_min_int(width, height));
    vec2 now = {(float)((x - 0.5 * width) / unit), (float)((y - 0.5 * height) / unit)};
    if (glfwGetMouseButton(handle, GLFW_MOUSE_BUTTON_LEFT) == GLFW_PRESS) {
        wv_viewer_pan(w->viewer, (vec2){now[0] - w->cursor[0], now[1] - w->cursor[1]});
        w->needs_frame = true;
    }
    glm_vec2_copy(now, w->cursor);
}

static void on_wheel(GLFWwindow *handle, double across, double along)
{
    (void)across;
    window *w = window_of(handle);
    wv_viewer_zoom(w->viewer, powf(WHEEL_STEP, (float)along), w->cursor);
    w->needs_frame = true;
}

static void on_refresh(GLFWwindow *handle)
{
    window_of(handle)->needs_frame = true;
}

static bool draw_frame(window *w, wv_error *error)
{
    int width = 0, height = 0;
    glfwGetFramebufferSize(w->handle, &width, &height);
    w->needs_frame = false;
    wv_frame frame = {0};
    WV_DEFER(wv_frame_release, &frame);
    bool ok =
        wv_viewer_paint(w->viewer, wv_max_int(width, 1), wv_max_int(height, 1), &frame, error);
    if (ok) {
        wv_presenter_show(&w->presenter, &frame);
        glfwSwapBuffers(w->handle);
    }
    char status[300], title[1500];
    snprintf(title, sizeof title, "Wavicon: %s %s",
             wv_viewer_status(w->viewer, status, sizeof status), w->viewer->notice);
    wv_utf8_repair(title);
    glfwSetWindowTitle(w->handle, title);
    return ok;
}

static void watch_file(window *w)
{
    struct stat now;
    if (wv_icon_file_stat(w->viewer->path, &now) != 0 ||
        (now.st_mtim.tv_sec == w->file.st_mtim.tv_sec &&
         now.st_mtim.tv_nsec == w->file.st_mtim.tv_nsec && now.st_size == w->file.st_size &&
         now.st_ino == w->file.st_ino))
        return;
    w->file = now;
    wv_error error;
    snprintf(w->viewer->notice, sizeof w->viewer->notice, "%s",
             wv_viewer_load(w->viewer, &error) ? "reloaded" : error.message);
    w->needs_frame = true;
}

static GLFWwindow *create_window(int major, int minor)
{
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, major);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, minor);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    return glfwCreateWindow(WIDTH, HEIGHT, "Wavicon", NULL, NULL);
}

/* Solving takes OpenGL 4.3, and showing the CPU's pictures only 3.3. */
static bool open_window(window *w, wv_error *error)
{
    const char *cause = NULL;
    if (!(w->handle = create_window(4, 3)) && !(w->handle = create_window(3, 3))) {
        glfwGetError(&cause);
        return WV_FAIL(
            error, WV_ERROR_BACKEND,
            "cannot open a window (%s); install an OpenGL driver, such as libgl1-mesa-dri",
            cause ? cause : "no reason given");
    }
    glfwSetWindowUserPointer(w->handle, w);
    glfwSetCharCallback(w->handle, on_character);
    glfwSetKeyCallback(w->handle, on_key);
    glfwSetCursorPosCallback(w->handle, on_cursor);
    glfwSetScrollCallback(w->handle, on_wheel);
    glfwSetWindowRefreshCallback(w->handle, on_refresh);
    glfwMakeContextCurrent(w->handle);
    return wv_presenter_open(&w->presenter, glfwGetProcAddress, error) &&
           wv_renderer_borrow_context(w->viewer->renderer, glfwGetProcAddress, error);
}

bool wv_viewer_run(wv_viewer *viewer, wv_error *error)
{
    if (!glfwInit())
        return WV_FAIL(error, WV_ERROR_BACKEND,
                       "there is no display to open a window on; set DISPLAY, or write a file with "
                       "`wavicon glyph` or `wavicon draw`");
    window w = {.viewer = viewer, .needs_frame = true};
    wv_icon_file_stat(viewer->path, &w.file);
    bool ok = open_window(&w, error);
    while (ok && !glfwWindowShouldClose(w.handle)) {
        ok = !w.needs_frame || draw_frame(&w, error);
        glfwWaitEventsTimeout(WATCH_SECONDS);
        watch_file(&w);
    }
    glfwTerminate();
    return ok;
}
