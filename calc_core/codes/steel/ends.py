"""The geometry of a member's end connection, and the tension check that rests on it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from calc_core.codes.steel.end_questions import unverified
from calc_core.codes.steel.geometry import TUBES, back_to_centroid
from calc_core.codes.steel.standard import Bar, Gap, Resistance, Value
from calc_core.messages import OutOfRangeError, say
from calc_core.model.section import Section, Shape
from calc_core.model.steel_details import Bolts, Connected, EndConnection
from calc_core.sheets import Step, Steps

THREADED_AREA = 0.75  # of a rod's gross area
_SLOT_CLEARANCE = 0.0016
# The least holes across a section that is bolted through every wall.
_WALL_HOLES = {Shape.I: 5, Shape.RECTANGULAR_TUBE: 4, Shape.DOUBLE_ANGLE: 4, Shape.ANGLE: 2}
_WALL_HOLES |= dict.fromkeys((Shape.CHANNEL, Shape.LIPPED_CHANNEL, Shape.Z, Shape.TEE), 3)


class Grip(NamedTuple):
    """The part of a section that is connected."""

    part: Connected
    plates: int  # that are alike
    width: float  # of each
    thickness: float
    eccentricity: float  # ec: from the connected face to the centroid of what it pulls


class BoltLayout(NamedTuple):
    lines: int  # over all the connected plates
    rows: int
    pitch: float
    gauge: float
    end_distance: float
    edge_distance: float
    through: int  # plates of the member that each bolt passes through


@dataclass(frozen=True, slots=True)
class End:
    """A described end, as a shear-lag clause needs it."""

    section: Section
    connection: EndConnection
    grip: Grip
    length: float  # lc
    net_area: float
    hole_width: float


def _usual_part(section: Section) -> Connected:
    if section.shape in TUBES:
        return Connected.SLOT
    if section.shape in (Shape.RECTANGLE, Shape.CIRCLE):
        return Connected.ALL
    return Connected.FLANGES if section.shape in (Shape.I, Shape.TEE) else Connected.WEB


def _centroid_of_tee(*, b: float, tf: float, stem: float, tw: float) -> float:
    return (b * tf**2 / 2 + stem * tw * (tf + stem / 2)) / (b * tf + stem * tw)


def _tube_grip(tube: Section, gusset: float) -> Grip:
    """The gusset lies along the depth, and each half of the tube is pulled from its face."""
    t, h, half = tube.web, tube.depth, (tube.width - gusset) / 2
    if half <= t:
        raise OutOfRangeError(say("the gusset is too thick for a slot in {name}", name=tube.name))
    if tube.shape is Shape.ROUND_TUBE:
        angle = math.acos(gusset / h)
        return Grip(Connected.SLOT, 2, h, t, h / 2 * math.sin(angle) / angle - gusset / 2)
    centroid = (2 * half**2 + t * h - 2 * t**2) / (2 * h + 4 * half - 4 * t)
    return Grip(Connected.SLOT, 2, h, t, half - centroid)


def grip_of(section: Section, connection: EndConnection) -> Grip:
    part = connection.connected or _usual_part(section)
    d, b, tw, tf = section.depth, section.width, section.web, section.flange
    if section.shape in TUBES and part is not Connected.ALL:
        return _tube_grip(section, connection.gusset or 0.0)
    pair = 2 if section.shape is Shape.DOUBLE_ANGLE else 1
    match section.shape, part:
        case Shape.RECTANGLE | Shape.CIRCLE, _:
            return Grip(Connected.ALL, 1, d, b, 0.0)
        case _, Connected.ALL:
            return Grip(part, pair, d, min(tw, tf or tw), 0.0)
        case Shape.I, Connected.FLANGES:
            return Grip(part, 2, b, tf, _centroid_of_tee(b=b, tf=tf, stem=d / 2 - tf, tw=tw))
        case Shape.I | Shape.TEE, Connected.WEB:
            flanges = 2 * tf if section.shape is Shape.I else tf
            half = _centroid_of_tee(b=d, tf=tw / 2, stem=(b - tw) / 2, tw=flanges)
            return Grip(part, 1, d, tw, half)
        case Shape.DOUBLE_ANGLE, Connected.WEB:
            return Grip(part, 2, d, tw, back_to_centroid(section))
        case Shape.TEE | Shape.DOUBLE_ANGLE, Connected.FLANGES:
            return Grip(part, pair, b, tf, d - section.centroid[1])
        case Shape.ANGLE, Connected.FLANGES:
            return Grip(part, 1, b, tf, section.centroid[1])
        case Shape.ANGLE | Shape.CHANNEL | Shape.LIPPED_CHANNEL, Connected.WEB:
            return Grip(part, 1, d, tw, section.centroid[0])
        case Shape.CHANNEL | Shape.LIPPED_CHANNEL, Connected.FLANGES:
            return Grip(part, 2, b, tf, _centroid_of_tee(b=b, tf=tf, stem=d / 2 - tf, tw=tw))
    raise OutOfRangeError(
        say("this end connection is not covered for the shape of {name}", name=section.name)
    )


def straddles_gusset(section: Section, grip: Grip) -> bool:
    """Whether the member lies on both faces of one gusset."""
    return grip.part is Connected.SLOT or (
        section.shape is Shape.DOUBLE_ANGLE and grip.part is not Connected.FLANGES
    )


def bolt_layout(section: Section, grip: Grip, bolts: Bolts) -> BoltLayout:
    """Distances that are not stated are the usual ones: 3 d between bolts, 1.5 d to the end."""
    through = grip.plates if straddles_gusset(section, grip) else 1
    either_side = grip.part is Connected.FLANGES and section.shape in (Shape.I, Shape.TEE)
    plates = grip.plates // through
    lines = min(max(bolts.lines, plates * (2 if either_side else 1)), bolts.count)
    usual = grip.width / 2 if either_side and lines <= 2 * plates else 3 * bolts.diameter
    gauge = bolts.gauge or usual
    spread = gauge * (max(lines // plates, 1) - 1)
    return BoltLayout(
        lines=lines,
        rows=bolts.count // lines,
        pitch=bolts.pitch or 3 * bolts.diameter,
        gauge=gauge,
        end_distance=bolts.end_distance or 1.5 * bolts.diameter,
        edge_distance=bolts.edge_distance or (grip.width - spread) / 2,
        through=through,
    )


def _describe(section: Section, connection: EndConnection, hole: Callable[[float], float]) -> End:
    grip = grip_of(section, connection)
    lost, length, width = 0.0, 0.0, 0.0
    if connection.bolts:
        layout = bolt_layout(section, grip, connection.bolts)
        width, length = hole(connection.bolts.diameter), (layout.rows - 1) * layout.pitch
        holes, t = layout.lines * layout.through, grip.thickness
        if grip.part is Connected.ALL:
            holes = max(holes, _WALL_HOLES.get(section.shape, 1))
            t = max(t, section.web, section.flange, section.bottom_flange)
        lost = holes * width * t
    elif connection.welds:
        length = connection.welds.length
    if grip.part is Connected.SLOT:
        if connection.gusset is None:
            raise OutOfRangeError(say("the slot in a tube needs the thickness of its gusset"))
        lost += 2 * grip.thickness * (connection.gusset + _SLOT_CLEARANCE)
    if lost >= section.area:
        raise OutOfRangeError(say("the holes leave nothing of {name}", name=section.name))
    return End(section, connection, grip, length, section.area - lost, width)


def single_row_area(end: End) -> float:
    """What one row of bolts can pull: twice the strip beside the hole of an angle's leg."""
    grip, bolts = end.grip, end.connection.bolts
    holes = end.section.area - end.net_area
    area = grip.plates * grip.width * grip.thickness - holes
    if bolts and bolts.count == 1:
        edge = bolt_layout(end.section, grip, bolts).edge_distance
        area = min(area, grip.plates * 2 * (edge - end.hole_width / 2) * grip.thickness)
    if area <= 0:
        raise OutOfRangeError(say("the holes leave nothing of {name}", name=end.section.name))
    return area


