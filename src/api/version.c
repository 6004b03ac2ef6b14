#include "wavicon.h"

const char *wv_version(void)
{
    return WAVICON_VERSION;
}
