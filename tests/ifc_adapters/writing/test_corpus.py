"""Real exporters' files come back whole."""

import pytest

from tests.builders.checked_files import DERIVED, checked, errors, only_adds


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        "axisvm-roof-truss",
        "bsi-beams-4x3",
        "constructivity-portal",
        "etabs-building-small",
        "freecad-two-columns",
        "revit-steel-dtv",
        "tecnometal-steel",
        "tekla-small-frame",
    ],
)
def test_lines_stay_no_error_is_added_and_a_second_check_changes_nothing(corpus, tmp_path, name):
    model = corpus / "ifc" / f"{name}.ifc"
    first, _ = checked(model, tmp_path / "1", DERIVED)
    assert only_adds(model.read_bytes(), first.read_bytes())
    assert not errors(first) - errors(model)
    assert checked(first, tmp_path / "2", DERIVED)[0].read_bytes() == first.read_bytes()
