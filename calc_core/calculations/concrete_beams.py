"""A reinforced concrete beam's section without a model, to NBR 6118:2023."""

from dataclasses import dataclass

import numpy as np

from calc_core.checks.concrete.beams.cracks import cracking_shape
from calc_core.checks.concrete.section.face import Face, Layers
from calc_core.checks.concrete.section.outline import UP, web_width
from calc_core.checks.concrete.symbols import UNITS as SHEET_UNITS
from calc_core.codes.nbr6118 import beams, service, shear, torsion
from calc_core.codes.nbr6118.materials import ES, GAMMA_S, Concrete
from calc_core.results import Record
from calc_core.sections.plane import Region

Values = dict[str, object]

UNITS = SHEET_UNITS | {
    **dict.fromkeys(("limit_moment", "resistance", "least_moment"), "N*m"),
    **dict.fromkeys(("least_steel", "greatest_steel", "least_bars_for_torsion"), "m2"),
    **dict.fromkeys(("least_stirrups",), "m2/m"),
    **dict.fromkeys(("tube_perimeter", "greatest_spacing", "total", "crack_width"), "m"),
    **dict.fromkeys(("anchorage_length", "hooked_length", "allowed"), "m"),
}


@dataclass(frozen=True, kw_only=True)
class BeamSection:
    """Its top is compressed. The region's origin is its centroid."""

    region: Region
    concrete: Concrete
    fyk: float
    d: float
    d2: float
    steel: float | None = None
    compression_steel: float = 0.0

    def face(self, sense: int = 1) -> Face:
        return Face(self.region, self.concrete, UP, sense)

    def layers(self) -> Layers:
        return Layers(
            np.array(self.steel or 0.0), np.array(self.compression_steel), self.d, self.d2
        )


def bending(section: BeamSection, *, moment: float | None, compression: float) -> Record:
    """The steel that a design moment needs, and what the section's own steel resists."""
    face, fyd, nd = section.face(), section.fyk / GAMMA_S, np.array(compression)
    depths = {"d": section.d, "d2": section.d2, "fyd": fyd}
    plenty = Layers(np.array(face.area), np.zeros(()), section.d, section.d2)
    least = beams.least_moment(section.concrete, modulus=face.modulus)
    for_least = face.steel_for(np.array(least), np.zeros(()), **depths)[0]
    values: Values = {
        "clause": beams.CLAUSE,
        "block_stress": face.stress,
        "limit_moment": float(face.resistance(plenty, nd, fyd=fyd).moment),
        "least_moment": least,
        "least_steel": max(float(for_least), beams.LEAST_STEEL * face.area),
        "greatest_steel": beams.GREATEST_STEEL * face.area,
    }
    layers = section.layers()
    if moment is not None:
        tension, above = face.steel_for(np.array(moment), nd, **depths)
        values |= {"tension_steel": float(tension), "compression_steel": float(above)}
        values["within_the_greatest"] = bool(tension + above <= beams.GREATEST_STEEL * face.area)
        layers = layers if section.steel else Layers(tension, above, section.d, section.d2)
    bent = face.resistance(layers, nd, fyd=fyd)
    values |= {"neutral_axis": float(bent.x), "x_over_d": float(bent.x) / section.d}
    if section.steel:
        values["resistance"] = float(bent.moment)
        if moment is not None and bent.moment > 0:
            values["utilisation"] = moment / float(bent.moment)
    return Record(values, UNITS)


@dataclass(frozen=True, kw_only=True)
class Twisted:
    torque: float
    height: float
    c1: float
    wall: float | None


