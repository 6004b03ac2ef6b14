/* A scene's system as Matrix Market files, for other solvers. */
#pragma once

#include "glyph/solve/edges.h"

/* Writes PREFIX.mtx, the matrix, and PREFIX_b.mtx, a right-hand side for each channel. */
bool wv_matrix_market_export(const wv_scene *scene, const char *prefix, wv_error *error);
