#include "core/base/version.h"

const char wv_version_text[] = WAVICON_VERSION;
