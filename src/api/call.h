/* What every public function does round its work. */
#pragma once

#include "core/base/fork.h"
#include "core/base/stage.h"

/* Runs `work` as a stage. `error` may be NULL, as it may for the library's users. */
static inline wv_status wv_api_call(bool (*work)(void *arguments, wv_error *error), void *arguments,
                                    wv_error *error)
{
    wv_prepare_for_forks();
    wv_error unused;
    error = error ? error : &unused;
    return wv_stage_run(work, arguments, error) ? WV_OK : error->status;
}

static inline bool wv_api_has(const void *argument, const char *name, wv_error *error)
{
    return argument || WV_FAIL(error, WV_ERROR_ARGUMENT, "%s is NULL; pass one", name);
}
