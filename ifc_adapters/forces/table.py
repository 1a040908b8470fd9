"""Design forces from a SAF workbook or a CSV table."""

from collections import Counter, defaultdict
from pathlib import Path

import numpy as np

from calc_core.arrays import Floats
from calc_core.checks.imported import ImportedForces
from calc_core.messages import InputError, Note, say
from calc_core.model.loads import LimitState
from calc_core.model.member import Member
from calc_core.model.section import Shape
from calc_core.model.structure import Structure
from ifc_adapters.forces.columns import FORCES, Columns, plain
from ifc_adapters.forces.matching import Matcher
from ifc_adapters.forces.readings import Kind, Readings, design_forces, listed
from ifc_adapters.forces.saf import SourceMember, Workbook, read_workbook
from ifc_adapters.forces.stations import in_member_axes
from ifc_adapters.reading.analytical.naming import limit_state_named
from ifc_adapters.tabular import NoHeaderError, read_table

_UPSIDE_DOWN = np.array([1, 1, -1, -1, 1, -1, -1])  # half a turn about the member's axis
_ANY_WAY_UP = (Shape.RECTANGLE, Shape.RECTANGULAR_TUBE, Shape.ROUND_TUBE, Shape.CIRCLE)
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def read_forces(path: Path, structure: Structure) -> ImportedForces:
    """Rows are matched to members by GlobalId or by name. A table that matches none is refused."""
    workbook = _opened(path)
    return design_forces(_Table(workbook, structure).read(), structure)


def _opened(path: Path) -> Workbook:
    if path.is_file():
        with path.open("rb") as stream:
            if stream.read(4).startswith((b"PK\x03\x04", _OLD_EXCEL)):
                return read_workbook(path)
    try:
        return Workbook(read_table(path, lambda header: Columns.of(header).is_force_table))
    except NoHeaderError:
        raise InputError(
            say(
                "{file} is not a force table. It needs a header row such as: {header}",
                file=path.name,
                header="Member, Combination, x [m], N [kN], Vy [kN], Vz [kN], "
                "Mx [kNm], My [kNm], Mz [kNm]",
            )
        ) from None


