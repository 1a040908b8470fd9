"""A verification as property sets."""

import math
from collections.abc import Callable, Mapping
from functools import cache

from calc_core.model.member import Role
from calc_core.results import MemberResult, Record, Status, Verification
from ifc_adapters.reading.units import Units
from ifc_adapters.writing.author import Author, typed
from ifc_adapters.writing.step import Ref, Typed, encode

_MEMBER_TOPICS = ("resistance", "bracing", "connection", "forces", "reinforcement")
_BUILDING_TOPICS = ("stability", "tube")
_NAMES = {t: f"Esteio_{t.title()}" for t in ("verification", *_MEMBER_TOPICS, *_BUILDING_TOPICS)}
RESULT_SETS = frozenset(_NAMES.values())
_FOR_THE_SHEET = ("drawing", "diagram")
_WORST_FIRST = (Status.FAIL, Status.NOT_CHECKED, Status.PARTIAL, Status.PASS)
_PLAIN = (float, str, int)
_SPRING = "N/m, of a spring"
_MEASURES = {  # the IFC measure, and its powers of the newton, the metre and the radian
    "N": ("Force", (1, 0, 0)),
    "m": ("Length", (0, 1, 0)),
    "Pa": ("Pressure", (1, -2, 0)),
    "rad": ("PlaneAngle", (0, 0, 1)),
    "m2": ("Area", (0, 2, 0)),
    "m3": ("SectionModulus", (0, 3, 0)),
    "m4": ("MomentOfInertia", (0, 4, 0)),
    "m6": ("WarpingConstant", (0, 6, 0)),
    "N*m": ("Torque", (1, 1, 0)),
    "N/m": ("LinearForce", (1, -1, 0)),
    _SPRING: ("LinearStiffness", (1, -1, 0)),
    "N/m2": ("PlanarForce", (1, -2, 0)),
    "N*m/rad": ("RotationalStiffness", (1, 1, -1)),
    "N*m2": (None, (1, 2, 0)),
    "m2/m": (None, (0, 1, 0)),
}
_SI_NAMES = {"N": "NEWTON", "m": "METRE", "rad": "RADIAN", "Pa": "PASCAL", "m2": "SQUARE_METRE"}


class ResultSets:
    """Each object gets sets of its own, so that editing one in a BIM tool changes no other."""

    def __init__(self, author: Author, units: Units, own_id: Callable[[int], int | None]) -> None:
        self._author, self._units, self._own_id = author, units, own_id
        self._owner = encode(author.owner)
        self._properties: dict[tuple[str, type, object, str], str | None] = {}
        self._measures: dict[str, tuple[str, float, Ref | None]] = {}

    def write(self, verification: Verification, building: Ref | None) -> None:
        results = {
            result.member.identity.step_id: result
            for result in verification.members
            if result.member.role is not Role.WALL
        }
        for step_id, result in results.items():
            self._member(step_id, result)
        for entry in verification.structure.ignored:
            if carried := [results[i] for i in entry.verified_as if i in results]:
                self._member(entry.identity.step_id, min(carried, key=_severity))
        if building is not None:
            self._records(building, verification.records, _BUILDING_TOPICS)

    def _member(self, member: int, result: MemberResult) -> None:
        if (step_id := self._own_id(member)) is None:
            return
        check = result.governing
        values = {
            "Status": result.status.value,
            "Suspect": result.suspect or None,
            "Utilisation": result.utilisation,
            "GoverningCheck": check and check.id,
            "Clause": check and check.clause,
            "Combination": check and check.combination,
            "Reason": result.reason,
        }
        self._set(step_id, _NAMES["verification"], values, {})
        self._records(step_id, result.records, _MEMBER_TOPICS)

    def _records(
        self, step_id: int, records: Mapping[str, Record], topics: tuple[str, ...]
    ) -> None:
        for topic in topics:
            if record := records.get(topic):
                self._set(step_id, _NAMES[topic], record.values, record.units)

    def _set(
        self, step_id: int, name: str, values: Mapping[str, object], units: Mapping[str, str]
    ) -> None:
        """Written as text, since there may be half a million of them."""
        author, known, references = self._author, self._properties, []
        for key, value in values.items():
            if isinstance(value, _PLAIN):
                signature = (key, type(value), value, units.get(key, ""))
                if (reference := known.get(signature)) is None:
                    reference = known[signature] = self._property(key, value, signature[3])
                if reference:
                    references.append(reference)
        if references:
            head = f"'{author.guid(f'{name} {step_id}')}',{self._owner}"
            definition = author.add_text(
                f"IFCPROPERTYSET({head},'{name}',$,({','.join(references)}))"
            )
            head = f"'{author.guid(f'{name} of {step_id}')}',{self._owner}"
            author.add_text(f"IFCRELDEFINESBYPROPERTIES({head},$,$,(#{step_id:d}),#{definition:d})")

    def _property(self, key: str, value: str | float, unit: str) -> str | None:
        if key in _FOR_THE_SHEET or (isinstance(value, float) and not math.isfinite(value)):
            return None
        explicit = None
        if unit == "N/m" and "stiffness" in key:
            unit = _SPRING
        if unit in _MEASURES and not isinstance(value, str | bool):
            if unit not in self._measures:
                self._measures[unit] = self._unit(unit)
            measure, factor, explicit = self._measures[unit]
            nominal = Typed(measure, float(value) / factor)
        elif key.lower() == "utilisation":
            nominal = Typed("IfcRatioMeasure", float(value))
        else:
            nominal = Typed("IfcText", value) if key == "Reason" else typed(value)
        text = f"IFCPROPERTYSINGLEVALUE({_name(key)},$,{encode(nominal)},{encode(explicit)})"
        return encode(self._author.add_text(text))

    def _unit(self, unit: str) -> tuple[str, float, Ref | None]:
        """The measure, and either the file's unit for it or an explicit SI one."""
        kind, powers = _MEASURES[unit]
        measure = f"Ifc{kind}Measure" if kind else "IfcReal"
        if self._units.is_plainly_declared(measure):
            return measure, self._units.factor(measure), None
        if unit in _SI_NAMES:
            return measure, 1.0, self._si_unit(unit)
        bases = {self._si_unit(b): p for b, p in zip(("N", "m", "rad"), powers, strict=True) if p}
        if kind is None:
            return measure, 1.0, self._author.derived_unit("USERDEFINED", bases, name=unit)
        return measure, 1.0, self._author.derived_unit(f"{kind.upper()}UNIT", bases)

    def _si_unit(self, unit: str) -> Ref:
        kind = f"{_MEASURES[unit][0]}UNIT".upper()
        return self._author.shared("IfcSIUnit", UnitType=kind, Name=_SI_NAMES[unit])


def _severity(result: MemberResult) -> tuple[int, float]:
    return _WORST_FIRST.index(result.status), -(result.utilisation or 0.0)


@cache
def _name(key: str) -> str:
    return encode("".join(word[:1].upper() + word[1:] for word in key.split("_")))
