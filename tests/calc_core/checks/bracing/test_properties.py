"""Over generated towers, trusses, arches, racks and sheds, near the load at which each fails."""

from functools import cache

import pytest
from pytest import approx
from scipy.optimize import brentq

from calc_core.model.options import Code, Options
from calc_core.results import Status
from calc_core.verify import Brief, verify
from tests.builders.collapse import collapse_factor
from tests.builders.generated import CHANGES, KINDS, generated, softened

QUICK, ALL = 1, 2 * len(KINDS)


def slow(*seeds):
    return [pytest.param(seed, marks=pytest.mark.slow) for seed in seeds]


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


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(ALL))
def test_how_a_structure_is_drawn_and_what_stands_far_away_change_nothing(seed):
    assert_no_change_matters(generated(seed), 1.25 * limit(seed))


@pytest.mark.slow
def test_nor_where_a_brace_has_nothing_to_spare():
    """The chords that hold others are within a hair of their resistance, on either side of it."""
    sketch, factor = generated(1), 1.15 * limit(1)
    assert_no_change_matters(sketch, factor)
    used = ultimate_checks(sketch, factor)
    last = min(
        (key for key in used if key[1] == "interaction"), key=lambda k: abs(used[k].utilisation - 1)
    )

    def over(factor):
        return ultimate_checks(sketch, factor)[last].utilisation - 1

    edge = brentq(over, 0.9 * factor, 1.1 * factor, rtol=1e-3)
    below, above = (ultimate_checks(sketch, share * edge) for share in (0.997, 1.003))
    assert below[last].status is not above[last].status
    for key in (key for key in below if key[1] == "interaction"):
        assert above[key].utilisation == approx(below[key].utilisation, rel=0.02, abs=0.01), key


def assert_no_change_matters(sketch, factor):
    plain = ultimate_checks(sketch, factor)
    for change in CHANGES:
        other = ultimate_checks(change(sketch), factor)
        assert failing(other) == failing(plain), change.__name__
        for key, check in plain.items():
            used = other[key].utilisation if key in other else 0.0
            expected = approx(check.utilisation or 0.0, rel=0.02, abs=0.01)
            assert (used or 0.0) == expected, (change.__name__, key)


@pytest.mark.parametrize("seed", [QUICK, *slow(0, *range(2, 2 * ALL))])
def test_more_load_or_softer_bracing_turns_no_member_s_failure_into_a_pass(seed):
    """Under NBR 8800:2008, where KL/r fails a strut. In seeds 5, 9 and 10 a bar's force turns."""

    def verdicts(sketch, share):
        found = verify(sketch.build(share * limit(seed)), Brief(Options(code=Code.NBR8800_2008)))
        failed = {r.index for r in found.members if any(map(fails_for_strength, r.checks))}
        return failed, {r.index for r in found.members if known_to_hold(r, found)}

    sketch = generated(seed)
    light, near, heavy = (verdicts(sketch, share) for share in (0.5, 1.1, 1.4))
    for (failed, _), (_, holding) in (
        (light, near),
        (near, heavy),
        (near, verdicts(softened(sketch, 0.8), 1.1)),
    ):
        assert not failed & holding
    assert heavy[0] or not heavy[1]


def fails_for_strength(check):
    return check.status is Status.FAIL and check.id != "deflection"


def known_to_hold(result, verification):
    """Even beside a member that has buckled. One whose forces are lost is not known to."""
    known = verification.design_forces.known[:, result.index].all()
    return known and not any(map(fails_for_strength, result.checks))


@pytest.mark.system
@pytest.mark.slow
@pytest.mark.parametrize("seed", [*range(ALL), 29])
def test_the_limit_lies_between_the_collapse_load_and_half_of_it(seed):
    collapse = collapse_factor(generated(seed), 1.5 * limit(seed))
    assert 0.5 * collapse < limit(seed) < collapse / 1.1
