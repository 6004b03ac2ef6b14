#include "media/files/xml.h"

#include "core/base/text.h"

#include <expat.h>
#include <glib.h>

typedef struct reading {
    wv_xml_reader reader;
    XML_Parser parser;
    GString *text;
    const char *name, **attributes; /* of the tag at hand; an end tag has no attributes */
    int failed_line;                /* 0 until a handler fails */
    wv_error *error;
} reading;

static bool handle_tag(void *context, wv_error *error)
{
    const reading *r = context;
    int line = (int)XML_GetCurrentLineNumber(r->parser);
    if (r->text->len > 0)
        r->reader.text(r->reader.context, r->text->str, line);
    return r->attributes ? r->reader.start(r->reader.context, r->name, r->attributes, line, error)
                         : r->reader.end(r->reader.context, r->name, error);
}

static void on_tag(void *context, const char *name, const char **attributes)
{
    reading *r = context;
    r->name = name;
    r->attributes = attributes;
    if (!r->failed_line && !wv_stage_run(handle_tag, r, r->error)) {
        r->failed_line = (int)XML_GetCurrentLineNumber(r->parser);
        XML_StopParser(r->parser, XML_FALSE);
    }
    g_string_truncate(r->text, 0);
}

static void on_end_tag(void *context, const char *name)
{
    on_tag(context, name, NULL);
}

static void on_text(void *context, const char *text, int length)
{
    g_string_append_len(((reading *)context)->text, text, length);
}

static int read_as_latin1(void *context, const char *name, XML_Encoding *encoding)
{
    (void)context, (void)name;
    *encoding = (XML_Encoding){0};
    for (int i = 0; i < WV_COUNT_OF(encoding->map); i++)
        encoding->map[i] = i;
    return XML_STATUS_OK;
}

bool wv_xml_read(wv_bytes bytes, wv_xml_reader reader, wv_xml_fault *fault, wv_error *error)
{
    reading r = {reader, wv_need(XML_ParserCreate(reader.encoding)), .error = error};
    r.text = g_string_new(NULL);
    XML_SetUserData(r.parser, &r);
    XML_SetElementHandler(r.parser, on_tag, on_end_tag);
    if (reader.text)
        XML_SetCharacterDataHandler(r.parser, on_text);
    if (reader.is_ascii)
        XML_SetUnknownEncodingHandler(r.parser, read_as_latin1, NULL);
    bool ok =
        XML_Parse(r.parser, (const char *)bytes.data, (int)bytes.size, XML_TRUE) == XML_STATUS_OK;
    *fault = r.failed_line ? (wv_xml_fault){r.failed_line, NULL}
                           : (wv_xml_fault){(int)XML_GetCurrentLineNumber(r.parser),
                                            XML_ErrorString(XML_GetErrorCode(r.parser))};
    XML_ParserFree(r.parser);
    g_string_free(r.text, TRUE);
    return ok;
}

const char *wv_xml_local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *wv_xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(wv_xml_local_name(*attributes), name) == 0)
            return attributes[1];
    return NULL;
}

const char *wv_xml_keep(wv_arena *arena, const char **attributes, const char *name)
{
    const char *value = wv_xml_attribute(attributes, name);
    return value ? wv_text_copy(arena, value, strlen(value)) : "";
}

bool wv_xml_is_true(const char *value)
{
    return value && (strcmp(value, "1") == 0 || strcmp(value, "true") == 0);
}

int wv_xml_count(const char *value, int fallback, int most)
{
    long long count = value && g_ascii_isdigit(*value) ? strtoll(value, NULL, 10) : fallback;
    return count < most ? (int)count : most;
}
