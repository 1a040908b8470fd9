"""Writing STEP text: new entities, by their attribute names, with no model held in memory."""

import hashlib
import math
import re
from binascii import b2a_base64
from collections.abc import Callable, Iterator
from functools import cache
from itertools import count, filterfalse
from typing import Any, NamedTuple

import ifcopenshell
import numpy as np
from numpy.typing import ArrayLike

from ifc_adapters.reading.parsing import GREATEST_ID
from ifc_adapters.reading.text import escape_unicode

_GUID_DIGITS = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
    b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$",
)
_NEEDS_ESCAPE = re.compile(r"[^ -&(-\[\]-~]")


class Ref(int):
    """The STEP id of an entity."""


class Typed(NamedTuple):
    """A value with its IFC type, for an attribute that allows several."""

    type: str
    value: object


class Step:
    """New entities. Rooted ones get a repeatable GlobalId and the owner history unless given."""

    def __init__(
        self,
        schema: str,
        *,
        factor: Callable[[str], float],
        seed: str,
        first_id: int = 1,
        used: ArrayLike = (),
    ) -> None:
        """``factor`` gives the SI value of the file's unit for a measure.

        Ids run on from ``first_id``, which is above those that are ``used``. At the greatest that
        readers take, they start again from 1, and pass over those.
        """
        self.schema = schema
        self.is_2x3 = schema == "IFC2X3"
        self.factor = factor
        self.owner: Ref | None = None
        self.lines: list[str] = []
        self._seeded = hashlib.blake2s(f"{seed}/".encode(), digest_size=16)
        self._first_id = first_id
        self._ids = _free_ids(first_id, used)
        self._shared: dict[str, Ref] = {}

    def add(self, entity: str, /, **attributes: object) -> Ref:
        """Write an entity. Enumerations are given as text, and lists as lists or tuples."""
        return self.add_text(self._text(entity, attributes))

    def shared(self, entity: str, /, **attributes: object) -> Ref:
        """Like ``add``, but an equal entity is written only once."""
        text = self._text(entity, attributes)
        if text not in self._shared:
            self._shared[text] = self.add_text(text)
        return self._shared[text]

    def add_text(self, text: str) -> Ref:
        """Write an entity that is already encoded, as ``IFCNAME(...)``."""
        step_id = next(self._ids)
        self.lines.append(f"#{step_id}={text};")
        return Ref(step_id)

    def guid(self, key: object) -> str:
        """A GlobalId that depends only on the seed and the key."""
        digest = self._seeded.copy()
        digest.update(str(key).encode())
        return b2a_base64(b"\0\0" + digest.digest())[2:-1].translate(_GUID_DIGITS).decode()

    def has(self, entity: str, attribute: str) -> bool:
        return attribute in _layout(self.schema, entity).places

    def measure(self, measure: str, si: float) -> Typed:
        """An SI value as a typed measure in the file's unit."""
        return Typed(measure, si / self.factor(measure))

    def _text(self, entity: str, attributes: dict[str, object]) -> str:
        keyword, blanks, places = _layout(self.schema, entity)
        if "GlobalId" in places:
            if not attributes.get("GlobalId"):
                attributes["GlobalId"] = self.guid(self._first_id + len(self.lines))
            attributes.setdefault("OwnerHistory", self.owner)
        fields = blanks.copy()
        for name, value in attributes.items():
            if value is not None:
                index, encoder = places[name]
                fields[index] = encoder(value)
        return f"{keyword}({','.join(fields)})"


def _free_ids(first: int, used: ArrayLike) -> Iterator[int]:
    yield from range(first, GREATEST_ID + 1)
    yield from filterfalse(set(np.asarray(used).tolist()).__contains__, count(1))


def encode(value: Any) -> str:
    """A Python value as STEP text."""
    if isinstance(value, Ref):
        return f"#{value:d}"
    if isinstance(value, str):
        return _string(value)
    if isinstance(value, float):
        return _real(value)
    if isinstance(value, Typed):
        return f"{value.type.upper()}({encode(value.value)})"
    if isinstance(value, bool):
        return ".T." if value else ".F."
    if isinstance(value, list | tuple):
        return f"({','.join(map(encode, value))})"
    return "$" if value is None else f"{value:d}"


def _string(text: str) -> str:
    if _NEEDS_ESCAPE.search(text):
        text = re.sub(r"[\x00-\x1f\x7f]", " ", text)
        text = escape_unicode(text.replace("\\", "\\\\").replace("'", "''"))
    return f"'{text}'"


def _real(value: float) -> str:
    if not math.isfinite(value):
        raise ValueError(f"STEP cannot hold {value}")
    text = f"{value + 0.0:.15G}"
    if "." in text:
        return text
    return text.replace("E", ".E") if "E" in text else text + "."


def _reals(value: Any) -> str:
    return f"({','.join(map(_reals, value))})" if hasattr(value, "__len__") else _real(value)


def _enumeration(value: str) -> str:
    return f".{value}."


class _Layout(NamedTuple):
    keyword: str
    blanks: list[str]
    places: dict[str, tuple[int, Callable[[Any], str]]]


@cache
def _layout(schema: str, entity: str) -> _Layout:
    declaration = ifcopenshell.schema_by_name(schema).declaration_by_name(entity)
    places = {
        attribute.name(): (index, _encoder(attribute.type_of_attribute()))
        for index, attribute in enumerate(declaration.all_attributes())
    }
    return _Layout(entity.upper(), ["*" if d else "$" for d in declaration.derived()], places)


def _encoder(kind: Any) -> Callable[[Any], str]:
    while hasattr(kind, "declared_type") or hasattr(kind, "type_of_element"):
        kind = kind.declared_type() if hasattr(kind, "declared_type") else kind.type_of_element()
    if hasattr(kind, "enumeration_items"):
        return _enumeration
    return _reals if kind == "real" else encode
