"""Companions: load cases that never act alone, but join the combinations of another case.

The pressure inside a building and the eccentricity of its drag go with a wind in this way, so a
combination that names only the wind, be it the code's, the model's or the user's, gets them too.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from calc_core.codes.actions import Factors
from calc_core.model.loads import Combination


class Companion(NamedTuple):
    label: str
    factors: Factors  # on load cases, for each unit of the case that it joins


Companions = Mapping[int, Sequence[Sequence[Companion]]]
"""For each load case, some choices. One companion of each choice acts with it."""


def accompanied(
    combination: Combination, companions: Companions, *, keep_name: bool
) -> list[Combination]:
    """A combination for each way of choosing. With ``keep_name``, the first has no label."""
    found: list[tuple[Factors, tuple[str, ...]]] = [(dict(combination.factors), ())]
    for case, choices in companions.items():
        for choice in choices:
            found = [each for variant in found for each in _with_one_of(choice, case, *variant)]
    told = (", ".join(filter(None, labels)) for _, labels in found)
    names = [f"{combination.name} ({text})" if text else combination.name for text in told]
    names[0] = combination.name if keep_name else names[0]
    return [
        replace(combination, name=name, factors=tuple(factors.items()))
        for name, (factors, _) in zip(names, found, strict=True)
    ]


def _with_one_of(
    choice: Sequence[Companion], case: int, factors: Factors, labels: tuple[str, ...]
) -> Iterator[tuple[Factors, tuple[str, ...]]]:
    """A combination that has made the choice itself is left as it is."""
    if not factors.get(case) or any(factors.keys() & each.factors.keys() for each in choice):
        yield factors, labels
        return
    for each in choice:
        added = {other: factors[case] * share for other, share in each.factors.items()}
        yield factors | added, (*labels, each.label)