_TENSION_STEPS = (
    Step("a_e", "ct * a_n"),
    Step("capacity", "min(n_rd_yield, n_rd_rupture, n_rd_rupture_away)"),
    Step("capacity", "min(n_rd_yield, n_rd_rupture)"),
    Step("capacity", "min(n_rd_yield, n_rd_rupture_away)"),
)


def tension_resistance(
    bar: Bar,
    *,
    clause: str,
    yield_factor: float,
    rupture_factor: float,
    hole_width: Callable[[float], float],
    shear_lag: Callable[[End], float],
    eccentricity: Callable[[End], float] = lambda end: end.grip.eccentricity,
    steps: Steps = (),
    bolted_share: float = 1.0,
) -> Resistance:
    """The lesser of yield and, where the end is described, rupture of the effective net area.

    ``bolted_share`` is the part of what the holes leave that a standard counts as the net area.
    """
    area, connection = bar.section.area, bar.details.connection
    steps += _TENSION_STEPS
    yielding = yield_factor * area * bar.fy
    working: dict[str, Value] = {"a_g": area, "fy": bar.fy, "n_rd_yield": yielding}
    if connection is None or not describes_rupture(connection):
        return Resistance(yielding, clause, working, steps=steps)
    if connection.net_area_ratio or connection.threaded:
        effective = area * (connection.net_area_ratio or THREADED_AREA)
    else:
        try:
            end = _describe(bar.section, connection, hole_width)
            ct = shear_lag(end)
        except OutOfRangeError as error:
            text = say("rupture at the end was not checked: {why}", why=error)
            return Resistance(yielding, clause, working, (Gap(unverified(text)),), steps)
        net = end.net_area * (bolted_share if connection.bolts else 1.0)
        effective = ct * net
        working |= {"a_n": net, "ec": eccentricity(end), "lc": end.length, "ct": ct}
    rupture = rupture_factor * effective * bar.fu
    working |= {"a_e": effective, "fu": bar.fu, "n_rd_rupture": rupture}
    return Resistance(min(yielding, rupture), clause, working, steps=steps)


def describes_rupture(connection: EndConnection | None) -> bool:
    return connection is not None and bool(
        connection.bolts or connection.welds or connection.net_area_ratio or connection.threaded
    )
