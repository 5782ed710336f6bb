import pytest

from handcalc.render.layout.folding import folded
from handcalc.render.layout.matrices import paper_blocks
from handcalc.render.layout.tables import table_parts
from tests.render.specimen import distribution, stiffness


@pytest.mark.parametrize(
    ("sizes", "room", "spans", "counts"),
    [
        ([1] * 5, 5, (), [5]),
        ([1] * 6, 5, (), [3, 3]),
        ([1] * 6, 4, (3, 2, 1), [3, 3]),
        ([1] * 6, 5, (2, 4), [2, 4]),
        ([1] * 6, 3, (6,), [3, 3]),
        ([1, 9, 1], 4, (), [1, 1, 1]),
        ([], 4, (), [0]),
    ],
)
def test_parts_are_few_and_even_and_keep_their_groups(sizes, room, spans, counts):
    assert [len(part) for part in folded(sizes, room, spans)] == counts


def test_a_wide_table_folds_between_joints_and_repeats_its_labels():
    table = distribution(14, 20)
    parts = [part.table for part in table_parts(table)]
    assert len(parts) > 1
    assert {group.span for part in parts for group in part.groups[1:]} == {2}
    for index, row in enumerate(table.rows):
        assert {part.rows[index].cells[0] for part in parts} == {row.cells[0]}
        assert tuple(cell for part in parts for cell in part.rows[index].cells[1:]) == row.cells[1:]


def test_a_wide_table_stays_whole_for_as_long_as_it_can():
    [usual], [tight], [transposed], [sideways] = (
        table_parts(distribution(*size)) for size in ((3, 12), (6, 12), (10, 4), (8, 16))
    )
    assert (usual.tight_gap, usual.sideways) == (None, False)
    assert tight.tight_gap < 1
    assert tight.table.head == distribution(6, 12).head
    assert not tight.sideways
    assert sideways.sideways
    assert sideways.table.head == distribution(8, 16).head
    table, turned = distribution(10, 4), transposed.table
    entries = {
        (row.cells[0], end, cell)
        for row in table.rows
        for end, cell in zip(table.head[1:], row.cells[1:], strict=True)
    }
    assert entries == {
        (label, row.cells[1], cell)
        for row in turned.rows
        for label, cell in zip(turned.head[2:], row.cells[2:], strict=True)
    }


def test_the_blocks_of_a_large_matrix_hold_each_entry_under_its_own_labels():
    def entries(matrix):
        return [
            (row_label, column_label, entry)
            for row_label, row in zip(matrix.row_labels, matrix.rows, strict=True)
            for column_label, entry in zip(matrix.column_labels, row, strict=True)
        ]

    matrix = stiffness(45).parts[1]
    blocks = paper_blocks(matrix)
    found = [entry for block in blocks for entry in entries(block.matrix)]
    assert len(found) == 45 * 45
    assert set(found) == set(entries(matrix))
    assert blocks[0].note.startswith("rows 1 to 23 of 45, columns 1 to ")
