#include "author/language/clause.h"

#include "core/base/glib_releases.h"

const char *wv_said(const wv_clause *clause, const char *group)
{
    char *words = g_match_info_fetch_named(clause->match, group);
    WV_DEFER(g_free, words);
    return words ? wv_text_copy(clause->speaker->arena, words, strlen(words)) : "";
}

bool wv_mentions(const wv_clause *clause, const char *group, const char *words)
{
    return g_regex_match_simple(words, wv_said(clause, group), G_REGEX_CASELESS, 0);
}

json_t *wv_add_modify(const wv_clause *clause, const char *target, json_t *params)
{
    json_t *operation = json_pack("{ss ss so}", "op", "modify", "target", target, "params", params);
    return json_array_append_new(clause->operations, operation) == 0 ? operation : NULL;
}
