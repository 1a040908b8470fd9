"""Seeded frames that are badly made: stubs, missing members, sliding ends, rods and overloads."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from calc_core.model.loads import LimitState
from calc_core.model.member import PINNED, RIGID
from calc_core.results import Status
from tests.builders.frames import BALL, CONCRETE, INF, STEEL, THIN_ROD, W200, Builder, examine

WALL = replace(W200, name="Wall", area=1.0, i_major=1.0, i_minor=0.01, j=0.03)
RELEASES = (PINNED, PINNED, BALL, (0.0, *PINNED[1:]), (INF, 1e7, 0.0, INF, 1e6, INF))


def odd_frame(seed):
    random, frame = np.random.default_rng(seed), Builder()
    released, missing, load = random.uniform((0, -0.2, 2), (0.6, 0.2, 5.5))
    xs, ys, zs = (np.cumsum([0, *random.choice([0.03, 3, 3, 4, 6], n)]) for n in (2, 1, 2))

    def pick(*choices):
        return choices[random.integers(len(choices))]

    def member(start, end, section=None, **fields):
        if random.random() > missing:
            ends = tuple(pick(*RELEASES) if random.random() < released else RIGID for _ in "ab")
            made_of = section or pick(W200, W200, WALL), pick(STEEL, STEEL, CONCRETE)
            frame.line_load(frame.member(start, end, *made_of, ends=ends, **fields), (0, 0, -500))

    for i, j, k in product(range(3), range(2), (1, 2)):
        head, foot = (xs[i], ys[j], zs[k]), (xs[i], ys[j], zs[k - 1])
        member(foot, head)
        if j:
            member((xs[i], 0, zs[k]), head)
        if i:
            member((xs[i - 1], ys[j], zs[k]), head)
        if i and random.random() < 0.3:
            member((xs[i - 1], *foot[1:]), head, THIN_ROD, tension_only=True)
            member((xs[i - 1], *head[1:]), foot, THIN_ROD, tension_only=True)
    for point in frame.nodes:
        frame.node_load(point, (0, 0, -(10**load))).node_load(
            point, (10**load / 50, 0, 0), case="W"
        )
        if not point[2]:
            frame.support(point, pick(RIGID, RIGID, BALL))
    frame.combination("G", {"D": 1.4}).combination("W", {"D": 1.0, "W": -1.4})
    frame.combination("S", {"D": 1.0, "W": 0.3}, LimitState.SERVICE)
    return frame.build(floors=zs.tolist(), rigid_floors=random.random() < 0.3)


@pytest.mark.parametrize("seed", range(16))
def test_an_answer_is_in_balance_and_a_pass_means_that_it_stands(seed):
    analyses, findings = examine(odd_frame(seed))
    for solution in (analyses.cases, analyses.ultimate, analyses.service):
        assert np.isfinite(solution.diagrams.forces).all()
        total = solution.applied.sum(axis=1) + solution.reactions[..., :3].sum(axis=1)
        left = np.linalg.norm(total + solution.unheld, axis=1) * solution.stable
        assert (left <= 1e-4 * np.abs(solution.applied).sum(axis=(1, 2))).all()
    if findings.checks[0].status is Status.PASS:
        assert analyses.buckling_factor > 1 and all(each.loose for each in analyses.mechanisms)
        loose = [member for mechanism in analyses.mechanisms for member in mechanism.members]
        assert all(findings.members[member].unchecked for member in loose)
        assert np.delete(analyses.ultimate.diagrams.known, loose, axis=1).all()
