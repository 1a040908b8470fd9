"""Beams that taper, in slices that are each checked with the section at their shallower end."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calc_core.analysis.solution import Diagrams
from calc_core.arrays import Floats
from calc_core.checks.concrete.cuts import Cuts, Turn, cuts_at
from calc_core.checks.concrete.section.outline import UP
from calc_core.checks.precast.beams import bending
from calc_core.codes.nbr6118.shear import haunch_shear
from calc_core.model.member import Member
from calc_core.model.section import Section
from calc_core.ragged import firsts
from calc_core.sections.tapers import along_taper

_SLICE = 0.035  # the most that the depth or the width changes within one
_INSIDE = 1e-3  # m from each end of a slice, so that a load there acts on its own side


class Slice(NamedTuple):
    start: float
    end: float
    slope: float  # the depth that it gains in each metre


def slices_of(member: Member) -> dict[Section, list[Slice]]:
    """By their section, from the slightest to the stoutest."""
    found: defaultdict[Section, list[Slice]] = defaultdict(list)
    for part in member.parts:
        first, last, length = part.first, part.last, part.end - part.start
        growth = max(
            abs(math.log(last.depth / first.depth)), abs(math.log(last.width / first.width))
        )
        count = max(math.ceil(growth / _SLICE), 1)
        slope = (depth_of(member, last) - depth_of(member, first)) / length
        for shares in pairwise(k / count for k in range(count + 1)):
            section = along_taper(first, last, shares[last.area < first.area]) if growth else first
            assert section is not None
            start, end = (part.start + share * length for share in shares)
            found[section].append(Slice(start, end, slope))
    return dict(sorted(found.items(), key=lambda each: each[0].area))


def depth_of(member: Member, section: Section) -> float:
    """Upright, were the member of this section."""
    return bending(replace(member, section=section)).depth


def cuts_in(forces: Diagrams, slices: Mapping[int, list[Slice]], turn: Turn, *, d: float) -> Cuts:
    """At the ends of each member's slices, and at the stations within them."""
    members = sorted(slices)
    places = [[_places(forces, index, each) for each in slices[index]] for index in members]
    x = [each for own in places for each in own]
    first = firsts(np.array([sum(map(len, own)) for own in places]))
    cuts = cuts_at(forces, np.array(members), first, np.concatenate(x), turn)
    slope = np.repeat([each.slope for k in members for each in slices[k]], list(map(len, x)))
    shear = cuts.shear.copy()
    shear[UP] = -haunch_shear(-shear[UP], moment=cuts.moment[UP], slope=slope, d=d)  # V is -dM/dx
    return replace(cuts, shear=shear)


def _places(forces: Diagrams, index: int, own: Slice) -> Floats:
    stations = forces.x[0, forces.first[index] : forces.first[index + 1]]
    low, high = own.start + _INSIDE, own.end - _INSIDE
    return np.asarray(np.r_[low, stations[(stations > low) & (stations < high)], high])
