import tomllib

from hypothesis import given
from hypothesis import strategies as st

from workers.settings.answers import as_toml, merged

TEXT = st.text(st.characters(exclude_categories=["Cs"]), max_size=8)
VALUES = st.recursive(
    TEXT | st.booleans() | st.integers(-99, 99) | st.floats(-1e9, 1e9),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXT, inner, max_size=3),
    max_leaves=8,
)


@given(st.dictionaries(TEXT, VALUES, max_size=4))
def test_what_is_written_reads_back(settings):
    assert tomllib.loads(as_toml(settings)) == settings


def test_tables_merge_and_lists_append():
    settings = {"wind": {"v0": "30 m/s"}, "members": [{"select": "A"}], "code": "a"}
    answer = {"wind": {"terrain": "II"}, "members": [{"select": "B"}], "code": "b"}
    assert merged(settings, answer) == {
        "wind": {"v0": "30 m/s", "terrain": "II"},
        "members": [{"select": "A"}, {"select": "B"}],
        "code": "b",
    }
