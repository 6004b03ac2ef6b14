/* The parts of an XLSX workbook, and how they name each other. */
#include "data/table/xlsx_cells.h"

#include "core/base/dictionary.h"
#include "core/base/glib_releases.h"

typedef struct relation {
    const char *id, *type, *part;
} relation;

typedef struct listed_sheet {
    const char *name, *id;
    bool is_hidden;
} listed_sheet;

typedef struct reader {
    wv_xlsx_book book;
    const char *folder; /* that the relations at hand start from */
    WV_LIST(relation) relations;
    WV_LIST(listed_sheet) sheets;
    wv_dictionary format_ids;
    WV_LIST(wv_xlsx_format) own_formats; /* by their number in `format_ids` */
    bool in_number_formats, in_cell_styles;
} reader;

static void add_relation(reader *r, const char **attributes)
{
    const char *type = wv_xml_keep(&r->book.arena, attributes, "Type"), *word = strrchr(type, '/');
    char *path =
        g_canonicalize_filename(wv_xml_keep(&r->book.arena, attributes, "Target"), r->folder);
    WV_DEFER(g_free, path);
    WV_PUSH(&r->book.arena, &r->relations,
            (relation){wv_xml_keep(&r->book.arena, attributes, "Id"), word ? word + 1 : type,
                       wv_text_format(&r->book.arena, "%s", path + 1)});
}

static void add_sheet(reader *r, const char **attributes)
{
    const char *state = wv_xml_keep(&r->book.arena, attributes, "state");
    WV_PUSH(&r->book.arena, &r->sheets,
            (listed_sheet){wv_xml_keep(&r->book.arena, attributes, "name"),
                           wv_xml_keep(&r->book.arena, attributes, "id"),
                           *state && strcmp(state, "visible") != 0});
}

static void add_number_format(reader *r, const char **attributes)
{
    if (wv_dictionary_add(&r->format_ids, wv_xml_keep(&r->book.arena, attributes, "numFmtId")) ==
        r->own_formats.count)
        WV_PUSH(&r->book.arena, &r->own_formats,
                wv_xlsx_parse_format(wv_xml_keep(&r->book.arena, attributes, "formatCode")));
}

static void add_cell_style(reader *r, const char **attributes)
{
    const char *id = wv_xml_keep(&r->book.arena, attributes, "numFmtId");
    int own = wv_dictionary_find(&r->format_ids, id);
    WV_PUSH(&r->book.arena, &r->book.formats,
            own >= 0 ? r->own_formats.items[own]
                     : wv_xlsx_builtin_format(wv_xml_count(id, 0, INT32_MAX)));
}

/* Formats and styles also occur elsewhere, for conditional formatting and named styles. */
static void follow_section(reader *r, const char *name, bool opens)
{
    if (strcmp(name, "numFmts") == 0)
        r->in_number_formats = opens;
    else if (strcmp(name, "cellXfs") == 0)
        r->in_cell_styles = opens;
}

static bool start(void *context, const char *name, const char **attributes, int line,
                  wv_error *error)
{
    (void)line, (void)error;
    reader *r = context;
    name = wv_xml_local_name(name);
    follow_section(r, name, true);
    if (strcmp(name, "Relationship") == 0)
        add_relation(r, attributes);
    else if (strcmp(name, "sheet") == 0)
        add_sheet(r, attributes);
    else if (strcmp(name, "workbookPr") == 0)
        r->book.counts_from_1904 |= wv_xml_is_true(wv_xml_attribute(attributes, "date1904"));
    else if (strcmp(name, "calcPr") == 0)
        r->book.asks_to_calculate = wv_xml_is_true(wv_xml_attribute(attributes, "fullCalcOnLoad"));
    else if (r->in_number_formats && strcmp(name, "numFmt") == 0)
        add_number_format(r, attributes);
    else if (r->in_cell_styles && strcmp(name, "xf") == 0)
        add_cell_style(r, attributes);
    return true;
}

static bool end(void *context, const char *name, wv_error *error)
{
    (void)error;
    follow_section(context, wv_xml_local_name(name), false);
    return true;
}

static bool read_part(reader *r, const char *part, wv_error *error)
{
    return wv_read_workbook_part(r->book.zip, part, (wv_xml_reader){start, NULL, end, r}, error);
}

/* `owner` is "" for the archive's own. */
static bool read_relations(reader *r, const char *owner, wv_error *error)
{
    const char *slash = strrchr(owner, '/'), *name = slash ? slash + 1 : owner;
    r->folder = wv_text_format(&r->book.arena, "/%.*s", (int)(name - owner), owner);
    r->relations.count = 0;
    return read_part(r, wv_text_format(&r->book.arena, "%s_rels/%s.rels", r->folder + 1, name),
                     error);
}

/* `id` NULL takes any. */
static const char *find_part(const reader *r, const char *type, const char *id)
{
    for (const relation *own = r->relations.items; own != WV_END(r->relations); own++)
        if (strcmp(own->type, type) == 0 && (!id || strcmp(own->id, id) == 0))
            return own->part;
    return NULL;
}

static bool read_shared_parts(reader *r, wv_error *error)
{
    if (!read_relations(r, "", error))
        return false;
    const char *book = find_part(r, "officeDocument", NULL);
    if (!book || !wv_path_has_extension(book, ".xml"))
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "this kind of workbook cannot be read; save it as XLSX or CSV");
    if (!read_part(r, book, error) || !read_relations(r, book, error))
        return false;
    /* Some programs name a part that they had no need to write. */
    const char *styles = find_part(r, "styles", NULL), *texts = find_part(r, "sharedStrings", NULL);
    return (!styles || read_part(r, styles, error)) && (!texts || !wv_zip_has(r->book.zip, texts) ||
                                                        wv_xlsx_read_texts(&r->book, texts, error));
}

bool wv_read_xlsx(const wv_zip *zip, wv_sheet_visitor visitor, wv_error *error)
{
    reader r = {.book.zip = zip};
    WV_DEFER(wv_arena_free, &r.book.arena);
    WV_DEFER(wv_dictionary_free, &r.format_ids);
    if (!read_shared_parts(&r, error))
        return false;
    for (const listed_sheet *own = r.sheets.items; own != WV_END(r.sheets); own++) {
        const char *part = find_part(&r, "worksheet", own->id); /* a chart has none */
        if (!part || !visitor.wants(visitor.context, own->name, own->is_hidden))
            continue;
        wv_sheet sheet = {0};
        WV_DEFER(wv_sheet_free, &sheet);
        if (!wv_xlsx_read_sheet(&r.book, part, &sheet, error)) {
            wv_error_prefix(error, "sheet \"%.60s\"", own->name);
            return false;
        }
        visitor.take(visitor.context, &sheet);
    }
    return true;
}
