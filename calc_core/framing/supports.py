"""Supports as the settings state them, and the springs that each kind stands for."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np
import shapely

from calc_core.framing import frame_questions
from calc_core.messages import InputError, say
from calc_core.model.member import MAJOR, RIGID, Member, Role
from calc_core.model.structure import Structure, Support

_HELD = math.inf
_PARALLEL = 0.985  # a cosine
_IN_LINE = 1.0  # m in plan
BASE = 1.505  # m above the lowest foot within which every foot is on the ground


class Fixity(StrEnum):
    FIXED = "fixed"
    PINNED = "pinned"
    ROLLER = "roller"
    NONE = "none"


class Place(StrEnum):
    BOTTOM = "bottom"
    TOP = "top"
    START = "start"
    END = "end"
    BOTH = "both"
    ALONG = "along"  # at every joint


@dataclass(frozen=True, slots=True)
class SupportRule:
    fixity: Fixity | None  # None accepts the kind that each has
    step_ids: frozenset[int] | None = None  # of members and panels; None is all
    at: Place | None = None  # None: where there is a support already
    stiffness: float | None = None  # in bending, of a fixed support


@dataclass(frozen=True, slots=True)
class Seat:
    """A supported node, before its springs are known."""

    fixity: Fixity
    on: int | None = None
    stiffness: float | None = None
    stated: bool = False
    placed: bool = False  # its place is stated too
    under: frozenset[int] = frozenset()  # step ids of the members that its kind is stated for
    slides: bool = False  # it is stated to be a roller


def restate_supports(structure: Structure, rules: Sequence[SupportRule]) -> Structure:
    """A joined structure with its supports changed, added or removed by the rules."""
    if not any(rule.at for rule in rules):
        structure = _on_its_feet(structure)
    if not rules:
        return structure
    found = {support.node: Seat(Fixity.FIXED, support.on) for support in structure.supports}
    changing = [rule for rule in rules if rule.fixity is not None]
    stated = {n: s for n, s in apply_rules(structure, found, changing).items() if s.stated}
    kept = [support for support in structure.supports if support.node not in stated]
    supports = (*kept, *supports_of(structure.members, stated))
    answered = {n for n, seat in apply_rules(structure, found, rules).items() if seat.stated}
    members = tuple(
        member.answered("supports") if answered & _nodes([member]) else member
        for member in structure.members
    )
    return replace(structure, members=members, supports=supports)


def _on_its_feet(structure: Structure) -> Structure:
    """A model that has no support at all is taken to stand on its lowest columns.

    Otherwise it would be a mechanism, or hang from its walls.
    """
    if structure.supports or any(panel.supports for panel in structure.panels):
        return structure
    members = [member for member in structure.members if member.joints]
    carried = _nodes(m for m in members if m.role not in (Role.COLUMN, Role.BRACE))
    ends = [_end_nodes(column, Place.BOTTOM)[0] for column in _columns(members)]
    ground = min((structure.nodes[node][2] for node in ends), default=0.0) + BASE
    heads = {_end_nodes(column, Place.TOP)[0] for column in _columns(members)}
    feet = {node for node in ends if structure.nodes[node][2] < ground} - carried - heads
    note = frame_questions.column_feet()
    return replace(
        structure,
        members=tuple(
            m.doubted(note) if feet & _nodes(_columns([m])) else m for m in structure.members
        ),
        supports=tuple(Support(node, RIGID) for node in sorted(feet)),
    )


def apply_rules(
    structure: Structure, seats: dict[int, Seat], rules: Sequence[SupportRule]
) -> dict[int, Seat]:
    """Seats by node. A later rule overrides an earlier one."""
    seats = dict(seats)
    for number, rule in enumerate(rules, start=1):
        nodes = _selected_nodes(structure, seats, rule)
        if not nodes:
            raise InputError(
                say(
                    "In the settings, supports[{number}] applies to no support. To add some, "
                    'select members and say which end, as in at = "bottom".',
                    number=number,
                )
            )
        for node in nodes:
            seat = seats.get(node, Seat(Fixity.NONE))
            if rule.fixity is not None:
                under = rule.step_ids or frozenset()
                seat = replace(seat, fixity=rule.fixity, stiffness=rule.stiffness, under=under)
                seat = replace(seat, slides=rule.fixity is Fixity.ROLLER)
            seats[node] = replace(seat, stated=True, placed=seat.placed or rule.at is not None)
    return seats


def _selected_nodes(structure: Structure, seats: dict[int, Seat], rule: SupportRule) -> set[int]:
    if rule.step_ids is None:
        return {node for node, seat in seats.items() if seat.fixity is not Fixity.NONE}
    ids = rule.step_ids.union(
        *(item.verified_as for item in structure.ignored if item.identity.step_id in rule.step_ids)
    )
    members = [m for m in structure.members if m.joints and m.identity.step_id in ids]
    if rule.at is Place.ALONG:
        return _nodes(members)
    if rule.at is not None:
        return {node for member in members for node in _end_nodes(member, rule.at)}
    others = [m for m in structure.members if m.identity.step_id not in ids]
    nodes = _nodes(members) - (_nodes(_columns(others)) - _nodes(_columns(members)))
    return {
        node
        for node, seat in seats.items()
        if seat.fixity is not Fixity.NONE and (node in nodes or seat.on in ids)
    }


def _columns(members: Iterable[Member]) -> list[Member]:
    """A support under a column is the column's, and not that of a beam or brace beside it."""
    return [member for member in members if member.role is Role.COLUMN]


