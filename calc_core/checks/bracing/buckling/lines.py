"""From the points that count to the lines that members are checked on."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calc_core.arrays import Bools
from calc_core.checks.bracing.buckling.analysis import BucklingAnalysis
from calc_core.checks.bracing.buckling.factors import chart_factors, charted_columns, offset_factors
from calc_core.checks.bracing.buckling.flanges import FlangeLength
from calc_core.checks.bracing.layout.forces import WEBBED
from calc_core.checks.bracing.layout.survey import Survey
from calc_core.checks.bracing.values import MAJOR, MINOR
from calc_core.checks.chains import Chain
from calc_core.checks.spans import Held, Line, joined_runs, line_of
from calc_core.model.restraint_details import Hold

_PLANES, FLANGES = (Hold.MAJOR, Hold.MINOR), (Hold.TOP, Hold.BOTTOM)
_UPSIDE_DOWN = {Hold.TOP: Hold.BOTTOM, Hold.BOTTOM: Hold.TOP}

_Stretch = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Holds:
    """What counts."""

    sideways: Bools  # (planes, stations)
    twist: Bools  # (stations,), beyond those that are given
    sways: Bools  # (planes, stations): the bay that starts here is held only by frame action
    slab_held: Collection[int]  # members whose far flange a slab holds too
    analysis: BucklingAnalysis | None = None
    flanges: Sequence[FlangeLength] = ()

    def settled(self, survey: Survey, unsteady: Bools) -> Bools:
        """(planes, stations): the bay that starts here takes no buckling analysis."""
        layout = survey.layout
        settled = charted_columns(survey, self.sideways, self.sways) & ~unsteady
        settled[MINOR, layout.lower] |= survey.demands.under_slab
        if survey.plane_normal is not None:
            out = np.abs(layout.sideways @ np.array(survey.plane_normal)) > 0.7
            settled |= out & (layout.count_on_line(survey.points.tested) == 0)
        return settled

    def stations(self, survey: Survey) -> dict[Hold, Bools]:
        """Those that are held, in each way."""
        layout, by_flange = survey.layout, survey.flanges.reached & self.sideways[MINOR]
        sideways_only = layout.supported[layout.node] & ~layout.is_end
        twist = survey.flanges.twist_given | self.twist | (by_flange.all(axis=0) & ~sideways_only)
        return dict(zip(Hold, (*self.sideways, twist, *(by_flange | twist)), strict=True))


def build_lines(survey: Survey, holds: Holds, numbers: Iterable[int]) -> list[Line]:
    layout, held, at = survey.layout, holds.stations(survey), survey.layout.at.round(9).tolist()
    major, minor = (
        chart_factors(survey, holds.sideways, holds.sways, plane) for plane in (MAJOR, MINOR)
    )
    for bay, factor in offset_factors(survey, held[Hold.MINOR], held[Hold.TWIST]).items():
        minor[bay] = max(factor, minor.get(bay, 0.0))
    factors, lengths, points = defaultdict(list), defaultdict(list), defaultdict(list)
    line = layout.line.tolist()  # each of those three is by line and hold
    for hold, own in zip(_PLANES, (major, minor), strict=True):
        for (start, end), factor in own.items():
            factors[line[start], hold].append((at[start], at[end], factor))
    for hold, start, end, length in _lengths(survey, holds, held[Hold.TWIST]):
        lengths[line[start], hold].append((at[start], at[end], length))
    for hold, stations in held.items():
        for station in np.flatnonzero(stations).tolist():
            points[line[station], hold].append(at[station])
    lines = []
    for number in numbers:
        stated, runs = _along(survey, layout.chains[number], holds.slab_held)
        helds = []
        for hold in held:
            key, along = (number, hold), joined_runs(runs.get(hold, ()))
            if hold in stated:
                helds.append(Held(tuple(sorted({*points[key], *stated[hold]})), along))
            else:
                found = tuple(factors.get(key, ())), tuple(lengths.get(key, ()))
                helds.append(Held(tuple(points[key]), along, *found))
        lines.append(line_of(layout.chains[number], *helds))
    return lines


def _lengths(survey: Survey, holds: Holds, twist: Bools) -> Iterator[tuple[Hold, int, int, float]]:
    """The kind of hold, two stations, and the length that an analysis found between them."""
    layout, analysis = survey.layout, holds.analysis
    for own in sorted(holds.flanges, key=lambda own: -own.length):  # the last one rules
        yield FLANGES[own.flange], *own.span, own.length
    if analysis is None:
        return
    least = np.zeros((2, len(layout)))  # by twisting about a braced flange
    braced = holds.sideways[MINOR] | survey.points.tested[MINOR]
    for (start, end), factor in offset_factors(survey, braced, twist).items():
        least[MINOR, start:end] = factor * (layout.at[end] - layout.at[start])
    for plane, start, end in np.vstack([analysis.spans.plane, analysis.spans.ends]).T.tolist():
        elements = layout.elements_between(start, end)
        found = np.maximum(analysis.lengths[plane, elements], least[plane, start:end])
        changes = np.flatnonzero(np.r_[True, np.diff(layout.mesh.member[elements]) != 0, True])
        for first, last in pairwise(changes.tolist()):
            length = round(float(found[first:last].max()), 4)
            yield _PLANES[plane], start + first, start + last, length


def _along(
    survey: Survey, chain: Chain, slab_held: Collection[int]
) -> tuple[dict[Hold, list[float]], dict[Hold, list[_Stretch]]]:
    """The points that the settings state, and the stretches that slabs hold."""
    stated: dict[Hold, list[float]] = {}
    runs: dict[Hold, list[_Stretch]] = {}
    for place, index in enumerate(chain.members):
        member, start = survey.layout.structure.members[index], chain.starts[place]
        on_line = _UPSIDE_DOWN if chain.upside_down[place] else {}
        origin, sense = (start + member.length, -1) if chain.reversed[place] else (start, 1)
        for distance, hold in member.restraint.restraints:
            for own in (hold, *FLANGES) if hold is Hold.TWIST else (hold,):
                at = round(origin + sense * distance, 9)
                stated.setdefault(on_line.get(own, own), []).append(at)
        for contact in survey.slabs.get(index, ()):
            holds = [*FLANGES] if index in slab_held else [FLANGES[not contact.on_top]]
            if member.section and member.section.shape not in WEBBED:
                holds.append(Hold.MINOR)
            low, high = sorted(round(origin + sense * at, 6) for at in (contact.start, contact.end))
            for own in holds:
                runs.setdefault(on_line.get(own, own), []).append((low, high))
    return stated, runs
