#include "glyph/solve/gl/gpu.h"

#include "core/base/arena.h"
#include "core/base/clock.h"

#include <assert.h>
#include <string.h>

#define LIST_WIDTH (1 << 14)    /* as in common.glsl; the widest that OpenGL 4.3 guarantees */
#define MAX_GROUPS_IN_ROW 32768 /* under the 65535 that it guarantees */

typedef struct layout {
    GLenum format, channels, type;
    int bytes;
} layout;

static layout layout_of(GLenum format)
{
    static const layout known[] = {{GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, 4},
                                   {GL_RGBA32F, GL_RGBA, GL_FLOAT, 16},
                                   {GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT, 4},
                                   {GL_RGBA32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT, 16},
                                   {GL_R32I, GL_RED_INTEGER, GL_INT, 4},
                                   {GL_RG32I, GL_RG_INTEGER, GL_INT, 8},
                                   {GL_RGBA32I, GL_RGBA_INTEGER, GL_INT, 16}};
    int i = 0;
    while (i + 1 < WV_COUNT_OF(known) && known[i].format != format)
        i++;
    assert(known[i].format == format);
    return known[i];
}

static int divide_up(int count, int size)
{
    return (count + size - 1) / size;
}

static bool is_sound(wv_gpu *gpu, wv_error *error)
{
    gpu->has_failed = gpu->has_failed || !wv_gl_check(&gpu->context, &gpu->failure);
    if (gpu->has_failed && error)
        *error = gpu->failure;
    return !gpu->has_failed;
}

void wv_gpu_reserve(wv_gpu *gpu, wv_texture *texture, GLenum format, int width, int height,
                    int layers)
{
    const GladGLContext *gl = &gpu->context.gl;
    if (gpu->has_failed || (texture->format == format && texture->width == width &&
                            texture->height == height && texture->layers == layers))
        return;
    if (!texture->format) {
        assert(gpu->texture_count < WV_MOST_TEXTURES);
        gpu->textures[gpu->texture_count++] = texture;
    }
    GLenum target = layers ? GL_TEXTURE_2D_ARRAY : GL_TEXTURE_2D;
    gl->DeleteTextures(1, &texture->id);
    *texture = (wv_texture){0, format, width, height, layers};
    gl->GenTextures(1, &texture->id);
    gl->BindTexture(target, texture->id);
    if (layers)
        gl->TexStorage3D(target, 1, format, width, height, layers);
    else
        gl->TexStorage2D(target, 1, format, width, height);
    /* With the default filters an integer texture is incomplete, and reads as zero. */
    gl->TexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl->TexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    is_sound(gpu, NULL); /* nothing may run on a texture that has no memory */
}

void wv_gpu_reserve_list(wv_gpu *gpu, wv_texture *texture, GLenum format, int count)
{
    int rows = count / LIST_WIDTH + 1;
    wv_gpu_reserve(gpu, texture, format, LIST_WIDTH,
                   rows > texture->height ? rows : texture->height, 0);
}

static void upload(wv_gpu *gpu, const wv_texture *texture, int top, int width, int height,
                   const void *texels)
{
    const GladGLContext *gl = &gpu->context.gl;
    layout as = layout_of(texture->format);
    if (width == 0 || height == 0)
        return;
    gl->BindTexture(GL_TEXTURE_2D, texture->id);
    gl->TexSubImage2D(GL_TEXTURE_2D, 0, 0, top, width, height, as.channels, as.type, texels);
    gpu->traffic.bytes_up += (int64_t)width * height * as.bytes;
}

void wv_gpu_upload_list(wv_gpu *gpu, wv_texture *texture, GLenum format, const void *items,
                        int count)
{
    wv_gpu_reserve_list(gpu, texture, format, count);
    if (gpu->has_failed || count == 0)
        return;
    int full_rows = count / LIST_WIDTH;
    upload(gpu, texture, 0, LIST_WIDTH, full_rows, items);
    upload(gpu, texture, full_rows, count % LIST_WIDTH, 1,
           (const char *)items + (ptrdiff_t)full_rows * LIST_WIDTH * layout_of(format).bytes);
}

