/* Remedies, as the studio words them. For the rest the plain wording does. */
#pragma once

#include "core/base/remedy.h"

extern wv_wording wv_studio_wording;