def _nodes(members: Iterable[Member]) -> set[int]:
    return {joint.node for member in members for joint in member.joints}


def _end_nodes(member: Member, place: Place) -> tuple[int, ...]:
    start, end = member.joints[0].node, member.joints[-1].node
    rise = member.end[2] - member.start[2]
    if place is Place.BOTH or (place in (Place.BOTTOM, Place.TOP) and abs(rise) < 1e-3):
        return start, end
    if place in (Place.START, Place.END):
        return (start if place is Place.START else end,)
    return (start if (rise > 0) == (place is Place.BOTTOM) else end,)


def with_support_doubts(members: Sequence[Member], seats: dict[int, Seat]) -> list[Member]:
    """Each seat of unstated kind is a question on its column, or else on all that it bears."""
    guessed = {node: seat for node, seat in seats.items() if not seat.stated}
    under_columns = _nodes(_columns(members))
    feet, bearings = frame_questions.column_feet(), frame_questions.bearings()
    return [
        member.doubted(
            *(
                feet if guessed[joint.node].fixity is Fixity.FIXED else bearings
                for joint in member.joints
                if joint.node in guessed
                and (member.role is Role.COLUMN or joint.node not in under_columns)
            )
        )
        for member in members
    ]


def with_free_feet(members: Sequence[Member], seats: dict[int, Seat]) -> list[Member]:
    """A column whose foot meets nothing, with no member lower down in line with it, may stand on
    a slope. ``seats`` includes those that the settings remove.
    """
    meeting = Counter(joint.node for member in members for joint in member.joints)
    lines = shapely.linestrings([(m.start[:2], m.end[:2]) for m in members] or np.zeros((0, 2, 2)))
    lowest = np.array([min(m.start[2], m.end[2]) for m in members])

    in_spans = {j.node for m in members if m.role is not Role.COLUMN for j in m.joints[1:-1]}

    def is_hanger(column: Member) -> bool:
        """Its head is in the span of a beam, and it carries something lower down."""
        head, *_ = _end_nodes(column, Place.TOP)
        shared = {joint.node for joint in column.joints if meeting[joint.node] > 1}
        return head in in_spans and len(shared) > 1

    def is_free(column: Member) -> bool:
        node, *_ = _end_nodes(column, Place.BOTTOM)
        if node in seats or meeting[node] > 1 or is_hanger(column):
            return False
        x, y, z = min(column.start, column.end, key=lambda point: point[2])
        return not shapely.dwithin(lines[lowest < z - 1e-3], shapely.Point(x, y), _IN_LINE).any()

    note = frame_questions.free_feet()
    return [
        m.doubted(note) if m.role is Role.COLUMN and m.joints and is_free(m) else m for m in members
    ]


def supports_of(members: Sequence[Member], seats: dict[int, Seat]) -> list[Support]:
    at_node: defaultdict[int, list[Member]] = defaultdict(list)
    for member in members:
        for joint in member.joints:
            if joint.node in seats:
                at_node[joint.node].append(member)
    return [
        replace(_support(node, seat, at_node[node]), placed=seat.placed, slides=seat.slides)
        for node, seat in sorted(seats.items())
        if seat.fixity is not Fixity.NONE and at_node[node]
    ]


def _support(node: int, seat: Seat, members: list[Member]) -> Support:
    """A pin or a roller still holds the twist of the column or beam that it carries."""
    if seat.fixity is Fixity.FIXED:
        bending = seat.stiffness or _HELD
        return Support(node, (_HELD, _HELD, _HELD, bending, bending, _HELD), on=seat.on)
    along = 0.0 if seat.fixity is Fixity.ROLLER else _HELD
    if _columns(members) or not any(map(_heading, members)):
        return Support(node, (along, along, _HELD, 0.0, 0.0, _HELD), on=seat.on)
    lying = list(filter(_heading, members))
    if seat.fixity is Fixity.ROLLER:  # it slides along what spans onto it, and not a cross beam
        lying = [m for m in lying if m.identity.step_id in seat.under] or lying
        lying = [m for m in lying if m.role is Role.CHORD] or lying
    main = max(lying, key=lambda m: (_bends_at(m, node), m.section.area if m.section else 0.0))
    x, y = _heading(main) or (1.0, 0.0)
    headings = (_heading(m) or (x, y) for m in members if _bends_at(m, node))
    twist = _HELD if all(abs(x * u + y * v) > _PARALLEL for u, v in headings) else 0.0
    axes = ((x, y, 0.0), (-y, x, 0.0), (0.0, 0.0, 1.0))
    return Support(node, (along, _HELD, _HELD, twist, 0.0, 0.0), axes, seat.on)


def _heading(member: Member) -> tuple[float, float] | None:
    x, y = member.end[0] - member.start[0], member.end[1] - member.start[1]
    run = math.hypot(x, y)
    return (x / run, y / run) if run > 0.05 * member.length else None


def _bends_at(member: Member, node: int) -> bool:
    ends = zip((member.joints[0], member.joints[-1]), member.ends, strict=True)
    return not any(joint.node == node and springs[MAJOR] == 0 for joint, springs in ends)
