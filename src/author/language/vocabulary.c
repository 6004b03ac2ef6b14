#include "author/language/vocabulary.h"

#include "core/base/color.h"
#include "core/base/dictionary.h"
#include "core/channels/channel.h"
#include "page/design/node.h"
#include "page/design/paths.h"
#include "page/design/schema.h"

#include <glib.h>

#define SHORTEST_ABBREVIATION 3 /* letters, of a word in a column's name */

const char *wv_target_of(const wv_node_ref *node)
{
    return json_object_get(node->node, "id") ? wv_json_text_at(node->node, "id") : node->pointer;
}

/* Whether `word` is among "a|b|c". */
static bool is_among(const char *word, const char *list)
{
    for (size_t length = 0; *list; list += length + (list[length] == '|'))
        if ((length = strcspn(list, "|")) == strlen(word) &&
            g_ascii_strncasecmp(word, list, length) == 0)
            return true;
    return false;
}

static const char *without_article(const char *words)
{
    static const char *const articles[] = {"all ",  "the ",  "a ",  "an ",  "each ",  "every ",
                                           "this ", "that ", "my ", "its ", "their ", "number of "};
    for (int i = 0; i < WV_COUNT_OF(articles); i++)
        if (g_ascii_strncasecmp(words, articles[i], strlen(articles[i])) == 0)
            words += strlen(articles[i]);
    return words;
}

/* Regardless of case, spaces and a plural. */
static bool is_same_word(wv_arena *arena, const char *said, const char *name)
{
    const char *a = wv_fold_text(arena, said, true),
               *b = name ? wv_fold_text(arena, name, true) : NULL;
    if (!b || !*a || !*b)
        return false;
    size_t shared = 0;
    while (a[shared] && a[shared] == b[shared])
        shared++;
    return (!b[shared] && (!a[shared] || is_among(a + shared, "s|es"))) ||
           (!a[shared] && is_among(b + shared, "s")) ||
           (strcmp(a + shared, "ves") == 0 && strcmp(b + shared, "f") == 0);
}

json_t *wv_mark_named(const char *word)
{
    static const char *const marks[][2] = {
        {"circle|dot|disc|disk|ball", "{\"type\": \"circle\"}"},
        {"ellipse|oval|petal|leaf", "{\"type\": \"ellipse\", \"width\": 4, \"height\": 8}"},
        {"rectangle|rect|bar|box", "{\"type\": \"rectangle\", \"width\": 5, \"height\": 8}"},
        {"square", "{\"type\": \"rectangle\"}"},
        {"line|stem|stick", "{\"type\": \"line\"}"},
        {"triangle", "{\"type\": \"triangle\"}"},
        {"diamond", "{\"type\": \"polygon\", \"sides\": 4}"},
        {"pentagon", "{\"type\": \"polygon\", \"sides\": 5}"},
        {"hexagon|polygon", "{\"type\": \"polygon\", \"sides\": 6}"},
        {"octagon", "{\"type\": \"polygon\", \"sides\": 8}"},
        {"star", "{\"type\": \"star\"}"},
        {"arc|wedge|slice", "{\"type\": \"arc\"}"},
        {"donut|doughnut|ring", "{\"type\": \"donut\"}"},
        {"wave", "{\"type\": \"wave\"}"},
        {"text|label|caption", "{\"type\": \"text\", \"text\": \"Text\"}"}};
    for (int i = 0; i < WV_COUNT_OF(marks); i++)
        if (is_among(word, marks[i][0]))
            return json_loads(marks[i][1], 0, NULL);
    char *lower = g_ascii_strdown(word, -1);
    json_t *icon =
        wv_is_builtin_icon(lower) ? json_pack("{ss ss}", "type", "icon", "icon", lower) : NULL;
    g_free(lower);
    return icon;
}

static bool answers_to(wv_arena *arena, const json_t *node, const char *words, bool by_kind)
{
    if (!by_kind)
        return is_same_word(arena, words, wv_json_text_at(node, "id"));
    json_t *mark = wv_mark_named(words);
    bool is_kind = mark && !json_object_get(mark, "icon") &&
                   !is_among(words, "petal|leaf|stem|wave") &&
                   wv_node_is(node, wv_json_text_at(mark, "type"));
    json_decref(mark);
    return is_kind || is_same_word(arena, words, wv_json_text_at(node, "type")) ||
           is_same_word(arena, words, wv_json_text_at(node, "icon"));
}

