#include "author/language/endpoint.h"

#include "author/edit/columns.h"
#include "author/edit/edit.h"
#include "author/language/http.h"
#include "author/language/phrases.h"
#include "author/language/reply.h"
#include "core/base/remedy.h"
#include "core/base/vec2.h"
#include "page/design/paths.h"
#include "page/design/schema.h"

#include <glib.h>

#define DEFAULT_SECONDS 60.0 /* for each request */
#define MOST_TRIES 3         /* of a request that meets a rate limit or a server's error */
#define LONGEST_WAIT 20.0    /* seconds; a server that asks for more is not tried again */
#define WAIT_A_TRY 0.5       /* seconds, times the tries so far: the least wait */
#define MOST_REPLIES 2       /* the first, and one to mend it */
#define ROUTE "/chat/completions"
#define INSTRUCTIONS                                                                               \
    "You edit a Wavicon glyph design. Answer with one JSON object, {\"operations\": [...]}, and "  \
    "nothing else. "                                                                               \
    "Each operation follows $defs/operation in the schema below. Targets are node ids, or page, "  \
    "panel or layout. "                                                                            \
    "Use only the columns given. If the request cannot be done, answer with no operations.\n"

static bool hide_path(json_t *path, const char *key, void *context)
{
    (void)key, (void)context;
    return wv_is_builtin_icon(json_string_value(path)) || json_string_set(path, "(file)") == 0;
}

static json_t *opening_messages(const json_t *design, const json_t *columns, const char *sentence)
{
    json_t *shown = json_deep_copy(design), *names = json_array();
    json_object_del(shown, "data");
    wv_design_each_path(shown, hide_path, NULL);
    for (size_t i = 0; i < json_array_size(columns); i++)
        json_array_append(names, json_object_get(json_array_get(columns, i), "name"));
    json_t *question = json_pack("{so so so}", "design", shown, "columns", names, "request",
                                 wv_json_text(sentence));
    json_t *own = json_deep_copy(wv_design_schema());
    char *text = json_dumps(question, JSON_COMPACT), *schema = json_dumps(own, JSON_COMPACT);
    json_t *messages = json_pack("[{ss ss+} {ss ss}]", "role", "system", "content", INSTRUCTIONS,
                                 schema, "role", "user", "content", text);
    free(text);
    free(schema);
    json_decref(own);
    json_decref(question);
    return messages;
}

/* The path gets the route, if it lacks it. A query, such as Azure's api-version, stays. */
static const char *completions_address(wv_arena *arena, const char *address)
{
    size_t query = strcspn(address, "?#"), length = query;
    while (length > 0 && address[length - 1] == '/')
        length--;
    const char *path = wv_text_copy(arena, address, length);
    return g_str_has_suffix(path, ROUTE)
               ? address
               : wv_text_format(arena, "%s" ROUTE "%s", path, address + query);
}

static bool post(wv_arena *arena, const wv_endpoint *endpoint, const json_t *request,
                 wv_reply *reply, wv_error *error)
{
    char *body = wv_need(json_dumps(request, JSON_COMPACT));
    WV_DEFER(free, body);
    for (int tries = 1;; tries++) {
        if (!wv_post_json(
                arena, completions_address(arena, endpoint->address), getenv(WV_KEY_VARIABLE), body,
                endpoint->seconds > 0.0 ? endpoint->seconds : DEFAULT_SECONDS, reply, error))
            return false;
        if ((reply->status != 429 && reply->status < 500) || tries == MOST_TRIES ||
            reply->wait > LONGEST_WAIT)
            return true;
        g_usleep((gulong)(1e6 * wv_max(reply->wait, WAIT_A_TRY * tries)));
    }
}

/* Reasoning models take no temperature but their own. A server's words are never repeated, since
 * some quote the key. */
