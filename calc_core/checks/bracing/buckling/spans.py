"""The spans whose buckling length the clauses do not give.

A *span* runs from one held point of a line to the next, or to a free end. It needs a buckling
analysis if anything meets it that does not hold it, or it has an end that is not held, or a curve.
Slender lacing with rigid ends gets one too.
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from calc_core.arrays import Bools, Floats, Ints, dot
from calc_core.checks.bracing.layout.survey import Survey
from calc_core.checks.bracing.values import MAJOR, MINOR
from calc_core.model.section import Shape

_IDLE = 2e-3  # of the Euler load: a span that carries less keeps its whole length
_SLENDER, _LEAST_K = 100.0, 0.75  # L/r from which lacing may count on its rigid ends, and how far
_KINK, _CURVE = 0.01, 0.1  # rad: at one station, and in all


@dataclass(frozen=True, slots=True)
class Spans:
    plane: Ints
    ends: Ints  # (2, spans): stations
    bounded: Bools  # its ends stay in line, so it buckles over its own length at most
    leans: Bools  # it is pinned at both ends, and leans on bracing that falls short
    curved: Bools
    used: Floats  # its force over its Euler load, with no help from inside
    of: Ints  # (planes, elements), or -1
    bay: Floats  # (planes, elements): between the brace points or kinks around it

    def __len__(self) -> int:
        return len(self.plane)


def find_spans(survey: Survey, held: Bools, unsteady: Bools, settled: Bools) -> Spans:
    """``held``, ``unsteady`` and ``settled`` are (planes, stations). The last two mark the bays,
    by their first station, whose panel brace falls short, and that have their length already.
    """
    layout, found = survey.layout, defaultdict[str, list[Any]](list)
    lower = layout.lower
    of, bay = np.full((2, len(lower)), -1), np.zeros((2, len(lower)))
    met = layout.met_by(layout.across)
    bend = np.zeros((len(layout), 3))
    np.add.at(bend, layout.arm_station, layout.away)
    angle = [m.section and m.section.shape is Shape.ANGLE for m in layout.structure.members]
    may_be_welded = layout.is_lacing & ~np.array(angle, dtype=bool)  # angles have their own clause
    for plane in (MAJOR, MINOR):
        kink = np.abs(dot(bend, layout.sideways[plane])) * ~layout.is_end
        pushed = survey.demands.compression.max(axis=0) / (math.pi**2 * layout.mesh.ei[plane])
        cuts = (held[plane] & ~_roots(survey, held[plane], pushed)) | layout.is_end
        after = layout.neighbours(cuts).after
        start = np.flatnonzero(cuts & (after >= 0))
        ends, span = np.stack([start, after[start]]), np.cumsum(cuts & (after >= 0)) - 1
        short = (survey.points.tested[plane] | met) & ~held[plane] & ~survey.lesser[plane]
        has_short, sways, done = (
            np.bincount(span, own & (layout.is_end <= (after >= 0))) > 0
            for own in (short, unsteady[plane], settled[plane])
        )
        curved = np.bincount(span, kink * ~cuts) > _CURVE
        closed = held[plane, ends].all(axis=0)
        length = (layout.at[ends[1]] - layout.at[ends[0]]) * (2 - closed)
        used = layout.over(pushed, *ends) * length**2
        welded = survey.clamped[plane, ends].all(axis=0) & layout.is_end[ends].all(axis=0)
        radius = np.sqrt(layout.over(layout.mesh.ei[plane] / layout.mesh.ea, *ends))
        welded &= may_be_welded[layout.member[start]] & (length > _SLENDER * radius) & ~has_short
        wanted = (has_short | sways | curved | welded | ~closed) & ~done & (used > _IDLE)
        wanted &= (
            layout.is_steel[layout.member[start]] & (layout.count_on_line(held[plane]) > 0)[start]
        )
        pinned = (layout.is_end & ~survey.clamped[plane])[ends].all(axis=0)
        number = np.where(wanted, np.cumsum(wanted) + of.max(initial=-1), -1)
        of[plane] = number[span[lower]]
        marks = held[plane] | short | (kink > _KINK) | layout.is_end
        before, beyond = layout.neighbours(marks)
        bay[plane] = (layout.at[beyond] - np.where(marks, layout.at, layout.at[before]))[lower]
        bay[plane] *= np.where(welded, _LEAST_K, 1.0)[span[lower]]
        leans = sways & closed & pinned
        found["plane"].append(np.full(wanted.sum(), plane))
        own = {"ends": ends, "bounded": closed & (leans | ~sways), "leans": leans}
        for name, column in (own | {"curved": curved, "used": used}).items():
            found[name].append(column[..., wanted])
    return Spans(**{name: np.hstack(columns) for name, columns in found.items()}, of=of, bay=bay)


def _roots(survey: Survey, held: Bools, pushed: Floats) -> Bools:
    """The held points beside an overhang in compression, which buckles with its back span."""
    layout, roots = survey.layout, np.zeros_like(held)
    for side, neighbour in enumerate(layout.neighbours(held)):
        root = np.flatnonzero(held & ~layout.is_end & (neighbour < 0))
        start, end = np.sort([root, layout.outer_stations[side, layout.line[root]]], axis=0)
        length = 2 * (layout.at[end] - layout.at[start])
        roots[root] |= layout.over(pushed, start, end) * length**2 > _IDLE
    return roots
