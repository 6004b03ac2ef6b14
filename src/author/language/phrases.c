#include "author/language/phrases.h"

#include "author/edit/edit.h"
#include "author/language/meanings.h"
#include "core/base/glib_releases.h"
#include "core/base/vec2.h"

#define NUMBER                                                                                     \
    "(?:-?[0-9.]+|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|thirteen|"        \
    "fourteen|fifteen|sixteen|twenty|a dozen)"
#define AMOUNT "(?<amount>" NUMBER ") ?(?:mm|units|millimet(?:re|er)s)?"
#define COUNT "(?<count>" NUMBER ")"
#define NODE "(?<node>.+?)"
#define PROPERTY "(?<property>.+?)"
#define COLUMN "(?<column>.+?)"
#define PATH                                                                                       \
    "(?<path>(?:around|round|about) (?:the |its "                                                  \
    ")?(?:centre|center|middle|origin)|(?:in|on|along|into|as|around) an? [a-z "                   \
    "-]+|radially|vertically|horizontally|side by side)"
#define SCALE                                                                                      \
    "(?:,? (?:on|with|using|in) (?:an? (?<scale>[a-z ]+) scale|breaks (?:at |of "                  \
    ")?(?<breaks>[-0-9., and]+)|(?<classes>" NUMBER                                                \
    ") (?<scale>quantiles|classes|steps|groups)))?"
#define SHOWS                                                                                      \
    "(?:shows?|represents?|encodes?|reflects?|follows?|indicates?|displays?|stands? for|depends? " \
    "on|var(?:y|ies) (?:with|by)|(?:be )?(?:proportional to|driven by|based on))"
#define RELATION                                                                                   \
    "(?:" AMOUNT " )?(?<relation>under(?:neath)?|below|beneath|above|over|on top of|(?:to |on "    \
    "|at )?(?:the )?(?:left|right|top|bottom|tip|end|centre|center|middle) of|next "               \
    "to|beside|inside|in|on) (?<other>.+)"
#define DEGREE "(?<degree>(?:a )?(?:little|bit|touch|lot)|slightly|much|far)"
#define COMPARED                                                                                   \
    "(?<change>bigger|larger|smaller|tinier|taller|higher|longer|shorter|wider|narrower|thicker|"  \
    "thinner|fainter)"
#define EFFECT "(?<effect>(?:drop )?shadow|blur|glow|outline|border|gradient|round(?:ed)? corners)"

