#include "core/base/version.h"
#include "wavicon.h"

const char *wv_version(void)
{
    return wv_version_text;
}
