"""Over generated towers, trusses, arches, racks and sheds, near the load at which each fails."""

from functools import cache

import pytest
from pytest import approx

from calc_core.model.options import Code, Options
from calc_core.results import Status
from calc_core.verify import Brief, verify
from tests.builders.collapse import collapse_factor
from tests.builders.generated import CHANGES, KINDS, generated, softened

QUICK, ALL = 1, 2 * len(KINDS)
seeds = pytest.mark.parametrize(
    "seed", [pytest.param(seed, marks=[pytest.mark.slow] * (seed != QUICK)) for seed in range(ALL)]
)


def ultimate_checks(sketch, factor):
    """The worst of each kind, by member name. KL/r is only advice in this edition."""
    found = verify(sketch.build(factor), Brief(Options(code=Code.NBR8800_2024)))
    named = [(r.member.identity.name, check) for r in found.members for check in r.checks]
    named += [("structure", check) for check in found.checks]
    named.sort(key=lambda pair: pair[1].utilisation or 0.0)
    return {(name, c.id): c for name, c in named if c.id not in ("deflection", "drift")}


def failing(checks):
    return {name for (name, _), check in checks.items() if check.status is Status.FAIL}


@cache
def limit(seed):
    """A factor on the loads that passes, within 10% of one that fails."""
    low, high = 0.5, 32.0
    while high > 1.1 * low:
        middle = (low * high) ** 0.5
        fails = failing(ultimate_checks(generated(seed), middle))
        low, high = (low, middle) if fails else (middle, high)
    return low


@seeds
@pytest.mark.slow
def test_how_a_structure_is_drawn_and_what_stands_far_away_change_nothing(seed):
    assert_no_change_matters(generated(seed), 1.25 * limit(seed))


@pytest.mark.slow
@pytest.mark.xfail(
    strict=False,
    reason="Seed 1: splitting takes two chords from 0.9997 to 1.003. That decides whether the "
    "bracing that they are part of counts, and the chords that it holds step from 0.55 to 0.22",
)
def test_nor_where_a_brace_has_nothing_to_spare():
    assert_no_change_matters(generated(1), 1.15 * limit(1))


def assert_no_change_matters(sketch, factor):
    plain = ultimate_checks(sketch, factor)
    for change in CHANGES:
        other = ultimate_checks(change(sketch), factor)
        assert failing(other) == failing(plain), change.__name__
        for key, check in plain.items():
            used = other[key].utilisation if key in other else 0.0
            expected = approx(check.utilisation or 0.0, rel=0.02, abs=0.01)
            assert (used or 0.0) == expected, (change.__name__, key)


@seeds
def test_more_load_or_softer_bracing_turns_no_failure_into_a_pass(seed):
    sketch, factor = generated(seed), limit(seed)
    failed = failing(ultimate_checks(sketch, 1.1 * factor))
    assert failed and not failing(ultimate_checks(sketch, 0.4 * factor))
    for worse in (
        ultimate_checks(sketch, 1.3 * factor),
        ultimate_checks(softened(sketch, 0.8), 1.1 * factor),
    ):
        assert failing(worse)


@pytest.mark.system
@pytest.mark.slow
@pytest.mark.parametrize("seed", range(ALL))
def test_the_limit_lies_between_the_collapse_load_and_half_of_it(seed):
    collapse = collapse_factor(generated(seed), 1.5 * limit(seed))
    assert 0.5 * collapse < limit(seed) < collapse / 1.1
