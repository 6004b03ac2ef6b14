/* What every public function does round its work. */
#pragma once

#include "core/base/stage.h"

/* Runs `work` as a stage. `error` may be NULL, as it may for the library's users. */
static inline wv_status wv_api_call(bool (*work)(void *arguments, wv_error *error), void *arguments,
                                    wv_error *error)
{
    wv_error unused;
    error = error ? error : &unused;
    return wv_stage_run(work, arguments, error) ? WV_OK : error->status;
}
