/* What stays the same between the ways to write a place's name. None of it guesses at a likeness.
 */
#pragma once

#include "core/base/text.h"

/* Its words in one order, spelt out, and without the small ones: "Congo, Dem. Rep." and
 * "Democratic Republic of the Congo" agree in this. */
const char *wv_words_of_name(wv_arena *arena, const char *name);

/* Without footnote marks and a remark in brackets, which `*remark` gets if there is one. A key such
 * as AT:Austria gives its code, and with `is_american` so does one such as 0500000US01001. */
const char *wv_without_remarks(wv_arena *arena, const char *name, bool is_american,
                               const char **remark);

/* A name that two countries have. It means `usual` only in a table that names `other` as well. */
typedef struct wv_shared_name {
    const char *name, *usual, *other;
} wv_shared_name;

const wv_shared_name *wv_find_shared_name(const char *text);

const char *wv_fold_county(wv_arena *arena, const char *name);

/* Of a folded name that ends in "county", "parish" or the like, without that; or else 0. */
int wv_length_without_rank(const char *folded);

/* Whether a county's FIPS code is that of an independent city. */
bool wv_is_city_code(const char *code);