void wv_gpu_upload_rows(wv_gpu *gpu, const wv_texture *texture, const void *rows, int stride)
{
    if (gpu->has_failed)
        return;
    gpu->context.gl.PixelStorei(GL_UNPACK_ROW_LENGTH, stride);
    upload(gpu, texture, 0, texture->width, texture->height, rows);
    gpu->context.gl.PixelStorei(GL_UNPACK_ROW_LENGTH, 0);
}

void wv_gpu_reset(wv_gpu *gpu, const double tolerances[WV_SOLVES])
{
    const GladGLContext *gl = &gpu->context.gl;
    wv_progress start[WV_SOLVES];
    memset(start, 0, sizeof start);
    for (int solve = 0; solve < WV_SOLVES; solve++)
        start[solve].tolerance = (float)tolerances[solve];
    if (!gpu->progress)
        gl->GenBuffers(1, &gpu->progress);
    gl->BindBuffer(GL_SHADER_STORAGE_BUFFER, gpu->progress);
    gl->BufferData(GL_SHADER_STORAGE_BUFFER, sizeof start, start, GL_DYNAMIC_COPY);
    gpu->traffic.bytes_up += sizeof start;
    gpu->dispatches_since_reset = 0;
    is_sound(gpu, NULL);
}

void wv_gpu_select(wv_gpu *gpu, int solve)
{
    if (!gpu->has_failed)
        gpu->context.gl.BindBufferRange(GL_SHADER_STORAGE_BUFFER, 0, gpu->progress,
                                        (GLintptr)sizeof(wv_progress) * solve, sizeof(wv_progress));
}

void wv_gpu_count_groups(const wv_gpu *gpu, wv_program program, const int extent[2], int groups[2])
{
    wv_group_shape shape = wv_program_shape(program, gpu->walks_strips);
    groups[0] = groups[1] = 1;
    if (shape.domain == WV_OVER_GRID) {
        groups[0] = divide_up(extent[0], shape.width);
        groups[1] = divide_up(extent[1], shape.height * shape.strip);
    } else if (shape.domain == WV_OVER_LIST) {
        int count = divide_up(extent[1] - extent[0], shape.width);
        groups[1] = divide_up(count, MAX_GROUPS_IN_ROW);
        groups[0] = count ? divide_up(count, groups[1]) : 0;
    }
}

static bool has_program(wv_gpu *gpu, wv_program program)
{
    if (!gpu->has_failed && !gpu->programs[program].id)
        gpu->has_failed = !wv_program_compile(&gpu->context, program, gpu->walks_strips,
                                              &gpu->programs[program], &gpu->failure);
    return !gpu->has_failed;
}

void wv_gpu_dispatch(wv_gpu *gpu, const wv_dispatch *dispatch)
{
    const GladGLContext *gl = &gpu->context.gl;
    const wv_gl_program *program = &gpu->programs[dispatch->program];
    int groups[2];
    wv_gpu_count_groups(gpu, dispatch->program, dispatch->extent, groups);
    if (groups[0] == 0 || !has_program(gpu, dispatch->program))
        return;
    gl->UseProgram(program->id);
    for (int unit = 0; unit < WV_COUNT_OF(dispatch->images); unit++) {
        wv_binding image = dispatch->images[unit];
        bool is_layered = image.layer == WV_ALL_LAYERS;
        if (image.texture)
            gl->BindImageTexture((GLuint)unit, image.texture->id, 0, is_layered,
                                 is_layered ? 0 : image.layer, GL_READ_WRITE,
                                 image.texture->format);
    }
    gl->Uniform2iv(program->extent, 1, dispatch->extent);
    gl->Uniform4iv(program->arguments, WV_COUNT_OF(dispatch->arguments) / 4, dispatch->arguments);
    if (dispatch->rows)
        gl->Uniform4iv(program->rows, dispatch->row_count, dispatch->rows);
    double start = wv_seconds();
    gl->DispatchCompute((GLuint)groups[0], (GLuint)groups[1], 1);
    gl->MemoryBarrier(GL_SHADER_IMAGE_ACCESS_BARRIER_BIT | GL_SHADER_STORAGE_BARRIER_BIT);
    if (gpu->context.is_software) /* it does the work within the call */
        gpu->waited_seconds += wv_seconds() - start;
    gpu->dispatches_since_reset++;
    gpu->traffic.dispatches++;
}

