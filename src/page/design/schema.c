/* Knows just the keywords that the schema uses. Debian has no JSON Schema library for C, and the
 * general ones cannot tell which branch of an anyOf was meant, which is what makes errors useful.
 */
#include "page/design/schema.h"

#include "core/channels/level_table.h"
#include "media/files/embedded.h"

#include <math.h>
#include <pthread.h>
#include <stdarg.h>
#include <string.h>

#define MOST_NAMES 96 /* keys or choices that a message picks from */
/* In JSON: a group takes two levels, and the page some. */
#define MOST_DEPTH (2 * WV_MAX_NESTING + 8)

typedef struct checker {
    json_t *root;
    char path[600];
    wv_error *error;
} checker;

typedef struct names {
    const char *items[MOST_NAMES];
    int count;
} names;

static bool fail(const checker *c, const char *format, ...) WV_PRINTF(2);
static bool fail(const checker *c, const char *format, ...)
{
    char message[900];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return WV_FAIL(c->error, WV_ERROR_CONTENT, "%.400s: %s",
                   *c->path ? c->path + (*c->path == '.') : "at the top", message);
}

static bool fail_for_name(const checker *c, const char *kind, const char *name, const names *known)
{
    char list[600];
    const char *nearest = wv_nearest_name(name, known->items, known->count);
    if (nearest)
        return fail(c, "\"%.80s\" is not a %s here; did you mean \"%s\"?", name, kind, nearest);
    return fail(c, "\"%.80s\" is not a %s here; write one of: %s", name, kind,
                wv_text_join(list, sizeof list, known->items, known->count));
}

static void add_name(names *list, const char *name)
{
    if (name && list->count < MOST_NAMES)
        list->items[list->count++] = name;
}

static void add_names(names *list, const json_t *array)
{
    for (size_t i = 0; i < json_array_size(array); i++)
        add_name(list, json_string_value(json_array_get(array, i)));
}

static json_t *resolve(const checker *c, json_t *schema)
{
    const char *reference = wv_json_text_at(schema, "$ref");
    return reference
               ? json_object_get(json_object_get(c->root, "$defs"), strrchr(reference, '/') + 1)
               : schema;
}

static bool is_of_type(const json_t *value, const char *type)
{
    static const char *const types[] = {
        [JSON_OBJECT] = "object",  [JSON_ARRAY] = "array", [JSON_STRING] = "string",
        [JSON_INTEGER] = "number", [JSON_REAL] = "number", [JSON_TRUE] = "boolean",
        [JSON_FALSE] = "boolean",  [JSON_NULL] = "null"};
    if (strcmp(type, "integer") == 0)
        return json_is_number(value) && json_number_value(value) == round(json_number_value(value));
    return strcmp(type, types[json_typeof(value)]) == 0;
}

static names types_of(const json_t *schema)
{
    names types = {.count = 0};
    add_name(&types, wv_json_text_at(schema, "type"));
    add_names(&types, json_object_get(schema, "type"));
    if (json_object_get(schema, "enum"))
        add_name(&types, json_is_string(json_array_get(json_object_get(schema, "enum"), 0))
                             ? "string"
                             : "integer");
    return types;
}

static bool has_type(const json_t *schema, const json_t *value)
{
    names types = types_of(schema);
    for (int i = 0; i < types.count; i++)
        if (is_of_type(value, types.items[i]))
            return true;
    return types.count == 0;
}

static bool is_listed(const json_t *listed, const json_t *value)
{
    for (size_t i = 0; i < json_array_size(listed); i++) {
        const json_t *item = json_array_get(listed, i);
        /* To JSON Schema, 1.0 is 1. */
        if (json_is_number(item) && json_is_number(value)
                ? json_number_value(item) == json_number_value(value)
                : json_equal(item, value))
            return true;
    }
    return false;
}

typedef struct alternatives {
    names kinds, keys, types; /* choices for such a key, the keys themselves, and JSON types */
} alternatives;

