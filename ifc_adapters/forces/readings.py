"""Forces as they are read from any source, and the design diagrams that they come to."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, auto

import numpy as np

from calc_core.analysis.solution import Diagrams
from calc_core.arrays import Floats
from calc_core.checks.imported import ImportedForces
from calc_core.messages import Note, say
from calc_core.model.member import Role
from calc_core.model.structure import Structure
from ifc_adapters.forces.stations import fitted, may_miss_peak, separate_sets

_NAMED = 5  # the most names that a message lists


class Kind(Enum):
    """What a result is for, from the most to the least fit for design."""

    ULTIMATE = auto()
    SERVICE = auto()
    CASE = auto()


@dataclass
class Readings:
    """Rows of x, N, Vy, Vz, T, My and Mz, by member index and result, as in ``Diagrams``."""

    rows: dict[tuple[int, str], Floats] = field(default_factory=dict)
    kinds: dict[str, Kind] = field(default_factory=dict)
    envelopes: set[str] = field(default_factory=set)
    warnings: list[Note] = field(default_factory=list)
    gaps: list[Note] = field(default_factory=list)  # of every member that has forces
    member_gaps: dict[int, list[Note]] = field(default_factory=lambda: defaultdict(list))
    all_used: bool = True


def design_forces(readings: Readings, structure: Structure) -> ImportedForces:
    """Ultimate combinations if there are any. Anything else is checked, but cannot pass."""
    names, warnings, common = _chosen(readings)
    gaps = defaultdict(list, {index: list(notes) for index, notes in readings.member_gaps.items()})
    sets: dict[str, dict[int, Floats]] = {name: {} for name in names}
    for (index, name), rows in readings.rows.items():
        if name not in names:
            continue
        member, found = structure.members[index], separate_sets(rows)
        if len(found) > 1 or name in readings.envelopes:
            gaps[index].append(
                Note(
                    say(
                        "Its imported forces look like an envelope, whose values do not act "
                        "together. Export each combination on its own."
                    )
                )
            )
        for number, each in enumerate(found, 1):
            each, covers = fitted(each, member.length)
            sets.setdefault(name if number == 1 else f"{name} ({number})", {})[index] = each
            gaps[index] += _station_gaps(covers, covers and may_miss_peak(each, member))
    given = {index for members in sets.values() for index in members}
    for index in given:
        gaps[index] += common
        if missing := [name for name in names if index not in sets[name]]:
            text = say("It has no imported forces for {names}.", names=listed(missing))
            gaps[index].append(Note(text))
    return ImportedForces(
        _diagrams(sets, structure),
        (*readings.warnings, *warnings, *_left_out(structure, given)),
        {index: tuple(dict.fromkeys(gaps[index])) for index in sorted(given) if gaps[index]},
        readings.all_used,
    )


def listed(names: Iterable[str]) -> str:
    names = list(names)
    return ", ".join(names[:_NAMED]) + (", …" if len(names) > _NAMED else "")


def _chosen(readings: Readings) -> tuple[dict[str, None], list[Note], list[Note]]:
    """The results to check, a warning about the others, and the gaps of every member."""
    has_ultimate = Kind.ULTIMATE in readings.kinds.values()
    names = [n for n, kind in readings.kinds.items() if kind is Kind.ULTIMATE or not has_ultimate]
    warnings, gaps = [], list(readings.gaps)
    if others := [name for name, kind in readings.kinds.items() if kind is not Kind.ULTIMATE]:
        if has_ultimate:
            text = say(
                "Imported load cases and service combinations were not checked: {names}.",
                names=listed(others),
            )
            warnings.append(Note(text))
        else:
            text = say(
                "The imported forces are of load cases or service combinations ({names}), which "
                "are not factored. Export ultimate combinations.",
                names=listed(others),
            )
            gaps.append(Note(text))
    return dict.fromkeys(names), warnings, gaps


def _station_gaps(covers: bool, misses_peak: bool) -> list[Note]:
    if not covers:
        return [Note(say("The stations of its imported forces do not match its length."))]
    if misses_peak:
        text = say(
            "Its greatest moment may lie between the imported stations. Export more of them."
        )
        return [Note(text)]
    return []


def _left_out(structure: Structure, given: set[int]) -> list[Note]:
    labels = [
        member.identity.label
        for index, member in enumerate(structure.members)
        if index not in given and member.role is not Role.WALL
    ]
    if not labels:
        return []
    text = say(
        "{count} members have no imported forces: {names}.", count=len(labels), names=listed(labels)
    )
    return [Note(text)]


def _diagrams(sets: dict[str, dict[int, Floats]], structure: Structure) -> Diagrams:
    """A member with fewer stations in one result than in another repeats its last."""
    counts = np.full(len(structure.members), 2)
    for members in sets.values():
        for index, rows in members.items():
            counts[index] = max(counts[index], len(rows))
    first = np.concatenate([[0], np.cumsum(counts)])
    table = np.zeros((len(sets), first[-1], 7))
    table[:, :, 0] = np.repeat([member.length for member in structure.members], counts)
    table[:, first[:-1], 0] = 0.0
    known = np.zeros((len(sets), len(counts)), bool)
    for result, members in enumerate(sets.values()):
        for index, rows in members.items():
            stations = table[result, first[index] : first[index + 1]]
            stations[: len(rows)], stations[len(rows) :] = rows, rows[-1]
            known[result, index] = True
    return Diagrams(tuple(sets), first, table[:, :, 0].copy(), table[:, :, 1:].copy(), known)
