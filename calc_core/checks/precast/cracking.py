"""The factor on each concrete member's EI: stated, by a code's set, or by Branson's formula."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calc_core.analysis.direct import cracked_factors
from calc_core.analysis.solution import Diagrams
from calc_core.arrays import Floats
from calc_core.checks.precast.beams import (
    MAJOR,
    bending,
    effective_depth,
    is_concrete,
    is_upright,
    secant_share,
)
from calc_core.checks.precast.options import PrecastOptions
from calc_core.codes import nbr6118, nbr9062
from calc_core.messages import InputError, say
from calc_core.model.member import Member, Role
from calc_core.model.options import Options
from calc_core.model.section import Shape
from calc_core.model.structure import Structure


def code_factors(structure: Structure, options: Options, precast: PrecastOptions) -> Floats:
    """A factor stated for a member comes first, then one stated for all, then the chosen set's."""
    factors = cracked_factors(structure.members, options)
    if precast.factors == "nbr6118":
        return factors
    uniform = precast.factors == "uniform"
    columns = nbr9062.column_stiffness_2017(len(structure.levels) - 1)
    for index, member in enumerate(structure.members):
        upright = is_upright(member)
        stated = precast.columns_stated if upright else precast.beams_stated
        if is_concrete(member) and member.concrete.stiffness_factor is None and not stated:
            beams = nbr9062.beam_stiffness_2017(prestressed=member.concrete.prestressed)
            factors[index] = nbr6118.UNIFORM_STIFFNESS if uniform else columns if upright else beams
    return factors


def softening_columns(members: Sequence[Member], precast: PrecastOptions) -> list[int]:
    """The columns whose factor falls to 0.5 if the beams are pinned: those with none stated."""
    if precast.columns_stated or precast.factors == "nbr9062":
        return []
    return [
        index
        for index, member in enumerate(members)
        if member.role is Role.COLUMN
        and is_concrete(member)
        and member.concrete.stiffness_factor is None
    ]


def softened(factors: Floats, columns: Sequence[int]) -> Floats:
    result = factors.copy()
    result[list(columns)] = np.minimum(result[list(columns)], nbr9062.COLUMNS_UNDER_PINNED_BEAMS)
    return result


def greatest_sagging(member: Member, index: int, diagrams: Diagrams, sense: int = 1) -> float:
    """Or the greatest hogging, with a ``sense`` of -1."""
    plane = bending(member)
    moments = diagrams.forces[:, diagrams.first[index] : diagrams.first[index + 1], plane.axis]
    return float((sense * plane.sagging * moments).max(initial=0.0))


def branson_factor(member: Member, moment: float) -> float:
    cracking, section, fck = member.concrete.cracking, member.section, member.material.fck
    assert cracking is not None
    assert section is not None
    if not fck or is_upright(member):
        raise InputError(
            say(
                "{member} is not a concrete beam of known grade, so cracking does not apply to "
                "it: give its grade, or a stiffness_factor.",
                member=member.identity.label,
            )
        )
    plane = bending(member)
    n, d = (
        nbr6118.ES / (secant_share(member) * member.material.e),
        effective_depth(member, plane.depth),
    )
    lower = section.w_bottom if plane.sagging < 0 else section.w_top
    mr = nbr6118.cracking_moment(
        fck=fck,
        w=lower if plane.axis == MAJOR else section.w_minor,
        area=section.area,
        p=cracking.prestress,
        e=cracking.eccentricity,
        shape=1.5 if section.shape is Shape.RECTANGLE else 1.2,
        mean=True,
    )
    sizes = {"b": plane.width, "d": d, "steel": cracking.steel, "n": n}
    uncracked = plane.inertia
    if section.shape is Shape.RECTANGLE:
        uncracked = nbr6118.homogenised_inertia(h=plane.depth, **sizes)
    cracked = nbr6118.cracked_inertia(**sizes)
    effective = nbr6118.effective_inertia(mr=mr, ma=moment, uncracked=uncracked, cracked=cracked)
    return nbr6118.branson_factor(effective, plane.inertia, secant_share(member))


def with_factors(members: Sequence[Member], factors: Floats, options: Options) -> list[Member]:
    """The members, stating each factor that the analysis would not otherwise give them."""
    result = list(members)
    for index in np.flatnonzero(factors != cracked_factors(members, options)).tolist():
        details = replace(members[index].concrete, stiffness_factor=float(factors[index]))
        result[index] = replace(members[index], concrete=details)
    return result
