"""The wind's pressure and coefficients, without a model."""

import math

import numpy as np

from calc_core.codes import nbr6123
from calc_core.codes.nbr6123 import canopies, internal, roofs, walls
from calc_core.codes.nbr6123 import drag as chart
from calc_core.messages import OutOfRangeError, say
from calc_core.results import Record

_UNITS = {"vk": "m/s", "q": "Pa", "pressure": "Pa"}


def pressure_at_height(
    *, v0: float, terrain: str, height: float, size: float, s1: float, s3: float, drag: float
) -> Record:
    """``size`` is the greatest width or height of the face."""
    size_class = nbr6123.size_class(size)
    s2 = nbr6123.s2(np.array(height), terrain=terrain, size=size_class)
    vk = v0 * s1 * s2 * s3
    q = float(nbr6123.dynamic_pressure(vk))
    values = {"size_class": size_class, "s2": float(s2), "vk": float(vk), "q": q}
    return Record({"clause": nbr6123.CLAUSE, **values, "pressure": drag * q}, _UNITS)


def on_walls(*, a: float, b: float, h: float, along: bool, cpi: float) -> Record:
    """``along`` is the wind at 0°, onto the short wall."""
    walls.require_tabulated(a=a, b=b, h=h)
    table = walls.walls(a=a, b=b, h=h, along=along)._asdict()
    lengths = {key: table.pop(key) for key in ("end_of_1", "end_of_2", "local_width")}
    return _coefficients(walls.CLAUSE, table, lengths, cpi)


def on_roof(*, a: float, b: float, h: float, slope: float, gabled: bool, cpi: float) -> Record:
    """``a`` is along the ridge, and ``slope`` is in degrees."""
    walls.require_tabulated(a=a, b=b, h=h)
    lengths = {"local_width": roofs.strip_width(b=b, h=h)}
    if not gabled:
        roofs.require_monopitch(b=b, h=h, slope=slope)
        table = roofs.monopitch(slope=slope)._asdict()
        return _coefficients(roofs.MONOPITCH_CLAUSE, table, {"end_of_1": b / 2, **lengths}, cpi)
    roofs.require_gable(slope=slope)
    gable = roofs.gable(b=b, h=h, slope=slope)
    table = gable._asdict() | {"zone_3": walls.third_zone(gable.zone_2, a=a, b=b)}
    lengths |= {"end_of_1": walls.first_zone(a=a, b=b, h=h), "end_of_2": a / 2}
    return _coefficients(roofs.GABLE_CLAUSE, table, lengths, cpi)


def _coefficients(
    clause: str, ce: dict[str, float], lengths: dict[str, float], cpi: float
) -> Record:
    """Each Ce, and with a Cpi its net value."""
    net = {f"net_{key}": value - cpi for key, value in ce.items()} if cpi else {}
    return Record({"clause": clause, **ce, **lengths, **net}, dict.fromkeys(lengths, "m"))


def inside(*, openings: str, ratio: float | None) -> Record:
    """``ratio`` is that of a dominant opening's area to the others' under suction."""
    values: tuple[float, ...]
    if openings in ("windward", "local-strip"):
        least = 1.0 if openings == "windward" else 0.25
        if ratio is None or ratio < least:
            raise OutOfRangeError(
                say("A dominant opening needs a ratio from {least:g}", least=least)
            )
        rule = internal.windward_opening if least == 1 else internal.opening_in_local_strip
        values = (rule(ratio=ratio),)
    elif openings == "two-walls":
        values = tuple(internal.two_walls(wind_onto_one=onto) for onto in (True, False))
    else:
        values = internal.SEALED if openings == "sealed" else internal.FOUR_WALLS
    return Record({"clause": internal.CLAUSE, "cpi_max": max(values), "cpi_min": min(values)})


def on_canopy(*, slope: float, gabled: bool, onto_high_edge: bool) -> Record:
    """``slope`` is in degrees."""
    s = math.tan(math.radians(slope))
    canopies.require_tabulated(s=s, gabled=gabled)
    if gabled and s >= canopies.LEAST_GABLE:
        loadings = canopies.gable(s=s)
    else:
        loadings = canopies.monopitch(s=s, onto_high_edge=onto_high_edge)
    nets = loadings._asdict().items()
    values = {f"{way}_{side}": cp for way, net in nets for side, cp in net._asdict().items()}
    return Record({"clause": canopies.CLAUSE, **values, "sheeting": canopies.SHEETING})


def drag_on_prism(*, l1: float, l2: float, h: float, q: float | None, cf: float) -> Record:
    """With ``q``, also the load on each metre of height, and the friction."""
    chart.require_charted(l1=l1, l2=l2, h=h)
    ca = chart.drag_coefficient(l1=l1, l2=l2, h=h)
    values = {"clause": chart.CLAUSE, "ca": ca, "eccentricity": chart.ECCENTRICITY * l1}
    if q is not None:
        values |= {"load": ca * q * l1, "friction": cf * q * chart.friction_area(l1=l1, l2=l2, h=h)}
    return Record(values, {"eccentricity": "m", "load": "N/m", "friction": "N"})
