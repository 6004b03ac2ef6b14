/* CSV and its relatives, through libcsv. */
#include "data/table/cells.h"

#include "data/table/stray_quote.h"

#include <csv.h>
#include <string.h>
#include <strings.h>

#define SAMPLE_LINES 200 /* that decide the delimiter */
#define COMMA_GAIN 2     /* a comma wins a tie only with more than this many times the cells */

typedef struct reader {
    wv_cells *grid;
    int line, row_line;
    bool row_is_open, ok;
    wv_error *error;
    const unsigned char *row_start, *line_end;
} reader;

static void on_cell(void *text, size_t length, void *data)
{
    reader *r = data;
    r->ok = r->ok && (r->row_is_open || wv_cells_add_row(r->grid, r->row_line, r->error)) &&
            wv_cells_add(r->grid, WV_CELL_TEXT, text, length, r->error);
    r->row_is_open = true;
}

static bool check_quotes(const reader *r)
{
    const wv_cells *grid = r->grid;
    int row = grid->row_count - 1, own = wv_cells_width(grid, row),
        above = row > 0 ? wv_cells_width(grid, row - 1) : 0;
    return !wv_swallows_rows((wv_bytes){r->row_start, (size_t)(r->line_end - r->row_start)},
                             grid->delimiter, above > 1 ? above : own) ||
           WV_FAIL(r->error, WV_ERROR_CONTENT,
                   "line %d has a stray quotation mark, which makes one cell of the rows up to "
                   "line %d; close it or remove it",
                   r->row_line, r->line);
}

static void on_row_end(int terminator, void *data)
{
    (void)terminator;
    reader *r = data;
    if (r->ok && r->row_is_open) {
        r->grid->rows[r->grid->row_count - 1].starts_quoted = *r->row_start == '"';
        r->ok = r->line == r->row_line || check_quotes(r);
    }
    r->row_is_open = false;
    r->row_start = r->line_end;
    r->row_line = r->line + 1;
}

static int is_space(unsigned char byte)
{
    return byte == ' ';
}

/* With its ending, whichever that is. */
static size_t line_length(wv_bytes text, size_t start)
{
    size_t end = start;
    while (end < text.size && text.data[end] != '\n' && text.data[end] != '\r')
        end++;
    size_t returns = 0;
    while (end + returns < text.size && text.data[end + returns] == '\r' && returns < 2)
        returns++;
    bool feeds = end + returns < text.size && text.data[end + returns] == '\n';
    return end - start + (feeds ? returns + 1 : end < text.size);
}

/* Reads up to line `last_line`. */
static bool parse(wv_bytes text, char delimiter, int first_line, int last_line, wv_cells *out,
                  wv_error *error)
{
    struct csv_parser parser;
    if (csv_init(&parser, CSV_REPALL_NL) != 0)
        return WV_FAIL_MEMORY(error);
    csv_set_delim(&parser, (unsigned char)delimiter);
    csv_set_space_func(&parser, is_space);
    csv_set_blk_size(&parser, 1 << 16);
    out->delimiter = delimiter;
    reader r = {out, first_line - 1, first_line, false, true, error, text.data, text.data};
    size_t at = 0;
    for (size_t length = 0; r.ok && at < text.size && r.line < last_line; at += length) {
        length = line_length(text, at);
        r.line++;
        r.line_end += length;
        if (csv_parse(&parser, text.data + at, length, on_cell, on_row_end, &r) != length)
            r.ok = WV_FAIL_MEMORY(error);
    }
    csv_set_opts(&parser, CSV_STRICT | CSV_STRICT_FINI);
    if (r.ok && at == text.size && csv_fini(&parser, on_cell, on_row_end, &r) != 0)
        r.ok = WV_FAIL(error, WV_ERROR_CONTENT,
                       "line %d opens a quotation mark that is never closed; close it, or write a "
                       "mark within quoted text as \"\"",
                       r.row_line);
    csv_free(&parser);
    return r.ok;
}

/* How many of the first lines the delimiter splits into one and the same number of cells. Those in
 * the longest unbroken run count twice: a title's comma may match the numbers', but not the
 * header. */
static int count_agreeing_rows(wv_bytes text, char delimiter, int *width)
{
    wv_cells sample = {0};
    WV_DEFER(wv_cells_free, &sample);
    parse(text, delimiter, 1, SAMPLE_LINES, &sample, NULL);
    int most = 0;
    for (int row = 0; row < sample.row_count; row++) {
        int agreeing = 0, run = 0, longest = 0, own = wv_cells_width(&sample, row);
        for (int other = row; own > 1 && other < sample.row_count; other++) {
            bool agrees = wv_cells_width(&sample, other) == own;
            agreeing += agrees;
            run = agrees ? run + 1 : run > 0 && wv_cells_filled(&sample, other) > 0 ? 0 : run;
            longest = run > longest ? run : longest;
        }
        if (agreeing + longest > most) {
            most = agreeing + longest;
            *width = own;
        }
    }
    return most;
}

/* As R's write.table() does by default: "name" "value". */
static bool is_parted_by_spaces(wv_bytes text)
{
    size_t length = line_length(text, 0);
    const unsigned char *end =
        length > 1 && text.data[0] == '"' ? memchr(text.data + 1, '"', length - 1) : NULL;
    return end && end + 2 < text.data + length && memcmp(end, "\" \"", 3) == 0;
}

/* Commas are common within cells and tabs are not, so a tie goes to the rarer mark. */
static char find_delimiter(wv_bytes text)
{
    char best = ',';
    int most = 0, widest = 0;
    for (const char *mark = "\t;,|"; *mark; mark++) {
        int width = 0, agreeing = count_agreeing_rows(text, *mark, &width);
        if (agreeing > most || (agreeing == most && *mark == ',' && width > COMMA_GAIN * widest)) {
            most = agreeing;
            widest = width;
            best = *mark;
        }
    }
    return best;
}

bool wv_read_delimited(wv_bytes text, char delimiter, wv_cells *out, wv_error *error)
{
    int first_line = 1;
    const char *start = (const char *)text.data + (text.size > 0 && text.data[0] == '"');
    if (text.size > 6 && strncasecmp(start, "sep=", 4) == 0 && line_length(text, 0) > 5) {
        if (!delimiter)
            delimiter = start[4];
        size_t length = line_length(text, 0);
        text = (wv_bytes){text.data + length, text.size - length};
        first_line++;
    }
    if (!delimiter)
        delimiter = is_parted_by_spaces(text) ? ' ' : find_delimiter(text);
    return parse(text, delimiter, first_line, INT32_MAX, out, error);
}