void wv_gpu_flush(wv_gpu *gpu)
{
    double start = wv_seconds();
    gpu->context.gl.Flush();
    if (gpu->context.is_software)
        gpu->waited_seconds += wv_seconds() - start;
}

bool wv_gpu_read_progress(wv_gpu *gpu, wv_progress out[WV_SOLVES], wv_error *error)
{
    const GladGLContext *gl = &gpu->context.gl;
    size_t size = WV_SOLVES * sizeof *out;
    memset(out, 0, size);
    if (!is_sound(gpu, error))
        return false;
    /* Every picture ends with this read, so the barrier also serves what is done with it next. */
    gl->MemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT | GL_TEXTURE_UPDATE_BARRIER_BIT |
                      GL_TEXTURE_FETCH_BARRIER_BIT);
    gl->BindBuffer(GL_SHADER_STORAGE_BUFFER, gpu->progress);
    double start = wv_seconds();
    gl->GetBufferSubData(GL_SHADER_STORAGE_BUFFER, 0, (GLsizeiptr)size, out);
    gpu->waited_seconds += wv_seconds() - start;
    gpu->traffic.readbacks++;
    gpu->traffic.bytes_down += (int64_t)size;
    int64_t done = 0;
    for (int solve = 0; solve < WV_SOLVES; solve++)
        done += out[solve].dispatches;
    return is_sound(gpu, error) &&
           (done == gpu->dispatches_since_reset ||
            WV_FAIL(error, WV_ERROR_BACKEND, "the GPU ran %lld of the %d passes that it was given",
                    (long long)done, gpu->dispatches_since_reset));
}

bool wv_gpu_read_texture(wv_gpu *gpu, const wv_texture *texture, void *out, wv_error *error)
{
    /* No shader writes this: as a pixel it has colour without alpha, and as a float it is less than
     * 0. If it is still there, the read did not happen. */
    const uint8_t mark[4] = {1, 0, 0, 0}, float_mark[4] = {0, 0, 0x80, 0xbf};
    const GladGLContext *gl = &gpu->context.gl;
    layout as = layout_of(texture->format);
    size_t size = (size_t)texture->width * (size_t)texture->height * (size_t)as.bytes;
    const uint8_t *own_mark = as.type == GL_FLOAT ? float_mark : mark;
    uint8_t *last = (uint8_t *)out + size - sizeof mark;
    memcpy(last, own_mark, sizeof mark);
    gl->BindTexture(GL_TEXTURE_2D, texture->id);
    gl->GetTexImage(GL_TEXTURE_2D, 0, as.channels, as.type, out);
    gpu->traffic.readbacks++;
    gpu->traffic.bytes_down += (int64_t)size;
    return is_sound(gpu, error) &&
           (memcmp(last, own_mark, sizeof mark) != 0 ||
            WV_FAIL(error, WV_ERROR_BACKEND, "the GPU did not hand back its picture"));
}

bool wv_gpu_compile_all(wv_gpu *gpu, wv_error *error)
{
    for (int program = 0; program < WV_PROGRAM_COUNT; program++)
        has_program(gpu, (wv_program)program);
    return is_sound(gpu, error);
}

void wv_gpu_release(wv_gpu *gpu)
{
    for (int i = 0; i < gpu->texture_count; i++) {
        gpu->context.gl.DeleteTextures(1, &gpu->textures[i]->id);
        *gpu->textures[i] = (wv_texture){0};
    }
    gpu->texture_count = 0;
    gpu->has_failed = false;
}