static const struct phrase {
    const char *pattern;
    bool (*meaning)(const wv_clause *clause);
} phrases[] = {
    {"(?:set |change )?(?:the )?(?<key>title|subtitle|credit)(?: to| is| as|:| should be)? "
     "(?<value>.+)",
     wv_means_page},
    {"(?<key>call|title|name) (?:it|the page|the map|the chart) (?<value>.+)", wv_means_page},
    {"(?:use|switch to|change to|go|make it) (?:an? |the )?(?<value>dark|light)(?: "
     "(?:mode|theme|background))?(?<key>)",
     wv_means_page},
    {"(?<key>sort|order|label)(?: them| it| the glyphs| the rows)? (?:by|with) (?<value>.+?)(?:,? "
     "(?<order>(?:largest|highest|biggest|smallest|lowest) first|descending|ascending))?",
     wv_means_page},
    {"(?<value>hide|remove|drop|show) (?:the )?(?<key>legends?|labels|counts)", wv_means_page},
    {"(?:repeat|duplicate|copy|clone|replicate) " NODE "(?: " PATH ")?(?: " COUNT
     " times| (?<count>twice)|(?: once)? (?:for|per) (?:each of |each |every "
     ")?(?<each>.+?))?(?: " PATH ")?",
     wv_means_repeat},
    {"(?:make|create|arrange|draw|put|place|use|add) " COUNT " (?:copies of )?" NODE "(?: " PATH
     ")?",
     wv_means_repeat},
    {"(?:make|create|draw|add|form) an? (?<path>[a-z]+) of " COUNT " " NODE, wv_means_repeat},
    {"(?:arrange|lay out) " NODE " " PATH, wv_means_repeat},
    {"(?:make|let|have) " PROPERTY " " SHOWS " " COLUMN SCALE, wv_means_encode},
    {PROPERTY " (?:should |must )?" SHOWS " " COLUMN SCALE, wv_means_encode},
    {"(?:map|bind|link|connect|encode|show|display|represent|tie) " COLUMN
     " (?:to|onto|as|with|by|using|through|in|on) " PROPERTY SCALE,
     wv_means_encode},
    {"(?:map|bind|link|connect|tie|set|vary|drive|base) " PROPERTY
     " (?:to|by|with|on|from|according to) " COLUMN SCALE,
     wv_means_encode},
    {"use " PROPERTY " (?:for|to show|to encode|to represent) " COLUMN SCALE, wv_means_encode},
    {"use " COLUMN " (?:for|as) " PROPERTY SCALE, wv_means_encode},
    {"(?<verb>colou?r|size|scale|rotate|fade)(?: " NODE
     ")? (?:by|according to|based on) " COLUMN SCALE,
     wv_means_encode},
    {"(?:put|place|move|position|attach|stick|set|hang) " NODE
     " (?:just |directly |right )?" RELATION,
     wv_means_tie},
    {NODE " (?:goes|sits|belongs|should (?:go|be|sit)) " RELATION, wv_means_tie},
    {"(?<relation>centre|center) " NODE " (?:on|in|over) (?<other>.+)", wv_means_tie},
    {"(?:give|add to) " NODE " an? (?:(?<color>.+?) )?" EFFECT, wv_means_effect},
    {"give " NODE " " EFFECT, wv_means_effect},
    {"(?:add|put) (?:an? )?(?:(?<color>.+?) )?" EFFECT " (?:to|on|around|round|behind) " NODE,
     wv_means_effect},
    {"(?<effect>blur|outline|smooth|merge) " NODE "(?: (?:in|with) (?<color>.+))?",
     wv_means_effect},
    {"(?<effect>round) (?:off )?the corners of " NODE, wv_means_effect},
    {"(?:add|draw|create|insert|put|place|make) (?:an? |the |another |some )?(?<size>small |tiny "
     "|little |big |large )?(?:(?<color>(?:dark |light )?[#a-z0-9]+) )?\?(?<mark>[a-z]+)(?: icon| "
     "shape| mark)?"
     "(?: (?:saying |that says |reading )?(?<text>\"[^\"]*\"))?(?: (?:called|named) "
     "(?<id>[\\w-]+))?(?: " RELATION ")?",
     wv_means_add},
    {"(?:give " NODE
     " (?:an? )?(?:random|different|varying) (?<key>[a-z ]+?)|(?:randomi[sz]e|vary) " PROPERTY
     "(?: randomly)?)(?:,? (?:randomly )?(?:varying )?(?:between|from) (?<low>" NUMBER
     ") (?:and|to) (?<high>" NUMBER "))?",
     wv_means_random},
    {"make " NODE " (?:" DEGREE " )?" COMPARED, wv_means_resize},
    {"make " NODE " (?:(?<factor>twice|half)|(?<factor>" NUMBER
     ") times) as (?<change>big|large|tall|high|long|wide|thick)",
     wv_means_resize},
    {"(?<change>shrink|enlarge|grow) " NODE "(?: " DEGREE ")?", wv_means_resize},
    {"(?<change>increase|raise|decrease|reduce|lower|double|halve) " PROPERTY "(?: " DEGREE ")?",
     wv_means_resize},
    {"(?<verb>rotate|turn|tilt|spin) " NODE "(?: (?:by )?(?<amount>" NUMBER
     ") ?(?:°|degrees?)?)?(?: (?<way>(?:anti|counter)?-?clockwise|(?:to the )?(?:left|right)))?",
     wv_means_move},
    {"(?<verb>move|shift|nudge) " NODE "(?: (?:by )?" AMOUNT
     ")? (?:to the )?(?<way>up|down|left|right)(?:wards?)?(?: (?:by )?" AMOUNT ")?",
     wv_means_move},
    {"(?:turn|change|convert|make) " NODE " (?:into |to )?an? (?<mark>[a-z]+)", wv_means_become},
    {"(?:replace|swap) " NODE " (?:with|by|for) an? (?<mark>[a-z]+)", wv_means_become},
    {"(?:set|change|make|put) " PROPERTY " (?:to|at|=) (?<value>.+)", wv_means_set},
    {PROPERTY " (?:should be|is|=) (?<value>.+)", wv_means_set},
    {"(?:make|colou?r|paint|turn|fill|set) (?<property>.+) (?:in |with "
     ")?(?<value>(?:dark|light|half|semi|more)[ -][a-z]+)",
     wv_means_set},
    {"(?:make|colou?r|paint|turn|fill|set) (?<property>.+?)(?: in| with)? "
     "(?<value>[#a-z0-9.%-]+(?: mm)?)",
     wv_means_set},
    {"give " NODE " (?<value>[a-z0-9.]+) (?<key>[a-z ]+)", wv_means_set},
    {"use (?<value>[a-z]+) (?<property>waves)", wv_means_set},
    {"(?:group|combine|join) (?<members>.+?)(?: together)?(?: (?:as|into) (?:an? "
     ")?(?<id>[\\w-]+))?",
     wv_means_group},
    {"(?:remove|delete|drop|get rid of|take away|turn off) " NODE, wv_means_remove},
};

