"""Resistances of an end connection whose bolts or welds are described."""

import math
from dataclasses import replace

from calc_core.codes.steel.ends import BoltLayout, Grip, bolt_layout, grip_of, straddles_gusset
from calc_core.codes.steel.standard import Bar, Fasteners, Resistance, Value, weld_throat
from calc_core.messages import OutOfRangeError, say
from calc_core.model.section import Shape
from calc_core.model.steel_details import Bolts, Connected, EndConnection, Welds
from calc_core.sheets import Step

SHORTEST_WELD = 0.040
_LONG_JOINT = 0.95  # beyond this length, the bolts of a joint count for a fifth less


def least_weld_leg(thickness: float) -> float:
    """For the thinner part: NBR 8800:2008 Table 10 and AISC 360-22 Table J2.4."""
    sizes = ((0.00635, 0.003), (0.0127, 0.005), (0.0191, 0.006))
    return next((leg for limit, leg in sizes if thickness <= limit), 0.008)


def _bolt_shear(rules: Fasteners, bolts: Bolts, layout: BoltLayout) -> Resistance:
    one, planes = rules.bolt_shear(bolts), bolts.shear_planes or layout.through
    share = 0.8 if (layout.rows - 1) * layout.pitch > _LONG_JOINT else 1.0
    working = {"bolts": bolts.count, "shear_planes": planes, "per_plane": one.value, **one.working}
    return Resistance(
        share * bolts.count * planes * one.value, one.clause, working, steps=one.steps
    )


def _bearing(rules: Fasteners, bar: Bar, bolts: Bolts, layout: BoltLayout, t: float) -> Resistance:
    hole = rules.hole(bolts.diameter)
    clears = (layout.end_distance - hole / 2, layout.pitch - hole)
    if min(*clears, layout.edge_distance - hole / 2) <= 0:
        raise OutOfRangeError(say("the holes do not fit in {name}", name=bar.section.name))
    if min(layout.end_distance, layout.edge_distance) < 0.999 * bolts.diameter:
        raise OutOfRangeError(say("a bolt is less than its diameter from an edge"))
    end, inner = (rules.bearing(diameter=bolts.diameter, clear=c, t=t, fu=bar.fu) for c in clears)
    # Once some bolts have torn out, the others can add no more than their shear resistance.
    sheared = (bolts.shear_planes or layout.through) * rules.bolt_shear(bolts).value
    weakest = min(end.value, inner.value) if bolts.count > layout.lines else end.value
    last, each = (min(r.value, sheared) if weakest < sheared else r.value for r in (end, inner))
    working: dict[str, Value] = {"end_bolt": last, "inner_bolt": each, "thickness": t}
    working |= {"end_distance": layout.end_distance, "pitch": layout.pitch, "fu": bar.fu}
    working |= {"bolts": bolts.count, "bolt_diameter": bolts.diameter, "hole_width": hole}
    total = layout.lines * last + (bolts.count - layout.lines) * each
    return Resistance(total, end.clause, working)


def _blocks(bar: Bar, grip: Grip, layout: BoltLayout, hole: float) -> list[tuple[int, float]]:
    """The blocks that can tear from one plate: their shear planes, and net width in tension."""
    shape, lines = bar.section.shape, max(layout.lines * layout.through // grip.plates, 1)
    between, outside = (lines - 1) * (layout.gauge - hole), layout.edge_distance - hole / 2
    if grip.part is Connected.FLANGES and shape in (Shape.I, Shape.TEE):
        return [(2, 2 * outside + max(lines - 2, 0) * (layout.gauge - hole))]
    blocks = [(2, between)] if lines > 1 else []
    enclosed = grip.part is Connected.SLOT or (
        grip.part is Connected.WEB and shape in (Shape.I, Shape.CHANNEL)
    )
    return blocks if enclosed else [*blocks, (1, between + outside)]


def _block_shear(
    rules: Fasteners, bar: Bar, grip: Grip, layout: BoltLayout, hole: float
) -> Resistance | None:
    t, strengths = grip.plates * grip.thickness, {"fy": bar.fy, "fu": bar.fu}
    gross = layout.end_distance + (layout.rows - 1) * layout.pitch
    net, found = gross - (layout.rows - 0.5) * hole, []
    for planes, width in _blocks(bar, grip, layout, hole):
        if min(net, width) <= 0:
            raise OutOfRangeError(say("the holes do not fit in {name}", name=bar.section.name))
        areas = {"a_gv": planes * gross * t, "a_nv": planes * net * t, "a_nt": width * t}
        block = rules.block_shear(**areas, **strengths)
        found.append(replace(block, working=areas | {"hole_width": hole, **strengths}))
    return min(found, key=lambda block: float(block.value), default=None)


def _welds(rules: Fasteners, bar: Bar, welds: Welds, grip: Grip, gusset: float) -> Resistance:
    least_leg = least_weld_leg(min(grip.thickness, gusset))
    if welds.length < max(SHORTEST_WELD, 4 * welds.leg) or welds.leg < 0.95 * least_leg:
        raise OutOfRangeError(say("the welds are shorter or thinner than the standard allows"))
    t = min(grip.thickness, gusset / (2 if straddles_gusset(bar.section, grip) else 1))
    one, count = rules.fillet_weld(welds, t=t, fy=bar.fy, fu=bar.fu), welds.count or 2 * grip.plates
    working = {"welds": count, "weld_leg": welds.leg, "weld_length": welds.length, **one.working}
    working |= {"throat": weld_throat(welds), "thickness": t}
    steps = (Step("capacity", "welds * min(weld_metal, base_metal)"),)
    return Resistance(count * one.value, one.clause, working, steps=steps)


def connection_resistances(
    rules: Fasteners, bar: Bar, connection: EndConnection
) -> dict[str, Resistance]:
    """By check id. Bolts and welds never share a force: each must carry it all."""
    grip, gusset, found = grip_of(bar.section, connection), connection.gusset, {}
    if bolts := connection.bolts:
        layout = bolt_layout(bar.section, grip, bolts)
        t = grip.thickness * layout.through
        found["bolt_shear"] = _bolt_shear(rules, bolts, layout)
        found["bolt_bearing"] = _bearing(rules, bar, bolts, layout, min(t, gusset or t))
        hole = rules.net_hole(bolts.diameter)
        if block := _block_shear(rules, bar, grip, layout, hole):
            found["block_shear"] = block
    if connection.welds:
        found["weld"] = _welds(rules, bar, connection.welds, grip, gusset or math.inf)
    return found
