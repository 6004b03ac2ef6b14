/* uchardet is made for prose, and a table has only a few names. So each likely code page is tried
 * too, and the one wins whose reading has the fewest oddities. */
#include "media/files/code_page.h"

#include "core/base/glib_releases.h"
#include "core/base/text.h"

#include <math.h>
#include <uchardet.h>

#define SAMPLE_BYTES 32768
#define LONGEST_WORD 200    /* bytes on each side of a high one */
#define DETECTOR_BYTES 2048 /* a shorter sample is repeated, or the detector names nothing */
#define CLEARLY_FEWER 0.5   /* of the oddities, for a reading to beat one that is likelier */
#define FEW_ODDITIES 0.05   /* for each character: true text has these too */
#define MANY_ODDITIES 0.25
#define TELLING_LETTERS 2 /* different ones: by chance, è alone passes for Czech č */

/* The standards of East Asia put their everyday characters between two lead bytes. */
typedef struct code_page {
    const char *name;
    unsigned char first_lead, last_lead, first_kana, last_kana;
} code_page;

/* The likelier first. Korean has the narrowest range, so a text within it is seldom Chinese. */
static const code_page code_pages[] = {{WV_WESTERN_CODE_PAGE},
                                       {"CP932", 0x88, 0x98, 0x81, 0x83},
                                       {"Windows-1250"},
                                       {"Windows-1251"},
                                       {"CP949", 0xb0, 0xc8, 0xa1, 0xa1},
                                       {"GB18030", 0xb0, 0xd7, 0xa1, 0xa3},
                                       {"EUC-JP", 0xb0, 0xcf, 0xa1, 0xa5},
                                       {"CP950", 0xa4, 0xc6, 0xa1, 0xa2},
                                       {"Macintosh"},
                                       {"CP850"}};

const char *wv_wider_code_page(const char *encoding)
{
    static const char *const wider[][2] = {
        {"Shift_JIS", "CP932"},
        {"Shift-JIS", "CP932"},
        {"SJIS", "CP932"},
        {"EUC-KR", "CP949"},
        {"UHC", "CP949"},
        {"GB2312", "GB18030"},
        {"GBK", "GB18030"},
        {"BIG5", "CP950"},
        {"ISO-8859-1", WV_WESTERN_CODE_PAGE},
        {"MAC-CYRILLIC", "Windows-1251"}}; /* in small letters the two differ in one place */
    for (int i = 0; i < WV_COUNT_OF(wider); i++)
        if (g_ascii_strcasecmp(encoding, wider[i][0]) == 0)
            return wider[i][1];
    return encoding;
}

/* No code page has a byte below this within a character, GB18030's rare ones apart. */
static bool is_in_word(unsigned char byte)
{
    return byte >= '@';
}

/* The words that have high bytes, each followed by a space. */
static void collect_words(wv_bytes bytes, GString *out)
{
    for (size_t start = 0, end = 0; start < bytes.size && out->len < SAMPLE_BYTES;
         start = end + 1) {
        bool has_high_byte = false;
        for (end = start; end < bytes.size && is_in_word(bytes.data[end]); end++)
            has_high_byte |= bytes.data[end] >= 0x80;
        if (has_high_byte && (end - start <= LONGEST_WORD || out->len == 0))
            g_string_append_c(g_string_append_len(out, (const char *)bytes.data + start,
                                                  (gssize)MIN(end - start, SAMPLE_BYTES)),
                              ' ');
    }
}

static GUnicodeScript script_of(gunichar sign)
{
    GUnicodeScript script = g_unichar_get_script(sign);
    return script == G_UNICODE_SCRIPT_HIRAGANA || script == G_UNICODE_SCRIPT_KATAKANA
               ? G_UNICODE_SCRIPT_HAN
               : script;
}

static bool is_letter(gunichar sign)
{
    return g_unichar_isalpha(sign) && script_of(sign) != G_UNICODE_SCRIPT_COMMON &&
           !g_utf8_strchr("ªºƒ", -1, sign);
}

static bool is_accented(gunichar sign)
{
    return sign >= 0x80 && script_of(sign) == G_UNICODE_SCRIPT_LATIN;
}

static bool clash(gunichar first, gunichar second)
{
    return is_letter(first) && is_letter(second) &&
           (script_of(first) != script_of(second) ||
            (g_unichar_islower(first) && g_unichar_isupper(second)));
}

static bool is_odd(gunichar before, gunichar sign, gunichar after)
{
    if (!g_unichar_isprint(sign) || g_unichar_type(sign) == G_UNICODE_PRIVATE_USE ||
        g_unichar_iscntrl(sign))
        return true;
    if (is_letter(sign))
        return clash(before, sign) || clash(sign, after) ||
               (is_accented(before) && is_accented(sign) && is_accented(after));
    if (g_unichar_iswide(sign) || g_unichar_ismark(sign) || g_unichar_isspace(sign))
        return false;
    if (is_letter(before) && is_letter(after))
        return !g_utf8_strchr("’´–—·", -1, sign);
    if (is_letter(after))
        return !g_utf8_strchr("‘’“„«»¿¡°µ–—", -1, sign);
    if (is_letter(before))
        return !g_utf8_strchr("‘’“”«»²³°ªº®™…€–—", -1, sign);
    return before >= 0x80 || after >= 0x80;
}

