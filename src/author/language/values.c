/* Phrases that set parameters. */
#include "author/language/meanings.h"

#include "author/edit/trial.h"
#include "core/channels/channel.h"
#include "page/design/node.h"

#define USUAL_FACTOR 1.4   /* for "bigger" */
#define DEFAULT_TURN 45.0  /* degrees */
#define DEFAULT_SHIFT 3.0  /* millimetres */
#define SLIGHT_FACTOR 1.15 /* for "a little bigger" */
#define STRONG_FACTOR 2.0  /* for "much bigger" */
#define WAVY_LEVEL 2       /* of the amplitude, for "wavy" */

/* In millimetres: what the marks draw with where a design gives none. */
#define USUAL_STROKE_WIDTH 0.3
#define USUAL_TEXT_SIZE 3.0

/* The range of a random value, where the sentence gives none. */
#define RANDOM_TURN 30.0 /* degrees each way */
#define RANDOM_LOW 0.6   /* of the usual value */
#define RANDOM_HIGH 1.4

/* From whichever of the groups "property", "node" and "key" the phrase has. */
static bool find_property(const wv_clause *c, const char *key_words, const wv_node_ref **node,
                          const char **key)
{
    bool ok = *wv_said(c, "property")
                  ? wv_property_named(c->speaker, wv_said(c, "property"), node, key)
              : *wv_said(c, "node") ? (*node = wv_node_named(c->speaker, wv_said(c, "node"))) &&
                                          (*key = wv_parameter_named((*node)->node, key_words))
                                    : wv_property_named(c->speaker, key_words, node, key);
    c->speaker->topic = ok ? wv_target_of(*node) : c->speaker->topic;
    return ok;
}

/* Takes over `value`. With `is_open` the sentence did not give it. */
static bool set_value(const wv_clause *c, const wv_node_ref *node, const char *key, json_t *value,
                      bool is_open)
{
    json_t *operation = wv_add_modify(c, wv_target_of(node), json_pack("{so}", key, value));
    if (is_open)
        json_object_set_new(operation, "open", json_pack("[s]", key));
    c->speaker->topic = wv_target_of(node);
    return operation != NULL;
}

static json_t *rounded(double value)
{
    return wv_json_number(round(value * 100.0) / 100.0);
}

/* JSON's null if the phrase names none, and NULL if it is not known. */
static json_t *scale_named(const wv_clause *c)
{
    static const char *const kinds[][2] = {
        {"^log", "log"},          {"root|sqrt", "sqrt"},  {"^linear|continuous", "linear"},
        {"quantile", "quantile"}, {"natural", "natural"}, {"classes|steps|groups", "threshold"}};
    double number = 0.0;
    if (*wv_said(c, "breaks")) {
        json_t *breaks = json_array();
        char **words = g_regex_split_simple("[, and]+", wv_said(c, "breaks"), 0, 0);
        for (char **word = words; *word; word++)
            if (wv_parse_number(*word, &number))
                json_array_append_new(breaks, wv_json_number(number));
        g_strfreev(words);
        return json_pack("{ss so}", "type", "threshold", "domain", breaks);
    }
    for (int i = 0; i < WV_COUNT_OF(kinds); i++)
        if (wv_mentions(c, "scale", kinds[i][0]))
            return json_pack(
                "{ss so*}", "type", kinds[i][1], "classes",
                wv_number_named(wv_said(c, "classes"), &number) ? wv_json_number(number) : NULL);
    return *wv_said(c, "scale") ? NULL : json_null();
}

static bool is_text_column(const wv_clause *c, const char *name)
{
    for (size_t i = 0; i < json_array_size(c->speaker->columns); i++)
        if (wv_text_is(wv_json_text_at(json_array_get(c->speaker->columns, i), "name"), name))
            return wv_text_is(wv_json_text_at(json_array_get(c->speaker->columns, i), "kind"),
                              "text");
    return false;
}

