#include "core/base/language.h"

#include "core/base/arena.h"

#include <string.h>

const char *const wv_language_codes[WV_LANGUAGES] = {"en", "de", "fr", "es"};

const char *wv_say(wv_language language, const char *english)
{
    static const char *const words[][WV_LANGUAGES] = {
#include "core/base/words.def"
    };
    for (int i = 0; language != WV_ENGLISH && i < WV_COUNT_OF(words); i++)
        if (strcmp(words[i][WV_ENGLISH], english) == 0)
            return words[i][language];
    return english;
}
