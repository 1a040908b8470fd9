"""Cascades: the member that starts one, and those that fall short because of it."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from calc_core.results import MemberResult, Status


class Cascade(NamedTuple):
    cause: MemberResult  # a brace that fails, or that holds itself but is too soft for the others
    follows: list[MemberResult]  # those that fail first


def cascades(members: Sequence[MemberResult]) -> list[Cascade]:
    """The longest first. A cause that has a cause of its own is listed under that."""
    by_index = {result.index: result for result in members}
    following: defaultdict[int, list[MemberResult]] = defaultdict(list)
    for result in members:
        path = [result.index]
        while (cause := by_index[path[-1]].cause) in by_index and cause not in path:
            path.append(cause)
        root = min(path[path.index(cause) :]) if cause in path else path[-1]
        if root != result.index and result.status is not Status.PASS:
            following[root].append(result)
    found = [
        Cascade(by_index[root], sorted(own, key=lambda result: result.status is not Status.FAIL))
        for root, own in following.items()
    ]
    return sorted(found, key=lambda cascade: -len(cascade.follows))
