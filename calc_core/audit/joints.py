"""Do the bodies at each joint touch, or does something drawn or stated link them?"""

from collections.abc import Collection, Iterator

import numpy as np

from calc_core.arrays import Bools, Floats, Ints
from calc_core.audit import questions
from calc_core.audit.scene import Finding, Scene
from calc_core.audit.solids import PAD, TOUCH, Boxes, separation
from calc_core.geometry.groups import components
from calc_core.messages import say
from calc_core.model.evidence import Claim, Evidence
from calc_core.model.member import Role
from calc_core.model.structure import Structure
from calc_core.ragged import spread

_SET_BACK = 0.205  # m, or half its depth, by which a beam may stop short of what it points at
_LONE = 0.105  # m by which any end may stop short
_GUSSET = 1.25  # m by which a brace may stop short
_STEPS = (0.0, 0.05, 0.105, 0.205, 0.4, 0.7, _GUSSET)
_LONGEST_LINK = 2.5  # m: a longer body is no fitting


def audit_joints(scene: Scene) -> Iterator[Finding]:
    rows = np.flatnonzero(scene.bars[scene.member])
    member, node, side = scene.member[rows], scene.node[rows], scene.side[rows]
    a, b = _pairs(node)
    linked = _are_stated(scene, member[a], member[b])
    upright = np.abs(scene.boxes.axes[member, 0, 2]) > 0.9
    host = (side == 0) | (upright & ~scene.has_role(Role.WEB, Role.BRACE)[member])
    usual = _is_usual(scene, rows, np.r_[a, b], np.r_[b, a], host)
    allowed = np.minimum(_set_back(scene)[member], np.where(usual, np.inf, _LONE)) * np.abs(side)
    cleated, reach = scene.has_role(Role.PURLIN)[member], np.zeros(len(rows))
    growing = allowed > 0
    for step in _STEPS:  # each loose end is drawn out along its axis, until it lands on something
        reach[growing] = np.minimum(allowed[growing], step)
        open_ = _unlinked(len(rows), a, b, linked)
        i, j = a[open_], b[open_]
        one, other = (scene.boxes[member[k]].lengthened(reach[k] * side[k]) for k in (i, j))
        linked[open_] = _touch(one, other, cleated[i] | cleated[j])
        growing[a[linked & host[b] & ~upright[a]]] = False
        growing[b[linked & host[a] & ~upright[b]]] = False
    open_ = _unlinked(len(rows), a, b, linked)
    linked[open_] = _have_a_link(scene, member[a[open_]], member[b[open_]])
    yield from _findings(scene, member, a, b, linked)


def _pairs(node: Ints) -> tuple[Ints, Ints]:
    """Every two rows that share a node, once."""
    order = np.argsort(node, kind="stable")
    later = np.searchsorted(node[order], node[order], "right") - np.arange(len(node)) - 1
    first, rank = spread(later)
    return order[first], order[first + rank + 1]


def _unlinked(count: int, a: Ints, b: Ints, linked: Bools) -> Bools:
    label = components(count, np.c_[a[linked], b[linked]])
    return np.asarray(label[a] != label[b])


def _set_back(scene: Scene) -> Floats:
    half, rise = scene.boxes.half, np.abs(scene.boxes.axes[:, 0, 2])
    square = np.where(rise > 0.9, TOUCH, np.maximum(_SET_BACK, half[:, 1:].max(axis=1)))
    return np.where(_raking(scene), np.clip(0.7 * half[:, 0], _SET_BACK, _GUSSET), square)


def _is_usual(scene: Scene, rows: Ints, own: Ints, other: Ints, host: Bools) -> Bools:
    """The ends that may be set far back: a brace's where several members meet, and any whose
    member is set back at its far end too, as a modeller's habit leaves it."""
    member, node, side = scene.member[rows], scene.node[rows], scene.side[rows]
    own, other = (k[host[other] & (side[own] != 0)] for k in (own, other))
    gap = np.full((len(scene.members), 3), np.inf)  # by side
    gaps = separation(scene.boxes[member[own]], scene.boxes[member[other]])[0]
    np.minimum.at(gap, (member[own], side[own]), gaps)
    meeting = np.bincount(node)[node] + np.isin(node, [s.node for s in scene.structure.supports])
    return np.asarray((gap[member, -side] > TOUCH) | (_raking(scene)[member] & (meeting > 2)))


def _raking(scene: Scene) -> Bools:
    rise = np.abs(scene.boxes.axes[:, 0, 2])
    return np.asarray(scene.has_role(Role.BRACE, Role.WEB) | ((rise > 0.3) & (rise < 0.9)))


def _touch(one: Boxes, other: Boxes, cleated: Bools) -> Bools:
    gap, normal = separation(one, other)
    return np.asarray(gap <= np.where(cleated | (np.abs(normal[:, 2]) > 0.7), PAD, TOUCH))


def _are_stated(scene: Scene, first: Ints, second: Ints) -> Bools:
    """By the settings, or by the file's own connections."""
    claimed = scene.claimed(Claim.JOINED)
    stated = claimed[first] & claimed[second]
    if contacts := {frozenset(pair) for pair in scene.structure.contacts}:
        ids = np.array([member.identity.step_id for member in scene.members])
        pairs = np.c_[ids[first], ids[second]].tolist()
        stated |= scene.where(frozenset(pair) in contacts for pair in pairs)
    return stated


