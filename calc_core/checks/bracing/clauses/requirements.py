"""The braces that the clauses see, and the stiffness and strength that each needs.

A line's *panels* are bounded by the points whose strut lines are triangulated both ways, and by
those that are given. A *panel brace* (relative) resists a panel's drift. A *point brace* (nodal)
lies inside a panel, and resists the bow from that panel's chord.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from calc_core.analysis.freedoms import matrix
from calc_core.arrays import Bools, Floats, Ints, dot, unit
from calc_core.checks.bracing.layout.points import is_triangulated
from calc_core.checks.bracing.layout.survey import Survey
from calc_core.checks.bracing.values import MAJOR, MINOR
from calc_core.codes import bracing
from calc_core.codes.bracing import Edition

LEAST_DEMAND = 1e-4  # of the Euler load: even an idle member is not held by nothing
_SLIGHT = 0.05


class Needs(NamedTuple):
    """Each is (combinations, braces)."""

    strength: Floats
    stiffness: Floats


@dataclass(frozen=True)
class Braces:
    edition: Edition
    plane: Ints
    ends: Ints  # (2, braces): the stations that bound the panel
    point: Ints  # the station of a point brace, or -1
    bays: Ints  # (2, braces): the stations between which its forces are taken
    way: Floats  # (braces, 3)
    movement: sparse.csr_array  # (braces, 6 * nodes): the drift, bow or twist that it resists
    between: Ints  # (2, braces): the strut lines that it moves apart
    strut_nodes: sparse.csr_array  # (strut lines, nodes); the last is the ground
    needs: dict[Edition, Needs]
    least: Floats  # the stiffness that an idle member needs
    lb: Floats
    n: Ints  # point braces in the panel; 0 for a panel brace
    bent: Bools  # (combinations, braces): the flange needs more than the axial force does
    terms: dict[str, Floats]  # the others of the clause, by their names on the sheet
    web: Floats  # the share of the allowed movement that the web's distortion takes

    def __len__(self) -> int:
        return len(self.plane)

    @cached_property
    def stiffness(self) -> Floats:
        return np.asarray(np.maximum(self.needs[self.edition].stiffness.max(axis=0), self.least))

    @cached_property
    def real(self) -> Bools:
        """The line has a demand of its own."""
        return self.stiffness > self.least

    @property
    def stations(self) -> Ints:
        """(2, braces): both ends of a panel, or the point twice."""
        return np.where(self.point < 0, self.ends, self.point)

    @cached_property
    def group(self) -> Ints:
        """Shared by the braces between the same two strut lines."""
        low, high = np.sort(self.between, axis=0)
        return np.unique(low * self.strut_nodes.shape[0] + high, return_inverse=True)[1]


class _Places(NamedTuple):
    plane: Ints
    point: Ints
    ends: Ints
    bays: Ints
    n: Ints


def lateral_braces(survey: Survey, held: Bools, flanged: Bools, swaying: Bools) -> Braces:
    """``held`` are the tested points that still count, and ``flanged`` the stations that must hold
    a flange. ``swaying`` marks the first station of each storey that is left to frame action.
    """
    layout, at = survey.layout, survey.layout.at
    found = [own for p in (MAJOR, MINOR) for own in _places(survey, p, held[p], swaying[p])]
    plane, point, ends, bays, n = (np.hstack(column) for column in zip(*found, strict=True))
    nodal, every = point >= 0, np.arange(len(plane))
    beside = np.abs(at[bays] - at[point])
    lb = np.where(nodal, beside.max(axis=0), at[bays[1]] - at[bays[0]])

    nodes = layout.node[np.vstack([ends, point])]
    chord = unit(layout.mesh.points[nodes[1]] - layout.mesh.points[nodes[0]])
    way = layout.sideways[plane, ends].sum(axis=0)
    way = unit(way - dot(way, chord)[:, None] * chord)
    way[nodal] = layout.sideways[plane, point][nodal]
    share = (at[point] - at[ends[0]]) / (at[ends[1]] - at[ends[0]])
    weights = np.where(nodal, [share - 1, -share, np.ones_like(share)], [[-1.0], [1.0], [0.0]])
    shifts, size = 6 * nodes[:, :, None] + np.arange(3), 6 * len(layout.mesh.points)

    wanted = survey.flanges.reached & flanged & held[MINOR]
    reached = np.where(nodal, wanted[:, point], wanted[:, ends].any(axis=1)) & (plane == MINOR)
    moment, cd = survey.demands.flange_moments(layout, bays, reached)
    axial = layout.over(survey.demands.compression, *bays)
    ho = layout.over(survey.demands.lever, *bays)
    flange = moment * cd / ho
    # AISC 360-22 Appendix 6.4 gives a beam-column no relief from the shorter of its two bays.
    both = nodal & (np.minimum(axial, flange) > _SLIGHT * np.maximum(axial, flange)).any(axis=0)
    strict = {Edition.AISC360_22: np.where(both, beside.min(axis=0), lb)}
    needs = {e: _needs(e, n, strict.get(e, lb), axial, flange) for e in survey.editions}
    lb = strict.get(survey.edition, lb)
    euler = math.pi**2 * layout.over(layout.mesh.ei, *bays)[plane, every] / lb**2

    ground, strut_line = survey.struts.count, survey.struts.of
    between = np.where(survey.points.fixed[plane, ends], ground, strut_line[plane, ends])
    between[0, nodal], between[1, nodal] = ground, strut_line[plane, point][nodal]
    return Braces(
        edition=survey.edition,
        plane=plane,
        ends=ends,
        point=point,
        bays=bays,
        way=way,
        movement=matrix(weights[:, :, None] * way, every[:, None], shifts, (len(plane), size)),
        between=between,
        strut_nodes=survey.struts.nodes,
        needs=needs,
        least=_needs(survey.edition, n, lb, LEAST_DEMAND * euler, 0 * euler).stiffness,
        lb=lb,
        n=n,
        bent=2 * flange > axial,
        terms={"n_sd": axial, "m_sd": moment, "cd": cd, "ho": ho},
        web=np.zeros(len(plane)),
    )


def _places(survey: Survey, plane: int, held: Bools, swaying: Bools) -> tuple[_Places, _Places]:
    """The panel braces of one plane, and its point braces."""
    layout, struts, points = survey.layout, survey.struts, survey.points
    active = held | points.given[plane]
    before, after = layout.neighbours(active)
    trussed = (struts.ahead[plane] > 0) & (struts.behind[plane] > 0)
    nodal = held & ~trussed & (before >= 0) & (after >= 0)
    start, end = layout.neighbours(active & ~nodal)

    first = np.flatnonzero(active & ~nodal & (end >= 0))
    ends, planes = np.stack([first, end[first]]), np.full(len(layout), plane)
    storey = points.framed[plane, ends].any(axis=0) & ~points.walled[plane, ends].any(axis=0)
    storey &= is_triangulated(struts, planes[first], ends, layout.gap_to(end)[first])
    ends = ends[:, held[ends].any(axis=0) | (storey & ~swaying[first])]
    none = np.zeros(ends.shape[1], dtype=np.intp)
    panels = _Places(plane=none + plane, point=none - 1, ends=ends, bays=ends, n=none)

    point = np.flatnonzero(nodal)
    return panels, _Places(
        plane=planes[point],
        point=point,
        ends=np.stack([start[point], end[point]]),
        bays=np.stack([before[point], after[point]]),
        n=np.bincount(start[point])[start[point]],
    )


def _needs(edition: Edition, n: Ints, lb: Floats, axial: Floats, flange: Floats) -> Needs:
    """A beam-column adds both. ``n`` is 0 for a panel, and ``flange`` is M Cd / ho."""
    per_unit = [bracing.lateral_rates(edition, count) for count in range(n.max(initial=0) + 1)]
    rates = np.array([[(need.strength, need.stiffness) for need in pair] for pair in per_unit])[n].T
    strength, stiffness = (column * axial + bent * flange for column, bent in rates)
    return Needs(strength, stiffness / lb)