def web(
    concrete: Concrete,
    *,
    bw: float,
    d: float,
    force: float,
    theta: float | None,
    fywk: float,
    twisted: Twisted | None,
) -> Record:
    """The struts and stirrups of a rectangular web in simple bending."""
    vrd2 = shear.strut_resistance(concrete, bw=bw, d=d, theta=theta)
    vc0 = shear.basic_concrete_share(concrete, bw=bw, d=d)
    vc = float(shear.concrete_share(force, vc0=vc0, vrd2=vrd2, theta=theta))
    vsw, least = max(force - vc, 0.0), shear.least_stirrups(concrete, bw=bw, fywk=fywk)
    stirrups = vsw / float(shear.force_per_stirrup_area(d=d, fywk=fywk, theta=theta))
    struts, leg = force / float(vrd2), 0.0
    values: Values = {
        "clause": shear.MODEL_II if theta else shear.MODEL_I,
        "v_rd2": float(vrd2),
        "v_c": vc,
        "v_sw": vsw,
        "stirrups_for_shear": stirrups,
        "least_stirrups": least,
        "greatest_spacing": float(shear.greatest_spacing(force, vrd2=vrd2, d=d)),
    }
    if twisted:
        tube = torsion.rectangular_tube(b=bw, h=twisted.height, c1=twisted.c1, wall=twisted.wall)
        t_rd2 = torsion.strut_resistance(concrete, tube, theta=theta)
        leg = twisted.torque / torsion.torque_per_leg(tube, fywk=fywk, theta=theta)
        per_area = torsion.torque_per_bar_area(tube, fyk=fywk, theta=theta)
        struts += twisted.torque / t_rd2
        values |= {
            "torsion_clause": torsion.CLAUSE,
            "tube_wall": tube.wall,
            "tube_area": tube.area,
            "tube_perimeter": tube.perimeter,
            "t_rd2": t_rd2,
            "leg_for_torsion": leg,
            "bars_for_torsion": twisted.torque / per_area,
            "least_bars_for_torsion": torsion.least_bars(concrete, tube, fyk=fywk),
        }
    values |= {"strut_ratio": struts, "stirrups_needed": max(stirrups + 2 * leg, least)}
    return Record(values, UNITS)


def deflection(
    section: BeamSection, *, ecs: float, moment: float, span: float | None, months: float
) -> Record:
    """Under the quasi-permanent ``moment``; with a ``span``, of a simple beam under spread load."""
    face, bw = section.face(), web_width(section.region, UP)
    x, cracked = face.cracked(section.layers(), n=ES / ecs)
    mr = cracking_shape(face, section.face(-1), bw) * face.modulus * section.concrete.fctm
    ei = ecs * float(service.branson(mr=mr, ma=moment, gross=face.inertia, cracked=cracked))
    ratio = section.compression_steel / (bw * section.d)
    creep = float(service.creep_factor(months=months, compression_ratio=ratio))
    values: Values = {
        "clause": service.DEFLECTION_CLAUSE,
        "cracking_moment": mr,
        "gross_inertia": face.inertia,
        "neutral_axis": float(x),
        "cracked_inertia": float(cracked),
        "equivalent_stiffness": ei,
        "alpha_f": creep,
    }
    if span:
        immediate = 5 * moment * span**2 / (48 * ei)
        values |= {"immediate": immediate, "total": immediate * (1 + creep)}
        values["allowed"] = span / service.TOTAL_LIMIT
    return Record(values, UNITS)


def stressed(section: BeamSection, *, ecs: float, moment: float, bar: float) -> tuple[float, float]:
    """The stress in the steel in stage II, and ρr."""
    face = section.face()
    x, cracked = face.cracked(section.layers(), n=ES / ecs)
    around = min(face.height - section.d + service.ENVELOPE * bar, face.height / 2)
    ratio = (section.steel or 0.0) / section.face(-1).area_within(around)
    return float(ES / ecs * moment * (section.d - x) / cracked), float(ratio)


def crack_width(
    concrete: Concrete, *, bar: float, stress: float, ratio: float, fyk: float
) -> Record:
    widths = service.crack_widths(concrete, bar=bar, stress=stress, ratio=ratio, fyk=fyk)
    w1, w2 = map(float, widths)
    values = {"steel_stress": stress, "rho_r": ratio, "w_1": w1, "w_2": w2}
    return Record({"clause": service.CRACK_CLAUSE, **values, "crack_width": min(w1, w2)}, UNITS)


def anchorage(concrete: Concrete, *, bar: float, fyk: float, good_bond: bool) -> Record:
    lb = beams.anchorage_length(concrete, bar=bar, fyk=fyk, good_bond=good_bond)
    values = {"anchorage_length": lb, "hooked_length": beams.HOOK * lb}
    return Record({"clause": beams.ANCHORAGE_CLAUSE, **values}, UNITS)
