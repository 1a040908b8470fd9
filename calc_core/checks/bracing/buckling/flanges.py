"""The unbraced length Lq of a flange whose braces give only 1/m of the stiffness required.

The clauses let Lq stand for Lb, so point braces hold over m bays, rounded up. Beside panel and
torsional braces, the beam's own stiffness must make up the rest.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calc_core.arrays import Bools
from calc_core.checks.bracing.clauses.systems import NOTHING, Tested
from calc_core.checks.bracing.layout.survey import Survey
from calc_core.checks.bracing.values import MINOR, TWIST
from calc_core.codes.bracing import beside_a_panel, beside_torsional_braces


class FlangeLength(NamedTuple):
    flange: int  # 0 for the line's top
    span: tuple[int, int]  # the stations at which the flange is fully held
    length: float
    tested: Tested
    braces: list[int]  # those of them that count


def flange_lengths(
    survey: Survey, panels: Tested | None, points: Tested | None, twist: Tested | None, held: Bools
) -> Iterator[FlangeLength]:
    """The shortest for each span of each flange. ``held`` is (top and bottom, stations)."""
    for flange, (reached, own) in enumerate(zip(survey.flanges.reached, held, strict=True)):
        found: list[FlangeLength] = []
        if panels:
            chosen = (panels.braces.point < 0) & (reached | own)[panels.braces.ends].all(axis=0)
            found += _lengths(panels, chosen & (panels.braces.plane == MINOR), flange, own)
        if points:
            chosen = (points.braces.point >= 0) & reached[points.braces.point] & (points.ratios > 1)
            found += _lengths(points, chosen & (points.braces.plane == MINOR), flange, own)
        if twist:
            found += _lengths(twist, twist.braces.real, flange, survey.flanges.twist_given)
        yield from {each.span: each for each in sorted(found, key=lambda f: -f.length)}.values()


def _lengths(tested: Tested, chosen: Bools, flange: int, held: Bools) -> Iterator[FlangeLength]:
    """Between each two held stations: with all the chosen braces, and with the softest left out."""
    braces, layout, spans = tested.braces, tested.survey.layout, defaultdict(list)
    before, after = np.where(held, np.arange(len(held)), layout.neighbours(held))
    starts, ends = before[braces.stations[0]].tolist(), after[braces.stations[1]].tolist()
    for k in np.flatnonzero(chosen & (tested.ratios < NOTHING)).tolist():
        spans[starts[k], ends[k]].append(k)
    nodal = (braces.point >= 0) & (braces.plane != TWIST)
    softness = np.where(nodal, np.ceil(tested.ratios) * braces.lb, tested.ratios)
    for (start, end), inside in spans.items():
        bent, span = braces.terms["m_sd"][:, inside].any(), layout.at[end] - layout.at[start]
        if not (0 <= start < end and bent and tested.ratios[inside].max() > 1):
            continue
        for most in np.unique(softness[inside].round(3)).tolist():
            kept = [k for k in inside if softness[k] < most + 1e-3]
            m = lq = float(softness[kept].max())
            if braces.plane[kept[0]] == TWIST:  # those that are kept share the demand of the others
                lq = beside_torsional_braces(span=span, m=m * braces.n[kept[0]] / len(kept))
            elif not nodal[kept[0]]:
                whole = braces.lb[kept].sum() > 0.999 * span
                lq = beside_a_panel(span=span, m=m) if whole else span
            bays = np.diff(layout.at[np.unique([start, end, *braces.stations[:, kept].ravel()])])
            if (length := float(max(lq, bays.max()))) < span:
                yield FlangeLength(flange, (start, end), length, tested, kept)
