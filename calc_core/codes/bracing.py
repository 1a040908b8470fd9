"""The strength and stiffness that a stability brace needs.

NBR 8800:2008 4.11 and AISC 360 Appendix 6 (LRFD). Forces and moments are the sum over all the
members that the brace holds. NBR 8800:2024 4.12 is reported to keep the rules for point braces, and
is taken to keep those for panels.
"""

import math
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from calc_core.arrays import Floats
from calc_core.codes.steel.geometry import flanges
from calc_core.model.material import Material
from calc_core.model.section import Section, Shape


class Edition(StrEnum):
    NBR8800_2008 = "nbr8800-2008"
    AISC360_05 = "aisc360-05"
    AISC360_16 = "aisc360-16"
    AISC360_22 = "aisc360-22"
    NBR8800_2024 = "nbr8800-2024"


class Kind(StrEnum):
    COLUMN_RELATIVE = "column-relative"
    COLUMN_NODAL = "column-nodal"
    BEAM_RELATIVE = "beam-relative"
    BEAM_NODAL = "beam-nodal"
    TORSIONAL_NODAL = "torsional-nodal"
    TORSIONAL_CONTINUOUS = "torsional-continuous"


@dataclass(frozen=True, slots=True)
class Need:
    strength: float  # a force, or a moment for a torsional brace
    stiffness: float

    def __add__(self, other: "Need") -> "Need":
        return Need(self.strength + other.strength, self.stiffness + other.stiffness)


@dataclass(frozen=True, slots=True)
class Formulas:
    """Those of a ``Need``, as a calculation sheet shows them."""

    strength: str
    stiffness: str


_NBR = (Edition.NBR8800_2008, Edition.NBR8800_2024)
_EARLIER = (*_NBR, Edition.AISC360_05)
_NBR_CLAUSES = ("4.11.2", "4.11.2", "4.11.3", "4.11.3", "4.11.3", "4.11.3")
_NBR_2024_CLAUSES = ("4.12.2", "4.12.2.2", "4.12.3", "4.12.3.3", "4.12.3.6", "4.12.3.7")
_AISC_CLAUSES = ("6.2.1", "6.2.2", "6.3.1a", "6.3.1b", "6.3.2a", "6.3.2b")


def standard_name(edition: Edition) -> str:
    return f"NBR 8800:{edition[-4:]}" if edition in _NBR else f"AISC 360-{edition[-2:]}"


def clause(edition: Edition, kind: Kind) -> str:
    place = list(Kind).index(kind)
    if edition in _NBR:
        numbers = _NBR_CLAUSES if edition is Edition.NBR8800_2008 else _NBR_2024_CLAUSES
        return f"{standard_name(edition)} {numbers[place]}"
    return f"{standard_name(edition)} Appendix {_AISC_CLAUSES[place]}"


def stiffness_factor(edition: Edition) -> float:
    """γr of NBR 8800:2008 4.11, or 1/φ of AISC 360 Appendix 6."""
    return 1.35 if edition in _NBR else 1 / 0.75


def buckling_divisor(edition: Edition) -> float:
    """On the bracing's stiffness in a buckling analysis. AISC 360-22 Appendix 6.1(b): 2/φ."""
    return 2 * stiffness_factor(edition)


def column_stiffness(squashed: Floats) -> Floats:
    """The share of EI with which a column buckles elastically at its design resistance.

    ``squashed`` is N / (A fy). It inverts the curve of AISC 360-22 E3, which is that of NBR
    8800:2008 5.3.3, with φ = 0.9. No less than 0.2 is given.
    """
    chi = np.clip(squashed / 0.9, 0.39, 1.0)
    return np.asarray(np.maximum(0.9 * chi * np.log(chi) / math.log(0.658), 0.2))


def column_relative(edition: Edition, *, n_sd: float, lb: float) -> Need:
    """Shear in a braced panel. NBR 8800:2008 4.11.2; AISC 360 Appendix 6.2.1."""
    share = 0.004 if edition in _EARLIER else 0.005
    return Need(share * n_sd, 2 * stiffness_factor(edition) * n_sd / lb)


def column_nodal(edition: Edition, *, n_sd: float, lb: float, n: int) -> Need:
    """Each of ``n`` point braces. NBR 8800:2008 4.11.2; AISC 360 Appendix 6.2.2."""
    winter = 4 - 2 / n if edition in _NBR else 4
    return Need(0.01 * n_sd, 2 * winter * stiffness_factor(edition) * n_sd / lb)


def column_formulas(edition: Edition, *, nodal: bool) -> Formulas:
    if nodal:
        winter = "2 * (4 - 2 / brace_count)" if edition in _NBR else "8"
        return Formulas("0.01 * n_sd", f"{winter} * gamma_r * n_sd / lb")
    share = column_relative(edition, n_sd=1.0, lb=1.0).strength
    return Formulas(f"{share} * n_sd", "2 * gamma_r * n_sd / lb")


