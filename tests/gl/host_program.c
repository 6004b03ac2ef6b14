/* host_program glx|egl: a program with a window and a context of its own, which has the library
 * draw on the GPU. It says what went wrong, if anything did. */
#include <glad/gl.h>
#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wavicon.h>

static void require(bool holds, const char *fault)
{
    if (!holds) {
        fprintf(stderr, "%s\n", fault);
        exit(1);
    }
}

static wv_image draw_glyph(wv_backend backend, const wv_icon *icon)
{
    wv_glyph_options options = {sizeof options, .pixels = 96, .color_amplitude = 0.5};
    wv_renderer *renderer = NULL;
    wv_image image = {0};
    wv_error error = {0};
    require(wv_renderer_create(backend, 0, &renderer, &error) == WV_OK &&
                wv_glyph_render(renderer, icon, &options, &image, &error) == WV_OK,
            error.message);
    wv_renderer_destroy(renderer);
    return image;
}

int main(int count, char **words)
{
    require(count == 2 && glfwInit(), "there is no display");
    glfwWindowHint(GLFW_CONTEXT_CREATION_API,
                   strcmp(words[1], "egl") == 0 ? GLFW_EGL_CONTEXT_API : GLFW_NATIVE_CONTEXT_API);
    GLFWwindow *window = glfwCreateWindow(32, 32, "host", NULL, NULL);
    require(window, "there is no window");
    glfwMakeContextCurrent(window);
    GladGLContext gl;
    require(gladLoadGLContext(&gl, glfwGetProcAddress), "there is no OpenGL");
    GLuint texture = 0;
    gl.GenTextures(1, &texture);
    gl.BindTexture(GL_TEXTURE_2D, texture);
    gl.ClearColor(1.0F, 0.0F, 1.0F, 1.0F);
    gl.Enable(GL_NONE); /* an error, which must still be there to fetch */

    wv_icon *icon = NULL;
    require(wv_icon_open("heart", &icon, NULL) == WV_OK, "there is no icon");
    wv_image by_gl = draw_glyph(WV_BACKEND_GL, icon), by_cpu = draw_glyph(WV_BACKEND_CPU, icon);
    for (int i = 0; i < 4 * by_cpu.width * by_cpu.height; i++)
        require(abs(by_gl.pixels[i] - by_cpu.pixels[i]) * by_cpu.pixels[i | 3] <= 2 * 255,
                "the glyph is wrong");

    GLint bound = 0;
    GLubyte pixel[4] = {0};
    require(gl.GetError() == GL_INVALID_ENUM, "the context is not current, or its error was taken");
    gl.GetIntegerv(GL_TEXTURE_BINDING_2D, &bound);
    gl.Clear(GL_COLOR_BUFFER_BIT);
    gl.ReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    require((GLuint)bound == texture && pixel[0] == 255 && pixel[1] == 0 && pixel[2] == 255,
            "the context's state has changed");
    wv_image_free(&by_gl);
    wv_image_free(&by_cpu);
    wv_icon_destroy(icon);
    glfwTerminate();
    return 0;
}
