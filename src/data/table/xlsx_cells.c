#include "data/table/xlsx_cells.h"

#include "core/base/glib_releases.h"

#define ESCAPE_LENGTH 7 /* of _x000D_, which stands for a character that XML cannot hold */

/* Collects the pieces of a text with several fonts, and leaves out the aids to pronunciation. */
typedef struct rich_text {
    GString *text;
    bool in_piece, in_phonetics, is_raised;
} rich_text;

/* A closing tag has no `attributes`. */
static void follow_tag(rich_text *rich, const char *name, const char **attributes)
{
    bool opens = attributes != NULL;
    if (opens && strcmp(name, "vertAlign") == 0)
        rich->is_raised = g_strcmp0(wv_xml_attribute(attributes, "val"), "superscript") == 0;
    else if (strcmp(name, "r") == 0)
        rich->is_raised = false;
    else if (strcmp(name, "rPh") == 0)
        rich->in_phonetics = opens;
    else if (strcmp(name, "t") == 0)
        rich->in_piece = opens && !rich->in_phonetics;
}

static void append_piece(const rich_text *rich, const char *text)
{
    GString *out = rich->text;
    if (rich->is_raised) {
        wv_append_raised(out, text);
        return;
    }
    for (const char *mark = NULL; (mark = strstr(text, "_x"));) {
        bool is_escape = strspn(mark + 2, "0123456789abcdefABCDEF") == 4 && mark[6] == '_';
        gunichar sign = is_escape ? (gunichar)strtoul(mark + 2, NULL, 16) : '_';
        g_string_append_len(out, text, mark - text);
        if (sign && g_unichar_validate(sign))
            g_string_append_unichar(out, sign);
        text = mark + (is_escape ? ESCAPE_LENGTH : 1);
    }
    g_string_append(out, text);
}

typedef struct text_reader {
    wv_xlsx_book *book;
    rich_text rich;
} text_reader;

static bool start_in_texts(void *context, const char *name, const char **attributes, int line,
                           wv_error *error)
{
    (void)line, (void)error;
    follow_tag(&((text_reader *)context)->rich, wv_xml_local_name(name), attributes);
    return true;
}

static void text_in_texts(void *context, const char *text, int line)
{
    (void)line;
    const text_reader *r = context;
    if (r->rich.in_piece)
        append_piece(&r->rich, text);
}

static bool end_in_texts(void *context, const char *name, wv_error *error)
{
    (void)error;
    text_reader *r = context;
    name = wv_xml_local_name(name);
    follow_tag(&r->rich, name, NULL);
    if (strcmp(name, "si") == 0) {
        WV_PUSH(&r->book->arena, &r->book->texts,
                wv_text_copy(&r->book->arena, r->rich.text->str, r->rich.text->len));
        g_string_truncate(r->rich.text, 0);
    }
    return true;
}

bool wv_xlsx_read_texts(wv_xlsx_book *book, const char *part, wv_error *error)
{
    text_reader r = {book, {g_string_new(NULL)}};
    WV_DEFER(wv_string_free, r.rich.text);
    return wv_read_workbook_part(
        book->zip, part, (wv_xml_reader){start_in_texts, text_in_texts, end_in_texts, &r}, error);
}

typedef struct sheet_reader {
    const wv_xlsx_book *book;
    wv_sheet *sheet;
    int line, column, style;
    char type[12];
    rich_text value;
    GString *formula; /* empty for a cell without one */
    bool in_value, in_formula;
    bool trusts_zeros, has_doubtful_zero, has_result; /* among the formulas */
} sheet_reader;

/* Reads a place such as AB12, and returns what follows it. */
static const char *read_place(const char *text, int *line, int *column)
{
    int letters = 0;
    for (; g_ascii_isalpha(*text) && letters <= WV_MAX_TABLE_COLUMNS; text++)
        letters = 26 * letters + g_ascii_toupper(*text) - 'A' + 1;
    *column = letters > 0 ? letters - 1 : *column;
    if (g_ascii_isdigit(*text))
        *line = wv_xml_count(text, 0, WV_MAX_TABLE_ROWS + 1);
    return text + strspn(text, "0123456789");
}

static void start_cell(sheet_reader *r, const char **attributes)
{
    const char *place = wv_xml_attribute(attributes, "r"),
               *type = wv_xml_attribute(attributes, "t");
    r->column += r->column <= WV_MAX_TABLE_COLUMNS;
    if (place)
        read_place(place, &r->line, &r->column);
    r->style = wv_xml_count(wv_xml_attribute(attributes, "s"), 0, INT32_MAX);
    g_strlcpy(r->type, type ? type : "n", sizeof r->type);
    g_string_truncate(r->value.text, 0);
    g_string_truncate(r->formula, 0);
}

