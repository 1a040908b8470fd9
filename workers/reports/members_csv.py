"""members.csv: a line for each member, as Excel expects it in the language of the results."""

import csv
import math
import re
from pathlib import Path

from calc_core.results import MemberResult, Verification
from workers.reports.provenance import Provenance
from workers.reports.units import ENGINEERING_UNITS, decimal_mark

_HEADER = (
    *("step_id", "global_id", "name", "storey", "role", "section", "material", "length_m"),
    *("status", "utilisation", "governing_check", "clause", "combination"),
    *("demand", "capacity", "unit", "reason", "remedy"),
)
_CONTROL = re.compile(r"[\x00-\x1f\x7f]")
_FORMULA_MARKS = tuple("=+-@＝＋－＠")

Cell = str | int | float | None


def write_members_csv(verification: Verification, provenance: Provenance, path: Path) -> None:
    """Where the decimal mark is a comma, Excel splits columns at semicolons."""
    mark = decimal_mark(provenance.language)
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        file.write("\N{BYTE ORDER MARK}")
        writer = csv.writer(file, delimiter=";" if mark == "," else ",", quoting=csv.QUOTE_MINIMAL)
        writer.writerow([*_HEADER, *provenance.whence(1)])
        for result in verification.members:
            whence = provenance.whence(result.member.identity.step_id)
            writer.writerow([_cell(cell, mark) for cell in (*_row(result), *whence.values())])


def _row(result: MemberResult) -> list[Cell]:
    member, check, identity = result.member, result.governing, result.member.identity
    row: list[Cell] = [identity.step_id, identity.global_id, identity.name, identity.storey]
    row += [member.role, member.section.name if member.section else None, member.material.name]
    row += [member.length, result.status, result.utilisation]
    if check is None:
        return [*row, *[None] * 6, result.reason, None]
    unit, factor = ENGINEERING_UNITS.get(check.unit, (check.unit, 1.0))
    row += [check.id, check.clause, check.combination]
    row += [None if value is None else value * factor for value in (check.demand, check.capacity)]
    return [*row, unit, result.reason, check.remedy]


def _cell(value: Cell, mark: str) -> str:
    if isinstance(value, str):
        text = (value if value.isprintable() else _CONTROL.sub(" ", value)).strip()
        return f"'{text}" if text.startswith(_FORMULA_MARKS) else text
    if isinstance(value, float):
        return f"{value:.6g}".replace(".", mark) if math.isfinite(value) else ""
    return "" if value is None else str(value)
