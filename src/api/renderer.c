#include "glyph/solve/renderer.h"
#include "api/call.h"

typedef struct arguments {
    wv_backend backend;
    int threads;
    wv_renderer **out;
} arguments;

static bool create_renderer(void *context, wv_error *error)
{
    const arguments *a = context;
    return wv_api_has(a->out, "the place for the renderer", error) &&
           wv_renderer_start(a->backend, a->threads, a->out, error);
}

wv_status wv_renderer_create(wv_backend backend, int threads, wv_renderer **out, wv_error *error)
{
    return wv_api_call(create_renderer, &(arguments){backend, threads, out}, error);
}

void wv_renderer_destroy(wv_renderer *renderer)
{
    wv_renderer_free(renderer);
}