static bool ask(wv_arena *arena, const wv_endpoint *endpoint, json_t *request, wv_reply *reply,
                wv_error *error)
{
    bool ok = post(arena, endpoint, request, reply, error);
    if (ok && (reply->status == 400 || reply->status == 422) &&
        strcasestr((const char *)reply->body.data, "temperature") &&
        json_object_del(request, "temperature") == 0)
        ok = post(arena, endpoint, request, reply, error);
    if (!ok || reply->status == 200)
        return ok;
    return WV_FAIL(
        error, WV_ERROR_BACKEND, "the endpoint answered with HTTP status %ld; %s", reply->status,
        reply->status == 429 ? "that is its rate limit, so try again later"
        : reply->status == 401 || reply->status == 403 ? "check the key in " WV_KEY_VARIABLE
                                                       : WV_REMEDY(WV_CHECK_MODEL));
}

static json_t *operations_in(const char *content, const json_t *design, wv_error *error)
{
    json_t *operations = wv_reply_operations(content), *changed = NULL;
    if (json_array_size(operations) == 0)
        wv_error_set(error, WV_ERROR_CONTENT, "it holds no operations");
    else
        changed = wv_apply_operations(design, operations, error);
    json_decref(changed ? changed : operations);
    return changed ? operations : NULL;
}

static bool note_path(json_t *path, const char *key, void *known)
{
    (void)key;
    return json_object_set(known, json_string_value(path), json_true()) == 0;
}

static bool is_known_path(json_t *path, const char *key, void *known)
{
    return json_object_get(known, json_string_value(path)) ||
           (strcmp(key, "icon") == 0 && wv_is_builtin_icon(json_string_value(path)));
}

/* A model may rearrange a design, but not point it at other files. */
static bool check_files(const json_t *design, const json_t *operations, wv_error *error)
{
    json_t *known = json_object(), *changed = wv_apply_operations(design, operations, error);
    wv_design_each_path((json_t *)design, note_path, known);
    bool ok = changed &&
              (wv_design_each_path(changed, is_known_path, known) ||
               WV_FAIL(error, WV_ERROR_CONTENT, "it names a file that the design does not have"));
    json_decref(known);
    json_decref(changed);
    return ok;
}

/* A faulty reply gets one chance to be mended. */
static json_t *ask_model(const wv_endpoint *endpoint, const json_t *design, const json_t *columns,
                         const char *sentence, wv_error *error)
{
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    json_t *messages = opening_messages(design, columns, sentence), *operations = NULL,
           *request = json_pack("{ss si so}", "model", endpoint->model, "temperature", 0,
                                "messages", messages);
    WV_DEFER(json_decref, request);
    wv_reply reply;
    for (int round = 0;
         !operations && round < MOST_REPLIES && ask(&arena, endpoint, request, &reply, error);
         round++) {
        const char *content = wv_reply_text(&arena, reply.body);
        if ((operations = operations_in(content, design, error)) &&
            !check_files(design, operations, error)) {
            json_decref(operations);
            operations = NULL;
        }
        if (!operations) {
            json_array_append_new(messages,
                                  json_pack("{ss ss}", "role", "assistant", "content", content));
            json_array_append_new(messages, json_pack("{ss so}", "role", "user", "content",
                                                      wv_json_text(error->message)));
            wv_error_prefix(
                error,
                "the model's reply cannot be used, so nothing has changed; say it another way");
        }
    }
    return operations;
}

json_t *wv_translate_sentence(const wv_endpoint *endpoint, const json_t *design,
                              const char *sentence, wv_error *error)
{
    json_t *columns = wv_design_columns(design, error);
    WV_DEFER(json_decref, columns);
    json_t *operations = !columns            ? NULL
                         : endpoint->address ? ask_model(endpoint, design, columns, sentence, error)
                                             : wv_parse_sentence(design, columns, sentence, error);
    const char *key = getenv(WV_KEY_VARIABLE);
    for (char *at = error->message; !operations && key && *key && (at = strstr(at, key));
         at += strlen(key))
        memset(at, '*', strlen(key));
    return operations;
}