/* The branch that `value` was meant for, by its JSON type and its first required key. */
static json_t *choose_branch(const checker *c, json_t *schema, const json_t *value,
                             alternatives *others)
{
    json_t *branches = json_object_get(schema, "anyOf");
    for (size_t i = 0; i < json_array_size(branches); i++) {
        json_t *branch = resolve(c, json_array_get(branches, i)), *inner = NULL;
        if (json_object_get(branch, "anyOf")) {
            if ((inner = choose_branch(c, branch, value, others)))
                return inner;
            continue;
        }

        const char *key = json_string_value(json_array_get(json_object_get(branch, "required"), 0));
        const json_t *kinds =
            key ? json_object_get(json_object_get(json_object_get(branch, "properties"), key),
                                  "enum")
                : NULL;
        if (has_type(branch, value) && (kinds ? is_listed(kinds, json_object_get(value, key))
                                              : !key || json_object_get(value, key)))
            return branch;
        add_names(&others->kinds, kinds);
        add_name(&others->keys, key);
        const char *type = types_of(branch).items[0];
        if (others->types.count == 0 ||
            strcmp(type, others->types.items[others->types.count - 1]) != 0)
            add_name(&others->types, type);
    }
    return NULL;
}

static bool fail_for_branch(checker *c, const json_t *value, const alternatives *others)
{
    char list[500];

    if (!json_is_object(value) || others->keys.count == 0)
        return fail(c, "the value has the wrong form; write one of: %s",
                    wv_text_join(list, sizeof list, others->types.items, others->types.count));
    if (others->kinds.count == 0)
        return json_object_size(value)
                   ? fail_for_name(c, "key to start with",
                                   json_object_iter_key(json_object_iter((json_t *)value)),
                                   &others->keys)
                   : fail(c, "it is empty; give it a \"%s\"", others->keys.items[0]);
    const char *key = others->keys.items[0], *kind = wv_json_text_at(value, key);
    if (!kind)
        return fail(c, "\"%s\" is missing; write one of: %s", key,
                    wv_text_join(list, sizeof list, others->kinds.items, others->kinds.count));
    snprintf(c->path + strlen(c->path), sizeof c->path - strlen(c->path), ".%s", key);
    return fail_for_name(c, "choice", kind, &others->kinds);
}

/* The schema of a key, among an object's own and those of its allOf; `known` collects the keys. */
static json_t *find_property(const checker *c, json_t *schema, const char *key, names *known)
{
    json_t *properties = json_object_get(schema, "properties"),
           *found = json_object_get(properties, key), *bases = json_object_get(schema, "allOf");
    for (void *member = found ? NULL : json_object_iter(properties); member;
         member = json_object_iter_next(properties, member))
        add_name(known, json_object_iter_key(member));
    for (size_t i = 0; !found && i < json_array_size(bases); i++)
        found = find_property(c, resolve(c, json_array_get(bases, i)), key, known);
    return found ? found : json_object_get(schema, "additionalProperties");
}

static bool check(checker *c, json_t *schema, const json_t *value, int depth);

static bool check_object(checker *c, json_t *schema, json_t *value, int depth)
{
    size_t length = strlen(c->path);
    for (void *member = json_object_iter(value); member;
         member = json_object_iter_next(value, member)) {
        const char *key = json_object_iter_key(member);
        names known = {.count = 0};
        json_t *own = find_property(c, schema, key, &known);
        snprintf(c->path + length, sizeof c->path - length, ".%s", key);
        if (!(own ? check(c, own, json_object_iter_value(member), depth + 1)
                  : fail_for_name(c, "key", key, &known)))
            return false;
        c->path[length] = '\0';
    }
    const json_t *required = json_object_get(schema, "required");
    for (size_t i = 0; i < json_array_size(required); i++)
        if (!json_object_get(value, json_string_value(json_array_get(required, i))))
            return fail(c, "\"%s\" is missing; add it",
                        json_string_value(json_array_get(required, i)));
    return true;
}

static bool check_bounds(const checker *c, const json_t *schema, const char *lowest,
                         const char *highest, double value, const char *what)
{
    if (json_object_get(schema, lowest) && value < wv_json_number_at(schema, lowest))
        return fail(c, "%s is %g; make it at least %g", what, value,
                    wv_json_number_at(schema, lowest));
    if (json_object_get(schema, highest) && value > wv_json_number_at(schema, highest))
        return fail(c, "%s is %g; make it at most %g", what, value,
                    wv_json_number_at(schema, highest));
    return true;
}

static bool check_array(checker *c, json_t *schema, const json_t *value, int depth)
{
    size_t length = strlen(c->path);
    bool ok = check_bounds(c, schema, "minItems", "maxItems", (double)json_array_size(value),
                           "the list's length");
    for (size_t i = 0; ok && i < json_array_size(value); i++) {
        snprintf(c->path + length, sizeof c->path - length, "[%zu]", i);
        ok = check(c, json_object_get(schema, "items"), json_array_get(value, i), depth + 1);
        c->path[length] = '\0';
    }
    return ok;
}

