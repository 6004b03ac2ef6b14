#include "data/table/stray_quote.h"

#include "data/table/numbers.h"

#include <csv.h>

#define LONGEST_NUMBER 63 /* bytes */

/* A line as it would be without quotation marks. Bit n is for the cells n, n + 64 and so on. */
typedef struct plain_line {
    int cells;
    uint64_t numbers, texts;
} plain_line;

static void add_cell(const unsigned char *text, size_t length, plain_line *line)
{
    char plain[LONGEST_NUMBER + 1] = "";
    size_t size = 0;
    for (size_t i = 0; i < length && size < LONGEST_NUMBER; i++)
        if (text[i] != '"' && text[i] != ' ')
            plain[size++] = (char)text[i];
    uint64_t bit = (uint64_t)1 << (line->cells++ % 64);
    if (wv_looks_like_number(plain))
        line->numbers |= bit;
    else if (!wv_is_missing(plain))
        line->texts |= bit;
}

static plain_line read_line(wv_bytes record, char delimiter, size_t *at)
{
    plain_line line = {0};
    for (size_t start = *at;; ++*at) {
        bool ends = *at == record.size || record.data[*at] == '\n' || record.data[*at] == '\r';
        if (ends || record.data[*at] == (unsigned char)delimiter) {
            add_cell(record.data + start, *at - start, &line);
            start = *at + 1;
        }
        if (ends)
            break;
    }
    while (*at < record.size && (record.data[*at] == '\n' || record.data[*at] == '\r'))
        ++*at;
    return line;
}

static bool follows_the_rules(wv_bytes record, char delimiter)
{
    struct csv_parser parser;
    csv_init(&parser, CSV_STRICT);
    csv_set_delim(&parser, (unsigned char)delimiter);
    csv_set_blk_size(&parser, record.size + 1);
    csv_parse(&parser, record.data, record.size, NULL, NULL, NULL);
    bool follows = csv_error(&parser) != CSV_EPARSE;
    csv_free(&parser);
    return follows;
}

bool wv_swallows_rows(wv_bytes record, char delimiter, int width)
{
    size_t at = 0;
    plain_line first = read_line(record, delimiter, &at);
    bool holds_a_row = false, all_are_rows = first.cells == width;
    uint64_t numbers = first.numbers, repeated_numbers = 0, texts = first.texts;
    while (at < record.size) {
        plain_line line = read_line(record, delimiter, &at);
        holds_a_row |= line.cells >= width;
        all_are_rows &= line.cells == width;
        repeated_numbers |= numbers & line.numbers;
        numbers |= line.numbers;
        texts |= line.texts;
    }
    /* Two stray marks can make a flawless cell. Then only a column of numbers through it tells. */
    return holds_a_row &&
           ((all_are_rows && (repeated_numbers & ~texts)) || !follows_the_rules(record, delimiter));
}
