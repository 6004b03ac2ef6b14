/* Puts options into a design. */
#pragma once

#include "media/files/json.h"

/* These leave the object as it is for NULL, or for 0. */
void cli_set_text(json_t *object, const char *key, const char *text);
void cli_set_number(json_t *object, const char *key, double number);

/* The object at `key`, a new one if need be. */
json_t *cli_member(json_t *object, const char *key);

/* The parts between semicolons, or if there are none between commas. */
json_t *cli_listed_texts(const char *text);

/* To the list at `key`, which is made if need be. Takes over `item`. */
void cli_append(json_t *object, const char *key, json_t *item);
