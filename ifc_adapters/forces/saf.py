"""Workbooks in the Structural Analysis Format: the forces, and what explains them."""

import math
import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

import numpy as np

from calc_core.arrays import Floats
from calc_core.messages import InputError, say
from calc_core.model.loads import LimitState
from ifc_adapters.forces.columns import FORCES, Columns, plain
from ifc_adapters.forces.sheets import Sheet, read_sheets
from ifc_adapters.reading.analytical.geometry import gives_roll, member_axes
from ifc_adapters.reading.analytical.naming import limit_state_named
from ifc_adapters.tabular import TextTable

_FORCES = "resultinternalforce1d"
_SAF = ("structural", "result", "rel", "composite", "model", "project")  # its sheets begin so
_FIGURE = re.compile(r"[-+−]?\d[\d.,]*(e[-+]\d+)?")
_MOST_TITLE_ROWS = 50


@dataclass(frozen=True)
class SourceMember:
    """A member as the program that analysed it has it."""

    id: str = ""
    axes: Floats | None = None
    length: float = 0.0
    middle: Floats | None = None


@dataclass(frozen=True)
class Workbook:
    tables: dict[str, TextTable]  # by the name of the sheet
    members: dict[str, SourceMember] = field(default_factory=dict)
    limit_states: dict[str, LimitState | None] = field(default_factory=dict)
    envelopes: frozenset[str] = frozenset()
    hidden: tuple[str, ...] = ()  # sheets of forces that a user would not see
    unread: tuple[str, ...] = ()  # sheets that look like forces, and are not understood


def read_workbook(
    path: Path, skipped: Collection[str] = (), max_unzipped: int | None = None
) -> Workbook:
    every = read_sheets(path, max_unzipped)
    sheets = {plain(sheet.title): sheet.rows for sheet in every}
    results = [sheet for sheet in every if plain(sheet.title).startswith(_FORCES)]
    if results or "structuralcurvemember" in sheets:  # SAF has other sheets with a member and Fx
        every = [s for s in every if not plain(s.title).startswith(_SAF)] + results
    every = [sheet for sheet in every if sheet.title not in skipped]
    tables = {s.title: table for s in every if (table := _force_table(path, s, len(every) > 1))}
    if not tables:
        raise InputError(
            say(
                "{file} has no forces: export it with results, in the sheet ResultInternalForce1D.",
                file=path.name,
            )
        )
    combinations = _records(sheets.get("structuralloadcombination", []))
    descriptions = {
        c.get("name", ""): " ".join(
            c.get(key, "") for key in ("category", "nationalstandard", "type")
        )
        for c in combinations
    }
    is_upright = not any("yvertical" in map(plain, row) for row in sheets.get("model", []))
    return Workbook(
        tables,
        _members(sheets, with_axes=is_upright),
        {name: limit_state_named(text) for name, text in descriptions.items()},
        frozenset(name for name, text in descriptions.items() if "envelope" in text.lower()),
        tuple(s.title for s in every if s.hidden and s.title in tables),
        tuple(s.title for s in every if s.title not in tables and _looks_like_forces(s.rows)),
    )


def _force_table(path: Path, sheet: Sheet, one_of_several: bool) -> TextTable | None:
    for place, header in enumerate(islice(sheet.rows, _MOST_TITLE_ROWS)):
        if Columns.of(header).is_force_table:
            body = [
                (line, (row + [""] * len(header))[: len(header)])
                for line, row in enumerate(sheet.rows[place + 1 :], place + 2)
                if any(row) and row != header
            ]
            name = f"{path.name} [{sheet.title}]" if one_of_several else path.name
            return TextTable(name, header, body, "")
    return None


def _looks_like_forces(rows: list[list[str]]) -> bool:
    """A row heads a shear and a moment, or has as many figures as a station and its forces."""
    for row in rows:
        if sum(bool(_FIGURE.fullmatch(cell)) for cell in row) > len(FORCES):
            return True
    headings = (Columns.of(row).index.keys() for row in islice(rows, _MOST_TITLE_ROWS))
    return any(found & {"Vy", "Vz"} and found & {"My", "Mz"} for found in headings)


def _records(rows: list[list[str]]) -> list[dict[str, str]]:
    keys = [plain(heading.split("[")[0]) for heading in rows[0]] if rows else []
    return [dict(zip(keys, row, strict=False)) for row in rows[1:]]


def _members(sheets: dict[str, list[list[str]]], *, with_axes: bool) -> dict[str, SourceMember]:
    points = sheets.get("structuralpointconnection", [])
    unit = 0.3048 if points and any("[ft]" in heading for heading in points[0]) else 1.0
    nodes = {node.get("name", ""): node for node in _records(points)}
    members = {}
    for record in _records(sheets.get("structuralcurvemember", [])):
        member = SourceMember(record.get("id", ""))
        with suppress(KeyError, ValueError):  # the forces are still good without its axes
            names = record["nodes"].split(";")
            start, end = (_coordinates(nodes[name.strip()]) for name in (names[0], names[-1]))
            if with_axes:
                length = math.dist(start, end) * unit
                member = SourceMember(
                    member.id, _axes(record, start, end), length, (start + end) / 2
                )
        members[record.get("name", "")] = member
    return members


def _axes(record: dict[str, str], start: Floats, end: Floats) -> Floats | None:
    system = plain(record["lcs"])
    towards = _coordinates(record) - (start if system.endswith("point") else 0.0)
    along = (end - start)[None]
    if not along.any() or not gives_roll(along / np.linalg.norm(along), towards[None])[0]:
        return None
    x, y, z = member_axes(along, towards[None])[0]
    if system.startswith("y"):
        y, z = z, -y
    angle = math.radians(_number(record.get("lcsrotation") or "0"))
    cos, sin = math.cos(angle), math.sin(angle)
    return np.array([x, cos * y + sin * z, cos * z - sin * y])


def _coordinates(record: dict[str, str]) -> Floats:
    return np.array([_number(record[f"coordinate{axis}"]) for axis in "xyz"])


def _number(text: str) -> float:
    return float(text.replace(",", "."))
