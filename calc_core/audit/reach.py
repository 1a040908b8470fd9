"""The members whose forces a doubt about some others can change."""

from collections import defaultdict
from collections.abc import Collection
from functools import cached_property

from calc_core.model.member import Member, Role
from calc_core.model.structure import Structure


class Reach:
    """A change passes through every joint, but not up into a beam that only rests on others."""

    def __init__(self, structure: Structure) -> None:
        self._structure = structure

    def of(self, seeds: Collection[int]) -> set[int]:
        """Indices of members, ``seeds`` among them."""
        members, reached = self._structure.members, set(seeds)
        waiting = list(reached)
        while waiting:
            for joint in members[waiting.pop()].joints:
                fresh = [i for i in self._taking_load[joint.node] if i not in reached]
                reached.update(fresh)
                waiting += fresh
        return reached

    @cached_property
    def _taking_load(self) -> defaultdict[int, list[int]]:
        """By node, the members that a load on it goes into."""
        taking = defaultdict(list)
        for index, member in enumerate(self._structure.members):
            if member.excluded is None:
                for joint in member.joints[1:-1] if _simply_supported(member) else member.joints:
                    taking[joint.node].append(index)
        return taking


def _simply_supported(member: Member) -> bool:
    pinned = all(end[4] == 0 for end in member.ends)
    return pinned and member.role in (Role.BEAM, Role.PURLIN)
