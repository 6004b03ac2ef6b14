#include "glyph/solve/gl/programs.h"

#include "glyph/solve/gl/program_cache.h"
#include "media/files/embedded.h"

#include <stdio.h>
#include <string.h>

#define SOURCE_COUNT 4 /* the definitions, common.glsl, the program's file and main.glsl */

static const struct {
    const char *name, *path, *defines;
    wv_domain domain;
} variants[] = {
#define PROGRAM(name, file, domain, defines)                                                       \
    {#name, "shaders/" file ".comp", #domain " " defines, WV_##domain},
#include "shaders/variants.def"
#undef PROGRAM
};

/* Hardware wants squarish groups of whole waves, and all that a group can have where only one
 * runs. A software renderer goes through a group's invocations one vector after another. */
static const wv_group_shape shapes[2][3] = {
    {{WV_OVER_GRID, 16, 8, 1}, {WV_OVER_LIST, 128, 1, 1}, {WV_ONE_GROUP, 256, 1, 1}},
    {{WV_OVER_GRID, 32, 1, 16}, {WV_OVER_LIST, 128, 1, 1}, {WV_ONE_GROUP, 64, 1, 1}}};

bool wv_gl_walks_strips(const wv_gl_context *context)
{
    const char *wanted = getenv("WAVICON_GL_SHAPE");
    return wanted && *wanted ? strcmp(wanted, "strips") == 0 : context->is_software;
}

wv_group_shape wv_program_shape(wv_program program, bool walks_strips)
{
    return shapes[walks_strips][variants[program].domain];
}

static const char *source_of(const char *path)
{
    return (const char *)wv_embedded_find(path)->bytes;
}

static void write_definitions(wv_program program, wv_group_shape shape, char *out, size_t size)
{
    snprintf(
        out, size,
        "#version 430 core\n#define GROUP_WIDTH %d\n#define GROUP_HEIGHT %d\n#define STRIP %d\n",
        shape.width, shape.height, shape.strip);
    for (const char *name = variants[program].defines; *name; name += strspn(name, " ")) {
        size_t used = strlen(out), length = strcspn(name, " ");
        snprintf(out + used, size - used, "#define %.*s\n", (int)length, name);
        name += length;
    }
}

static GLuint link_program(const GladGLContext *gl, const char *const *sources, const char *path,
                           wv_error *error)
{
    GLuint shader = gl->CreateShader(GL_COMPUTE_SHADER), program = gl->CreateProgram();
    gl->ShaderSource(shader, SOURCE_COUNT, sources, NULL);
    gl->CompileShader(shader);
    gl->AttachShader(program, shader);
    gl->ProgramParameteri(program, GL_PROGRAM_BINARY_RETRIEVABLE_HINT, GL_TRUE);
    gl->LinkProgram(program);
    GLint compiled = GL_FALSE, linked = GL_FALSE;
    gl->GetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    gl->GetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[500] = "";
        if (compiled)
            gl->GetProgramInfoLog(program, sizeof log, NULL, log);
        else
            gl->GetShaderInfoLog(shader, sizeof log, NULL, log);
        wv_error_set(error, WV_ERROR_BACKEND, "the OpenGL driver rejects %s (%s)", path,
                     *log ? log : "it gives no reason");
        gl->DeleteProgram(program);
    }
    gl->DeleteShader(shader);
    return linked ? program : 0;
}

bool wv_program_compile(wv_gl_context *context, wv_program program, bool walks_strips,
                        wv_gl_program *out, wv_error *error)
{
    const GladGLContext *gl = &context->gl;
    char definitions[400], name[64];
    write_definitions(program, wv_program_shape(program, walks_strips), definitions,
                      sizeof definitions);
    snprintf(name, sizeof name, "%s-%s", walks_strips ? "strips" : "plain", variants[program].name);
    const char *sources[SOURCE_COUNT + 1] = {definitions, source_of("shaders/common.glsl"),
                                             source_of(variants[program].path),
                                             source_of("shaders/main.glsl")};
    GLuint id = wv_program_cache_load(context, name, sources);
    if (!id) {
        if (!(id = link_program(gl, sources, variants[program].path, error)))
            return false;
        wv_program_cache_store(context, name, sources, id);
    }
    *out = (wv_gl_program){id, gl->GetUniformLocation(id, "extent"),
                           gl->GetUniformLocation(id, "arguments"),
                           gl->GetUniformLocation(id, "rows")};
    return true;
}
