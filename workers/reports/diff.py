"""What changed between two results: what newly fails, and what was fixed."""

import codecs
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Literal, Self

from pydantic import BaseModel, ValidationError

from calc_core.messages import InputError, say
from workers.settings.faults import explain

_Status = Literal["pass", "fail", "partial", "not_checked"]
_Point = tuple[float, float, float]


class Kind(StrEnum):
    """The gravest first. Only a pass counts as fixed."""

    NEWLY_FAILING = "Newly failing"
    STILL_FAILING = "Still failing"
    NO_LONGER_PASSING = "No longer passing"
    UNPROVEN = "No longer failing, but not a pass"
    FIXED = "Fixed"
    OTHER = "Other changes of status"
    ADDED = "Added"
    REMOVED = "Removed"

    def heading(self, count: int) -> str:
        return {
            Kind.NEWLY_FAILING: say("Newly failing: {count}", count=count),
            Kind.STILL_FAILING: say("Still failing: {count}", count=count),
            Kind.NO_LONGER_PASSING: say("No longer passing: {count}", count=count),
            Kind.UNPROVEN: say("No longer failing, but not a pass: {count}", count=count),
            Kind.FIXED: say("Fixed: {count}", count=count),
            Kind.OTHER: say("Other changes of status: {count}", count=count),
            Kind.ADDED: say("Added: {count}", count=count),
            Kind.REMOVED: say("Removed: {count}", count=count),
        }[self]


class _Check(BaseModel):
    id: str
    status: _Status
    utilisation: float | None


class _Section(BaseModel):
    name: str


class _Member(BaseModel):
    step_id: int
    global_id: str | None
    name: str | None
    start: _Point | None
    end: _Point | None
    section: _Section | None
    status: _Status
    utilisation: float | None
    governing_check: str | None = None


class _Structure(BaseModel):
    checks: list[_Check]


class Results(BaseModel):
    """The part of results.json that is compared."""

    format: Literal[1]
    status: _Status
    members: list[_Member]
    structure: _Structure

    @classmethod
    def read(cls, path: Path) -> Self:
        """From results.json, or from the folder that holds it."""
        path = path / "results.json" if path.is_dir() else path
        try:
            data = path.read_bytes()
            wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
            return cls.model_validate_json(data.decode("utf-16" if wide else "utf-8-sig"))
        except OSError as error:
            raise InputError(
                say("{path} cannot be read: {cause}.", path=path, cause=error.strerror)
            ) from error
        except UnicodeDecodeError as error:
            raise InputError(
                say("{path} is not a results.json: it is not UTF-8 text.", path=path)
            ) from error
        except ValidationError as error:
            first = error.errors()[0]
            cause = say("it is not JSON") if first["type"] == "json_invalid" else explain(error)
            raise InputError(
                say(
                    "{path} is not a results.json that this version of esteio check writes "
                    "({cause}).",
                    path=path,
                    cause=cause,
                )
            ) from error


@dataclass(frozen=True)
class Entry:
    """A member, or a check of the whole structure, in one of the results."""

    label: str
    status: str
    utilisation: float | None
    check: str
    section: str = ""
    marks: tuple[Hashable, ...] = ()  # what it may be recognised by, the surest first
    global_id: str | None = None


@dataclass(frozen=True)
class Change:
    before: Entry | None
    after: Entry | None


def compare(before: Results, after: Results) -> dict[Kind, list[Change]]:
    """The changes of each kind, the most used member first."""
    found: dict[Kind, list[Change]] = {kind: [] for kind in Kind}
    for entries in (_structure_entries, _member_entries):
        for change in sorted(_paired(entries(before), entries(after)), key=_usage, reverse=True):
            if kind := _kind(change):
                found[kind].append(change)
    return {kind: changes for kind, changes in found.items() if changes}


def _usage(change: Change) -> float:
    return (change.after and change.after.utilisation) or 0.0


def _structure_entries(results: Results) -> list[Entry]:
    return [
        Entry(say("Structure"), check.status, check.utilisation, check.id, marks=(check.id,))
        for check in results.structure.checks
    ]


def _member_entries(results: Results) -> list[Entry]:
    """Some exporters give new GlobalIds each time, and some give one to several elements."""
    entries = []
    for member in results.members:
        ends = [tuple(round(x, 2) for x in end) for end in (member.start, member.end) if end]
        place = frozenset(ends)
        entries.append(
            Entry(
                label=f"{member.name or ''} #{member.step_id}".lstrip(),
                status=member.status,
                utilisation=member.utilisation,
                check=member.governing_check or "",
                section=member.section.name if member.section else "",
                marks=(member.global_id, place, member.name, (member.step_id, place)),
                global_id=member.global_id,
            )
        )
    return entries


def _paired(before: Sequence[Entry], after: Sequence[Entry]) -> list[Change]:
    """Pair by each mark in turn, wherever it names just one of those left on each side."""
    old, new, pairs = dict(enumerate(before)), dict(enumerate(after)), []
    for level in range(len(before[0].marks) if before else 0):
        earlier, later = _by_mark(old, level), _by_mark(new, level)
        for mark, index in later.items():
            if mark in earlier:
                pairs.append(Change(old.pop(earlier[mark]), new.pop(index)))
    gone = [Change(entry, None) for entry in old.values()]
    return [*pairs, *gone, *(Change(None, entry) for entry in new.values())]


def _by_mark(entries: dict[int, Entry], level: int) -> dict[Hashable, int]:
    bearers = defaultdict(list)
    for index, entry in entries.items():
        bearers[entry.marks[level]].append(index)
    return {mark: indices[0] for mark, indices in bearers.items() if mark and len(indices) == 1}


def _kind(change: Change) -> Kind | None:
    was, now = (entry and entry.status for entry in (change.before, change.after))
    if now == "fail":
        return Kind.STILL_FAILING if was == "fail" else Kind.NEWLY_FAILING
    if was is None or now is None:
        return Kind.ADDED if now else Kind.REMOVED
    if was == now:
        return None
    if was == "fail":
        return Kind.FIXED if now == "pass" else Kind.UNPROVEN
    return Kind.NO_LONGER_PASSING if was == "pass" else Kind.OTHER
