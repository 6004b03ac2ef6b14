#include "apps/cli/json_setters.h"

#include <glib.h>

void cli_set_text(json_t *object, const char *key, const char *text)
{
    if (text) /* a path need not be UTF-8 */
        json_object_set_new(object, key, json_string_nocheck(text));
}

void cli_set_number(json_t *object, const char *key, double number)
{
    if (number != 0.0)
        json_object_set_new(object, key, wv_json_number(number));
}

json_t *cli_member(json_t *object, const char *key)
{
    if (!json_object_get(object, key))
        json_object_set_new(object, key, json_object());
    return json_object_get(object, key);
}

json_t *cli_listed_texts(const char *text)
{
    json_t *list = json_array();
    char **parts = g_strsplit(text, strchr(text, ';') ? ";" : ",", -1);
    for (char **part = parts; *part; part++)
        json_array_append_new(list, wv_json_text(g_strstrip(*part)));
    g_strfreev(parts);
    return list;
}

void cli_append(json_t *object, const char *key, json_t *item)
{
    if (!json_object_get(object, key))
        json_object_set_new(object, key, json_array());
    json_array_append_new(json_object_get(object, key), item);
}
