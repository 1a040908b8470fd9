"""The report's data is written in pieces, which must join up whatever their size."""

import base64
import json
import math

import numpy as np
import pytest

from calc_core.results import Record
from workers.reports import packing


@pytest.fixture(autouse=True)
def _small_pieces(monkeypatch):
    monkeypatch.setattr(packing, "_PIECE", 6)


def written(data):
    text = b"".join(packing.script_safe(data))
    assert b"<" not in text
    return json.loads(text)


def numbers(text):
    return np.frombuffer(base64.b64decode(text), "<f4").tolist()


def test_pieces_join_into_the_same_data():
    names = ["</script>", "pé <!--"]
    data = written(
        {
            "rows": packing.encoded_list([name, 1] for name in names),
            "none": packing.encoded_list([]),
            "<": {"some": packing.packed(range(7)), "empty": packing.packed(np.zeros((0, 3)))},
            "listed": [{"deep": packing.packed([0.5])}],
        }
    )
    assert (data["rows"], data["none"]) == ([[name, 1] for name in names], [])
    assert (numbers(data["<"]["some"]), data["<"]["empty"]) == (list(range(7)), "")
    assert numbers(data["listed"][0]["deep"]) == [0.5]


def test_a_key_may_hold_another_kind_of_value_in_the_next_record():
    given = [{"a": a, "b": 2.0} for a in (1.5, True, None, "x", math.inf, 7, 1.5)]
    pool = packing.Pool()
    rows = [pool.record(Record(values)) for values in given]
    data = written(pool.contents())
    for values, (layout, start, *others) in zip(given, rows, strict=True):
        floats = numbers(data["floats"])[start:]
        keys, is_float = data["layouts"][layout]
        found = [(floats if each else others).pop(0) for each in is_float]
        assert repr(dict(zip(keys, found, strict=True))) == repr(values)
