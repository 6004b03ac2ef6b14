#include "apps/view/presenter.h"

#include "media/files/embedded.h"

static void attach(const GladGLContext *gl, GLuint program, GLenum kind, const char *path)
{
    const char *source = (const char *)wv_embedded_find(path)->bytes;
    GLuint shader = gl->CreateShader(kind);
    gl->ShaderSource(shader, 1, &source, NULL);
    gl->CompileShader(shader);
    gl->AttachShader(program, shader);
    gl->DeleteShader(shader);
}

static GLuint create_texture(const GladGLContext *gl)
{
    GLuint texture = 0;
    gl->GenTextures(1, &texture);
    gl->BindTexture(GL_TEXTURE_2D, texture);
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    return texture;
}

bool wv_presenter_open(wv_presenter *presenter, GLADloadfunc find_function, wv_error *error)
{
    const GladGLContext *gl = &presenter->gl;
    GLint linked = GL_FALSE;
    if (gladLoadGLContext(&presenter->gl, find_function)) {
        presenter->program = gl->CreateProgram();
        attach(gl, presenter->program, GL_VERTEX_SHADER, "shaders/window.vert");
        attach(gl, presenter->program, GL_FRAGMENT_SHADER, "shaders/window.frag");
        gl->LinkProgram(presenter->program);
        gl->GetProgramiv(presenter->program, GL_LINK_STATUS, &linked);
        gl->GenVertexArrays(1, &presenter->vertices);
        presenter->picture = create_texture(gl);
        presenter->overlay = create_texture(gl);
    }
    return linked || WV_FAIL(error, WV_ERROR_BACKEND,
                             "cannot load OpenGL; install a driver, such as libgl1-mesa-dri");
}

void wv_presenter_show(const wv_presenter *presenter, const wv_frame *frame)
{
    const GladGLContext *gl = &presenter->gl;
    const wv_image *picture = &frame->part.image;
    int width = cairo_image_surface_get_width(frame->overlay),
        height = cairo_image_surface_get_height(frame->overlay);
    gl->ActiveTexture(GL_TEXTURE1);
    gl->BindTexture(GL_TEXTURE_2D, presenter->overlay);
    gl->TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_BGRA,
                   GL_UNSIGNED_INT_8_8_8_8_REV, cairo_image_surface_get_data(frame->overlay));
    gl->ActiveTexture(GL_TEXTURE0);
    gl->BindTexture(GL_TEXTURE_2D, frame->part.texture ? frame->part.texture : presenter->picture);
    if (picture->pixels)
        gl->TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, picture->width, picture->height, 0, GL_RGBA,
                       GL_UNSIGNED_BYTE, picture->pixels);
    gl->UseProgram(presenter->program);
    gl->Uniform4f(gl->GetUniformLocation(presenter->program, "paper"), frame->paper[0],
                  frame->paper[1], frame->paper[2], 1.0F);
    gl->Uniform4i(gl->GetUniformLocation(presenter->program, "place"), frame->part.left,
                  frame->part.top, picture->width, picture->height);
    gl->Uniform1i(gl->GetUniformLocation(presenter->program, "overlay"), 1);
    gl->Viewport(0, 0, width, height);
    gl->BindVertexArray(presenter->vertices);
    gl->DrawArrays(GL_TRIANGLES, 0, 3);
}
