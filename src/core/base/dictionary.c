#include "core/base/dictionary.h"

#include "core/base/glib_releases.h"

int wv_dictionary_find(const wv_dictionary *dictionary, const char *text)
{
    return dictionary->table ? GPOINTER_TO_INT(g_hash_table_lookup(dictionary->table, text)) - 1
                             : -1;
}

int wv_dictionary_add(wv_dictionary *dictionary, const char *text)
{
    int number = wv_dictionary_find(dictionary, text);
    if (number >= 0)
        return number;
    WV_PUSH(&dictionary->arena, &dictionary->texts, text);
    if (!dictionary->table)
        dictionary->table = g_hash_table_new(g_str_hash, g_str_equal);
    g_hash_table_insert(dictionary->table, (void *)text, GINT_TO_POINTER(dictionary->texts.count));
    return dictionary->texts.count - 1;
}

void wv_dictionary_free(wv_dictionary *dictionary)
{
    if (dictionary->table)
        g_hash_table_destroy(dictionary->table);
    wv_arena_free(&dictionary->arena);
    *dictionary = (wv_dictionary){0};
}

/* Spreadsheets drop the zeros of 01001, and data frames write it as 1001.0. */
static bool strip_number(char *text)
{
    size_t digits = strspn(text, "0123456789");
    const char *rest = text + digits;
    if (digits == 0 || (*rest && (*rest != '.' || rest[1 + strspn(rest + 1, "0")])))
        return false;
    size_t zeros = strspn(text, "0");
    zeros -= zeros == digits;
    memmove(text, text + zeros, digits - zeros);
    text[digits - zeros] = '\0';
    return true;
}

/* Letters with a stroke, which Unicode does not take apart. */
static char plain_letter(gunichar letter)
{
    switch (letter) {
    case 0xf8:
        return 'o';
    case 0x111:
        return 'd';
    case 0x131:
        return 'i';
    case 0x142:
        return 'l';
    default:
        return '\0';
    }
}

static void strip_marks(char *text)
{
    char *out = text;
    for (const char *at = text, *next = NULL; *at; at = next) {
        gunichar letter = g_utf8_get_char(at);
        next = g_utf8_next_char(at);
        bool in_number = at > text && g_ascii_isdigit(at[-1]) && g_ascii_isdigit(*next);
        bool is_accent = letter >= 0x300 && letter <= 0x36f;
        if (plain_letter(letter)) {
            *out++ = plain_letter(letter);
        } else if (in_number || !(is_accent || g_unichar_isspace(letter) || letter == '_' ||
                                  (letter < 128 ? strchr("-.,'()", (int)letter) != NULL
                                                : g_unichar_ispunct(letter)))) {
            memmove(out, at, (size_t)(next - at));
            out += next - at;
        }
    }
    *out = '\0';
}

const char *wv_fold_text(wv_arena *arena, const char *text, bool loosely)
{
    char *valid = g_utf8_make_valid(text, -1), *lower = g_utf8_casefold(valid, -1);
    char *folded = g_strstrip(g_utf8_normalize(lower, -1, G_NORMALIZE_NFKD));
    if (loosely && !strip_number(folded) && !(*folded == '-' && g_ascii_isdigit(folded[1])))
        strip_marks(folded);
    g_free(valid);
    g_free(lower);
    WV_DEFER(g_free, folded);
    return wv_text_copy(arena, folded, strlen(folded));
}
