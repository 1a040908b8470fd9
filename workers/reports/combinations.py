"""Short ids for combinations, whose names spell out all their terms."""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import count

from calc_core.messages import say
from calc_core.model.loads import Combination, LimitState, LoadCase
from calc_core.results import Verification

_IN_SERVICE = ("deflection", "crack_width")
_SHORT = 12  # a name no longer than this is its own id


def combinations_of(verification: Verification) -> list[Combination]:
    """Those analysed. Then, by name alone, the imported ones and those of concrete in service."""
    analyses, forces = verification.analyses, verification.design_forces
    own = list(verification.structure.combinations)
    if analyses:
        own = [*analyses.ultimate.combinations, *analyses.service.combinations]
    known = {combination.name for combination in own}
    others = dict.fromkeys(forces.names if forces else (), LimitState.ULTIMATE)
    for result in verification.members:
        for check in result.checks:
            if check.id in _IN_SERVICE and check.combination:
                others.setdefault(check.combination, LimitState.SERVICE)
    return own + [
        Combination(name, state, ()) for name, state in others.items() if name not in known
    ]


def combination_ids(verification: Verification) -> dict[str, str]:
    """From each name to its id: ULS1, ULS2 and SLS1. No id is another combination's name."""
    combinations = combinations_of(verification)
    ids = {each.name: each.name for each in combinations if len(each.name) <= _SHORT}
    taken = set(ids)
    numbered = {
        LimitState.ULTIMATE: (say("ULS{number}", number=number) for number in count(1)),
        LimitState.SERVICE: (say("SLS{number}", number=number) for number in count(1)),
    }
    for each in combinations:
        if each.name not in ids:
            ids[each.name] = next(new for new in numbered[each.limit_state] if new not in taken)
    return ids


def shortener(ids: Mapping[str, str]) -> Callable[[str], str]:
    """The function that puts ids in place of the names in a sentence."""
    names = sorted((name for name, own in ids.items() if name != own), key=len, reverse=True)

    def shortened(text: str) -> str:
        named = "|".join(re.escape(name) for name in names if name in text)
        return re.sub(rf"(?<!\w)(?:{named})(?!\w)", lambda m: ids[m[0]], text) if named else text

    return shortened


def terms_of(
    cases: Sequence[LoadCase], mark: str, combination: Combination, *, derived: bool = True
) -> str:
    """Its factors and cases as a sum, with this decimal mark."""
    return " + ".join(
        (f"{factor:.4g} ".replace(".", mark) if factor != 1 else "") + cases[case].name
        for case, factor in combination.factors
        if derived or not cases[case].derived
    )


def unprefixed(name: str, short_id: str) -> str:
    """A name such as "ULS 1.4 D" needs no "ULS" after its id."""
    return name.removeprefix(f"{short_id.rstrip('0123456789')} ")