#define COURTESY                                                                                   \
    "^(?:(?:please|now|also|and|then|next|just|can you|could you|would you|let's|i(?: want|'d "    \
    "like| would like| need) (?:you )?to),? )*|,? (?:please|thanks)$"
#define WISH "^i(?: want|'d like| would like| need) "
#define VERBS                                                                                      \
    "(?:make|put|place|add|draw|repeat|set|change|colou?r|paint|rotate|move|give|use|map|show|"    \
    "let|remove|sort|turn|group|attach|arrange)"
#define CLAUSE_BREAK                                                                               \
    "(?:[.;!] +|,? (?:and )?then |,? and (?=" VERBS " )|, (?=" VERBS                               \
    " ))(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)"

/* Ends `text`. */
static char *rewrite(char *text, const char *pattern, const char *replacement)
{
    GRegex *regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
    char *result = g_regex_replace_literal(regex, text, -1, 0, replacement, 0, NULL);
    g_regex_unref(regex);
    g_free(text);
    return result ? result : g_strdup("");
}

/* The first phrase that fits in full and makes sense. */
static json_t *parse_clause(wv_speaker *speaker, const char *words)
{
    char *plain = rewrite(rewrite(g_strdup(words), COURTESY, ""), WISH, "make ");
    wv_clause clause = {speaker, NULL, json_array()};
    bool understood = false;
    for (int i = 0; !understood && i < WV_COUNT_OF(phrases); i++) {
        char *pattern = g_strconcat("^(?:", phrases[i].pattern, ")$", NULL);
        GRegex *regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_DUPNAMES, 0, NULL);
        GMatchInfo *match = NULL;
        const char *topic = speaker->topic;
        bool fits = g_regex_match(regex, plain, 0, &match);
        clause.match = match;
        json_array_clear(clause.operations);
        understood = fits && phrases[i].meaning(&clause);
        speaker->topic = understood ? speaker->topic : topic;
        g_match_info_free(match);
        g_regex_unref(regex);
        g_free(pattern);
    }
    g_free(plain);
    if (!understood)
        json_decref(clause.operations);
    return understood ? clause.operations : NULL;
}

