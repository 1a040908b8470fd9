"""Each member's record of reinforcement, and the drawings that members share."""

import math
from collections.abc import Hashable
from typing import Any

import numpy as np

from calc_core.arrays import Floats, Ints
from calc_core.checks.concrete.bars.cage import Cage
from calc_core.checks.concrete.bars.layouts import (
    SIZES,
    bar_area,
    in_layers,
    size_for,
)
from calc_core.checks.concrete.beams.bending import HOGGING, SAGGING
from calc_core.checks.concrete.beams.strength import Beams
from calc_core.checks.concrete.columns.design import Columns
from calc_core.checks.concrete.cuts import Cuts
from calc_core.checks.concrete.detailing import skin_steel
from calc_core.checks.concrete.kind import Kind
from calc_core.checks.concrete.needed import most_needed
from calc_core.checks.concrete.section.outline import UP
from calc_core.checks.concrete.symbols import UNITS
from calc_core.results import Findings, Record
from calc_core.sections.plane import Region

Values = dict[str, Any]

_DIRECTIONS = 72  # of the moment, for which an interaction diagram may be drawn
_ROLLED = np.r_[SIZES, 0.032, 0.040]  # m: bars that would do are drawn in the next of these sizes
_FACES = {SAGGING: "bottom", HOGGING: "top"}


class Drawings:
    """Sections with their bars, and interaction diagrams. A record names one by its number."""

    def __init__(self) -> None:
        self.sections: list[Values] = []
        self.diagrams: list[list[list[float]]] = []
        self._sections: dict[Hashable, int] = {}
        self._diagrams: dict[Hashable, int] = {}

    def section(self, region: Region, places: Floats, diameters: Floats) -> int:
        bars = np.column_stack([places, diameters])[diameters > 0].round(4)
        key = (region.starts.round(4).tobytes(), bars.tobytes())
        if key not in self._sections:
            self._sections[key] = len(self.sections)
            outline = [ring.round(4).tolist() for ring in region.outers + region.holes]
            self.sections.append({"outline": outline, "bars": bars.tolist()})
        return self._sections[key]

    def of_columns(self, found: Columns) -> Values:
        sections: dict[Hashable, int] = {}
        for surface in set(found.surfaces):
            own = surface.section
            diameters = np.sqrt(4 * own.areas / math.pi)
            if found.provided is None:
                diameters = _ROLLED[np.searchsorted(_ROLLED[:-1], diameters - 1e-6)]
            sections[surface] = self.section(own.region, own.places, diameters)
        diagrams = []
        for surface, angle in zip(found.surfaces, found.angles.tolist(), strict=True):
            if surface.section.is_symmetric:
                angle = math.atan2(abs(math.sin(angle)), abs(math.cos(angle)))
            step = round(angle * _DIRECTIONS / math.tau)
            if (surface, step) not in self._diagrams:
                self._diagrams[surface, step] = len(self.diagrams)
                self.diagrams.append(
                    surface.diagram(step * math.tau / _DIRECTIONS).round().tolist()
                )
            diagrams.append(self._diagrams[surface, step])
        return {"drawing": [sections[each] for each in found.surfaces], "diagram": diagrams}

    def record(self) -> Record:
        return Record({"sections": self.sections, "diagrams": self.diagrams})


def beam_values(design: Beams, drawings: Drawings) -> Values:
    """A list for each key, with an entry for each member."""
    cuts, kind, cage = design.cuts, design.kind, design.cage
    values = {f"{face}_needed": cuts.greatest(design.needed[s]) for s, face in _FACES.items()}
    skin = skin_steel(kind)
    total = design.needed[SAGGING] + design.needed[HOGGING] + np.maximum(design.sides, 2 * skin)
    values["longitudinal_needed"] = cuts.greatest(total)
    values["stirrups_needed"] = np.maximum(cuts.greatest(design.stirrups), design.web.least)
    if skin:
        values["skin_needed"] = np.full(len(cuts.members), skin)
    for sense, face in _FACES.items():
        if provided := design.upright[sense].provided:
            values[f"{face}_provided"] = cuts.greatest(provided.area)
    values |= _provided(cage, cuts)
    if kind.flanged is not kind.web:
        values["flange_width"] = np.full(len(cuts.members), kind.flanged.size[0])
    lists: Values = {key: each.tolist() for key, each in values.items()}
    return lists | {"drawing": _beam_drawings(design, values, drawings)}


def column_values(found: Columns, cage: Cage, cuts: Cuts, ties: Floats | None) -> Values:
    values = {"longitudinal_needed": found.needed} | _provided(cage, cuts)
    if ties is not None:
        values["stirrups_needed"] = ties
    if found.provided is not None:
        values["longitudinal_provided"] = found.provided
    return {key: each.tolist() for key, each in values.items()}


def _provided(cage: Cage, cuts: Cuts) -> dict[str, Floats]:
    values, along = {}, np.zeros(len(cuts.x))
    if cage.bottom or cage.top:
        values["longitudinal_provided"] = cuts.greatest(cage.areas.sum(axis=1) + along)
    if cage.hoops is not None:
        values["stirrups_provided"] = cuts.greatest(cage.hoops.legs[UP] + along)
    return values


def _beam_drawings(design: Beams, values: dict[str, Floats], drawings: Drawings) -> list[int]:
    """Drawn bars where it sags most. Those that are not known, as the greatest needed."""
    kind, cage = design.kind, design.cage
    cut = design.cuts.peak(design.needed[SAGGING]) * (cage.x is not None)
    choices = [
        _bars_for(values[f"{face}_needed"], design.upright[sense].room)
        * (design.upright[sense].provided is None)
        for sense, face in _FACES.items()
    ]
    distinct, which = np.unique(np.column_stack([cut, *choices]), axis=0, return_inverse=True)
    numbers = []
    for own, *bars in distinct.tolist():
        places, diameters = [cage.places[round(own)]], [cage.diameters[round(own)]]
        for side, (count, size) in ((-1, bars[:2]), (1, bars[2:])):
            diameters.append(np.full(round(count), size))
            places.append(in_layers(kind.web, diameters[-1].tolist(), side, inset=kind.inset))
        numbers.append(drawings.section(kind.flanged, np.vstack(places), np.concatenate(diameters)))
    return [numbers[k] for k in which.ravel().tolist()]


def _bars_for(steel: Floats, room: float) -> Floats:
    """(members, 2): a number of bars and their size, the thinnest that fit in one layer."""
    size = size_for(steel, room)
    return np.column_stack([np.ceil(steel / bar_area(size) - 1e-9).clip(2, 60), size])


def add_records(kind: Kind, members: Ints, values: Values, findings: Findings) -> None:
    """A member that is checked in slices, or as a beam and a column, needs the most of each."""
    shared = {"exposure": kind.exposure.value, "cover": kind.cover}
    for index, *own in zip(members.tolist(), *values.values(), strict=True):
        records, record = findings.members[index].records, dict(zip(values, own, strict=True))
        if earlier := records.get("reinforcement"):
            record = {**earlier.values, **record, **most_needed(record, earlier.values)}
        records["reinforcement"] = Record(record | shared, UNITS)
