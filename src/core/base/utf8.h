#pragma once

#include <stddef.h>

/* The number of leading bytes that are valid UTF-8. */
size_t wv_utf8_valid_length(const char *text, size_t length);

/* Replaces each invalid byte with '?'. */
void wv_utf8_repair(char *text);