/* The examples use the design's own names, so that they can be typed as they stand. */
static bool fail_to_understand(const wv_speaker *s, const char *words, wv_error *error)
{
    const char *node = NULL, *column = NULL, *names[12];
    int count = wv_min_int((int)json_array_size(s->columns), WV_COUNT_OF(names));
    for (int i = 0; i < s->nodes.count && !node; i++)
        if (!json_object_get(s->nodes.items[i].node, "children") &&
            !json_object_get(s->nodes.items[i].node, "child"))
            node = wv_json_text_at(s->nodes.items[i].node,
                                   json_object_get(s->nodes.items[i].node, "id") ? "id" : "type");
    for (int i = count - 1; i >= 0; i--) {
        names[i] = wv_json_text_at(json_array_get(s->columns, (size_t)i), "name");
        column =
            wv_text_is(wv_json_text_at(json_array_get(s->columns, (size_t)i), "kind"), "number")
                ? names[i]
                : column;
    }
    char list[250], more[500] = "";
    if (node)
        snprintf(more, sizeof more,
                 ", \"repeat the %.40s 6 times around the centre\", \"make the %.40s bigger\"",
                 node, node);
    if (node && column)
        snprintf(more + strlen(more), sizeof more - strlen(more),
                 ", \"colour the %.40s by %.60s\". The columns are: %s", node, column,
                 wv_text_join(list, sizeof list, names, count));
    return WV_FAIL(error, WV_ERROR_CONTENT,
                   "\"%.150s\" was not understood%s%.200s, and nothing has changed. Try \"add a "
                   "red circle\"%s",
                   words, *s->hint ? ": " : "", s->hint, more);
}

/* Each clause is read in the design as the ones before it have left it. */
static bool parse_clauses(wv_speaker *speaker, json_t **design, char **clauses, json_t *operations,
                          wv_error *error)
{
    for (char **words = clauses; *words; words++) {
        wv_list_nodes(speaker->arena, *design, -1, &speaker->nodes);
        speaker->panels = json_object_get(*design, "panels");
        speaker->hint[0] = '\0';
        json_t *own = parse_clause(speaker, *words),
               *changed = own ? wv_apply_operations(*design, own, error) : NULL;
        if (!own)
            return fail_to_understand(speaker, *words, error);
        speaker->topic = speaker->topic
                             ? wv_text_copy(speaker->arena, speaker->topic, strlen(speaker->topic))
                             : NULL;
        json_array_extend(operations, own);
        json_decref(own);
        json_decref(*design);
        if (!(*design = changed))
            return false;
    }
    return json_array_size(operations) > 0 || fail_to_understand(speaker, "", error);
}

json_t *wv_parse_sentence(const json_t *design, const json_t *columns, const char *sentence,
                          wv_error *error)
{
    if (strlen(sentence) > WV_MAX_SENTENCE_BYTES) {
        wv_error_set(error, WV_ERROR_LIMIT, "the sentence is longer than %d bytes; say it in parts",
                     WV_MAX_SENTENCE_BYTES);
        return NULL;
    }
    char *plain =
        rewrite(rewrite(rewrite(rewrite(g_utf8_make_valid(sentence, -1), "[“”„]", "\""), "’", "'"),
                        "\\s+", " "),
                "^ |[ .!?]+$", "");
    WV_DEFER(g_free, plain);
    char **clauses = g_regex_split_simple(CLAUSE_BREAK, plain, G_REGEX_CASELESS, 0);
    WV_DEFER(g_strfreev, clauses);
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    json_t *working = json_deep_copy(design), *operations = json_array();
    WV_DEFER(json_decref, operations);
    bool ok = parse_clauses(&(wv_speaker){.arena = &arena, .given = design, .columns = columns},
                            &working, clauses, operations, error);
    json_decref(working);
    return ok ? json_incref(operations) : NULL;
}
