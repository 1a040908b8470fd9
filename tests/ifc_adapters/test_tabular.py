"""Numbers in tables that users saved."""

import pytest

from ifc_adapters.tabular import read_table


@pytest.mark.parametrize(
    ("other", "cell", "value"),
    [("0,5", "1.200", 1200), ("0.5", "1.200", 1.2), ("7", "1,200", 1.2), ("7", "1.200,5", 1200.5)],
)
def test_other_cells_settle_the_decimal_mark(tmp_path, other, cell, value):
    (tmp_path / "t.csv").write_text(f"a;b\n{other};{cell}\n")
    assert read_table(tmp_path / "t.csv", lambda cells: "a" in cells).number(cell, 2) == value
