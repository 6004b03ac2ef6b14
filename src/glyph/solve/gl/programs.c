#include "glyph/solve/gl/programs.h"

#include "core/base/arena.h"
#include "core/base/remedy.h"
#include "media/files/embedded.h"

#include <stdio.h>
#include <string.h>

/* Uniform locations, as in the shaders. All but the last also index `has_uniform`. */
enum {
    EXTENT,
    STRIP,
    ARGUMENTS,
    WRAP_BITS,
    LEVELS
};

static const struct {
    const char *path, *defines;
} variants[] = {
#define PROGRAM(name, file, defines) {"shaders/" file ".comp", defines},
#include "shaders/variants.def"
#undef PROGRAM
};

static bool compile(const GladGLContext *gl, wv_program program, wv_gl_program *out,
                    wv_error *error)
{
    static const char *const uniforms[] = {"extent", "strip", "arguments", "wrap_bits"};
    char preamble[256] = "#version 430 core\n";
    for (const char *name = variants[program].defines; *name; name += strspn(name, " ")) {
        size_t used = strlen(preamble), length = strcspn(name, " ");
        snprintf(preamble + used, sizeof preamble - used, "#define %.*s\n", (int)length, name);
        name += length;
    }
    const char *sources[] = {preamble, (const char *)wv_embedded_find("shaders/common.glsl")->bytes,
                             (const char *)wv_embedded_find(variants[program].path)->bytes};
    out->id = gl->CreateShaderProgramv(GL_COMPUTE_SHADER, WV_COUNT_OF(sources), sources);
    GLint linked = GL_FALSE;
    gl->GetProgramiv(out->id, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[600] = "";
        gl->GetProgramInfoLog(out->id, sizeof log, NULL, log);
        return WV_FAIL(error, WV_ERROR_BACKEND, "the OpenGL driver rejects %s; %s. It says: %s",
                       variants[program].path, WV_REMEDY(WV_USE_CPU), log);
    }
    for (int i = 0; i < WV_COUNT_OF(uniforms); i++)
        out->has_uniform[i] = gl->GetUniformLocation(out->id, uniforms[i]) >= 0;
    return true;
}

bool wv_programs_compile(wv_gl_context *context, wv_gl_program programs[WV_PROGRAM_COUNT],
                         wv_error *error)
{
    for (int program = 0; program < WV_PROGRAM_COUNT; program++)
        if (!compile(&context->gl, (wv_program)program, &programs[program], error))
            return false;
    return wv_gl_check(context, error);
}

void wv_gl_dispatch(const GladGLContext *gl, const wv_gl_program *programs,
                    const wv_dispatch *dispatch)
{
    const wv_gl_program *program = &programs[dispatch->program];
    gl->UseProgram(program->id);
    for (int unit = 0; unit < WV_COUNT_OF(dispatch->images); unit++) {
        const wv_texture *texture = dispatch->images[unit];
        if (texture)
            gl->BindImageTexture((GLuint)unit, texture->id, 0, GL_FALSE, 0, GL_READ_WRITE,
                                 texture->format);
    }
    if (program->has_uniform[EXTENT])
        gl->Uniform2iv(EXTENT, 1, dispatch->extent);
    if (program->has_uniform[STRIP])
        gl->Uniform1i(STRIP, dispatch->strip);
    if (program->has_uniform[ARGUMENTS])
        gl->Uniform4iv(ARGUMENTS, 1, dispatch->arguments);
    if (program->has_uniform[WRAP_BITS])
        gl->Uniform1i(WRAP_BITS, dispatch->wrap_bits);
    if (dispatch->levels)
        gl->Uniform4iv(LEVELS, dispatch->arguments[0], dispatch->levels);
    gl->DispatchCompute((GLuint)dispatch->groups[0], (GLuint)dispatch->groups[1], 1);

    /* Every dispatch feeds the next. Only two kinds also feed the host. */
    GLbitfield next_uses = GL_SHADER_IMAGE_ACCESS_BARRIER_BIT | GL_SHADER_STORAGE_BARRIER_BIT;
    if (dispatch->program == WV_PROGRAM_SCALARS)
        next_uses |= GL_BUFFER_UPDATE_BARRIER_BIT;
    if (dispatch->program == WV_PROGRAM_DIRECTION)
        next_uses |= GL_TEXTURE_UPDATE_BARRIER_BIT;
    gl->MemoryBarrier(next_uses);
}