static void add_merged(sheet_reader *r, const char *range)
{
    wv_merged_cells merged = {0};
    range = range ? read_place(range, &merged.first_line, &merged.first_column) : "";
    if (*range == ':' && !*read_place(range + 1, &merged.last_line, &merged.last_column))
        WV_PUSH(&r->sheet->arena, &r->sheet->merged, merged);
}

static bool start_in_sheet(void *context, const char *name, const char **attributes, int line,
                           wv_error *error)
{
    (void)line, (void)error;
    sheet_reader *r = context;
    name = wv_xml_local_name(name);
    r->in_value = strcmp(name, "v") == 0;
    r->in_formula = strcmp(name, "f") == 0;
    if (r->in_formula) {
        g_string_assign(r->formula, "=");
    } else if (strcmp(name, "c") == 0) {
        start_cell(r, attributes);
    } else if (strcmp(name, "row") == 0) {
        r->line =
            wv_xml_count(wv_xml_attribute(attributes, "r"), r->line + 1, WV_MAX_TABLE_ROWS + 1);
        r->column = -1;
        if (wv_xml_is_true(wv_xml_attribute(attributes, "hidden")))
            WV_PUSH(&r->sheet->arena, &r->sheet->hidden_lines, r->line);
    } else if (strcmp(name, "mergeCell") == 0) {
        add_merged(r, wv_xml_attribute(attributes, "ref"));
    } else {
        follow_tag(&r->value, name, attributes);
    }
    return true;
}

static void text_in_sheet(void *context, const char *text, int line)
{
    (void)line;
    const sheet_reader *r = context;
    if (r->in_formula)
        g_string_append(r->formula, text);
    else if (r->in_value || r->value.in_piece)
        append_piece(&r->value, text);
}

static bool lacks_result(sheet_reader *r)
{
    const char *value = r->value.text->str;
    if (r->formula->len == 0)
        return false;
    if (!*value)
        return strcmp(r->type, "str") != 0; /* where the result is an empty text */
    bool is_doubtful = r->book->asks_to_calculate && strcmp(value, "0") == 0;
    r->has_doubtful_zero |= is_doubtful;
    r->has_result |= !is_doubtful;
    return is_doubtful && !r->trusts_zeros;
}

static bool end_cell(sheet_reader *r, wv_error *error)
{
    const wv_xlsx_book *book = r->book;
    const char *text = r->value.text->str;
    wv_cell_kind kind = WV_CELL_TEXT;
    wv_number_text shown;
    double number = 0.0;
    if (lacks_result(r)) {
        kind = WV_CELL_FORMULA;
        text = r->formula->str;
    } else if (strcmp(r->type, "s") == 0 && *text) {
        int index = wv_xml_count(text, INT32_MAX, INT32_MAX);
        if (index >= book->texts.count)
            return WV_FAIL(error, WV_ERROR_CONTENT,
                           "line %d names a text that the workbook lacks; save it again", r->line);
        text = book->texts.items[index];
    } else if (strcmp(r->type, "n") == 0 && wv_parse_number(text, &number)) {
        wv_xlsx_format format =
            r->style < book->formats.count ? book->formats.items[r->style] : (wv_xlsx_format){0};
        shown = wv_xlsx_apply_format(format, number, book->counts_from_1904, &kind);
        /* A long key has more digits than a double, if a program wrote it. */
        bool is_long_key = kind == WV_CELL_NUMBER && strchr(shown.text, 'e') &&
                           format.meaning == WV_XLSX_NUMBER && !text[strspn(text, "0123456789")];
        text = is_long_key ? text : shown.text;
    }
    return wv_sheet_put(r->sheet, r->line, MAX(r->column, 0), kind, text, error);
}

static bool end_in_sheet(void *context, const char *name, wv_error *error)
{
    sheet_reader *r = context;
    name = wv_xml_local_name(name);
    r->in_value = r->in_formula = false;
    follow_tag(&r->value, name, NULL);
    return strcmp(name, "c") != 0 || end_cell(r, error);
}

bool wv_xlsx_read_sheet(const wv_xlsx_book *book, const char *part, wv_sheet *out, wv_error *error)
{
    sheet_reader r = {book, out, .value.text = g_string_new(NULL), .formula = g_string_new(NULL)};
    WV_DEFER(wv_string_free, r.value.text);
    WV_DEFER(wv_string_free, r.formula);
    wv_xml_reader reader = {start_in_sheet, text_in_sheet, end_in_sheet, &r};
    if (!wv_read_workbook_part(book->zip, part, reader, error))
        return false;
    /* XlsxWriter stores 0 for every result. Beside other results, a 0 is a true one. */
    if (!r.has_doubtful_zero || !r.has_result)
        return true;
    wv_sheet_free(out);
    r.trusts_zeros = true;
    r.line = 0;
    return wv_read_workbook_part(book->zip, part, reader, error);
}
