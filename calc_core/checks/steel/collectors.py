"""Collectors: the steel beams that gather a rigid floor's force and bring it to the braces.

A rigid floor leaves its beams no axial force, but braces are fixed to the beams and not to the
slab. So each line of beams is checked for the push of its braces, which the floor balances with a
shear that is even along the line.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from calc_core.analysis.mesh import is_analysed
from calc_core.analysis.solution import AXIAL, Diagrams
from calc_core.arrays import Floats, dot
from calc_core.checks.spans import Held, Line, is_checkable
from calc_core.checks.steel.check import check_steel
from calc_core.codes.bracing import constrained_axis_length
from calc_core.geometry.groups import components, groups
from calc_core.messages import Note, say
from calc_core.model.member import Member, Role
from calc_core.model.options import Code
from calc_core.model.structure import Structure
from calc_core.ragged import matches
from calc_core.results import Findings, MemberFindings

_LEVEL = 0.05  # the sine of a slope
_IN_LINE = 0.995  # the cosine of a kink
_ASIDE = 0.01  # m: a station at a joint is read this far to its own side
_LEAST_FORCE = 100.0  # N
_AXIAL_CHECKS = ("tension", "compression", "interaction")


def check_collectors(
    structure: Structure, forces: Diagrams, lines: Sequence[Line], code: Code, findings: Findings
) -> tuple[Sequence[Line], Diagrams]:
    """After the members' own checks. Returns the lengths and the forces that it checked with."""
    pulls = dict(_collector_forces(structure, forces))
    if not pulls:
        return lines, forces
    values = forces.forces.copy()
    for index, pull in pulls.items():
        own = values[:, forces.first[index] : forces.first[index + 1], AXIAL]
        own[:] = np.where(np.abs(pull) > np.abs(own), pull, own)
    forces, found = replace(forces, forces=values), Findings()
    collecting = [not pulls.keys().isdisjoint(line.members) for line in lines]
    lines = [
        _under_its_slab(line, structure, findings) if collects else line
        for line, collects in zip(lines, collecting, strict=True)
    ]
    chosen = [line for line, collects in zip(lines, collecting, strict=True) if collects]
    check_steel(structure, forces, chosen, code, found)
    for index in pulls:
        _keep_the_worse(findings.members[index], found.members[index])
    text = say(
        "{count} {count:beam brings|beams bring} the force of a rigid floor to its braces. The "
        "floor's shear is taken as even along each line of them",
        count=len(pulls),
    )
    findings.assumptions.append(Note(text, "analysis.diaphragms"))
    return lines, forces


def _collector_forces(structure: Structure, forces: Diagrams) -> Iterator[tuple[int, Floats]]:
    """Each collector, with its tension at each of its stations in each combination."""
    members, points = structure.members, np.array(structure.nodes)
    tied = structure.rigid_floor_nodes()
    pushes = list(_brace_forces(members, forces, tied))
    if not pushes:
        return
    for beams in _beam_lines(members, tied):
        nodes = {joint.node for index in beams for joint in members[index].joints} & tied
        if not (own := [(node, push) for node, push in pushes if node in nodes]):
            continue
        way = members[beams[0]].axes[0]
        places = points[[node for node, _ in own]] @ way
        along = np.stack([push @ way for _, push in own], axis=1)[:, None]
        extent = points[list(nodes)] @ way
        for index in beams:
            if not _is_bare_steel(member := members[index]):
                continue
            x = forces.x[:, forces.first[index] : forces.first[index + 1]]
            before_jump = np.diff(x, append=np.inf) < _ASIDE
            x = (x + np.where(before_jump, -_ASIDE, _ASIDE)).clip(_ASIDE, member.length - _ASIDE)
            at = member.start @ way + x * (member.axes[0] @ way)
            share = ((at - extent.min()) / np.ptp(extent)).clip(0, 1)
            pull = (along * (share[..., None] - (places < at[..., None]))).sum(axis=2)
            if (np.abs(pull) > _LEAST_FORCE).any():
                yield index, pull


def _brace_forces(
    members: Sequence[Member], forces: Diagrams, tied: set[int]
) -> Iterator[tuple[int, Floats]]:
    """The nodes of rigid floors at which a rising brace ends, with its force on each."""
    for index, member in enumerate(members):
        if member.role is Role.BRACE and is_analysed(member) and not _is_level(member):
            for end, sign in ((0, 1), (1, -1)):
                if (node := member.joints[-end].node) in tied:
                    pull = forces.forces[:, forces.first[index + end] - end, AXIAL]
                    yield node, sign * np.outer(pull, member.axes[0])


def _beam_lines(members: Sequence[Member], tied: set[int]) -> Iterator[list[int]]:
    """The level members of rigid floors that follow one another in a straight line."""
    held = {
        index: own
        for index, member in enumerate(members)
        if len(own := [joint.node for joint in member.joints if joint.node in tied]) > 1
        if is_analysed(member) and _is_level(member)
    }
    if not held:
        return
    beams, nodes = np.array(list(held)), np.concatenate(list(held.values()))
    beam = np.arange(len(beams)).repeat([len(own) for own in held.values()])
    runs = np.array([np.subtract(members[i].end, members[i].start) for i in held])
    ways = runs / np.linalg.norm(runs, axis=1, keepdims=True)
    one, other = (beam[rows] for rows in matches(nodes, nodes))
    straight = np.abs(dot(ways[one], ways[other])) > _IN_LINE
    for own_beams in groups(components(len(beams), np.c_[one, other][straight])):
        yield beams[own_beams].tolist()


def _is_level(member: Member) -> bool:
    return abs(member.end[2] - member.start[2]) < _LEVEL * member.length


def _is_bare_steel(member: Member) -> bool:
    return is_checkable(member) and not (member.composite and member.composite.has_studs)


def _under_its_slab(line: Line, structure: Structure, findings: Findings) -> Line:
    """With its top flange held all along, it can buckle sideways only by twisting."""
    lengths, free = [], []
    for index in line.members:
        record = findings.members[index].records.get("resistance")
        found = record.values if record else {}
        twist, minor = found.get("length_twist"), found.get("length_minor")
        if found.get("length_top") != 0 or not (twist and minor):
            return line
        lengths.append(length_about_held_flange(structure.members[index], twist))
        free.append(minor)
    if max(lengths) >= max(free):
        return line
    return replace(line, minor=Held((0, line.length), lengths=((0, line.length, max(lengths)),)))


def length_about_held_flange(member: Member, twist_length: float) -> float:
    """The minor-axis length with the buckling load of a twist about the top flange."""
    section = member.section
    if section is None or any(abs(offset) > 1e-4 for offset in section.shear_centre):
        return math.inf
    arm = section.depth / 2
    return constrained_axis_length(section, member.material, length=twist_length, offset=arm)


def _keep_the_worse(mine: MemberFindings, found: MemberFindings) -> None:
    for check in (check for check in found.checks if check.id in _AXIAL_CHECKS):
        rivals = [each for each in mine.checks if each.id == check.id]
        if all((check.utilisation or 0.0) > (each.utilisation or 0.0) for each in rivals):
            mine.checks[:] = [*(each for each in mine.checks if each.id != check.id), check]
    mine.gaps += [note for note in found.gaps if note not in mine.gaps]
