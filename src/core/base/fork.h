/* fork() copies only the calling thread. A library that has started threads of its own waits for
 * them for ever in the child. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

/* From now on OpenMP's idle threads end before each fork, and start anew when they are needed. */
void wv_prepare_for_forks(void);

/* For libraries whose threads cannot be ended. `*owner` starts as 0, and gets the first process
 * that asks. False in that process's children, where the library must not be used. */
bool wv_owns_threads(_Atomic pid_t *owner);
