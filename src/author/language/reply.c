#include "author/language/reply.h"

#include "core/base/glib_releases.h"

#define MOST_ATTEMPTS 1000 /* to find JSON at a bracket; each may read to the end */

/* Servers that separate reasoning put it in other members, or in parts of another type. */
static void append_content(GString *text, const json_t *content)
{
    if (json_is_string(content))
        g_string_append(text, json_string_value(content));
    for (size_t i = 0; i < json_array_size(content); i++) {
        const json_t *part = json_array_get(content, i);
        if (json_is_string(part))
            append_content(text, part);
        else if (wv_json_text_is(part, "type", "text") ||
                 wv_json_text_is(part, "type", "output_text"))
            append_content(text, json_object_get(part, "text"));
    }
}

static bool is_whole_json(const char *text)
{
    json_t *json = json_loads(text, 0, NULL);
    json_decref(json);
    return json != NULL;
}

/* The others leave it between tags. The opening tag may have been part of the prompt, and the
 * closing one is missing when the model was cut off. */
static const char *after_reasoning(const char *text)
{
    static const char *const tags[][2] = {{"<think>", "</think>"},
                                          {"<thinking>", "</thinking>"},
                                          {"<thought>", "</thought>"},
                                          {"<reason>", "</reason>"},
                                          {"<reasoning>", "</reasoning>"},
                                          {"[THINK]", "[/THINK]"},
                                          {"◁think▷", "◁/think▷"},
                                          {"<|begin_of_thought|>", "<|end_of_thought|>"},
                                          {"<|channel|>analysis", "<|channel|>final"}};
    for (int i = 0; i < WV_COUNT_OF(tags) && !is_whole_json(text); i++) {
        const char *end = NULL;
        for (int n = 0;
             n < MOST_ATTEMPTS && (end = strstr(text, tags[i][1])) && !is_whole_json(text); n++)
            text = end + strlen(tags[i][1]);
        if (strstr(text, tags[i][0]) && !is_whole_json(text))
            return "";
    }
    return text;
}

const char *wv_reply_text(wv_arena *arena, wv_bytes body)
{
    json_t *answer = json_loadb((const char *)body.data, body.size, 0, NULL);
    WV_DEFER(json_decref, answer);
    GString *text = g_string_new(NULL);
    WV_DEFER(wv_string_free, text);
    const json_t *choice = json_array_get(json_object_get(answer, "choices"), 0);
    append_content(text, json_object_get(json_object_get(choice, "message"), "content"));
    /* What is whole in a reply that was cut off is a draft, or a part of the answer. */
    bool is_cut_off = wv_json_text_is(choice, "finish_reason", "length");
    return wv_text_format(arena, "%s", is_cut_off ? "" : after_reasoning(text->str));
}

static json_t *operations_of(json_t *json)
{
    if (json_is_array(json))
        return json_object_get(json_array_get(json, 0), "op") ? json : NULL;
    return json_is_array(json_object_get(json, "operations")) ? json_object_get(json, "operations")
                                                              : NULL;
}

json_t *wv_reply_operations(const char *text)
{
    json_t *last = NULL;
    for (int attempts = 0; attempts < MOST_ATTEMPTS && (text = strpbrk(text, "{[")); attempts++) {
        json_error_t end;
        json_t *json = json_loads(text, JSON_DISABLE_EOF_CHECK, &end);
        if (operations_of(json)) {
            json_decref(last);
            last = json_incref(operations_of(json));
        }
        /* Nothing within broken JSON counts, but the bracket that broke it may start the answer. */
        text += MAX(json ? end.position : end.position - 1, 1);
        json_decref(json);
    }
    return last;
}
