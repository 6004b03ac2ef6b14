/* Runs several passes over a grid in one trip through memory. */
#pragma once

/* Does one pass on one row. It may use what earlier passes left in that row and the two beside
 * it, and nothing of its own pass from other rows. */
typedef void wv_pass(void *context, int row);

/* Each pass follows one row behind the one before, so its input is still in the cache. The
 * result is that of running the passes one after another, whatever the number of threads. */
void wv_wavefront(wv_pass *const *passes, int pass_count, int rows, int threads, void *context);