def _have_a_link(scene: Scene, first: Ints, second: Ints) -> Bools:
    """A plate, cleat, corbel or bolt touches both, or two that touch each other do. Two lengths of
    a column may have a floor between them."""
    if not len(first):
        return np.zeros(0, dtype=bool)
    structure = scene.structure
    parts = [item.member for item in structure.ignored if item.member and item.member.length]
    parts += [member for member in scene.members if member.excluded and member.length]
    links = scene.things + Boxes.of_members(parts) + _fasteners(structure)
    links = links[np.flatnonzero(links.half.max(axis=1) < _LONGEST_LINK / 2)]
    touched = [_by_row(len(first), *scene.boxes[k].touching(links, TOUCH)) for k in (first, second)]
    used = np.array(sorted(set[int]().union(*touched[0], *touched[1])), dtype=int)
    i, j = links[used].touching(links[used], TOUCH)
    beside = _by_row(len(links), used[i], used[j])
    found = scene.where(
        any(beside[link] & others for link in own) for own, others in zip(*touched, strict=True)
    )
    floors = [
        _by_row(len(first), *scene.flats.touching(scene.boxes[k], TOUCH, _LONE))
        for k in (first, second)
    ]
    through = scene.where(bool(own & others) for own, others in zip(*floors, strict=True))
    concrete = scene.where(member.material.fck is not None for member in scene.members)
    both = (scene.steep[first] & scene.steep[second]) | (concrete[first] & concrete[second])
    normal = separation(scene.boxes[first], scene.boxes[second])[1]
    return np.asarray(found | (through & both & ((np.abs(normal[:, 2]) > 0.7) | concrete[first])))


def _fasteners(structure: Structure) -> Boxes:
    table = np.array([(*f.centre, *f.axis, f.length, f.size) for f in structure.fasteners])
    centre, axis, length, size = np.split(table.reshape(-1, 8), [3, 6, 7], axis=1)
    across = np.cross(axis, np.eye(3)[np.abs(axis).argmin(axis=1)])
    across /= np.maximum(np.linalg.norm(across, axis=1, keepdims=True), 1e-9)
    axes = np.stack([axis, across, np.cross(axis, across)], axis=1)
    return Boxes(centre, axes, np.c_[length, size, size] / 2)


def _by_row(count: int, rows: Ints, values: Ints) -> list[set[int]]:
    found: list[set[int]] = [set() for _ in range(count)]
    for row, value in zip(rows.tolist(), values.tolist(), strict=True):
        found[row].add(value)
    return found


def _findings(scene: Scene, member: Ints, a: Ints, b: Ints, linked: Bools) -> Iterator[Finding]:
    """At each joint that falls apart, the nearest two bodies of each two parts.

    Also each brace there, since its long reach would join the parts again once they are parted.
    """
    label = components(len(member), np.c_[a[linked], b[linked]])
    a, b = a[label[a] != label[b]], b[label[a] != label[b]]
    gaps = separation(scene.boxes[member[a]], scene.boxes[member[b]])[0]
    merged: dict[int, int] = {}

    def root(part: int) -> int:
        return root(merged[part]) if part in merged else part

    told, raking = set(), _raking(scene)
    for k in np.argsort(gaps, kind="stable").tolist():
        one, other = root(int(label[a[k]])), root(int(label[b[k]]))
        if nearest := one != other:
            merged[one] = other
        for own, far in ((member[a[k]], member[b[k]]), (member[b[k]], member[a[k]])):
            if own not in told and (nearest or raking[own]):
                told.add(own)
                text = say(
                    "it is taken as joined to {name}, though {gap:.0f} mm lie between them",
                    name=scene.members[far].identity.label,
                    gap=1e3 * float(gaps[k]),
                )
                yield Finding(int(own), questions.untouched_joints().note(text))


def pairs_apart(structure: Structure, step_ids: Collection[int]) -> tuple[tuple[int, int], ...]:
    """Among these members, the step ids of each two that come near and do not touch."""
    members = [m for m in structure.members if m.identity.step_id in step_ids and m.length]
    if not members:
        return ()
    scene = Scene(Structure(tuple(members)), Evidence())
    i, j = scene.boxes.near(scene.boxes, 2 * _GUSSET)
    i, j = i[i < j], j[i < j]
    reach, touch = _set_back(scene), np.zeros(len(i), dtype=bool)
    cleated = scene.has_role(Role.PURLIN)
    for first, second in ((-1, -1), (-1, 1), (1, -1), (1, 1)):
        one, other = (
            scene.boxes[i].lengthened(first * reach[i]),
            scene.boxes[j].lengthened(second * reach[j]),
        )
        touch |= _touch(one, other, cleated[i] | cleated[j])
    ids = np.array([member.identity.step_id for member in members])
    return tuple(zip(ids[i[~touch]].tolist(), ids[j[~touch]].tolist(), strict=True))
