"""Which flanges the braces at each station reach, and where they could stop its twist."""

from dataclasses import dataclass

import numpy as np

from calc_core.arrays import Bools, Floats, dot
from calc_core.checks.bracing.layout.forces import Demands
from calc_core.checks.bracing.layout.lines import OBLIQUE, Layout
from calc_core.checks.bracing.layout.points import Points
from calc_core.checks.bracing.layout.strut_lines import StrutLines
from calc_core.checks.bracing.values import MAJOR, MINOR, TWIST
from calc_core.model.member import Role
from calc_core.model.restraint_details import Hold
from calc_core.ragged import greatest

_AT_A_FLANGE = 0.25  # of the depth, from the axis
_DEEP = 0.5  # of the depth: a beam this deep that frames into the web holds both flanges
_FULL_DEPTH = 0.75  # and this deep, it leaves no web to distort


@dataclass(frozen=True, slots=True)
class Flanges:
    reached: Bools  # (top and bottom, stations): by whatever holds the station sideways
    assumed: Bools  # (stations,): the model has the brace on the axis, so its flange is assumed
    height: Floats  # (stations,): from the axis to braces that are at one flange only, or 0
    twist_given: Bools  # (stations,)
    twist_tested: Bools
    web_distorts: Bools  # between a torsional brace and the far flange


def find_flanges(layout: Layout, struts: StrutLines, points: Points, demands: Demands) -> Flanges:
    station, arm, own = layout.station, layout.arm, layout.member
    depth, others = np.maximum(layout.depth[own[station]], 1e-3), layout.arm_member[arm]
    apart = layout.mesh.offsets.reshape(-1, 3)[arm] - layout.offset[station]
    height = dot(apart, layout.sideways[MAJOR, station])
    size = layout.depth[others] / depth * ~layout.is_lacing[others]
    centred = layout.across & (np.abs(height) < _AT_A_FLANGE * depth)
    sides = np.stack([height > 0, height < 0]) & layout.across & ~centred
    lateral = (layout.square[MINOR] > OBLIQUE) | ~layout.is_end[layout.arm_station[arm]]
    at_flange = layout.met_by(sides & lateral)
    slants = _slanting(layout)
    knee = layout.met_by(slants & _from_a_purlin(layout))
    cross_frame = layout.met_by(slants) & at_flange.all(axis=0)
    deep = layout.met_by(centred & lateral & (size >= _DEEP))
    supported = layout.supported[layout.node]
    # Both flanges are reached by a deep beam, a knee brace or a support, and at a storey or an end.
    both = deep | knee | supported | (layout.has_role(Role.CHORD) | layout.is_lacing)[own]
    both |= layout.upright & (layout.is_end | struts.on_floor[MINOR] | points.framed[MINOR])
    both |= layout.is_end & points.given[MINOR]

    # A shallow brace on the axis reaches the usual flange, but a girt reaches neither.
    on_axis = (layout.met_by(centred & lateral) | struts.on_floor[MINOR]) & ~at_flange.any(axis=0)
    girts = layout.met_by(layout.has_role(Role.PURLIN)[others])
    usual = _usual_flange(layout, demands) & on_axis & ~(girts & layout.upright)
    reached = both | at_flange | usual
    stated = _stated(layout, reached)
    tips = layout.is_end & ~layout.upright & points.tested[MINOR]
    reached[:, tips] = (reached & _usual_flange(layout, demands)).any(axis=0)[tips]

    # Twist is held at bearings and connected ends. Other joints and frames are tested.
    clamps = layout.moment_shares[TWIST].sum(axis=0) > 0.5
    lateral_given = points.given[MINOR] & reached.all(axis=0)
    given = points.carried | (layout.is_end & points.given.all(axis=0))
    given |= layout.upright & layout.met_by(clamps & (size >= _DEEP))
    given |= lateral_given & ~(supported & ~layout.is_end & ~_twist_supports(layout))
    given |= _twist_supports(layout)
    steel = layout.is_steel[own] & ~layout.is_lacing[own] & ~layout.has_role(Role.CHORD)[own]
    full = layout.met_by(clamps & centred & (size >= _FULL_DEPTH)) | knee
    reach = sum(greatest(station, sense * height / depth, len(layout)) for sense in (1, -1))
    full |= cross_frame & (reach >= _FULL_DEPTH)
    one_side = at_flange.any(axis=0) & ~reached.all(axis=0) & ~stated
    return Flanges(
        reached=reached,
        assumed=usual.any(axis=0) & ~both & ~stated & ~struts.on_floor[MINOR],
        height=greatest(station, np.abs(height) * lateral * layout.across, len(layout)) * one_side,
        twist_given=given,
        twist_tested=steel & ~given & (layout.met_by(clamps) | knee | cross_frame),
        web_distorts=~full,
    )


