#include "data/table/about.h"

#include <strings.h>

#define SAMPLE_LINES 20     /* above the rows, and below them */
#define SHORTEST_HEADING 8  /* bytes */
#define LONGEST_CAPTION 160 /* bytes; more is a remark, and neither a heading nor a source */

static const char *publisher_in(const wv_cells *grid, int row)
{
    static const char *const words[] = {"Data source", "Source", "Quelle", "Datenquelle", "Fuente"};
    const char *text = wv_cells_at(grid, row, 0);
    for (int i = 0; *text && i < WV_COUNT_OF(words); i++) {
        if (strncasecmp(text, words[i], strlen(words[i])) != 0)
            continue;
        const char *rest = text + strlen(words[i]), *name = rest + strspn(rest, " :");
        if (*name && !memchr(rest, ':', (size_t)(name - rest)))
            continue;
        name = *name ? name : wv_cells_at(grid, row, 1);
        return *name && strlen(name) <= LONGEST_CAPTION ? name : NULL;
    }
    return NULL;
}

void wv_table_find_about(wv_table *table)
{
    const wv_cells *grid = &table->grid;
    int header = table->grid_rows[0] - 1, end = table->grid_rows[table->row_count - 1] + 1;
    while (header > 0 && (wv_cells_filled(grid, header) == 0 ||
                          strcmp(wv_cells_at(grid, header, 0), table->columns.items[0].name) != 0))
        header--;
    for (int i = 0; i < SAMPLE_LINES && !table->publisher; i++) {
        table->publisher = i < header ? publisher_in(grid, i) : NULL;
        if (!table->publisher && end + i < grid->row_count)
            table->publisher = publisher_in(grid, end + i);
    }
    const char *first = wv_cells_at(grid, 0, 0);
    if (header > 0 && wv_cells_filled(grid, 0) == 1 && *first != '#' && strchr(first, ' ') &&
        strlen(first) >= SHORTEST_HEADING && strlen(first) <= LONGEST_CAPTION &&
        !publisher_in(grid, 0))
        table->heading = first;
}
