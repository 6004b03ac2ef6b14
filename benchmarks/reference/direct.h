#pragma once

#include "apps/bench/plain_system.h"

/* By CHOLMOD, in double precision. False if it fails. */
bool solve_directly(const wv_plain_system *system, wv_color *out);
