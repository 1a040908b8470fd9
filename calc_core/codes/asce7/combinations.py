"""Combinations of loads to ASCE 7-16, for strength design (LRFD) and for serviceability."""

from collections.abc import Iterable, Iterator
from itertools import product

from calc_core.codes.actions import Actions, Factors
from calc_core.model.loads import Action

CLAUSE = "ASCE 7-16 2.3 and CC.2"

FIFTY_YEAR_WIND_GAMMA = 1.6
"""Brings the pressure of a 50-year wind to the strength level, as ASCE 7-05 2.3.2 did."""

_USUAL = {Action.PERMANENT: 1.2, Action.WIND: 1.0, Action.SEISMIC: 1.0, Action.TEMPERATURE: 1.2}


def _times(actions: Actions, factor: float, cases: Iterable[int]) -> Factors:
    """A case with a load factor of its own is scaled by it, against the usual one."""
    usual = {k: _USUAL.get(actions.cases[k].action, 1.6) for k in cases}
    return {k: factor * (actions.cases[k].gamma or gamma) / gamma for k, gamma in usual.items()}


def ultimate(actions: Actions) -> Iterator[Factors]:
    """Combinations 1 to 5 of 2.3.1, self-straining loads by C2.3.4, and earthquakes by 2.3.6."""

    def times(factor: float, cases: Iterable[int]) -> Factors:
        return _times(actions, factor, cases)

    permanent, live = actions.of(Action.PERMANENT), actions.of(Action.LIVE, Action.OTHER)
    dead, light = times(1.2, permanent), dict.fromkeys(permanent, 0.9)
    unknown = times(1.6, actions.of(Action.OTHER))  # it may be permanent
    present = dead | times(1.0, live) | unknown
    roofs = [cases for action in (Action.ROOF, Action.SNOW) if (cases := actions.of(action))]
    winds, other = actions.of(Action.WIND), set(actions.of(Action.OTHER))
    groups = actions.together(Action.LIVE, Action.OTHER)
    yield times(1.4, permanent)
    for pattern, roof in product(actions.patterns(Action.LIVE, Action.OTHER), roofs or [[]]):
        yield dead | times(1.6, pattern) | times(0.5, roof)
    beside = [times(1.0, group) | times(1.6, other.intersection(group)) for group in groups]
    beside += [{}] if actions.uneven or not beside else []  # 2.3.1: some loads may not act
    for roof in roofs:
        yield from (dead | each | times(1.6, roof) for each in beside)
        for wind in winds:
            yield dead | times(1.6, roof) | times(0.5, [wind]) | unknown
    for each, wind, roof in product(beside, winds, roofs or [[]]):
        yield dead | each | times(1.0, [wind]) | times(0.5, roof)
    for lifting in actions.lifting():
        yield light | times(1.0, lifting)
    for case in actions.of(Action.OTHER):
        yield light | times(1.6, [case])
    for heat in actions.of(Action.TEMPERATURE):
        yield dead | times(1.2, [heat]) | times(0.5, live) | unknown
        yield dead | times(1.6, live) | times(1.0, [heat])
    for quake, sense in product(actions.of(Action.SEISMIC), (1, -1)):
        yield present | times(sense, [quake]) | times(0.2, actions.of(Action.SNOW))
        yield light | times(sense, [quake])


def service(actions: Actions) -> Iterator[Factors]:
    """D + L, and D + 0.5 L + Wa with the service wind taken as 0.6 W."""
    dead = dict.fromkeys(actions.of(Action.PERMANENT), 1.0)
    imposed = (Action.LIVE, Action.ROOF, Action.SNOW, Action.OTHER)
    for pattern in actions.patterns(*imposed) or [[]]:
        yield dead | dict.fromkeys(pattern, 1.0)
    lasting = dict.fromkeys(actions.of(Action.LIVE), 0.5)
    lasting |= dict.fromkeys(actions.of(Action.OTHER), 1.0)
    for wind in actions.of(Action.WIND):
        yield dead | _times(actions, 0.6, [wind]) | lasting
