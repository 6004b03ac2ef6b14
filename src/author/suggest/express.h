#pragma once

#include "author/suggest/genome.h"

/* The edit operations that build a genome's glyph in a blank design. */
json_t *wv_genome_operations(const wv_sampler *sampler, const wv_genome *genome);
