"""Cascades: the member that starts one, and those that fall short because of it."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from calc_core.results import OF_ITS_BRACES, MemberResult, Status, Verification

_LEADING = 3


class Cascade(NamedTuple):
    cause: MemberResult  # a brace that fails or is too soft, or one that buckles or moves freely
    follows: list[MemberResult]  # those that fail first


def _cause(result: MemberResult) -> int | None:
    """A member that fails for reasons all its own follows from nothing."""
    failed = {check.id for check in result.checks if check.status is Status.FAIL}
    return None if failed and failed.isdisjoint(("stability", *OF_ITS_BRACES)) else result.cause


def leading_cascades(verification: Verification) -> list[Cascade]:
    """The longest few that start or end in a failure, be it that of a mechanism."""
    mechanisms = verification.analyses.mechanisms if verification.analyses else ()
    falls = any(c.id == "stability" and c.status is Status.FAIL for c in verification.checks)
    moving = {index for each in mechanisms if falls and not each.loose for index in each.members}
    return [
        Cascade(cause, follows)
        for cause, follows in cascades(verification.members)
        if Status.FAIL in (cause.status, follows[0].status) or cause.index in moving
    ][:_LEADING]


def cascades(members: Sequence[MemberResult]) -> list[Cascade]:
    """The longest first. A cause that has a cause of its own is listed under that."""
    by_index = {result.index: result for result in members}
    following: defaultdict[int, list[MemberResult]] = defaultdict(list)
    for result in (each for each in members if each.cause is not None):
        path = [result.index]
        while (cause := _cause(by_index[path[-1]])) in by_index and cause not in path:
            path.append(cause)
        root = min(path[path.index(cause) :]) if cause in path else path[-1]
        if root != result.index and result.status is not Status.PASS:
            following[root].append(result)
    found = [
        Cascade(by_index[root], sorted(own, key=lambda result: result.status is not Status.FAIL))
        for root, own in following.items()
    ]
    return sorted(found, key=lambda cascade: -len(cascade.follows))
