"""The structures of several files as one, and whether those files meet at all."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

import numpy as np
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from calc_core.framing.same_place import FileOf
from calc_core.messages import Note, say
from calc_core.model.evidence import Thing
from calc_core.model.structure import Fastener, Rebar, Structure, Weight
from calc_core.questions import Answer, Question

Value = TypeVar("Value")

_SAME_PLACE = 0.0055  # m
_REACH = 1.05  # m between the boxes round two files that still meet

_PLACES: dict[type, Callable[[Any], Sequence[float]]] = {
    Fastener: lambda bolt: (*bolt.centre, bolt.size),
    Rebar: lambda bar: (*np.min(bar.axis, axis=0), *np.max(bar.axis, axis=0), bar.diameter),
    Weight: lambda body: (*body.centre, *sorted(np.linalg.norm(body.half_sides, axis=1))),
    Thing: lambda body: (*body.centre, *sorted(body.half)),
}
"""What would add strength or weight twice if two files drew it, by the figures that place it."""


def combined(values: Sequence[Value]) -> Value:
    """Structures that are not yet joined, or their like parts: lists follow on, and counts add."""
    given: list[Any] = [value for value in values if value is not None]
    if len(given) < 2:
        return given[0] if given else values[0]
    whole = given[0]
    if isinstance(whole, tuple):
        whole = _each_once(given)
    elif isinstance(whole, Mapping):
        whole = {}
        for key, value in (item for mapping in given for item in mapping.items()):
            whole[key] = whole[key] + value if key in whole else value
    elif is_dataclass(whole) and not isinstance(whole, type):
        parts = {f.name: combined([getattr(v, f.name) for v in given]) for f in fields(whole)}
        whole = replace(whole, **parts)
    return whole  # type: ignore[no-any-return]


def _each_once(lists: Sequence[tuple[Any, ...]]) -> tuple[Any, ...]:
    whole: list[Any] = []
    for own in lists:
        if whole and own and (place := _PLACES.get(type(own[0]))):
            distances, _ = cKDTree(list(map(place, whole))).query(list(map(place, own)), p=np.inf)
            own = tuple(each for each, far in zip(own, distances > _SAME_PLACE, strict=True) if far)
        whole += own
    return tuple(whole)


def within(structure: Structure, has: Callable[[int], bool]) -> Structure:
    """Only the products that one file has."""
    lists: dict[str, Any] = {
        name: tuple(each for each in getattr(structure, name) if has(each.identity.step_id))
        for name in ("members", "panels", "weights", "ignored")
    }
    return Structure(**lists)


def files_apart(structure: Structure, file_of: FileOf, names: Sequence[str]) -> tuple[Note, ...]:
    """A file that meets no other is probably misplaced, and its load is then missing from them."""
    points: dict[int, list[Sequence[float]]] = {}
    for member in structure.members:
        if member.length:
            points.setdefault(file_of(member.identity.step_id), []).extend(
                (member.start, member.end)
            )
    for panel in structure.panels:
        points.setdefault(file_of(panel.identity.step_id), []).extend(panel.outline)
    files = sorted(file for file, own in points.items() if own)
    if len(files) < 2:
        return ()
    low, high = (
        np.array([extreme(points[f], axis=0) for f in files]) for extreme in (np.min, np.max)
    )
    meet = (low[:, None] < high + _REACH).all(axis=2)
    count, groups = connected_components(meet & meet.T)
    if count == 1:
        return ()
    one, other = names[files[0]], names[files[int(np.argmax(groups != groups[0]))]]
    question = Question(
        "files_apart",
        say(
            "{one} and {other} do not meet. Are they separate structures? If not, export them "
            "again with the same origin.",
            one=one,
            other=other,
        ),
        (Answer(say("They are separate"), {"analysis": {"separate_files": True}}, taken=True),),
        spreads=True,
    )
    return (question.note(say("{one} and {other} do not meet", one=one, other=other)),)
