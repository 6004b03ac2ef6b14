#include "media/formats/curve_xml_scan.h"

#include <string.h>

#define LONGEST_TAG 512    /* in bytes */
#define MOST_ATTRIBUTES 16 /* in one tag */
#define DEEPEST_NESTING 8  /* elements; a curve file needs 4 */

typedef struct scanner {
    wv_xml_reader reader;
    const uint8_t *at, *end;
    wv_bytes open_names[DEEPEST_NESTING];
    int depth;
} scanner;

static bool is_space(int c)
{
    return c == ' ' || c == '\n' || c == '\r' || c == '\t';
}

static bool starts_name(int c)
{
    return (unsigned)((c | ' ') - 'a') < 26 || c == '_';
}

/* What stands for itself in a value. */
static bool is_plain(int c)
{
    return c >= ' ' && c <= '~' && c != '"' && c != '&' && c != '<';
}

static char *skip_spaces(char *at)
{
    while (is_space(*at))
        at++;
    return at;
}

static char *skip_name(char *at)
{
    while (starts_name(*at))
        at++;
    return at;
}

/* Ends each name and value in place. Returns what follows them, or NULL. */
static char *split_attributes(char *at, const char *attributes[2 * MOST_ATTRIBUTES + 1])
{
    int count = 0;
    for (char *name = skip_spaces(at); name > at && starts_name(*name); name = skip_spaces(at)) {
        at = skip_name(name);
        if (count == 2 * MOST_ATTRIBUTES || at[0] != '=' || at[1] != '"')
            return NULL;
        *at = '\0';
        for (int i = 0; i < count; i += 2)
            if (attributes[i][0] == name[0] && strcmp(attributes[i], name) == 0)
                return NULL;
        attributes[count++] = name;
        attributes[count++] = at += 2;
        while (is_plain(*at))
            at++;
        if (*at != '"')
            return NULL;
        *at++ = '\0';
    }
    attributes[count] = NULL;
    return skip_spaces(at);
}

/* `tag` is a copy of what stands between the brackets. */
static bool open_element(scanner *s, char *tag, size_t length)
{
    const char *attributes[2 * MOST_ATTRIBUTES + 1];
    char *name_end = skip_name(tag);
    const char *rest = split_attributes(name_end, attributes);
    bool is_empty = rest && *rest == '/';
    if (name_end == tag || !rest || rest + is_empty != tag + length || s->depth == DEEPEST_NESTING)
        return false;
    *name_end = '\0';
    if (!is_empty)
        s->open_names[s->depth++] = (wv_bytes){s->at + 1, (size_t)(name_end - tag)};
    return s->reader.start(s->reader.context, tag, attributes, 0, NULL) &&
           (!is_empty || s->reader.end(s->reader.context, tag, NULL));
}

static bool close_element(scanner *s, const char *name, size_t length)
{
    if (s->depth == 0)
        return false;
    wv_bytes opened = s->open_names[--s->depth];
    return length == opened.size && memcmp(name, opened.data, length) == 0 &&
           s->reader.end(s->reader.context, name, NULL);
}

/* Returns whether anything follows the spaces. */
static bool pass_spaces(scanner *s)
{
    while (s->at < s->end && is_space(*s->at))
        s->at++;
    return s->at < s->end;
}

static bool scan_tag(scanner *s)
{
    if (!pass_spaces(s) || *s->at != '<')
        return false;
    size_t left = (size_t)(s->end - s->at);
    const uint8_t *bracket = memchr(s->at, '>', left < LONGEST_TAG ? left : LONGEST_TAG);
    if (!bracket)
        return false;
    char tag[LONGEST_TAG];
    size_t length = (size_t)(bracket - s->at) - 1;
    memcpy(tag, s->at + 1, length);
    tag[length] = '\0';
    bool ok = tag[0] == '/' ? close_element(s, tag + 1, length - 1) : open_element(s, tag, length);
    s->at = bracket + 1;
    return ok;
}

bool wv_curve_xml_scan(wv_bytes bytes, wv_xml_reader reader)
{
    static const char doctype[] = "<!DOCTYPE CurveSetXML>";
    if (bytes.size < strlen(doctype) || memcmp(bytes.data, doctype, strlen(doctype)) != 0)
        return false;
    scanner s = {reader, bytes.data + strlen(doctype), bytes.data + bytes.size};
    do {
        if (!scan_tag(&s))
            return false;
    } while (s.depth > 0);
    return !pass_spaces(&s);
}
