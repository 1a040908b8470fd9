"""Beams of one kind in the ultimate combinations: bending in both planes, shear and torsion."""

from dataclasses import dataclass

import numpy as np

from calc_core.arrays import Floats, Ints
from calc_core.checks.concrete.bars.cage import Cage
from calc_core.checks.concrete.beams.bending import HOGGING, SAGGING, Flexure
from calc_core.checks.concrete.cuts import Cuts, Rated, add_worst, named
from calc_core.checks.concrete.joints import Joints
from calc_core.checks.concrete.kind import Kind
from calc_core.checks.concrete.section.outline import ACROSS, UP
from calc_core.checks.concrete.stirrups import Twist, Web, check_webs, twist_of
from calc_core.codes.nbr6118 import beams, shear
from calc_core.messages import say
from calc_core.results import Findings
from calc_core.sheets import Step

_SLIGHT = 0.02  # a share of a resistance, below which a secondary force gets no check

_BIAXIAL_STEPS = (Step("demand", "(mx_ratio**(exponent) + my_ratio**(exponent))**(1 / exponent)"),)
_TENSION_STEPS = (Step("capacity", "longitudinal_steel * fyd"),)

Plane = dict[int, Flexure]
"""By sense."""


@dataclass(frozen=True, eq=False)
class Beams:
    """The design of beams of one kind. Service limits may then ask more steel of it."""

    kind: Kind
    cage: Cage
    cuts: Cuts
    upright: Plane
    needed: dict[int, Floats]  # by sense, at each cut: on the face that the sense stretches
    sides: Floats  # at each cut: for bending sideways
    web: Web
    twist: Twist
    stirrups: Floats  # at each cut, before the least amount

    def steel(self, sense: int) -> Floats:
        """At each cut: what is provided, or else what is needed."""
        provided = self.upright[sense].provided
        return self.needed[sense] if provided is None else provided.area

    def depth(self, sense: int, cuts: Ints, steel: Floats) -> Floats:
        flexure = self.upright[sense]
        return flexure.depth_of(steel) if flexure.provided is None else flexure.provided.d[cuts]

    def nearest(self, members: Ints, x: Floats) -> Ints:
        """The cut nearest each of these places."""
        cuts, pitch = self.cuts, float(max(self.cuts.x.max(), x.max())) * 3 + 1
        line = pitch * cuts.owner + cuts.x
        wanted = pitch * np.searchsorted(cuts.members, members) + x
        return np.searchsorted((line[1:] + line[:-1]) / 2, wanted)

    def stretched_side(self, sense: int, cuts: Ints) -> Ints:
        """A jump in the moment has a cut on each side: the one with more steel for this sense."""
        x, owner, steel = self.cuts.x, self.cuts.owner, self.steel(sense)
        for step in (-1, 1):
            other = (cuts + step).clip(0, len(x) - 1)
            same = (owner[other] == owner[cuts]) & (np.abs(x[other] - x[cuts]) < 1e-3)
            cuts = np.where(same & (steel[other] > steel[cuts]), other, cuts)
        return cuts


def design_beams(
    kind: Kind, cage: Cage, cuts: Cuts, joints: Joints, hung: Floats, findings: Findings
) -> Beams:
    """``hung`` is, by member, the share of the spread load that hangs from the stirrups."""
    twist = twist_of(kind, cage, cuts)
    planes = {
        axis: {sense: Flexure(kind, cage, cuts, axis, sense) for sense in (SAGGING, HOGGING)}
        for axis in (ACROSS, UP)
    }
    skin = (cage.areas * cage.anchored).sum(axis=1) - sum(
        each.provided.anchored for each in planes[UP].values() if each.provided
    )
    compression = cuts.compression - (twist.pull - skin * kind.fyd(cage)).clip(0)
    for sense in (SAGGING, HOGGING):
        upright = planes[UP][sense]
        moment = cuts.moment[UP] if cage.x is None else _shifted(upright)
        upright.design(moment, compression)
        planes[ACROSS][sense].design(cuts.moment[ACROSS], np.zeros_like(compression))
    _check_bending(planes, findings)
    _check_tension(planes[UP], findings)

    needed, sides = _envelope(planes[UP]), _envelope(planes[ACROSS])
    d = _least_depth(planes[UP], needed)
    load, share = _spread_load(cuts), hung[cuts.members[cuts.owner]]
    relief = load * _near_columns(cuts, d, joints) if cage.hoops else 0.0
    across = Web(kind, cage, cuts, ACROSS, d=_least_depth(planes[ACROSS], sides))
    web = Web(kind, cage, cuts, UP, d=d, relief=relief, hung=share * load)
    stirrups = check_webs((across, web), twist, findings)
    for sense, flexure in planes[UP].items():
        stretched = flexure.tension.max(axis=0) > 0
        needed[sense] = np.maximum(needed[sense], flexure.least * stretched)
    lateral = sides[SAGGING] + sides[HOGGING]
    return Beams(kind, cage, cuts, planes[UP], needed, lateral, web, twist, stirrups)


def _envelope(plane: Plane) -> dict[int, Floats]:
    return {
        sense: np.maximum(flexure.tension, plane[-sense].opposite).max(axis=0)
        for sense, flexure in plane.items()
    }


def _least_depth(plane: Plane, needed: dict[int, Floats]) -> Floats:
    depths = [
        each.depth_of(needed[sense]) if each.provided is None else each.provided.d
        for sense, each in plane.items()
    ]
    sagging = needed[SAGGING] >= needed[HOGGING]
    return np.where(sagging, *depths)


