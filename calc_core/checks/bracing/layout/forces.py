"""The forces that make each element want to buckle, and how the structure carries its weight."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calc_core.analysis.solution import (
    AXIAL,
    MOMENT_MAJOR,
    SHEAR_MAJOR,
    SHEAR_MINOR,
    Diagrams,
    Solution,
)
from calc_core.arrays import Bools, Floats, Ints
from calc_core.checks.bracing.layout.lines import Layout
from calc_core.checks.sampling import Sampler
from calc_core.codes.steel.geometry import flanges
from calc_core.framing.slab_flanges import Contact
from calc_core.model.section import Section, Shape
from calc_core.ragged import greatest, matches

WEBBED = (Shape.I, Shape.CHANNEL, Shape.LIPPED_CHANNEL, Shape.Z)  # two flanges and a web
_PRESSED = 5e6  # Pa
_REVERSAL = 0.05  # of the greater moment
_BEARING = 0.25  # of the shear beside it
_STOCKY = (Shape.RECTANGULAR_TUBE, Shape.ROUND_TUBE, Shape.CIRCLE)


@dataclass(frozen=True, slots=True)
class Demands:
    names: tuple[str, ...]  # of the combinations
    compression: Floats  # (combinations, elements)
    tension: Floats  # (combinations, elements): the least along it, if it is all in tension
    moments: Floats  # (2, combinations, elements): those that compress the line's top, and bottom
    bare: Bools  # (2, elements): the flange can buckle sideways, and no slab holds it
    under_slab: Bools  # (elements,)
    area: Floats  # (elements,)
    lever: Floats  # (elements,): ho, between the flanges
    stress: Floats  # (stations,): the greatest compressive stress on its line

    @property
    def pressed(self) -> Bools:
        """The stations of lines that carry compression worth the name."""
        return self.stress > _PRESSED

    def flange_moments(self, layout: Layout, bays: Ints, reached: Bools) -> tuple[Floats, Floats]:
        """M and Cd of the flanges that are reached, each (combinations, bays)."""
        both = layout.over(self.moments, *bays)
        reverses = both.min(axis=0) > _REVERSAL * both.max(axis=0)
        moments = layout.over(self.moments * self.bare[:, None], *bays) * reached[:, None]
        return moments.max(axis=0), np.where(reverses, 2.0, 1.0)


def _proportions(section: Section | None) -> tuple[float, float, bool]:
    """Its area, the distance between its flanges, and whether bending can buckle it sideways."""
    if section is None:
        return 1.0, 1.0, False
    slender = section.shape not in _STOCKY and section.i_major > section.i_minor
    return section.area, flanges(section, True).ho, slender


def find_demands(
    layout: Layout, forces: Diagrams | None, slabs: Mapping[int, Sequence[Contact]]
) -> Demands:
    mesh, members = layout.mesh, layout.structure.members
    known = forces.known[:, mesh.member] if forces and forces.names else np.zeros((1, len(mesh)))
    least: Floats = np.zeros((2, *known.shape))  # of N and M along each element
    most = least
    if forces and forces.names:
        along = Sampler(forces).over(mesh.member, _stretches(layout), [AXIAL, MOMENT_MAJOR])
        values = np.nan_to_num(along.forces, posinf=0.0, neginf=0.0)
        least, most = (
            extreme.reduceat(values, along.first[:-1], axis=2) * known.astype(float)
            for extreme in (np.minimum, np.maximum)
        )
    (least_axial, sagging), (_, hogging) = least, most
    compression = np.maximum(-least_axial, 0.0) * ~mesh.tension_only
    moments = np.maximum([-sagging, hogging], 0.0)
    sections = {id(member.section): member.section for member in members}
    sizes = {key: _proportions(section) for key, section in sections.items()}
    area, lever, slender = np.array([sizes[id(member.section)] for member in members]).T
    covered = _covered(layout, slabs)
    bare = ~covered & ((slender > 0) & layout.is_steel)[mesh.member]
    stress = compression.max(axis=0) / area[mesh.member]
    return Demands(
        names=forces.names if forces is not None and forces.names else ("",),
        compression=compression,
        tension=np.maximum(least_axial, 0.0),
        moments=np.where(layout.upside_down, moments[::-1], moments),
        bare=np.where(layout.upside_down, bare[::-1], bare),
        under_slab=np.logical_or(*covered),
        area=area[mesh.member],
        lever=np.maximum(lever[mesh.member], 1e-3),
        stress=greatest(layout.element_line, stress, len(layout.chains))[layout.line],
    )


def _covered(layout: Layout, slabs: Mapping[int, Sequence[Contact]]) -> Bools:
    """(the member's top and bottom, elements): a slab lies along it."""
    member = np.array([index for index, own in slabs.items() for _ in own], dtype=np.intp)
    contacts = [(c.start, c.end, c.on_top) for own in slabs.values() for c in own]
    contact, element = matches(member, layout.mesh.member)
    *extent, on_top = np.array(contacts).reshape(-1, 3)[contact].T
    start, end = np.clip(extent, *_stretches(layout)[:, element])
    covered = np.zeros((2, len(layout.mesh)))
    np.add.at(covered, (1 - on_top.astype(np.intp), element), end - start)
    return np.asarray(covered > 0.95 * layout.mesh.span)


def resting_stations(layout: Layout, cases: Solution) -> Bools:
    """Where what a line meets pushes it up, under all the load cases that act downwards."""
    mesh, stations = layout.mesh, layout.element_stations.ravel()
    ends = np.zeros((3, len(mesh), 2))
    if (downward := cases.applied[:, :, 2].sum(axis=1) < 0).any():
        columns = [AXIAL, SHEAR_MINOR, SHEAR_MAJOR]
        first, _, values = Sampler(cases.diagrams).over(mesh.member, _stretches(layout), columns)
        ends = values[:, downward].sum(axis=1)[:, np.stack([first[:-1], first[1:] - 1], axis=1)]
    lift = np.einsum("ea,aek->ek", mesh.axes[:, :, 2], ends) * [-1, 1]
    beside = greatest(stations, np.abs(lift).max(axis=1).repeat(2), len(layout))
    least = _BEARING * beside + 1e-3 + 1e-7 * np.abs(ends).max()
    return np.asarray(np.bincount(stations, lift.ravel(), len(layout)) > least)


def _stretches(layout: Layout) -> Floats:
    return np.stack([layout.mesh.start, layout.mesh.start + layout.mesh.span])
