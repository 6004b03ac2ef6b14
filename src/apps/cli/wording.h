/* Remedies, as the command line words them. */
#pragma once

#include "core/base/remedy.h"

extern wv_wording cli_wording;
