"""Webs under the members that are seated on them, and at their own bearings."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calc_core.analysis.solution import Diagrams
from calc_core.arrays import Floats
from calc_core.checks.sampling import Sampler
from calc_core.checks.spans import is_checkable
from calc_core.checks.steel import questions
from calc_core.checks.steel.members.governing import records
from calc_core.checks.steel.members.rating import NEGLIGIBLE
from calc_core.checks.steel.seats import Seat, find_seats, force_at
from calc_core.codes.nbr14762_2010.crippling import crippling
from calc_core.codes.steel import webs
from calc_core.codes.steel.editions import is_cold_formed, standard_for
from calc_core.codes.steel.geometry import least_modulus
from calc_core.codes.steel.standard import Bar, Resistance
from calc_core.messages import OutOfRangeError
from calc_core.model.member import Member, Role
from calc_core.model.options import Code
from calc_core.model.section import Shape
from calc_core.model.structure import Structure
from calc_core.model.variation import section_at
from calc_core.results import Check, Findings, MemberFindings, Status, rated_check
from calc_core.sections.thick_plates import yield_strength

_SHAPES = (*webs.SHAPES, Shape.LIPPED_CHANNEL, Shape.Z)


def _is_exposed(member: Member) -> bool:
    """A cold-formed purlin hangs by its web from a cleat, unless it is given a bearing length."""
    section, details = member.section, member.steel
    if section is None or not is_checkable(member) or details.bearing_stiffeners:
        return False
    cleated = (
        member.role is Role.PURLIN and is_cold_formed(section) and details.bearing_length is None
    )
    return section.shape in _SHAPES and not cleated


def check_webs(
    structure: Structure, forces: Diagrams | None, code: Code, findings: Findings
) -> None:
    """It follows the members' other checks, whose unbraced lengths it uses."""
    members = structure.members
    if forces is None or not forces.names:
        return
    places: defaultdict[tuple[int, float], list[Seat]] = defaultdict(list)
    for seat in find_seats(structure):
        if _is_exposed(members[seat.member]):
            places[seat.member, seat.at].append(seat)
    if not places:
        return
    indices, ats = (np.array(each) for each in zip(*places, strict=True))
    moments = np.abs(Sampler(forces).moment(indices, ats)).max(axis=0)
    worst: dict[tuple[int, bool], Check] = {}
    for ((index, _), seats), moment in zip(places.items(), moments.tolist(), strict=True):
        pushes = _pushes(members, seats, forces)
        found, guessed = findings.members[index], all(seat.guessed for seat in seats)
        for check in _checks(members[index], seats, pushes, moment, found, code, forces.names):
            before = worst.get((index, guessed))
            if before is None or (check.utilisation or 0.0) > (before.utilisation or 0.0):
                worst[index, guessed] = check
    for (index, guessed), check in sorted(worst.items()):
        _add(members[index], check, findings.members[index], guessed=guessed)


def _pushes(members: Sequence[Member], seats: Sequence[Seat], forces: Diagrams) -> Floats:
    """(2, combinations): the force on the top flange at one place, and on the bottom one."""
    index, pushes = seats[0].member, np.zeros((2, len(forces.names)))
    for seat in sorted(seats, key=lambda seat: seat.other is None):
        source = index if seat.other is None else seat.other
        acting = ((source, seat.other_at), *seat.besides)
        upwards = np.sum([force_at(members[k], k, at, forces) for k, at in acting], axis=0)
        upwards = upwards @ members[index].up
        side, inwards = int(not seat.on_top), -upwards if seat.on_top else upwards
        # A support bears the beam's own reaction, and whatever stands over it.
        pushes[side] += pushes[1 - side] - inwards if seat.other is None else inwards
    return pushes


def _checks(
    member: Member,
    seats: Sequence[Seat],
    pushes: Floats,
    moment: float,
    found: MemberFindings,
    code: Code,
    names: Sequence[str],
) -> list[Check]:
    section, checks = section_at(member, seats[0].at), list[Check]()
    if section is None or not (fy := yield_strength(member.material, section)):
        return checks
    held = found.records["resistance"].values if "resistance" in found.records else {}
    lengths = [held.get(key, member.length) for key in ("length_top", "length_bottom")]
    for side in {int(not seat.on_top) for seat in seats}:
        own = [seat for seat in seats if seat.on_top != side]
        stated, carried = member.steel.bearing_length, (member.up[2] > 0) != side
        inside = own[0].from_end > section.depth
        pushed = webs.Bearing(
            length=min(seat.length for seat in own) if stated is None else stated,
            from_end=own[0].from_end,
            on_top=not side,
            unbraced=max(lengths) if carried and inside and len(own) == len(seats) else 0.0,
            rotation_held=not lengths[side] or any(seat.clamps for seat in own),
            yielded=moment > least_modulus(section) * fy,
        )
        for force, bearing in (
            (pushes[side], pushed),
            (-pushes[side], replace(pushed, pulls=True)),
            (pushes.min(axis=0), replace(pushed, opposed=True)),
        ):
            demand, name = float(force.max()), names[int(force.argmax())]
            if demand > 1.0 and (
                resistance := _resistance(member, Bar(section, fy, fy), bearing, code, found)
            ):
                capacity = float(resistance.value)
                working = next(
                    records({"position": seats[0].at, **resistance.working}, 1, resistance.steps)
                )
                checks.append(
                    rated_check(
                        "web_bearing", resistance.clause, name, demand, capacity, "N", working
                    )
                )
    return checks


def _resistance(
    member: Member, bar: Bar, at: webs.Bearing, code: Code, found: MemberFindings
) -> Resistance | None:
    if not is_cold_formed(bar.section):
        return webs.concentrated_force(standard_for(bar.section, code), bar, at)
    try:
        return None if at.pulls else crippling(bar, at)
    except OutOfRangeError as error:
        note = questions.uncovered("bearing", str(error))
        if "bearing" not in member.steel.verified_elsewhere and note not in found.gaps:
            found.gaps.append(note)
        return None


def _add(member: Member, check: Check, found: MemberFindings, *, guessed: bool) -> None:
    """A model seldom shows stiffeners, so a bare web fails only where it is said to be bare."""
    if check.status is Status.FAIL and member.steel.bearing_stiffeners is None:
        check = check.suspected()
        if (note := questions.bearing_stiffeners()) not in found.gaps:
            found.gaps.append(note)
    if check.status is Status.PASS and (guessed or (check.utilisation or 0.0) <= NEGLIGIBLE):
        return
    others = [each for each in found.checks if each.id == check.id]
    found.checks[:] = [each for each in found.checks if each.id != check.id]
    found.checks.append(max((check, *others), key=lambda each: each.utilisation or 0.0))
