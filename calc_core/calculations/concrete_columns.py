"""A reinforced concrete column without a model, to NBR 6118:2023."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq

from calc_core.arrays import Floats
from calc_core.checks.concrete.columns.ratios import Ratios
from calc_core.checks.concrete.columns.second_order import Axis, StandardColumn
from calc_core.checks.concrete.section.strains import Reinforced, directions
from calc_core.checks.concrete.section.surface import Surface
from calc_core.codes.nbr6118 import columns
from calc_core.codes.nbr6118.materials import GAMMA_S, Concrete
from calc_core.messages import OutOfRangeError, say
from calc_core.results import Record
from calc_core.sections.plane import Region

Values = dict[str, object]

UNITS = {
    **dict.fromkeys(("least_moment", "total_by_curvature", "total_by_stiffness"), "N*m"),
    **dict.fromkeys(("resistance", "diagram_moment"), "N*m"),
    **dict.fromkeys(("e_2", "creep_eccentricity", "neutral_axis"), "m"),
    **dict.fromkeys(("least_steel", "greatest_steel", "steel", "longitudinal_needed"), "m2"),
    **dict.fromkeys(("euler_load", "squash_load", "diagram_compression"), "N"),
    "neutral_axis_angle": "rad",
}


@dataclass(frozen=True, kw_only=True)
class Lasting:
    """The quasi-permanent forces, for creep."""

    compression: float
    moment: float
    phi: float
    crookedness: float | None = None


def second_order(
    axis: Axis, *, nd: float, le: float, ma: float, mb: float, loaded: bool, lasting: Lasting | None
) -> Record:
    """About one axis, by both approximate methods. ``loaded`` between its ends, or a cantilever."""
    force = np.array(nd)
    least = columns.least_moment(force, axis.h)
    alpha = (
        np.ones(()) if loaded else columns.alpha_b(ma=np.array(ma), mb=np.array(mb), least=least)
    )
    column = StandardColumn(axis, np.array(le), force, np.maximum(ma, least), alpha)
    values: Values = {
        "clause": columns.CLAUSE,
        "slenderness": float(column.slenderness),
        "nu": float(column.nu),
        "least_moment": float(least),
        "alpha_b": float(alpha),
        "lambda_1": float(column.limit),
        "least_steel": float(columns.least_steel(nd, area=axis.area, fyd=500e6 / GAMMA_S)),
    }
    if lasting:
        ne = columns.euler_load(eci=axis.eci, inertia=axis.inertia, le=le)
        first = lasting.moment / lasting.compression + (
            lasting.crookedness or columns.crookedness(le)
        )
        creep = columns.creep_eccentricity(
            lasting=lasting.compression, eccentricity=first, ne=ne, phi=lasting.phi
        )
        values |= {"euler_load": float(ne), "creep_eccentricity": float(creep)}
    if column.is_very_slender:
        if lasting:
            return Record(values, UNITS)
        raise OutOfRangeError(
            say(
                "A slenderness of {slenderness:.0f} is beyond the approximate methods, which stop "
                "at 90. Check it in a model, where its bars and creep are counted.",
                slenderness=float(column.slenderness),
            )
        )
    for key, by_stiffness in (("total_by_curvature", False), ("total_by_stiffness", True)):
        total = replace(column, axis=replace(axis, by_stiffness=by_stiffness)).total()
        values[key] = float(total := np.maximum(total, column.m1))
    values["e_2"] = float(columns.second_order_eccentricity(le=le, h=axis.h, nu=column.nu))
    values["kappa"] = float(
        columns.approximate_stiffness(nd=force, total=total, h=axis.h, nu=column.nu)
    )
    return Record(values, UNITS)


def steel_needed(
    region: Region, concrete: Concrete, forces: Floats, *, c1: float, fyk: float
) -> Record:
    """``forces`` are the compression and the moments across and up. The bars go round it."""
    ratios = Ratios(region, concrete, c1=c1, fyk=fyk)
    needed = float(ratios.needed(lambda surface, _: surface.usage(forces[None]), 1)[0])
    least = float(columns.least_steel(forces[0], area=region.area, fyd=fyk / GAMMA_S))
    greatest = float(ratios.steel[-1])
    values = {
        "clause": columns.CLAUSE,
        "longitudinal_needed": max(needed, least) if needed <= greatest else None,
        "least_steel": least,
        "greatest_steel": greatest,
        "within_the_greatest": needed <= greatest,
    }
    return Record(values, UNITS)


def interaction(section: Reinforced, forces: Floats) -> Record:
    """The use of the section with all forces in proportion, and its reserve at this compression."""
    surface, size = Surface(section), math.hypot(*forces[1:])
    angle = math.atan2(forces[2], forces[1]) if size else math.pi / 2
    moments, compressions = surface.diagram(angle).T
    values: Values = {
        "clause": columns.CLAUSE,
        "steel": float(section.areas.sum()),
        "squash_load": float(compressions[-1]),
        "utilisation": float(surface.usage(forces)),
    }
    if compressions[0] < forces[0] < compressions[-1]:
        values |= _at_constant_compression(section, float(forces[0]), angle, size)
    values |= {"diagram_moment": moments.tolist(), "diagram_compression": compressions.tolist()}
    return Record(values, UNITS)


def _at_constant_compression(section: Reinforced, nd: float, angle: float, size: float) -> Values:
    """Turn the neutral axis until the resisting moment lies along the acting one."""

    def state(turn: float) -> tuple[float, Floats]:
        towards = directions(np.array([turn]))

        def forces(stage: float) -> Floats:
            return np.asarray(section.at_failure(towards, np.array([stage]))[0, 0])

        stage = brentq(lambda each: forces(each)[0] - nd, 0.0, 3.0, xtol=1e-8)
        return stage, forces(stage)[1:]

    def aside(turn: float) -> float:
        across, up = state(turn)[1]
        return float(up * math.cos(angle) - across * math.sin(angle))

    try:
        turn = brentq(aside, angle - 1.56, angle + 1.56, xtol=1e-7)
    except ValueError:  # uneven bars near the squash load: no such moment is resisted
        return {}
    stage, moment = state(turn)
    edge, curvature = section.strains_at(directions(np.array([turn])), np.array([stage]))
    resistance = float(np.linalg.norm(moment))
    return {
        "resistance": resistance,
        "reserve": resistance / size if size else None,
        "neutral_axis": edge.item() / curvature.item(),
        "neutral_axis_angle": abs(math.remainder(turn - math.pi / 2, math.pi)),
    }
