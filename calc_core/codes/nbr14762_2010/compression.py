"""Compression, NBR 14762:2010 9.7 and Annex C."""

import math

import numpy as np

from calc_core.codes.nbr14762_2010 import distortion
from calc_core.codes.nbr14762_2010.constants import GAMMA_COMPRESSION, MODULI, NAME, E, G
from calc_core.codes.nbr14762_2010.effective import effective_area
from calc_core.codes.steel.curves import COLUMN_CURVE_STEPS, column_curve
from calc_core.codes.steel.elastic import buckling_loads, buckling_steps
from calc_core.codes.steel.standard import (
    Bar,
    Gap,
    Lengths,
    Resistance,
    Value,
    not_covered,
    require_at_most,
)
from calc_core.messages import Note, say
from calc_core.model.section import Section, Shape
from calc_core.sheets import Step


def distortional_gap(setting: str) -> Gap:
    """For a caller whose own method leaves distortion out. The clauses here check it."""
    text = say("distortional buckling of a lipped cold-formed section was not checked")
    return Gap(Note(text, setting))


def local_buckling_load(section: Section) -> float:
    """Nl of the effective section method, with kl of Table 10."""
    clause, eta = f"{NAME} Table 10", section.width / section.depth
    if section.shape not in (Shape.CHANNEL, Shape.LIPPED_CHANNEL, Shape.Z):
        raise not_covered(section, clause)
    require_at_most("bf/bw", eta, 1.0, clause)
    require_at_most("bw/bf", 1 / eta, 10, clause)
    terms: tuple[float, ...] = (4.0, 3.4, 21.8, -174.3, 319.9, -237.6, 63.6)
    if section.lip:
        require_at_most("D/bw", section.lip / section.depth, 0.3, clause)
        require_at_most("bw/D", section.depth / section.lip, 10, clause)
        terms = (6.8, -5.8, 9.2, -6.0)
    k_l = sum(term * eta**power for power, term in enumerate(terms))
    plate = math.pi**2 * E / (12 * (1 - 0.3**2) * (section.depth / section.web) ** 2)
    return k_l * plate * section.area


_STEPS = (
    *MODULI,
    Step("lambda_0", "sqrt(a_g * fy / n_e)"),
    *COLUMN_CURVE_STEPS,
    *distortion.COMPRESSION_STEPS,
    Step("capacity", "min(chi * a_e * fy / gamma, n_rd_distortional)"),
    Step("capacity", "chi * a_e * fy / gamma"),
)


def compression(bar: Bar, lengths: Lengths, n_local: float | None = None) -> Resistance:
    """NcRd = χ Aef fy / γ, 9.7.2, and distortional buckling, 9.7.3.

    Aef comes from effective widths or, given the elastic local buckling load, from the curve that
    the effective section and direct strength methods share.
    """
    section, squash = bar.section, bar.section.area * bar.fy
    working = buckling_loads(section, lengths, e=E, g=G)
    lambda_0 = np.sqrt(squash / working["n_e"])
    chi = column_curve(lambda_0)
    if n_local is None:
        a_e = effective_area(section, chi * bar.fy)
    else:
        lambda_local = np.sqrt(chi * squash / n_local)
        power = np.maximum(lambda_local, 0.776) ** 0.8
        a_e = section.area * np.minimum((1 - 0.15 / power) / power, 1.0)
        working |= {"n_local": n_local, "lambda_local": lambda_local}
    value: Value = chi * a_e * bar.fy / GAMMA_COMPRESSION
    working |= {"lambda_0": lambda_0, "chi": chi, "a_e": a_e}
    working |= {"a_g": section.area, "fy": bar.fy, "gamma": GAMMA_COMPRESSION}
    gaps = []
    if section.lip:
        working |= distortion.in_compression(bar)
        value = np.minimum(value, working["n_rd_distortional"])
    if section.shape is Shape.ANGLE:
        text = say("the eccentric load on a cold-formed angle held by one leg was not checked")
        gaps.append(Gap(Note(text), lengths.one_leg))
    return Resistance(value, f"{NAME} 9.7", working, tuple(gaps), buckling_steps(section) + _STEPS)
