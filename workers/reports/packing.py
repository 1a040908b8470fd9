"""Compact forms for the report's data, which page/data.js unpacks."""

import base64
from collections.abc import Hashable, Iterable, Iterator, Mapping
from functools import partial
from itertools import chain, compress
from typing import Any, Generic, TypeVar

import numpy as np
import orjson
from numpy.typing import ArrayLike

from calc_core.results import Check, Record
from calc_core.sheets import Steps

T = TypeVar("T", bound=Hashable)

encoded = partial(orjson.dumps, default=dict, option=orjson.OPT_SERIALIZE_NUMPY)
"""As strict JSON: what is not a finite number becomes null."""


def encoded_list(items: Iterable[object]) -> orjson.Fragment:
    """Each item is encoded as it comes, since JSON takes a fraction of the room of objects."""
    text = bytearray()
    for item in items:
        text += encoded(item)
        text += b","
    return orjson.Fragment(b"[" + text[:-1] + b"]")


def script_safe(data: Mapping[str, object]) -> Iterator[bytes]:
    """JSON, a key at a time, in which no name from the model can end the script element."""
    for number, (key, value) in enumerate(data.items()):
        yield (b"," if number else b"{") + encoded(key) + b":"
        yield encoded(value).replace(b"<", b"\\u003c")
    yield b"}"


def packed(numbers: ArrayLike) -> str:
    """Single precision, in base 64."""
    with np.errstate(over="ignore"):
        return base64.b64encode(np.ascontiguousarray(numbers, dtype="<f4").data).decode()


def packed_rows(rows: Iterable[Iterable[float]]) -> str:
    """The same, and quicker, for rows of plain numbers."""
    return packed(np.fromiter(chain.from_iterable(rows), dtype=float))


class Index(dict[T, int], Generic[T]):
    """Numbers each distinct key as it is first looked up."""

    def __missing__(self, key: T) -> int:
        self[key] = len(self)
        return len(self) - 1


class Pool:
    """The checks and records of all members: each set of keys once, and the floats in one array."""

    def __init__(self) -> None:
        self._floats: list[Any] = []
        self._heads: Index[tuple[str | int | None, ...]] = Index()
        self._steps: Index[Steps] = Index()
        self._seen: dict[int, int] = {}  # by id: a batch shares its steps, which are slow to hash
        self._layouts: dict[tuple[Any, ...], tuple[int, list[bool], list[bool]]] = {}

    def record(self, record: Record) -> list[Any]:
        """Its layout, where its floats begin, and its other values."""
        values = tuple(record.values.values())
        signature = (tuple(record.values), tuple(map(type, values)))
        layout = self._layouts.get(signature)
        if layout is None:
            floats = [isinstance(value, float) for value in values]
            layout = (len(self._layouts), floats, [not each for each in floats])
            self._layouts[signature] = layout
        start = len(self._floats)
        self._floats += compress(values, layout[1])
        return [layout[0], start, *compress(values, layout[2])]

    def check(self, check: Check) -> list[Any]:
        """Its texts, then its working, whose floats follow demand, capacity and utilisation."""
        steps = check.working.steps
        if (number := self._seen.get(id(steps))) is None:
            number = self._seen[id(steps)] = self._steps[steps]
        head = (check.id, check.clause, check.combination, check.status, check.unit, check.remedy)
        self._floats += (check.demand, check.capacity, check.utilisation)
        return [self._heads[(*head, number)], *self.record(check.working)]

    def contents(self) -> dict[str, Any]:
        layouts = [(keys, layout[1]) for (keys, _), layout in self._layouts.items()]
        return {
            "floats": packed(self._floats),
            "heads": list(self._heads),
            "layouts": layouts,
            "steps": list(self._steps),
        }
