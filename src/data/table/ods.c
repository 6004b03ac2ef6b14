/* OpenDocument spreadsheets (OASIS ODF 1.3, part 3, chapter 9). */
#include "data/table/sheet.h"

#include "core/base/dictionary.h"
#include "core/base/glib_releases.h"
#include "data/table/dates.h"

#define PAST_ROWS (WV_MAX_TABLE_ROWS + 1)
#define PAST_COLUMNS (WV_MAX_TABLE_COLUMNS + 1)
#define MOST_SPACES 100 /* in a row, of those that one tag stands for */

/* One cell, or several equal ones side by side. */
typedef struct run {
    int column, count;
    wv_cell_kind kind;
    const char *text;
} run;

typedef struct cell {
    const char *type, *value, *formula;
    int count, paragraphs;
} cell;

typedef struct reader {
    wv_sheet_visitor visitor;
    wv_dictionary hiding_styles, raising_styles;
    const char *style;
    wv_sheet sheet;
    bool is_wanted, in_paragraph, is_raised, is_row_hidden;
    int skipped_depth; /* within a comment, a drawing or a sheet that is not wanted */
    int line, lines, column;
    WV_LIST(run) row;
    cell cell;
    GString *shown;
    wv_arena row_arena;
} reader;

static bool is(const char *name, const char *wanted)
{
    return strcmp(name, wanted) == 0;
}

static int count_at(const char **attributes, const char *name, int most)
{
    return MAX(1, wv_xml_count(wv_xml_attribute(attributes, name), 1, most));
}

static void start_sheet(reader *r, const char **attributes)
{
    const char *style = wv_xml_keep(&r->row_arena, attributes, "style-name");
    r->is_wanted =
        r->visitor.wants(r->visitor.context, wv_xml_keep(&r->row_arena, attributes, "name"),
                         wv_dictionary_find(&r->hiding_styles, style) >= 0);
    r->skipped_depth = !r->is_wanted;
    r->line = 1;
    r->style = NULL;
}

static void start_row(reader *r, const char **attributes)
{
    const char *visibility = wv_xml_attribute(attributes, "visibility");
    r->is_row_hidden = visibility && !is(visibility, "visible");
    r->lines = count_at(attributes, "number-rows-repeated", PAST_ROWS);
    r->column = 0;
}

static void start_cell(reader *r, const char **attributes)
{
    const char *type = wv_xml_keep(&r->row_arena, attributes, "value-type"),
               *key = is(type, "date")      ? "date-value"
                      : is(type, "boolean") ? "boolean-value"
                      : is(type, "string")  ? "string-value"
                                            : "value";
    r->cell = (cell){type, wv_xml_keep(&r->row_arena, attributes, key),
                     wv_xml_keep(&r->row_arena, attributes, "formula"),
                     count_at(attributes, "number-columns-repeated", PAST_COLUMNS)};
    g_string_truncate(r->shown, 0);
    int down = count_at(attributes, "number-rows-spanned", PAST_ROWS),
        across = count_at(attributes, "number-columns-spanned", PAST_COLUMNS);
    if (down > 1 || across > 1)
        WV_PUSH(&r->sheet.arena, &r->sheet.merged,
                (wv_merged_cells){r->line, r->line + down - 1, r->column, r->column + across - 1});
}

static void start_in_cell(reader *r, const char *name, const char **attributes)
{
    if (is(name, "p") || is(name, "h")) {
        r->in_paragraph = true;
        if (r->cell.paragraphs++ > 0)
            g_string_append_c(r->shown, '\n');
    } else if (is(name, "span")) {
        r->is_raised = wv_dictionary_find(&r->raising_styles, wv_xml_keep(&r->row_arena, attributes,
                                                                          "style-name")) >= 0;
    } else if (is(name, "s")) {
        g_string_append_printf(r->shown, "%*s", count_at(attributes, "c", MOST_SPACES), "");
    } else if (is(name, "tab") || is(name, "line-break")) {
        g_string_append_c(r->shown, is(name, "tab") ? '\t' : '\n');
    } else if (!r->in_paragraph || is(name, "annotation")) {
        r->skipped_depth = 1;
    }
}

static bool is_cell(const char *name)
{
    return is(name, "table-cell") || is(name, "covered-table-cell");
}

static void note_style(reader *r, const char **attributes)
{
    const char *display = wv_xml_attribute(attributes, "display"),
               *position = wv_xml_attribute(attributes, "text-position");
    if (display && is(display, "false"))
        wv_dictionary_add(&r->hiding_styles, r->style);
    if (position && (g_str_has_prefix(position, "super") || wv_xml_count(position, 0, 1) > 0))
        wv_dictionary_add(&r->raising_styles, r->style);
}