def beam_relative(edition: Edition, *, m_sd: float, lb: float, ho: float, cd: float) -> Need:
    """Shear in a panel at the flange. NBR 8800:2008 4.11.3; AISC 360 Appendix 6.3.1a."""
    share, flange = 0.008 if edition in _EARLIER else 0.01, m_sd * cd / ho
    return Need(share * flange, 4 * stiffness_factor(edition) * flange / lb)


def beam_nodal(edition: Edition, *, m_sd: float, lb: float, ho: float, cd: float) -> Need:
    """A point brace at the flange. NBR 8800:2008 4.11.3; AISC 360 Appendix 6.3.1b."""
    flange = m_sd * cd / ho
    return Need(0.02 * flange, 10 * stiffness_factor(edition) * flange / lb)


def beam_formulas(edition: Edition, *, nodal: bool) -> Formulas:
    share = (beam_nodal if nodal else beam_relative)(edition, m_sd=1, lb=1, ho=1, cd=1).strength
    stiffness = f"{10 if nodal else 4} * gamma_r * m_sd * cd / (ho * lb)"
    return Formulas(f"{share} * m_sd * cd / ho", stiffness)


def lateral_formulas(edition: Edition, *, nodal: bool, column: bool, beam: bool) -> Formulas:
    """A beam-column adds what a column needs to what a beam needs."""
    parts = [column_formulas(edition, nodal=nodal)] if column else []
    parts += [beam_formulas(edition, nodal=nodal)] if beam else []
    return Formulas(" + ".join(p.strength for p in parts), " + ".join(p.stiffness for p in parts))


def lateral_rates(edition: Edition, n: int) -> tuple[Need, Need]:
    """For a unit N, and for a unit M Cd / ho, over a unit Lb. ``n`` is 0 for a panel brace."""
    beam = {"m_sd": 1.0, "lb": 1.0, "ho": 1.0, "cd": 1.0}
    if n:
        return column_nodal(edition, n_sd=1.0, lb=1.0, n=n), beam_nodal(edition, **beam)
    return column_relative(edition, n_sd=1.0, lb=1.0), beam_relative(edition, **beam)


def torsional(
    edition: Edition, *, m_sd: float, share: float, lb: float, ho: float, ei_y: float, cb: float
) -> Need:
    """Mbr and ST. NBR 8800:2008 4.11.3; AISC 360 Appendix 6.3.2.

    ``share`` is L/n, the span over the number of braces. With 1 the answers are per unit length,
    for a continuous brace.
    """
    latest = edition is Edition.AISC360_22
    unfactored = (3.6 if latest else 2.4) * share * (m_sd / cb) ** 2 / ei_y
    if edition in _EARLIER:
        strength = 0.024 * m_sd * share / (cb * lb)
    else:
        strength = max(0.02 * m_sd, unfactored * lb / (500 * ho) if latest else 0.0)
    return Need(strength, stiffness_factor(edition) * unfactored)


def torsional_continuous(
    edition: Edition, *, m_sd: float, lb: float, ho: float, ei_y: float, cb: float
) -> Need:
    """Per unit length. AISC 360-16 and -22 spread the moment of a point brace over ``lb``."""
    share = 1.0 if edition in _EARLIER else lb
    need = torsional(edition, m_sd=m_sd, share=share, lb=lb, ho=ho, ei_y=ei_y, cb=cb)
    return Need(need.strength / share, need.stiffness / share)


def torsional_formulas(edition: Edition) -> Formulas:
    """With Cb = 1."""
    latest = edition is Edition.AISC360_22
    unfactored = f"{3.6 if latest else 2.4} * brace_spacing * m_sd**2 / ei_y"
    strength = f"max(0.02 * m_sd, {unfactored} * lb / (500 * ho))" if latest else "0.02 * m_sd"
    if edition in _EARLIER:
        strength = "0.024 * m_sd * brace_spacing / lb"
    return Formulas(strength, f"gamma_r * {unfactored}")


def continuous_formulas(edition: Edition) -> Formulas:
    point = torsional_formulas(edition)
    strength = f"{point.strength.replace('brace_spacing', 'lb')} / lb"
    if edition in _EARLIER:
        strength = point.strength.replace(" * brace_spacing", "")
    return Formulas(strength, point.stiffness.replace(" * brace_spacing", ""))


def effective_inertia(edition: Edition, *, i_yc: float, i_yt: float, t_over_c: float) -> float:
    """Iy of the torsional clauses. From AISC 360-16 on it is Iyc + (t/c) Iyt."""
    return i_yc + i_yt * (1.0 if edition in _EARLIER else t_over_c)


