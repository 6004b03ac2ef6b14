#include "page/layout/grid_orders.h"

#include "core/base/vec2.h"

#include <assert.h>

static int side_for(int count, int base)
{
    int side = 1;
    while ((long long)side * side < count)
        side *= base;
    return side;
}

static wv_cell_place split_bits(unsigned bits)
{
    wv_cell_place cell = {0, 0};
    for (int bit = 0; bits; bit++, bits >>= 2) {
        cell.column |= (int)(bits & 1U) << bit;
        cell.row |= (int)(bits >> 1 & 1U) << bit;
    }
    return cell;
}

/* From the finest level up: the first and last quarter hold the curve mirrored in a diagonal. */
static wv_cell_place hilbert_cell(int index, int side)
{
    wv_cell_place cell = {0, 0};
    for (int size = 1; size < side; size *= 2, index /= 4) {
        const wv_cell_place quarters[4] = {{cell.row, cell.column},
                                           {cell.column, cell.row + size},
                                           {cell.column + size, cell.row + size},
                                           {2 * size - 1 - cell.row, size - 1 - cell.column}};
        cell = quarters[index % 4];
    }
    return cell;
}

/* Nine blocks in a meander down, up and down, each mirrored to meet the one before. */
static wv_cell_place peano_cell(int index, int side)
{
    wv_cell_place cell = {0, 0};
    for (int size = 1; size < side; size *= 3, index /= 9) {
        int column = index % 9 / 3, row = column == 1 ? 2 - index % 3 : index % 3;
        cell = (wv_cell_place){column * size + (row == 1 ? size - 1 - cell.column : cell.column),
                               row * size + (column == 1 ? size - 1 - cell.row : cell.row)};
    }
    return cell;
}

/* To and fro along the diagonals, as JPEG orders its coefficients. */
static wv_cell_place diagonal_cell(int index, int side)
{
    for (int sum = 0;; sum++) {
        int first = wv_max_int(0, sum - side + 1), length = sum - 2 * first + 1;
        if (index < length || length <= 0) {
            int along = first + index;
            return sum % 2 ? (wv_cell_place){sum - along, along}
                           : (wv_cell_place){along, sum - along};
        }
        index -= length;
    }
}

wv_cell_place wv_grid_order(wv_flow_kind kind, int index, int count, int across)
{
    assert(index >= 0 && index < count && across > 0);
    int row = index / across, column = index % across;
    switch (kind) {
    case WV_FLOW_SCAN:
        return (wv_cell_place){row % 2 ? across - 1 - column : column, row};
    case WV_FLOW_DIAGONAL:
        return diagonal_cell(index, (int)ceil(sqrt(count)));
    case WV_FLOW_HILBERT:
        return hilbert_cell(index, side_for(count, 2));
    case WV_FLOW_PEANO:
        return peano_cell(index, side_for(count, 3));
    case WV_FLOW_Z:
        return split_bits((unsigned)index);
    case WV_FLOW_GRAY:
        return split_bits((unsigned)index ^ (unsigned)index >> 1);
    default:
        return (wv_cell_place){column, row};
    }
}