bool wv_means_encode(const wv_clause *c)
{
    const wv_node_ref *node = NULL;
    const char *key = NULL, *column = NULL;
    json_t *scale = NULL;
    if (!find_property(c,
                       wv_mentions(c, "verb", "col")    ? "colour"
                       : wv_mentions(c, "verb", "rot")  ? "rotation"
                       : wv_mentions(c, "verb", "fade") ? "opacity"
                                                        : "size",
                       &node, &key) ||
        !(column = wv_mentions(c, "column", "^(?:the |its )?value$") &&
                           wv_node_is(node->parent, "repeat") &&
                           json_object_get(node->parent, "columns")
                       ? "value"
                       : wv_column_named(c->speaker, wv_said(c, "column"))) ||
        !(scale = scale_named(c)))
        return false;
    if (json_is_null(scale))
        scale =
            is_text_column(c, column) && !wv_text_is(key, "text") ? json_string("ordinal") : NULL;
    return json_array_append_new(c->operations, json_pack("{ss ss ss ss so*}", "op", "encode",
                                                          "target", wv_target_of(node), "parameter",
                                                          key, "field", column, "scale", scale)) ==
           0;
}

static json_t *unquoted(const char *text)
{
    size_t length = strlen(text);
    bool is_quoted = length > 1 && strchr("\"'", *text) && text[length - 1] == *text;
    return json_stringn(text + is_quoted, is_quoted ? length - 2 : length);
}

static json_t *value_for(const wv_clause *c, const char *key)
{
    const char *words = wv_said(c, "value");
    double number = 0.0;
    if (wv_text_is(key, "text"))
        return unquoted(words);
    const wv_channel_traits *channel = wv_channel_named(key);
    if (wv_text_is(key, "fill") || wv_text_is(key, "stroke") ||
        (channel && channel->kind == WV_KIND_COLOR))
        return json_string(wv_color_named(c->speaker, words));
    if (wv_text_is(key, "shape"))
        return json_string(wv_mentions(c, "value", "^saw")                      ? "sawtooth"
                           : wv_mentions(c, "value", "^square$")                ? "square"
                           : wv_mentions(c, "value", "^(?:sine|round|smooth)$") ? "sine"
                                                                                : NULL);
    words += g_ascii_strncasecmp(words, "level ", 6) == 0 ? 6 : 0;
    if (!wv_number_named(words, &number))
        return NULL;
    bool is_length = strstr(words, "mm") && channel && channel->unit == WV_LENGTH;
    return is_length
               ? json_pack("{sf}", "value", number)
               : wv_json_number(wv_mentions(c, "property", "transparency") ? 1.0 - number : number);
}

bool wv_means_set(const wv_clause *c)
{
    const wv_node_ref *node =
        *wv_said(c, "property") ? wv_node_named(c->speaker, wv_said(c, "property")) : NULL;
    const char *key = NULL;
    if (node &&
        wv_mentions(c, "value",
                    "^(?:(?:half|semi|more)[ -]?)?(?:transparent|translucent|see-through)$"))
        return set_value(c, node, "opacity", json_real(0.5), !wv_mentions(c, "value", "half"));
    if (node && wv_mentions(c, "value", "^(?:wavy|spiky|jagged)$") &&
        wv_parameter_named(node->node, "shape"))
        return set_value(c, node, "amplitude", json_integer(WAVY_LEVEL), true);
    if (node && wv_mentions(c, "value", "^bold$") && wv_node_is(node->node, "text"))
        return set_value(c, node, "bold", json_true(), false);
    return (node ? (key = wv_parameter_named(node->node, "colour")) != NULL
                 : find_property(c, wv_said(c, "key"), &node, &key)) &&
           set_value(c, node, key, value_for(c, key), false);
}