const wv_node_ref *wv_node_named(wv_speaker *s, const char *words)
{
    words = without_article(words);
    bool is_pronoun = is_among(words, "it|them|they|this|that|");
    if (s->nodes.count > 0 && (is_among(words, "glyph|glyphs|everything|whole glyph|whole thing") ||
                               ((is_pronoun || !*words) && !s->topic)))
        return s->nodes.items;
    const wv_node_ref *found = NULL;
    int matches = 0;
    for (int pass = 0; pass < 3 && matches == 0; pass++) {
        for (const wv_node_ref *ref = s->nodes.items; ref && ref != WV_END(s->nodes); ref++) {
            if (pass == 0 ? wv_text_is(wv_target_of(ref), is_pronoun || !*words ? s->topic : words)
                          : answers_to(s->arena, ref->node, words, pass == 2)) {
                found = ref;
                matches++;
            }
        }
    }
    if (matches > 1)
        snprintf(s->hint, sizeof s->hint, "\"%.60s\" could be any of %d nodes", words, matches);
    return matches == 1 ? found : NULL;
}

/* Whether each of the words starts a word of the name. */
static bool abbreviates(const char *words, const char *name)
{
    char **said = g_str_tokenize_and_fold(words, "C", NULL),
         **parts = g_str_tokenize_and_fold(name, "C", NULL);
    bool all = said[0] != NULL;
    for (char **word = said; all && *word; word++) {
        all = false;
        for (char **part = parts; *part; part++)
            all = all || strcmp(*part, *word) == 0 ||
                  (strlen(*word) >= SHORTEST_ABBREVIATION && g_str_has_prefix(*part, *word));
    }
    g_strfreev(said);
    g_strfreev(parts);
    return all;
}

const char *wv_column_named(wv_speaker *s, const char *words)
{
    const char *found = NULL;
    int matches = 0;
    words = without_article(words);
    if (g_str_has_suffix(words, " column"))
        words = wv_text_copy(s->arena, words, strlen(words) - strlen(" column"));
    for (int pass = 0; pass < 3 && matches == 0; pass++) {
        for (size_t i = 0; i < json_array_size(s->columns); i++) {
            const char *name = wv_json_text_at(json_array_get(s->columns, i), "name"),
                       *title = wv_json_text_at(json_array_get(s->columns, i), "title");
            if (pass == 0 ? is_same_word(s->arena, words, name)
                          : abbreviates(words, pass == 1 ? name : title)) {
                found = name;
                matches++;
            }
        }
    }
    if (matches != 1)
        snprintf(s->hint, sizeof s->hint,
                 matches ? "\"%.60s\" could be any of several columns"
                         : "no column is called \"%.60s\"",
                 words);
    return matches == 1 ? found : NULL;
}

const char *wv_parameter_named(const json_t *node, const char *words)
{
    /* The keys are tried in turn, until the node has one. */
    static const char *const meanings[][5] = {
        {"colour|color|fill|colours|colors|hue", "fill"},
        {"outline|border|stroke|outline colour|outline color|border colour|border color", "stroke"},
        {"thickness|line width|stroke width", "stroke-width"},
        {"size|sizes|area|diameter", "size", "radius", "length", "scale"},
        {"height|heights", "height", "length", "radius", "scale-y"},
        {"length|lengths", "length", "height", "radius", "scale-y"},
        {"width|widths", "width", "stroke-width", "scale-x"},
        {"radius", "radius", "size"},
        {"rotation|rotations|tilt|orientation|direction", "rotation"},
        {"angle|angles", "angle", "rotation"},
        {"opacity|alpha|transparency", "opacity"},
        {"count|number|copies|repeats", "count"},
        {"spacing|step", "step"},
        {"sides|corners", "sides", "points"},
        {"points|spikes|tips", "points"},
        {"amplitude|wave height|wave amplitude|waviness", "amplitude", "height"},
        {"frequency|wave frequency", "frequency", "cycles"},
        {"shape|wave shape|waveform|waves", "shape"},
        {"dash contrast|dashes|contrast|colour amplitude|color amplitude", "color-amplitude"},
        {"dash frequency|colour frequency|color frequency", "color-frequency"},
        {"margin|margin width", "margin"},
        {"inner colour|inner color|inside|inside colour|inside color", "inner-color"},
        {"text|wording", "text"}};
    const char *type = wv_json_text_at(node, "type");
    words = without_article(words);
    for (int i = 0; i < WV_COUNT_OF(meanings); i++) {
        if (!is_among(words, meanings[i][0]))
            continue;
        if (i == 0 && (wv_node_is(node, "line") || wv_node_is(node, "wave")))
            return "stroke";
        if (wv_text_is(meanings[i][1], "size") &&
            (json_object_get(node, "width") || wv_node_is(node, "repeat")))
            return "scale";
        for (int k = 1; k < 5 && meanings[i][k]; k++)
            if (wv_schema_node_has(type, meanings[i][k]))
                return meanings[i][k];
    }
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        if (is_among(words, wv_channels[channel].meaning))
            words = wv_channels[channel].name;
    return wv_schema_node_has(type, words) && !is_among(words, "type|id|child|children") ? words
                                                                                         : NULL;
}

