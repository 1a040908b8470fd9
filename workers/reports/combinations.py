"""Short ids for combinations, whose names spell out all their terms."""

import re
from collections.abc import Callable, Mapping
from itertools import count

from calc_core.messages import say
from calc_core.model.loads import Combination, LimitState
from calc_core.results import Verification

_SHORT = 12  # a name no longer than this is its own id


def combinations_of(verification: Verification) -> list[Combination]:
    """Those that were analysed, and then those of imported forces, which have no factors."""
    analyses, forces = verification.analyses, verification.design_forces
    own = list(verification.structure.combinations)
    if analyses:
        own = [*analyses.ultimate.combinations, *analyses.service.combinations]
    known = {combination.name for combination in own}
    imported = (name for name in (forces.names if forces else ()) if name not in known)
    return [*own, *(Combination(name, LimitState.ULTIMATE, ()) for name in imported)]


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
    if not names:
        return str
    pattern = re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, names))})(?!\w)")
    return lambda text: pattern.sub(lambda found: ids[found[0]], text)