static double factor_named(const wv_clause *c)
{
    double factor = wv_mentions(c, "degree", "little|bit|touch|slight") ? SLIGHT_FACTOR
                    : *wv_said(c, "degree")                             ? STRONG_FACTOR
                                                                        : USUAL_FACTOR;
    if (wv_mentions(c, "factor", "half") || wv_mentions(c, "change", "halve|double"))
        return wv_mentions(c, "change", "double") ? 2.0 : 0.5;
    if (*wv_said(c, "factor"))
        return wv_number_named(wv_said(c, "factor"), &factor) ? factor : 1.0;
    return wv_mentions(c, "change",
                       "small|tini|short|narrow|thinner|faint|shrink|decrease|reduce|lower")
               ? 1.0 / factor
               : factor;
}

static double default_of(const wv_speaker *speaker, const wv_node_ref *ref, const char *key)
{
    const json_t *node = ref->node;
    if (g_str_has_prefix(key, "scale") || wv_text_is(key, "opacity"))
        return 1.0;
    if (wv_text_is(key, "stroke-width"))
        return USUAL_STROKE_WIDTH;
    if (wv_node_is(node, "icon")) {
        double chosen = 0.0;
        for (size_t p = 0; !ref->parent && p < json_array_size(speaker->panels); p++)
            if (json_array_get(speaker->panels, p) == ref->panel)
                chosen = wv_chosen_size(speaker->given, (int)p);
        return chosen > 0.0 ? chosen : WV_DEFAULT_ICON_SIZE;
    }
    return wv_node_is(node, "text")                        ? USUAL_TEXT_SIZE
           : json_is_number(json_object_get(node, "size")) ? wv_json_number_at(node, "size")
                                                           : WV_DEFAULT_MARK_SIZE;
}

bool wv_means_resize(const wv_clause *c)
{
    const wv_node_ref *node = NULL;
    const char *key = NULL;
    if (!find_property(c,
                       wv_mentions(c, "change", "tall|high|short")   ? "height"
                       : wv_mentions(c, "change", "long")            ? "length"
                       : wv_mentions(c, "change", "wide|narrow|thi") ? "width"
                       : wv_mentions(c, "change", "faint")           ? "opacity"
                                                                     : "size",
                       &node, &key))
        return false;
    const json_t *old = json_object_get(node->node, key);
    double factor = factor_named(c);
    bool is_open = !*wv_said(c, "factor") && !wv_mentions(c, "change", "halve|double");
    unsigned channels = 0;
    if (wv_channels_parse(key, &channels, NULL))
        return !json_is_object(old) &&
               set_value(c, node, key,
                         json_integer((json_int_t)wv_max(1.0, (old ? json_number_value(old) : 1.0) +
                                                                  (factor > 1.0 ? 1.0 : -1.0))),
                         true);
    if (old && !json_is_number(old)) { /* data drives it, and must go on doing so */
        key = "scale";
        old = json_object_get(node->node, key);
    }
    double value = factor * (old ? json_number_value(old) : default_of(c->speaker, node, key));
    return (!old || json_is_number(old)) &&
           set_value(c, node, key, rounded(wv_text_is(key, "count") ? round(value) : value),
                     is_open);
}

bool wv_means_move(const wv_clause *c)
{
    const wv_node_ref *node = wv_node_named(c->speaker, wv_said(c, "node"));
    bool turns = !wv_mentions(c, "verb", "move|shift|nudge"), is_open = !*wv_said(c, "amount");
    const char *key = turns ? "rotation" : wv_mentions(c, "way", "up|down") ? "y" : "x";
    double amount = turns ? DEFAULT_TURN : DEFAULT_SHIFT;
    if (!node || (!is_open && !wv_number_named(wv_said(c, "amount"), &amount)) ||
        json_is_object(json_object_get(node->node, key)))
        return false;
    return set_value(c, node, key,
                     rounded(wv_json_number_at(node->node, key) +
                             (wv_mentions(c, "way", "anti|counter|left|down") ? -amount : amount)),
                     is_open);
}

