"""Clauses that this edition keeps from 2008, cited by their new numbers."""

from collections.abc import Callable
from dataclasses import replace
from typing import ParamSpec

from calc_core.codes.nbr8800_2008.constants import NAME as EARLIER
from calc_core.codes.nbr8800_2024.constants import NAME
from calc_core.codes.steel.standard import Resistance
from calc_core.messages import OutOfRangeError

Arguments = ParamSpec("Arguments")
_RENUMBERED = {EARLIER: NAME, "Annex G": "Annex D", "Annex H": "Annex E"}


def _cited(text: str) -> str:
    for before, now in _RENUMBERED.items():
        text = text.replace(before, now)
    return text


def kept(clause: Callable[Arguments, Resistance]) -> Callable[Arguments, Resistance]:
    def renumbered(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Resistance:
        try:
            resistance = clause(*args, **kwargs)
        except OutOfRangeError as error:
            raise OutOfRangeError(_cited(str(error))) from None
        return replace(resistance, clause=_cited(resistance.clause))

    return renumbered