static bool check(checker *c, json_t *schema, const json_t *value, int depth)
{
    if (depth > MOST_DEPTH)
        return WV_FAIL(c->error, WV_ERROR_LIMIT,
                       "nodes are nested more than %d deep; flatten the glyph", WV_MAX_NESTING);
    schema = resolve(c, schema);
    if (json_object_size(schema) == 0)
        return true;
    alternatives others;
    others.kinds.count = others.keys.count = others.types.count = 0;
    if (json_object_get(schema, "anyOf") && !(schema = choose_branch(c, schema, value, &others)))
        return fail_for_branch(c, value, &others);
    char list[100];
    names choices = types_of(schema);
    if (!has_type(schema, value))
        return fail(c, "the value has the wrong form; write it as: %s",
                    wv_text_join(list, sizeof list, choices.items, choices.count));
    const json_t *listed = json_object_get(schema, "enum");
    if (listed && !is_listed(listed, value)) {
        choices.count = 0;
        add_names(&choices, listed);
        return json_is_string(value)
                   ? fail_for_name(c, "choice", json_string_value(value), &choices)
                   : fail(c, "this Wavicon reads version 1, not %g; upgrade it",
                          json_number_value(value));
    }
    if (json_is_object(value))
        return check_object(c, schema, (json_t *)value, depth);
    return json_is_array(value)
               ? check_array(c, schema, value, depth)
               : !json_is_number(value) || check_bounds(c, schema, "minimum", "maximum",
                                                        json_number_value(value), "the number");
}

/* Parsed once and never changed, so threads may share it. */
static json_t *shared_schema;

static json_t *reference(const char *definition)
{
    return json_pack("{ss+}", "$ref", "#/$defs/", definition);
}

/* A level, or what its kind has in place of one; and else a mapping, an expression or a list. */
static json_t *channel_schema(const wv_channel_traits *channel)
{
    if (channel->kind == WV_KIND_NUMBER)
        return reference("level");
    bool is_shape = channel->kind == WV_KIND_SHAPE;
    json_t *named = is_shape ? json_pack("{so}", "enum",
                                         wv_json_texts(&(wv_string_list){
                                             (const char **)wv_shape_names, WV_SHAPE_COUNT}))
                             : json_pack("{ss}", "type", "string");
    return json_pack("{s[o{ss si si}ooo]}", "anyOf", named, "type", "number", "minimum", 1,
                     "maximum", is_shape ? WV_SHAPE_COUNT : WV_MAX_LEVEL_COUNT, reference("field"),
                     reference("expression"), reference("list"));
}

/* The file's entries for the channels are a copy, for editors. The table of channels decides. */
static void parse_schema(void)
{
    const wv_embedded_file *file = wv_embedded_find("assets/design.schema.json");
    shared_schema = json_loadb((const char *)file->bytes, file->size, 0, NULL);
    json_t *waved = json_object_get(json_object_get(shared_schema, "$defs"), "waved"),
           *keys = json_object();
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        json_object_set_new(keys, wv_channels[channel].name, channel_schema(&wv_channels[channel]));
    json_object_update_missing(keys, json_object_get(waved, "properties"));
    json_object_set_new(waved, "properties", keys);
}

json_t *wv_design_schema(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, parse_schema);
    return wv_need(shared_schema);
}

bool wv_schema_check(const json_t *value, const char *definition, const char *place,
                     wv_error *error)
{
    checker c = {.root = wv_design_schema(), .error = error};
    snprintf(c.path, sizeof c.path, "%s", place);
    return check(
        &c, definition ? json_object_get(json_object_get(c.root, "$defs"), definition) : c.root,
        value, 0);
}

bool wv_schema_node_has(const char *type, const char *parameter)
{
    checker c = {.root = wv_design_schema()};
    alternatives others = {.kinds.count = 0};
    json_t *node = json_pack("{ss}", "type", type);
    json_t *branch =
        choose_branch(&c, json_object_get(json_object_get(c.root, "$defs"), "node"), node, &others);
    bool has = branch && find_property(&c, branch, parameter, &others.keys);
    json_decref(node);
    return has;
}
