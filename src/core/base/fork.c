#include "core/base/fork.h"

#include <omp.h>
#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

/* GCC's runtime ends those of the calling thread only, which are all that the child would miss.
 * LLVM's copes with a fork by itself. */
static void end_idle_threads(void)
{
#ifndef KMP_VERSION_MAJOR
    omp_pause_resource_all(omp_pause_soft);
#endif
}

static void add_handler(void)
{
    pthread_atfork(end_idle_threads, NULL, NULL);
}

void wv_prepare_for_forks(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, add_handler);
}

bool wv_owns_threads(_Atomic pid_t *owner)
{
    pid_t first = 0, own = getpid();
    return atomic_compare_exchange_strong(owner, &first, own) || first == own;
}
