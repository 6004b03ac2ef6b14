/* Other solvers of the same system, for its three colour channels. */
#pragma once

#include "reference/direct.h"

/* A solver may be this far off, in 8-bit levels, for its rounded pixels to be within one. */
#define PEER_TOLERANCE 0.5

typedef struct peer_run {
    double seconds, error; /* the largest, in 8-bit levels */
    int iterations;
} peer_run;

#define HYPRE_SETTINGS 3

/* PFMG-preconditioned CG over the rows that are this MPI process's. It times the set-up and the
 * solves, but not the matrix's assembly. `iterations` has a count for each channel; `errors`
 * gets each one's. */
peer_run run_hypre(const wv_plain_system *system, const wv_color *truth, int setting,
                   const int iterations[3], double errors[3]);

/* Orzan and others' method: from a coarse grid up, with `effort` times 5 sweeps on the finest,
 * 10 on the next, and so on. */
peer_run run_jacobi(const wv_scene *scene, const wv_color *truth, int effort);
