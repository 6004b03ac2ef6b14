#include "unit.h"

#include "page/layout/flow.h"
#include "page/layout/grid_orders.h"

#include <stdlib.h>

/* `cells` has each step's column and row as two digits. */
static void assert_order(wv_flow_kind kind, int count, int across, const char *cells)
{
    char visited[128] = {0}, *next = visited;
    for (int i = 0; i < count; i++) {
        wv_cell_place cell = wv_grid_order(kind, i, count, across);
        *next++ = (char)('0' + cell.column);
        *next++ = (char)('0' + cell.row);
        *next++ = i + 1 < count ? ' ' : '\0';
    }
    assert_string_equal(visited, cells);
}

static void small_grids(void **state)
{
    (void)state;
    assert_order(WV_FLOW_SWEEP, 6, 3, "00 10 20 01 11 21");
    assert_order(WV_FLOW_SCAN, 6, 3, "00 10 20 21 11 01");
    assert_order(WV_FLOW_DIAGONAL, 9, 3, "00 10 01 02 11 20 21 12 22");
    assert_order(WV_FLOW_PEANO, 9, 3, "00 01 02 12 11 10 20 21 22");
    assert_order(WV_FLOW_Z, 16, 4, "00 10 01 11 20 30 21 31 02 12 03 13 22 32 23 33");
    assert_order(WV_FLOW_GRAY, 16, 4, "00 10 11 01 21 31 30 20 22 32 33 23 03 13 12 02");
    assert_order(WV_FLOW_HILBERT, 16, 4, "00 10 11 01 02 03 13 12 22 23 33 32 31 21 20 30");
}

static void assert_walks_every_cell(wv_flow_kind kind, int side)
{
    bool seen[32][32] = {0};
    wv_cell_place last = {0};
    for (int i = 0; i < side * side; i++) {
        wv_cell_place cell = wv_grid_order(kind, i, side * side, side);
        assert_in_range(cell.column, 0, side - 1);
        assert_in_range(cell.row, 0, side - 1);
        assert_false(seen[cell.row][cell.column]);
        seen[cell.row][cell.column] = true;
        assert_int_equal(abs(cell.row - last.row) + abs(cell.column - last.column), i > 0);
        last = cell;
    }
}

static void large_grids_are_walked_without_a_jump(void **state)
{
    (void)state;
    assert_walks_every_cell(WV_FLOW_HILBERT, 32);
    assert_walks_every_cell(WV_FLOW_PEANO, 27);
    assert_walks_every_cell(WV_FLOW_SCAN, 11);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(small_grids),
                                       cmocka_unit_test(large_grids_are_walked_without_a_jump)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
