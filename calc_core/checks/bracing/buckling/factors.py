"""Effective length factors by formula: the alignment equations, and twisting about a flange."""

import math

import numpy as np

from calc_core.arrays import Bools, Floats, Ints, dot
from calc_core.checks.bracing.layout.flanges import turning_supports
from calc_core.checks.bracing.layout.survey import Survey
from calc_core.checks.bracing.values import MINOR
from calc_core.codes.alignment import braced_factor, sway_factor
from calc_core.codes.bracing import constrained_axis_length
from calc_core.model.section import Shape

LONGEST_FACTOR = 10.0  # K of a cantilever whose root is all but pinned
_SHORT_BAY = 0.6
_ON_ITS_NODE = 0.02  # m

Factors = dict[tuple[int, int], float]
"""K between two stations."""


class _Joints:
    """EI/L at each held point of one plane: of its own bays, and of what keeps it from turning."""

    def __init__(self, survey: Survey, held: Bools, plane: int) -> None:
        layout = survey.layout
        self.before, self.after = layout.neighbours(held[plane])
        own, station = layout.arm_station, layout.arm_station[layout.arm]
        around = np.array([layout.neighbours(each) for each in held])
        far = around[:, (layout.arm_station[np.arange(len(own)) ^ 1] > own).astype(int), own]
        span = np.where(far >= 0, np.maximum(np.abs(layout.at[far] - layout.at[own]), 1e-3), np.inf)
        stiffness = layout.mesh.ei.repeat(2, axis=1) / span * layout.arm_fixed
        pinned = layout.is_end[far] & ~np.take_along_axis(survey.clamped, far, axis=1)
        springs = layout.mesh.springs[:, :, 4:].reshape(-1, 2).T
        shares = layout.moment_shares[plane]

        def restraint(stiff: Floats, turns: float) -> Floats:
            series = stiff / (1 + turns * stiff / np.maximum(springs, 1e-30))
            beams = np.bincount(
                layout.station, (shares * series[:, layout.arm]).sum(axis=0), len(layout)
            )
            held_by = beams + turning_supports(layout, layout.sideways[1 - plane]) / turns
            return np.asarray(np.where(layout.takes_moment[plane], held_by, 0.0))

        self.braced = restraint(stiffness, 2.0)
        self.swaying = restraint(stiffness * np.where(pinned, 0.5, 1.0), 6.0)
        in_line = stiffness.max(axis=0)[layout.arm] * ~layout.across * layout.upright[station]
        self.own = np.bincount(own, stiffness[plane], len(layout))
        self.columns = self.own + np.bincount(layout.station, in_line, len(layout))


def _ratio(columns: float, beams: float) -> float:
    return round(columns / beams, 4) if beams else math.inf


def charted_columns(survey: Survey, held: Bools, sways: Bools) -> Bools:
    """The first stations of the bays that take their K from the alignment equations."""
    layout = survey.layout
    columns = held & layout.upright & layout.is_steel[layout.member]
    columns &= np.array([layout.neighbours(own).after >= 0 for own in held])
    charted = survey.choices.alignment_chart | (sways & (not survey.second_order))
    return np.asarray(columns & charted)


def chart_factors(survey: Survey, held: Bools, sways: Bools, plane: int) -> Factors:
    """``sways`` marks the points that only frame action holds."""
    columns = charted_columns(survey, held, sways)[plane]
    if not columns.any():
        return {}
    joints, found = _Joints(survey, held, plane), Factors()
    for start in np.flatnonzero(columns & ~sways[plane]).tolist():
        ends = (start, int(joints.after[start]))
        found[ends] = braced_factor(*(_ratio(joints.columns[s], joints.braced[s]) for s in ends))
    return found | _sway_factors(survey, joints, np.flatnonzero(columns & sways[plane]), plane)


def _sway_factors(survey: Survey, joints: _Joints, starts: Ints, plane: int) -> Factors:
    """Columns that resist no sway have K = 1, and lean on the others of their storey."""
    layout, ends = survey.layout, joints.after[starts]
    length = layout.at[ends] - layout.at[starts]
    own = layout.over(layout.mesh.ei[plane], starts, ends) / length
    ratios = []
    for stations, beyond in ((starts, joints.before), (ends, joints.after)):
        trussed = layout.gap_to(beyond, np.inf)[stations] < _SHORT_BAY * length
        trussed &= (joints.swaying[stations] == 0) & ~layout.is_end[stations]
        columns = np.where(trussed, own, joints.columns[stations])
        beams = np.where(trussed, (joints.own[stations] - own) / 2, joints.swaying[stations])
        ratios.append(list(map(_ratio, columns.tolist(), beams.tolist())))
    leans = np.isinf(ratios).all(axis=0)
    factors = np.array(
        [min(sway_factor(*pair), LONGEST_FACTOR) for pair in zip(*ratios, strict=True)]
    )
    load = layout.over(survey.demands.compression.max(axis=0), starts, ends)
    storey = survey.struts.of[plane, np.where(layout.axis[starts, 2] > 0, ends, starts)]
    total, resisted = (np.bincount(storey, own)[storey] for own in (load, load * ~leans))
    factors = np.where(leans, 1.0, factors * np.sqrt((total + 1e-9) / (resisted + 1e-9)))
    bays = zip(starts.tolist(), ends.tolist(), strict=True)
    return dict(zip(bays, np.minimum(factors, LONGEST_FACTOR).tolist(), strict=True))


def offset_factors(survey: Survey, held: Bools, twist: Bools) -> Factors:
    """An I that is braced at one flange twists about that flange, between its twist braces.

    So a girt holds it less well than a brace on its axis, and a slab does hold it somewhat.
    """
    layout, height = survey.layout, survey.flanges.height * (held & ~twist)
    after, found = layout.neighbours(held).after, Factors()
    starts = np.flatnonzero(held & (after >= 0) & layout.is_steel[layout.member])
    ends, every = after[starts], np.arange(len(layout))
    slab = layout.over(1.0 - survey.demands.under_slab, starts, ends) == 0
    in_floor = survey.struts.on_floor[MINOR] & (dot(layout.offset, layout.offset) < _ON_ITS_NODE**2)
    slab &= ~layout.whole_line(in_floor)[starts]  # a rigid floor leaves it no axial force
    offset = np.maximum(height[starts], height[ends]) * survey.demands.pressed[starts]
    offset = np.where(slab, layout.depth[layout.member[starts]] / 2, offset)
    before, beyond = layout.neighbours(twist)
    before, beyond = np.where(twist, every, before)[layout.lower], beyond[layout.lower]
    whole = layout.at[layout.outer_stations[1, layout.element_line]]
    free = np.where((before < 0) | (beyond < 0), 2 * whole, layout.at[beyond] - layout.at[before])
    twisting = layout.over(free, starts, ends).tolist()
    for k in np.flatnonzero(offset).tolist():
        a, b = int(starts[k]), int(ends[k])
        member = layout.structure.members[layout.member[a]]
        if member.section and member.section.shape is Shape.I:
            held_at = {"length": twisting[k], "offset": offset[k]}
            acts = constrained_axis_length(member.section, member.material, **held_at)
            factor = float(min(acts, twisting[k]) / max(layout.at[b] - layout.at[a], 1e-3))
            found[a, b] = factor if slab[k] else max(factor, 1.0)
    return found
