#include "data/places/spelling.h"

#include "core/base/dictionary.h"

#include <stdlib.h>
#include <strings.h>

static int compare_texts(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

const char *wv_words_of_name(wv_arena *arena, const char *name)
{
    static const char *const spelt_out[][2] = {{"the", ""},          {"of", ""},
                                               {"and", ""},          {"st", "saint"},
                                               {"rep", "republic"},  {"dem", "democratic"},
                                               {"is", "islands"},    {"isl", "islands"},
                                               {"fed", "federated"}, {"sts", "states"},
                                               {"s", "south"},       {"n", "north"},
                                               {"w", "western"},     {"eq", "equatorial"},
                                               {"fr", "french"},     {"herz", "herzegovina"}};
    wv_string_list words = {0};
    for (char *rest = wv_text_copy(arena, name, strlen(name)); rest;) {
        const char *word = wv_fold_text(arena, strsep(&rest, " ,-()&_"), true);
        for (int i = 0; i < WV_COUNT_OF(spelt_out); i++)
            word = strcmp(word, spelt_out[i][0]) == 0 ? spelt_out[i][1] : word;
        if (*word)
            WV_PUSH(arena, &words, word);
    }
    if (words.count > 0)
        qsort(words.items, (size_t)words.count, sizeof *words.items, compare_texts);
    const char *text = "";
    for (int i = 0; i < words.count; i++)
        text = wv_text_format(arena, "%s %s", text, words.items[i]);
    return text;
}

/* Such a remark makes it another place, or a sum. */
static bool changes_the_place(const char *remark)
{
    static const char *const words[] = {"former)", "excl",  "without", "income",
                                        "region",  "total", "part"};
    for (int i = 0; i < WV_COUNT_OF(words); i++)
        if (strcasestr(remark, words[i]))
            return true;
    return false;
}

const char *wv_without_remarks(wv_arena *arena, const char *name, bool is_american,
                               const char **remark)
{
    size_t digits = strspn(name, "0123456789"), code = strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (is_american && strncmp(name + digits, "US", 2) == 0 && name[digits + 2])
        return digits == 0 || strncmp(name, "040", 3) == 0 || strncmp(name, "050", 3) == 0
                   ? name + digits + 2
                   : name;
    if (code > 1 && name[code] == ':')
        return wv_text_copy(arena, name, code);
    size_t length = strcspn(name, "*([");
    if (changes_the_place(name + length))
        return name;
    if (name[length] == '(')
        *remark = wv_text_copy(arena, name + length + 1, strcspn(name + length + 1, ")"));
    return wv_text_copy(arena, name, length);
}

const wv_shared_name *wv_find_shared_name(const char *text)
{
    static const wv_shared_name shared[] = {
        {"Congo", "COG", "COD"},         {"Kongo", "COG", "COD"}, {"The Congo", "COG", "COD"},
        {"Korea", "KOR", "PRK"},         {"Corea", "KOR", "PRK"}, {"Corée", "KOR", "PRK"},
        {"Virgin Islands", "VIR", "VGB"}};
    text += strspn(text, " ");
    for (int i = 0; i < WV_COUNT_OF(shared); i++) {
        size_t length = strlen(shared[i].name);
        if (strncasecmp(text, shared[i].name, length) == 0 &&
            !text[length + strspn(text + length, " .")])
            return &shared[i];
    }
    return NULL;
}

const char *wv_fold_county(wv_arena *arena, const char *name)
{
    const char *folded = wv_fold_text(arena, name, true);
    return strncmp(folded, "saint", strlen("saint")) == 0
               ? wv_text_format(arena, "st%s", folded + strlen("saint"))
               : folded;
}

int wv_length_without_rank(const char *folded)
{
    static const char *const ranks[] = {"cityandborough", "county",        "parish",
                                        "borough",        "censusarea",    "municipality",
                                        "municipio",      "planningregion"};
    for (int i = 0; i < WV_COUNT_OF(ranks); i++) {
        int length = (int)strlen(folded) - (int)strlen(ranks[i]);
        if (length > 0 && strcmp(folded + length, ranks[i]) == 0)
            return length;
    }
    return 0;
}

/* In Maryland, Missouri, Nevada and Virginia they count from 510. */
bool wv_is_city_code(const char *code)
{
    static const char *const states[] = {"24", "29", "32", "51"};
    for (int i = 0; i < WV_COUNT_OF(states); i++)
        if (strncmp(code, states[i], 2) == 0)
            return strcmp(code + 2, "510") >= 0;
    return false;
}
