"""What each element is made of: its member's section, or that of its part of a varying one."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc_core.arrays import Floats, Ints, as_array
from calc_core.model.member import Member
from calc_core.model.variation import part_at, section_at

_GENTLE = 1.03  # a taper whose centroid is less than this much longer than its chord


class Properties(NamedTuple):
    """Each is (elements,)."""

    e: Floats
    g: Floats
    expansion: Floats
    area: Floats
    j: Floats
    i_major: Floats
    i_minor: Floats
    shear_area_major: Floats
    shear_area_minor: Floats
    length_major: Floats  # the buckling length that is stated, or infinity
    length_minor: Floats
    tension_only: Floats  # 1 or 0


def element_properties(
    members: Sequence[Member], member: Ints, at: Floats
) -> tuple[Properties, Floats]:
    """``at`` (elements, 2) are their ends along their members.

    Also returns (elements, 2 ends, y and z): where each one's centroid lies from the member's axis.
    A taper's centroid is followed in level steps. On a slope, a twist of the member would swing the
    element sideways, and its axial force would buckle it for want of the moments that cancel that.
    """
    indices, row = np.unique(member, return_inverse=True)
    numbers = (number for index in indices.tolist() for number in _of_member(members[index]))
    table, shifts = as_array(numbers, len(Properties._fields))[row], np.zeros((len(member), 2, 2))
    varying = [index for index, each in enumerate(members) if each.parts]
    for element in np.flatnonzero(np.isin(member, varying)).tolist():
        own, (start, end) = members[member[element]], at[element].tolist()
        if part := part_at(own, (start + end) / 2):
            table[element] = _of_member(replace(own, section=section_at(own, (start + end) / 2)))
            shifts[element] = part.offset(start), part.offset(end)
            if part.first != part.last and part.length < _GENTLE * (part.end - part.start):
                shifts[element] = shifts[element].mean(axis=0)
    return Properties(*table.T.copy()), shifts


def _of_member(member: Member) -> tuple[float, ...]:
    """The fields of ``Properties``."""
    section, material, held = member.section, member.material, member.restraint
    assert section is not None
    return (
        material.e,
        material.g,
        material.expansion,
        section.area,
        section.j * member.concrete.torsion_factor,
        section.i_major,
        section.i_minor,
        section.shear_area_major,
        section.shear_area_minor,
        math.inf if held.length_major is None else held.length_major,
        math.inf if held.length_minor is None else held.length_minor,
        member.tension_only,
    )