def _shifted(flexure: Flexure) -> Floats:
    """The worst moment within al of each cut: drawn bars may stop, and must reach that far."""
    kind, cuts, d = flexure.kind, flexure.cuts, float(flexure.fills[1][0])
    vc = shear.basic_concrete_share(kind.concrete, bw=kind.web_widths[UP], d=d)
    greatest = cuts.greatest(np.abs(cuts.shear[UP]).max(axis=0))
    shift = shear.shift(greatest, vc=vc, d=d, theta=kind.options.strut_angle)[cuts.owner] + 1e-6
    line = cuts.x + cuts.owner * (cuts.x.max() + 2 * shift.max())
    low, high = np.searchsorted(line, line - shift), np.searchsorted(line, line + shift) - 1
    moments = flexure.sense * cuts.moment[UP]
    worst = moments[:, low]
    for step in range(1, int((high - low).max()) + 1):
        worst = np.maximum(worst, moments[:, np.minimum(low + step, high)])
    return np.asarray(flexure.sense * worst)


def _near_columns(cuts: Cuts, d: Floats, joints: Joints) -> Floats:
    """The length whose load goes straight to a column once it is at the top: 17.4.1.2.1."""
    reach = np.zeros(len(cuts.x))  # from each cut to d / 2 beyond that face, towards the span
    for index, own in zip(cuts.members.tolist(), cuts.stretches, strict=True):
        for zone in joints.zones(index):
            if zone.direct:
                apart = cuts.x[own] - (zone.start + zone.end) / 2
                left = ((zone.end - zone.start + d[own]) / 2 - np.abs(apart)).clip(0)
                reach[own] = np.maximum(reach[own], left)
    return reach


def _spread_load(cuts: Cuts) -> Floats:
    """Per length, from the slope of the shear. A point load is on one side of a cut only."""
    run = np.diff(cuts.places, axis=1)
    apart = (run > 1e-3) & (np.diff(cuts.owner) == 0)
    slope = np.where(apart, np.abs(np.diff(cuts.shear[UP], axis=1)) / np.maximum(run, 1e-3), np.inf)
    padded = np.pad(slope, ((0, 0), (1, 1)), constant_values=np.inf)
    load = np.minimum(padded[:, 1:], padded[:, :-1])
    return np.asarray(np.where(np.isfinite(load), load, 0.0))


def _check_bending(planes: dict[int, Plane], findings: Findings) -> None:
    kind, cuts = planes[UP][SAGGING].kind, planes[UP][SAGGING].cuts
    ratios = {}
    for axis, plane in planes.items():
        rated = {sense: flexure.rated(plane[-sense]) for sense, flexure in plane.items()}
        add_worst(list(rated.values()), cuts.members, findings, -1 if axis == UP else _SLIGHT)
        each = [_ratios(plane[sense], plane[-sense], rated[sense]) for sense in plane]
        ratios[kind.axis_name(axis)] = np.maximum(*each)
    exponent = beams.biaxial_exponent(rectangle=kind.is_rectangle)
    both = (ratios["major"] ** exponent + ratios["minor"] ** exponent) ** (1 / exponent)
    at = cuts.worst(both)
    mx, my = ratios["major"][at], ratios["minor"][at]
    Rated(
        id="interaction",
        clause=beams.BIAXIAL_CLAUSE,
        demand=both[at],
        capacity=np.ones(1),
        combinations=named(cuts, at.row),
        values={"position": cuts.x[at.cut], "mx_ratio": mx, "my_ratio": my, "exponent": exponent},
        steps=_BIAXIAL_STEPS,
        remedy=say("It bends in both planes at once: widen it, or hold it sideways"),
    ).add(cuts.members, findings, np.minimum(mx, my) > _SLIGHT)


def _ratios(flexure: Flexure, other: Flexure, rated: Rated) -> Floats:
    """M / MRd everywhere: that of the worst cut, scaled by the share of the steel that is used."""
    cuts, shares = flexure.cuts, flexure.shares(other)
    scale = np.minimum(rated.usage, 1e3) / np.maximum(cuts.greatest(shares.max(axis=0)), 1e-12)
    return np.asarray(shares * scale[cuts.owner])


def _check_tension(plane: Plane, findings: Findings) -> None:
    """Bending counts the axial force too. This shows how much of the steel a tie uses."""
    flexure = plane[SAGGING]
    cuts, cage = flexure.cuts, flexure.cage
    steel = np.full(len(cuts.x), flexure.greatest)
    if cage.bottom and cage.top:
        steel = np.zeros(len(cuts.x)) + (cage.areas * cage.anchored).sum(axis=1)
    at = cuts.worst(-cuts.compression / np.maximum(steel, 1e-7))
    rated = Rated(
        id="tension",
        clause=beams.CLAUSE,
        demand=(-cuts.compression[at]).clip(0),
        capacity=steel[at.cut] * flexure.fyd,
        unit="N",
        combinations=named(cuts, at.row),
        values={
            "position": cuts.x[at.cut],
            "longitudinal_steel": steel[at.cut],
            "fyd": flexure.fyd,
        },
        steps=_TENSION_STEPS,
    )
    rated.add(cuts.members, findings, (rated.usage > _SLIGHT) & (rated.demand > 1e3))