static bool start(void *context, const char *name, const char **attributes, int line,
                  wv_error *error)
{
    (void)line, (void)error;
    reader *r = context;
    name = wv_xml_local_name(name);
    if (r->skipped_depth > 0 || is(name, "shapes") || is(name, "dde-links"))
        r->skipped_depth++;
    else if (r->cell.type)
        start_in_cell(r, name, attributes);
    else if (r->is_wanted && is_cell(name))
        start_cell(r, attributes);
    else if (r->is_wanted && is(name, "table-row"))
        start_row(r, attributes);
    else if (!r->is_wanted && is(name, "table"))
        start_sheet(r, attributes);
    else if (is(name, "style"))
        r->style = wv_xml_keep(&r->hiding_styles.arena, attributes, "name");
    else if (r->style)
        note_style(r, attributes);
    return true;
}

static void add_text(void *context, const char *text, int line)
{
    (void)line;
    const reader *r = context;
    if (!r->in_paragraph || r->skipped_depth > 0)
        return;
    if (r->is_raised)
        wv_append_raised(r->shown, text);
    else
        g_string_append(r->shown, text);
}

static const char *text_of_cell(reader *r, wv_cell_kind *kind)
{
    const cell *c = &r->cell;
    const char *shown = r->shown->str;
    double number = 0.0, same = 0.0;
    *kind = WV_CELL_TEXT;
    if (*c->formula && !*c->value && c->paragraphs == 0) {
        *kind = WV_CELL_FORMULA;
        return strchr(c->formula, '=') ? strchr(c->formula, '=') : c->formula;
    }
    /* A failed formula has the value 0. */
    if (*c->formula && (*shown == '#' || g_str_has_prefix(shown, "Err:")) &&
        shown[strspn(shown, "#")])
        return shown;
    if (is(c->type, "boolean"))
        return wv_xml_is_true(c->value) ? "1" : "0";
    if (is(c->type, "date") && wv_read_date(c->value, &number))
        return wv_text_format(&r->row_arena, "%s", wv_format_date(number).text);
    if (is(c->type, "string") || !wv_parse_number(c->value, &number))
        return *c->value ? c->value : shown;
    *kind = WV_CELL_NUMBER;
    bool is_percent = is(c->type, "percentage"),
         is_code = !shown[strspn(shown, "0123456789")] && wv_parse_number(shown, &same) &&
                   same == number; /* which keeps its leading zeros */
    if (!is_code && !is_percent && !c->value[strspn(c->value, "0123456789")])
        return c->value; /* with every digit of a long key */
    return is_code && !is_percent
               ? shown
               : wv_text_format(&r->row_arena, "%s", wv_sheet_number(number, is_percent).text);
}

static void end_cell(reader *r)
{
    wv_cell_kind kind = WV_CELL_TEXT;
    const char *text = text_of_cell(r, &kind);
    if (*text)
        WV_PUSH(&r->row_arena, &r->row,
                (run){r->column, r->cell.count, kind, wv_text_format(&r->row_arena, "%s", text)});
    r->column = MIN(r->column + r->cell.count, PAST_COLUMNS);
    r->cell = (cell){0};
    r->in_paragraph = false;
}

static bool end_row(reader *r, wv_error *error)
{
    const run *last = r->row.count > 0 ? &r->row.items[r->row.count - 1] : NULL;
    bool ok = !last || wv_sheet_check_size((long long)r->line + r->lines - 1,
                                           last->column + last->count, r->line, error);
    for (int line = r->line; ok && last && line < r->line + r->lines; line++) {
        if (r->is_row_hidden)
            WV_PUSH(&r->sheet.arena, &r->sheet.hidden_lines, line);
        for (const run *own = r->row.items; own <= last; own++)
            for (int i = 0; ok && i < own->count; i++)
                ok = wv_sheet_put(&r->sheet, line, own->column + i, own->kind, own->text, error);
    }
    r->line = MIN(r->line + r->lines, PAST_ROWS);
    memset(&r->row, 0, sizeof r->row);
    wv_arena_reset(&r->row_arena);
    return ok;
}

static bool end(void *context, const char *name, wv_error *error)
{
    reader *r = context;
    name = wv_xml_local_name(name);
    if (r->skipped_depth > 0) {
        r->skipped_depth--;
    } else if (r->cell.type) {
        r->in_paragraph = r->in_paragraph && !is(name, "p") && !is(name, "h");
        r->is_raised = r->is_raised && r->in_paragraph && !is(name, "span");
        if (is_cell(name))
            end_cell(r);
    } else if (r->is_wanted && is(name, "table-row")) {
        return end_row(r, error);
    } else if (r->is_wanted && is(name, "table")) {
        r->visitor.take(r->visitor.context, &r->sheet);
        wv_sheet_free(&r->sheet);
        r->is_wanted = false;
    }
    return true;
}

bool wv_read_ods(const wv_zip *zip, wv_sheet_visitor visitor, wv_error *error)
{
    reader r = {visitor, .shown = g_string_new(NULL)};
    WV_DEFER(wv_string_free, r.shown);
    WV_DEFER(wv_dictionary_free, &r.hiding_styles);
    WV_DEFER(wv_dictionary_free, &r.raising_styles);
    WV_DEFER(wv_sheet_free, &r.sheet);
    WV_DEFER(wv_arena_free, &r.row_arena);
    return wv_read_workbook_part(zip, "content.xml", (wv_xml_reader){start, add_text, end, &r},
                                 error);
}
