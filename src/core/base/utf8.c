#include "core/base/utf8.h"

#include <stdint.h>
#include <string.h>

size_t wv_utf8_valid_length(const char *text, size_t length)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    size_t at = 0;
    while (at < length) {
        if (bytes[at] < 0x80) {
            at++;
            continue;
        }
        size_t following = bytes[at] >= 0xf0 ? 3 : bytes[at] >= 0xe0 ? 2 : 1;
        if (bytes[at] < 0xc2 || bytes[at] > 0xf4 || at + following >= length)
            return at;
        uint32_t code = bytes[at] & (0x3fU >> following);
        for (size_t i = 1; i <= following; i++) {
            if ((bytes[at + i] & 0xc0) != 0x80)
                return at;
            code = code << 6 | (bytes[at + i] & 0x3fU);
        }
        if (code < smallest[following] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
            return at;
        at += following + 1;
    }
    return at;
}

void wv_utf8_repair(char *text)
{
    size_t length = strlen(text);
    for (size_t at = wv_utf8_valid_length(text, length); at < length;
         at += wv_utf8_valid_length(text + at, length - at))
        text[at] = '?';
}
