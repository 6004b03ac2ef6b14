#include "media/files/shared_library.h"

#include <dlfcn.h>
#include <string.h>

bool wv_load_functions(const char *file, const char *purpose, const char *package,
                       const char *const *names, int count, void *functions, wv_error *error)
{
    void *library = dlopen(file, RTLD_LAZY | RTLD_LOCAL);
    for (int i = 0; i < count; i++) {
        void *address = library ? dlsym(library, names[i]) : NULL;
        if (!address)
            return WV_FAIL(
                error, WV_ERROR_BACKEND,
                "%s needs a library that could not be loaded (%s); install the package %s", purpose,
                dlerror(), package);
        memcpy((char *)functions + (size_t)i * sizeof address, &address, sizeof address);
    }
    return true;
}