bool wv_means_effect(const wv_clause *c)
{
    static const char *const effects[][2] = {{"shadow|glow", "shadow"},
                                             {"blur", "blur"},
                                             {"outline|border", "stroke"},
                                             {"gradient", "linear-gradient"},
                                             {"round", "round"},
                                             {"smooth", "smooth"},
                                             {"", "metaball"}};
    const wv_node_ref *node = wv_node_named(c->speaker, wv_said(c, "node"));
    const char *color = wv_color_named(c->speaker, wv_said(c, "color"));
    int i = 0;
    while (!wv_mentions(c, "effect", effects[i][0]))
        i++;
    if (!node || (!color && *wv_said(c, "color")))
        return false;
    if (wv_text_is(effects[i][1], "stroke") && wv_parameter_named(node->node, "stroke") &&
        !wv_node_is(node->node, "repeat"))
        return set_value(c, node, "stroke", json_string(color ? color : "black"), !color);
    json_t *filters = json_object_get(node->node, "filters")
                          ? json_copy(json_object_get(node->node, "filters"))
                          : json_array();
    json_array_append_new(
        filters,
        wv_mentions(c, "effect", "gradient")
            ? json_pack("{ss s[ss]}", "type", effects[i][1], "colors", color ? color : "#0b6aa8",
                        "#f4f7fa")
            : json_pack("{ss ss*}", "type", effects[i][1], "color",
                        wv_mentions(c, "effect", "shadow|glow|outline|border") ? color : NULL));
    return set_value(c, node, "filters", filters, false);
}

bool wv_means_random(const wv_clause *c)
{
    const wv_node_ref *node = NULL;
    const char *key = NULL;
    if (!find_property(c, wv_said(c, "key"), &node, &key))
        return false;
    double usual = json_is_number(json_object_get(node->node, key))
                       ? wv_json_number_at(node->node, key)
                       : default_of(c->speaker, node, key);
    double low = wv_text_is(key, "rotation") ? -RANDOM_TURN : RANDOM_LOW * usual,
           high = wv_text_is(key, "rotation") ? RANDOM_TURN : RANDOM_HIGH * usual;
    if (*wv_said(c, "low") &&
        !(wv_number_named(wv_said(c, "low"), &low) && wv_number_named(wv_said(c, "high"), &high)))
        return false;
    return set_value(c, node, key,
                     json_pack("{so}", "expr",
                               json_sprintf("%s + %s * random()", wv_format_fixed(low, 3).text,
                                            wv_format_fixed(high - low, 3).text)),
                     !*wv_said(c, "low"));
}

bool wv_means_page(const wv_clause *c)
{
    const char *key = wv_fold_text(c->speaker->arena, wv_said(c, "key"), false),
               *value = wv_said(c, "value");
    if (!*key)
        return wv_add_modify(
            c, "page", json_pack("{ss}", "theme", wv_fold_text(c->speaker->arena, value, false)));
    if (wv_mentions(c, "key", "legend|labels|counts"))
        return wv_add_modify(c, "panel",
                             json_pack("{sb}",
                                       *key == 'c'     ? "counts"
                                       : key[1] == 'e' ? "legend"
                                                       : "label",
                                       wv_mentions(c, "value", "show")));
    if (!wv_mentions(c, "key", "sort|order|label"))
        return wv_add_modify(
            c, "page",
            json_pack("{so}", wv_mentions(c, "key", "call|name") ? "title" : key, unquoted(value)));
    const char *column = wv_column_named(c->speaker, value);
    return column &&
           (*key == 'l' ? wv_add_modify(c, "panel", json_pack("{ss}", "label", column))
                        : wv_add_modify(c, "layout",
                                        json_pack("{ss sb}", "sort", column, "descending",
                                                  wv_mentions(c, "order", "large|high|big|desc"))));
}
