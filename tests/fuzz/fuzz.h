/* What libFuzzer calls with each input. */
#pragma once

#include "media/files/file.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
