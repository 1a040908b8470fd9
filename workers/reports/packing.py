"""Compact forms for the report's data, which page/data.js unpacks."""

import base64
import math
import struct
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import partial
from itertools import chain, compress
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
import orjson
from numpy.typing import ArrayLike

from calc_core.arrays import Floats
from calc_core.model.member import Member
from calc_core.results import Check, Record
from calc_core.sheets import Steps

T = TypeVar("T", bound=Hashable)
_PIECE = 3 * 2**18  # bytes: base 64 takes them in threes


def packed(numbers: ArrayLike) -> memoryview:
    """Their bytes in single precision, which are written in base 64."""
    with np.errstate(over="ignore"):
        return np.ascontiguousarray(numbers, dtype="<f4").reshape(-1).view(np.uint8).data


def _plain(value: Any) -> object:
    return base64.b64encode(value).decode() if isinstance(value, memoryview) else dict(value)


encoded = partial(orjson.dumps, default=_plain, option=orjson.OPT_SERIALIZE_NUMPY)
"""As strict JSON: what is not a finite number becomes null."""


def encoded_list(items: Iterable[object]) -> bytearray:
    """Each item is encoded as it comes, since JSON takes a fraction of the room of objects."""
    text = bytearray(b"[")
    for number, item in enumerate(items):
        text += b"," + encoded(item) if number else encoded(item)
    text += b"]"
    return text


def script_safe(value: object) -> Iterator[bytes | bytearray]:
    """JSON, a piece at a time, in which no name from the model can end the script element."""
    if isinstance(value, dict) and any(
        isinstance(v, memoryview | bytearray) for v in value.values()
    ):
        for number, (key, inner) in enumerate(value.items()):
            yield from (b"," if number else b"{", *script_safe(key), b":")
            yield from script_safe(inner)
        yield b"}"
    elif isinstance(value, memoryview):
        yield b'"'
        yield from (base64.b64encode(value[k : k + _PIECE]) for k in range(0, len(value), _PIECE))
        yield b'"'
    else:
        text = value if isinstance(value, bytearray) else encoded(value)
        for k in range(0, len(text), _PIECE):
            yield text[k : k + _PIECE].replace(b"<", b"\\u003c")


def as_table(rows: Iterable[Iterable[float]], width: int) -> Floats:
    """Quicker than ``np.array``, and it never holds all the rows."""
    return np.fromiter(chain.from_iterable(rows), dtype=float).reshape(-1, width)


def member_lines(members: Iterable[Member]) -> Floats:
    """(members, 3, 3): the start, the end and "up"."""
    return as_table(((*m.start, *m.end, *m.up) for m in members), 9).reshape(-1, 3, 3)


class Index(dict[T, int], Generic[T]):
    """Numbers each distinct key as it is first looked up."""

    def __missing__(self, key: T) -> int:
        self[key] = len(self)
        return len(self) - 1


class _Layout(NamedTuple):
    number: int
    types: list[type]  # for each key
    is_float: list[bool]
    is_other: list[bool]
    pack: Callable[..., bytes]


class Pool:
    """The checks and records of all members: each set of keys once, and the floats in one array."""

    def __init__(self) -> None:
        self._singles = bytearray()
        self._doubles = bytearray()  # the latest floats, which are narrowed a piece at a time
        self._heads: Index[tuple[str | int | None, ...]] = Index()
        self._steps: Index[Steps] = Index()
        self._seen: dict[int, int] = {}  # by id: a batch shares its steps, which are slow to hash
        self._layouts: Index[tuple[tuple[str, ...], tuple[bool, ...]]] = Index()
        self._latest: dict[tuple[str, ...], _Layout] = {}  # by keys

    def record(self, record: Record) -> list[Any]:
        """Its layout, where its floats begin, and its other values."""
        keys, values = tuple(record.values), record.values.values()
        start = len(self._singles) // 4 + len(self._doubles) // 8
        layout, types = self._latest.get(keys), list(map(type, values))
        if layout is None or layout.types != types:
            layout = self._latest[keys] = self._layout(keys, types)
        self._doubles += layout.pack(*compress(values, layout.is_float))
        if len(self._doubles) > _PIECE:
            self._narrow()
        return [layout.number, start, *compress(values, layout.is_other)]

    def _narrow(self) -> None:
        self._singles += packed(np.frombuffer(self._doubles))
        self._doubles = bytearray()

    def _layout(self, keys: tuple[str, ...], types: list[type]) -> _Layout:
        floats = [issubclass(each, float) for each in types]
        number, pack = self._layouts[keys, tuple(floats)], struct.Struct(f"{sum(floats)}d").pack
        return _Layout(number, types, floats, [not each for each in floats], pack)

    def check(self, check: Check) -> list[Any]:
        """Its texts, then its working, whose floats follow demand, capacity and utilisation."""
        steps = check.working.steps
        if (number := self._seen.get(id(steps))) is None:
            number = self._seen[id(steps)] = self._steps[steps]
        figures: tuple[float | None, ...] = (check.demand, check.capacity, check.utilisation)
        if None in figures:
            figures = tuple(math.nan if each is None else each for each in figures)
        self._doubles += struct.pack("3d", *figures)
        head = (check.id, check.clause, check.combination, check.status, check.unit, check.remedy)
        return [self._heads[(*head, number)], *self.record(check.working)]

    def contents(self) -> dict[str, Any]:
        self._narrow()
        return {
            "floats": memoryview(self._singles),
            "heads": list(self._heads),
            "layouts": list(self._layouts),
            "steps": list(self._steps),
        }
