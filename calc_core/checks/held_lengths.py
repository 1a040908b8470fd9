"""The record of where each member is held, measured from its own start."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from calc_core.checks.spans import Held, Line
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member
from calc_core.model.restraint_details import Hold
from calc_core.results import Findings, Record

_UNITS = {f"{way}_{hold}": "m" for way in ("held", "continuous", "found") for hold in Hold}
_NEAR = 1e-3  # m


def record_lengths(members: Sequence[Member], lines: Iterable[Line], findings: Findings) -> None:
    """A member that is held just at its two ends has none. Like lines are described once."""
    described: dict[Line, list[Record]] = {}
    for line in lines:
        shape = replace(line, members=())
        records = described.get(shape) or described.setdefault(shape, _describe(line))
        for index, record in zip(line.members, records, strict=True):
            member = members[index]
            steel = member.material.kind is MaterialKind.STEEL
            if record.values and steel and not member.tension_only:
                findings.members[index].records["lengths"] = record


def _describe(line: Line) -> list[Record]:
    records, ends = [], (*line.starts[1:], line.length)
    for start, end, back, upside_down in zip(
        line.starts, ends, line.reversed, line.upside_down, strict=True
    ):
        flanges = (line.bottom, line.top) if upside_down else (line.top, line.bottom)
        values: dict[str, Any] = {}
        for hold, held in zip(Hold, (line.major, line.minor, line.twist, *flanges), strict=True):
            values |= _held(hold.value, held, start, end, back)
        records.append(Record(values, _UNITS))
    return records


def _held(hold: str, held: Held, start: float, end: float, back: bool) -> dict[str, Any]:
    def local(distances: Sequence[float]) -> list[float]:
        return sorted(round(end - at if back else at - start, 3) + 0.0 for at in distances)

    def overlaps(low: float, high: float) -> bool:
        return low < end - _NEAR and high > start + _NEAR

    values: dict[str, Any] = {}
    first = max(bisect_right(held.points, start + _NEAR) - 1, 0)
    points = held.points[first : bisect_left(held.points, end - _NEAR) + 1]
    if len(points) != 2 or abs(points[0] - start) + abs(points[1] - end) > 2 * _NEAR:
        values[f"held_{hold}"] = local(points)
    if runs := [min(max(at, start), end) for r in held.continuous if overlaps(*r) for at in r]:
        values[f"continuous_{hold}"] = local(runs)
    for key, stretches in (("k", held.factors), ("found", held.lengths)):
        if own := [value for low, high, value in stretches if overlaps(low, high)]:
            values[f"{key}_{hold}"] = max(own)
    return values