class _Table:
    def __init__(self, workbook: Workbook, structure: Structure) -> None:
        self._workbook, self._table, self._structure = workbook, workbook.table, structure
        self._columns = Columns.of(self._table.header)
        self._rows, self._units_row = self._table.rows, None
        if self._rows and self._columns.is_units_row(self._rows[0][1]):
            self._units_row, self._rows = self._rows[0][1], self._rows[1:]
        self._readings = Readings()

    def read(self) -> Readings:
        if not self._rows:
            raise InputError(say("The force table {file} has no rows.", file=self._table.name))
        values, readings = self._values(), self._readings
        labels = [tuple(row[i] for i in self._columns.member_columns) for _, row in self._rows]
        members = self._members(Counter(labels))
        places: dict[tuple[tuple[str, ...], str], list[int]] = defaultdict(list)
        for place in self._order():
            if labels[place] in members:
                places[labels[place], self._result(self._rows[place][1])].append(place)
        for (label, result), rows in places.items():
            index, source = members[label]
            if len({self._cell(self._rows[place][1], "key") for place in rows}) > 1:
                readings.envelopes.add(result)
            found = self._in_own_axes(values[rows], index, source)
            earlier = readings.rows.get((index, result))
            readings.rows[index, result] = found if earlier is None else np.vstack([earlier, found])
        return readings

    def _cell(self, row: list[str], meaning: str) -> str:
        return row[self._columns.index[meaning]] if meaning in self._columns.index else ""

    def _values(self) -> Floats:
        values = np.zeros((len(self._rows), 7))
        for place, meaning in enumerate(("x", *FORCES)):
            if (column := self._columns.index.get(meaning)) is not None:
                factor = self._columns.factor(meaning, self._units_row)
                lines = {row[column]: line for line, row in reversed(self._rows)}
                numbers = {text: self._table.number(text, line) for text, line in lines.items()}
                values[:, place] = [numbers[row[column]] * factor for _, row in self._rows]
        if missing := [force for force in FORCES if force not in self._columns.index]:
            text = say(
                "The force table has no column for {names}. "
                "If they are zero, add columns of zeros.",
                names=", ".join(missing),
            )
            self._readings.gaps.append(Note(text))
        if self._columns.has_doubtful_axial_sign and values[:, 1].any():
            text = say(
                "The force table's Fx was read with tension positive, which not every program "
                "means. Give it that sign and head it N."
            )
            self._readings.gaps.append(Note(text))
        return values

    def _order(self) -> list[int]:
        """By the table's own index, which says which side of a jump a row is on."""
        indices = [self._cell(row, "index") for _, row in self._rows]
        if not all(index.isdecimal() for index in indices):
            return list(range(len(indices)))
        return sorted(range(len(indices)), key=lambda place: int(indices[place]))

    def _members(
        self, counts: Counter[tuple[str, ...]]
    ) -> dict[tuple[str, ...], tuple[int, SourceMember]]:
        matcher, members = Matcher(self._structure), {}
        unknown: Counter[str] = Counter()
        ambiguous: Counter[str] = Counter()
        for labels, count in counts.items():
            name = next(filter(None, labels), "")
            source = self._workbook.members.get(name, SourceMember())
            found = matcher.candidates((source.id, *labels))
            if len(found) == 1:
                members[labels] = (min(found), source)
                continue
            (ambiguous if found else unknown)[name or "''"] += count
            for index in found if name else range(len(self._structure.members)):
                text = say("Rows of the force table that may be its own were not used.")
                self._readings.member_gaps[index].append(Note(text))
        problems = _unmatched(unknown, ambiguous)
        if not members:
            raise InputError(" ".join(problems))
        self._readings.warnings += map(Note, problems)
        self._readings.all_used = not problems
        return members

    def _result(self, row: list[str]) -> str:
        combination, case = self._cell(row, "combination"), self._cell(row, "case")
        stated, readings = plain(self._cell(row, "result for")), self._readings
        is_case = "comb" not in stated if stated else bool(case) and not combination
        name = (case if is_case and case else combination or case) or say("Imported")
        if name not in readings.kinds:
            state = self._workbook.limit_states.get(name) or limit_state_named(name)
            if state is LimitState.SERVICE:
                readings.kinds[name] = Kind.SERVICE
            else:
                readings.kinds[name] = Kind.CASE if is_case and state is None else Kind.ULTIMATE
            if name in self._workbook.envelopes or plain(name).startswith("env"):
                readings.envelopes.add(name)
        if self._cell(row, "step").lower() in ("max", "min"):
            readings.envelopes.add(name)
        return name

    def _in_own_axes(self, rows: Floats, index: int, source: SourceMember) -> Floats:
        """Where the workbook gives a member's axes, they show if it is reversed or turned."""
        member = self._structure.members[index]
        if source.axes is None or not _runs_along(member, source.axes[0]):
            return rows * _UPSIDE_DOWN if member.up[2] < -0.1 else rows  # a table's z is upwards
        turns_freely = member.section is not None and member.section.shape in _ANY_WAY_UP
        if turns_freely or abs(source.axes[2] @ member.up) > 0.996:
            return in_member_axes(rows, source.axes, member, source.length)
        text = say("It is turned differently in the workbook. My was taken about its major axis.")
        self._readings.member_gaps[index].append(Note(text))
        return rows


def _runs_along(member: Member, direction: Floats) -> bool:
    return bool(abs(np.subtract(member.end, member.start) @ direction) > 0.996 * member.length)


def _unmatched(unknown: Counter[str], ambiguous: Counter[str]) -> list[str]:
    problems = []
    if unknown:
        problems.append(
            say(
                "{count} rows of the force table match no member by GlobalId or name: {names}.",
                count=unknown.total(),
                names=listed(unknown),
            )
        )
    if ambiguous:
        problems.append(
            say(
                "{count} rows of the force table were not used, since each names several members: "
                "{names}. Give GlobalIds instead.",
                count=ambiguous.total(),
                names=listed(ambiguous),
            )
        )
    return problems
