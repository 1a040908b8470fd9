"""The members whose forces a doubt about some others can change."""

from collections import defaultdict
from collections.abc import Collection
from functools import cached_property

from calc_core.geometry.joints import is_simply_supported
from calc_core.model.member import Role
from calc_core.model.structure import Structure

_LYING = (Role.BEAM, Role.PURLIN)
_HELD_NEARBY = 1.0  # m along a column within which a rigid floor holds it


class Reach:
    """A change passes through every joint and every rigid floor, and stops at the supports.

    It does not pass up into a beam that only rests on others, unless that beam is also a strut:
    it meets a brace, or a column that no rigid floor holds there.
    """

    def __init__(self, structure: Structure) -> None:
        self._structure = structure

    def of(self, seeds: Collection[int]) -> set[int]:
        """Indices of members, ``seeds`` among them."""
        members, reached = self._structure.members, set(seeds)
        waiting, swayed = list(reached), set[int]()
        while waiting:
            member = members[waiting.pop()]
            for node in {joint.node for joint in member.joints} - self._fixed:
                fresh = self._taking_load[node] - reached
                floor = self._floor_of.get(node) if member.role not in _LYING else None
                if floor is not None and id(floor) not in swayed:
                    swayed.add(id(floor))
                    fresh |= floor - reached
                reached |= fresh
                waiting += fresh
        return reached

    @cached_property
    def _fixed(self) -> set[int]:
        """The nodes that can neither move nor turn, and so pass nothing on."""
        held = self._structure.supports
        return {each.node for each in held if min(each.stiffness) == float("inf")}

    @cached_property
    def _at_node(self) -> defaultdict[int, list[int]]:
        found = defaultdict(list)
        for index, member in enumerate(self._structure.members):
            for joint in member.joints if member.excluded is None else ():
                found[joint.node].append(index)
        return found

    @cached_property
    def _floor_of(self) -> dict[int, set[int]]:
        """By node, the columns, walls and braces that share its rigid floor."""
        members, found = self._structure.members, dict[int, set[int]]()
        for floor in self._structure.diaphragms:
            there = {k for node in floor for k in self._at_node[node]}
            standing = {k for k in there if members[k].role not in _LYING}
            found.update((node, standing) for node in floor)
        return found

    @cached_property
    def _taking_load(self) -> defaultdict[int, set[int]]:
        """By node, the members that a load on it goes into."""
        taking, pushed = defaultdict(set), self._pushed()
        for index, member in enumerate(self._structure.members):
            if member.excluded is None:
                for joint in member.joints:
                    at_end = joint in (member.joints[0], member.joints[-1])
                    if not (at_end and is_simply_supported(member)) or joint.node in pushed:
                        taking[joint.node].add(index)
        return taking

    def _pushed(self) -> set[int]:
        """The nodes at which a column or a brace can push a beam along its length."""
        found, floors = set(), self._floor_of
        for member in self._structure.members:
            if member.excluded is None and member.role in (Role.COLUMN, Role.BRACE):
                held = [joint.at for joint in member.joints if joint.node in floors]
                near = _HELD_NEARBY if member.role is Role.COLUMN else 1e-9
                found |= {
                    j.node for j in member.joints if all(abs(j.at - at) > near for at in held)
                }
        return found