static int count_rare_characters(const GString *words, const code_page *page)
{
    int rare = 0;
    for (size_t i = 0; page->first_lead && i < words->len; i++) {
        unsigned char lead = (unsigned char)words->str[i];
        if (lead < 0x80)
            continue;
        /* Shift-JIS has half-width kana, of one byte. In the EUC codes both bytes are high. */
        bool is_single = page->first_lead < 0xa0 && lead > 0xa0 && lead < 0xe0,
             is_added = page->first_lead == 0xb0 && (unsigned char)words->str[i + 1] < 0xa1;
        rare += is_added || !((lead >= page->first_lead && lead <= page->last_lead) ||
                              (lead >= page->first_kana && lead <= page->last_kana));
        i += !is_single;
    }
    return rare;
}

/* For each character beyond ASCII; infinite if the bytes are not in this code page at all. */
static double oddity_of(const GString *words, const char *name)
{
    char *text = g_convert(words->str, (gssize)words->len, "UTF-8", name, NULL, NULL, NULL);
    if (!text)
        return HUGE_VAL;
    int odd = 0, count = 0;
    for (int i = 0; i < WV_COUNT_OF(code_pages); i++)
        if (g_ascii_strcasecmp(name, code_pages[i].name) == 0)
            odd = count_rare_characters(words, &code_pages[i]);
    gunichar before = ' ';
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar sign = g_utf8_get_char(at);
        count += sign >= 0x80;
        odd += sign >= 0x80 && is_odd(before, sign, g_utf8_get_char(g_utf8_next_char(at)));
        before = sign;
    }
    g_free(text);
    return (double)odd / MAX(count, 1);
}

static const char *ask_detector(wv_arena *arena, const GString *words)
{
    uchardet_t detector = uchardet_new();
    for (size_t given = 0; words->len > 0 && given < DETECTOR_BYTES; given += words->len)
        uchardet_handle_data(detector, words->str, words->len);
    uchardet_data_end(detector);
    char name[40];
    g_strlcpy(name, uchardet_get_charset(detector), sizeof name);
    uchardet_delete(detector);
    return *name ? wv_wider_code_page(wv_text_copy(arena, name, strlen(name))) : NULL;
}

/* How many different letters are not Western; -1 if an accented one is not in `alphabet`. */
static int count_letters_of(const GString *words, const char *name, const char *alphabet)
{
    char *text = g_convert(words->str, (gssize)words->len, "UTF-8", name, NULL, NULL, NULL);
    uint64_t seen = 0;
    bool fits = text != NULL;
    for (const char *at = text; fits && *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_unichar_tolower(g_utf8_get_char(at));
        const char *place = g_utf8_strchr(alphabet, -1, letter);
        fits = place || !is_accented(letter);
        seen |= place && letter > 0xff && !g_utf8_strchr("šž", -1, letter)
                    ? (uint64_t)1 << (place - alphabet)
                    : 0;
    }
    g_free(text);
    return fits ? __builtin_popcountll(seen) : -1;
}

/* The Latin code pages put letters where the others have letters too, so no reading is odd. But
 * in one of them the letters may all be those of one language. */
static const char *find_by_alphabet(const GString *words)
{
    static const char *const alphabets[][2] = {{"Windows-1250", "áäčďéěíĺľňóôřšťúůýž"},
                                               {"Windows-1250", "áéíóöőúüű"},
                                               {"Windows-1250", "ąćęłńóśźż"},
                                               {"Windows-1250", "čćđšž"},
                                               {"Windows-1250", "ăâîşţ"},
                                               {"Windows-1254", "âçğıîöşûü"},
                                               {"Windows-1257", "ąčęėįšųūž"}};
    /* French, Italian and Catalan, and Icelandic have their letters in those same places. */
    static const char *const western[] = {"àâäçéèêëîïôöœùûü", "àáçèéìíïñòóùúü", "áæðéíóöøúýþ"};
    for (int i = 0; i < WV_COUNT_OF(western); i++)
        if (count_letters_of(words, WV_WESTERN_CODE_PAGE, western[i]) >= 0)
            return NULL;
    for (int i = 0; i < WV_COUNT_OF(alphabets); i++)
        if (count_letters_of(words, alphabets[i][0], alphabets[i][1]) >= TELLING_LETTERS &&
            oddity_of(words, alphabets[i][0]) < MANY_ODDITIES)
            return alphabets[i][0];
    return NULL;
}

const char *wv_guess_code_page(wv_arena *arena, wv_bytes bytes)
{
    GString *words = g_string_new(NULL);
    WV_DEFER(wv_string_free, words);
    collect_words(bytes, words);
    const char *best = find_by_alphabet(words);
    if (best)
        return best;
    best = WV_WESTERN_CODE_PAGE;
    double least = oddity_of(words, best);
    for (int i = 0; least > FEW_ODDITIES && i < WV_COUNT_OF(code_pages); i++) {
        const char *name = i == 0 ? ask_detector(arena, words) : code_pages[i].name;
        double own = name ? oddity_of(words, name) : HUGE_VAL;
        if (own < CLEARLY_FEWER * least) {
            best = name;
            least = own;
        }
    }
    return best;
}