/* With no node named: the topic, else the one icon, else the one mark that has the parameter. */
static bool find_owner(wv_speaker *s, const char *words, const wv_node_ref **node, const char **key)
{
    for (int pass = 0; pass < 3; pass++) {
        int matches = 0;
        for (const wv_node_ref *ref = s->nodes.items; ref && ref != WV_END(s->nodes); ref++) {
            const char *own = wv_parameter_named(ref->node, words);
            bool is_channel = wv_channel_named(own) != NULL;
            bool is_holder =
                json_object_get(ref->node, "child") || json_object_get(ref->node, "children");
            if (own && (pass == 0   ? wv_text_is(wv_target_of(ref), s->topic)
                        : pass == 1 ? is_channel && wv_node_is(ref->node, "icon")
                                    : !is_holder || is_among(own, "count|step"))) {
                *node = ref;
                *key = own;
                matches++;
            }
        }
        if (matches > 1)
            snprintf(s->hint, sizeof s->hint, "%d nodes have a %.60s, so say whose", matches,
                     without_article(words));
        if (matches > 0)
            return matches == 1;
    }
    return false;
}

bool wv_property_named(wv_speaker *s, const char *words, const wv_node_ref **node, const char **key)
{
    static const char *const joints[] = {" of ", "'s ", "' ", " "};
    if (find_owner(s, words, node, key))
        return true;
    for (int j = 0; j < WV_COUNT_OF(joints); j++) {
        for (const char *at = strstr(words, joints[j]); at; at = strstr(at + 1, joints[j])) {
            const char *before = wv_text_copy(s->arena, words, (size_t)(at - words)),
                       *after = at + strlen(joints[j]);
            if (!is_among(before, "the|a|an") && (*node = wv_node_named(s, j ? before : after)) &&
                (*key = wv_parameter_named((*node)->node, j ? after : before)))
                return true;
        }
    }
    return false;
}

bool wv_number_named(const char *words, double *out)
{
    static const char *const names[] = {"zero",
                                        "one|once",
                                        "two|twice",
                                        "three|thrice",
                                        "four",
                                        "five",
                                        "six",
                                        "seven",
                                        "eight",
                                        "nine",
                                        "ten",
                                        "eleven",
                                        "twelve|dozen|a dozen",
                                        "thirteen",
                                        "fourteen",
                                        "fifteen",
                                        "sixteen",
                                        "seventeen",
                                        "eighteen",
                                        "nineteen",
                                        "twenty"};
    for (int i = 0; i < WV_COUNT_OF(names); i++) {
        *out = i;
        if (is_among(words, names[i]))
            return true;
    }
    char *end = NULL;
    *out = g_ascii_strtod(words, &end);
    const char *unit = end + (*end == ' ');
    *out *= *unit == '%' ? 0.01 : 1.0;
    return end > words && fabs(*out) <= WV_LARGEST_NUMBER &&
           (!*unit || is_among(unit, "%|mm|°|degrees|degree|millimetres|millimeters|units"));
}

const char *wv_color_named(wv_speaker *s, const char *words)
{
    wv_color color;
    const char *joined = *words == '#' ? words : wv_fold_text(s->arena, words, true);
    return wv_color_parse(joined, &color) ? joined : NULL;
}