def bending_rigidity(edition: Edition, section: Section, e: float) -> float:
    """E Iy of the torsional clauses, with the flange in compression that makes it least."""
    if section.shape is not Shape.I:
        return e * section.i_minor
    inertias = []
    for top in (True, False):
        own = flanges(section, top)
        share = own.iyc / (own.iyc + own.iyt)
        parts = {"i_yc": share * section.i_minor, "i_yt": (1 - share) * section.i_minor}
        inertias.append(effective_inertia(edition, **parts, t_over_c=own.wc / own.wt))
    return e * min(inertias)


def web_stiffness(*, e: float, ho: float, tw: float, tst: float = 0.0, bst: float = 0.0) -> float:
    """Ssec, the web's stiffness against distortion at a point brace. ``bst`` doubles for a pair."""
    return 3.3 * e / ho * (1.5 * ho * tw**3 + tst * bst**3) / 12


def continuous_web_stiffness(*, e: float, ho: float, tw: float) -> float:
    """Ssec per unit length, under a continuous torsional brace."""
    return 3.3 * e * tw**3 / (12 * ho)


def slab_terms(edition: Edition, section: Section, material: Material) -> dict[str, float]:
    """Lb, ho and E Iy of an I under a continuous torsional brace.

    Lb should be the longest unbraced length that carries the moment. Lp is never longer.
    """
    lp = 1.76 * math.sqrt(section.i_minor / section.area * material.e / (material.fy or math.inf))
    ho, ei_y = flanges(section, True).ho, bending_rigidity(edition, section, material.e)
    return {"lb": lp, "ho": ho, "ei_y": ei_y}


def slab_as_brace(edition: Edition, section: Section, material: Material, *, m_sd: float) -> Need:
    """What a continuous torsional brace of an I needs, per length."""
    terms = slab_terms(edition, section, material)
    return torsional_continuous(edition, m_sd=m_sd, cb=1.0, **terms)


WEB_FORMULAS = Formulas("0.9 * fy * web**2 / 4", "3.3 * e * web**(3) / (12 * ho)")


def web_under_slab(section: Section, material: Material) -> Need:
    """What the web that a slab bends gives, per length: 0.9 of its plastic moment, and Ssec."""
    ssec = continuous_web_stiffness(e=material.e, ho=flanges(section, True).ho, tw=section.web)
    return Need(0.9 * (material.fy or 0.0) * section.web**2 / 4, ssec)


def stiffener_width(*, s_sec: float, e: float, ho: float, tw: float, tst: float) -> float:
    """The ``bst`` that gives the web this stiffness; 0 if the bare web has it."""
    lacking = max(s_sec - web_stiffness(e=e, ho=ho, tw=tw), 0.0)
    return math.cbrt(lacking * 12 * ho / (3.3 * e * tst))


def beside_a_panel(*, span: float, m: float) -> float:
    """Lq of a beam whose panel braces give 1/m of the stiffness required.

    A shear panel adds to the critical moment (Southwell), which leaves the beam (1 - 1/m) M over
    its span. A critical moment falls no faster than 1/L², which turns that into a length.
    """
    return span * math.sqrt(max(1 - 1 / m, 0.0))


def beside_torsional_braces(*, span: float, m: float) -> float:
    """Likewise. Their stiffness adds to its square (Taylor and Ojalvo), leaving √(1 - 1/m) M."""
    return span * math.pow(max(1 - 1 / m, 0.0), 0.25)


def constrained_axis_load(
    section: Section, material: Material, *, length: float, offset: float
) -> float:
    """The load at which an I twists about a line of braces, ``offset`` from its axis along the web.

    After Timoshenko and Gere, times Helwig and Yura's 0.9 for the web's distortion.
    """
    warping = math.pi**2 * material.e * (section.cw + section.i_minor * offset**2) / length**2
    polar = (section.i_major + section.i_minor) / section.area + offset**2
    return 0.9 * (warping + material.g * section.j) / polar


def constrained_axis_length(
    section: Section, material: Material, *, length: float, offset: float
) -> float:
    """The length at which it would buckle about its minor axis under that same load."""
    load = constrained_axis_load(section, material, length=length, offset=offset)
    return math.pi * math.sqrt(material.e * section.i_minor / load)


def in_series(*parts: float) -> float:
    """1/k = Σ 1/ki."""
    if min(parts) <= 0:
        return 0.0
    flexibility = sum(1 / part for part in parts)
    return 1 / flexibility if flexibility else math.inf


def remaining_part(*, total: float, part: float) -> float:
    """What must stand in series with ``part`` to give ``total``; infinite if nothing can."""
    return total / (1 - total / part) if part > total else math.inf