def _slanting(layout: Layout) -> Bools:
    """The meetings with the end of a brace that slants in the plane of the line's section."""
    braces = (layout.is_lacing & ~layout.is_rod)[layout.arm_member[layout.arm]]
    square = np.abs(dot(layout.away[layout.arm], layout.axis[layout.station])) < 0.35
    ends = layout.is_end[layout.arm_station[layout.arm]]
    return np.asarray(braces & square & ends & (layout.square > OBLIQUE / 2).all(axis=0))


def _from_a_purlin(layout: Layout) -> Bools:
    """The meetings with a short arm from a purlin or a girt, as a knee brace is."""
    member, far = layout.arm_member[layout.arm], layout.arm_station[layout.arm]
    purlins = layout.met_by(layout.has_role(Role.PURLIN, Role.BEAM)[member] & layout.across)
    other_end = layout.outer_stations[:, layout.line[far]].sum(axis=0) - far
    length, own = np.abs(layout.at[other_end] - layout.at[far]), layout.member[layout.station]
    return np.asarray(
        purlins[[other_end, layout.station]].all(0) & (length < 6 * layout.depth[own])
    )


def _usual_flange(layout: Layout, demands: Demands) -> Bools:
    """(top and bottom, stations): the upper flange, or where there is none, the more compressed."""
    rise, line = layout.sideways[MAJOR, :, 2], layout.element_line
    top, bottom = (greatest(line, m.max(axis=0), len(layout.chains)) for m in demands.moments)
    is_top = np.where(np.abs(rise) > 0.5, rise > 0, (top >= bottom)[layout.line])
    return np.stack([is_top, ~is_top])


def _stated(layout: Layout, reached: Bools) -> Bools:
    """Put in the flanges that the settings name, and return where they do."""
    stated = np.zeros(len(layout), dtype=bool)
    for index, member in enumerate(layout.structure.members):
        if (flanges := member.restraint.braced_flanges) is not None:
            for element in range(*layout.mesh.first[index : index + 2]):
                stations = layout.element_stations[element]
                stations = stations[~layout.is_end[stations]]
                named = np.array([Hold.TOP in flanges, Hold.BOTTOM in flanges])
                reached[:, stations] = named[:: -1 if layout.upside_down[element] else 1, None]
                stated[stations] = True
    return stated


def _twist_supports(layout: Layout) -> Bools:
    return np.asarray(np.isinf(turning_supports(layout, layout.axis)))


def turning_supports(layout: Layout, about: Floats) -> Floats:
    """The stiffness of the support at each station, if any, against a turn about the axis given."""
    give = np.full(len(layout), np.inf)
    stations = np.flatnonzero(layout.supported[layout.node])
    by_node = {support.node: support for support in layout.structure.supports}
    supports = [by_node[node] for node in layout.node[stations].tolist()]
    axes = np.array([s.axes or np.eye(3) for s in supports]).reshape(-1, 3, 3)
    springs = np.array([s.stiffness[3:] for s in supports]).reshape(-1, 3)
    shares = dot(axes, about[stations, None]) ** 2
    with np.errstate(divide="ignore", invalid="ignore"):
        give[stations] = np.where(shares > 0.1, shares / springs, 0.0).sum(axis=1)
        return np.asarray(1 / give)
