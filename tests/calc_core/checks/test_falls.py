"""A part that does not stand loses its own forces, and holds back only what it can affect."""

import math
from functools import cache

import numpy as np
import pytest
from pytest import approx

from calc_core.analysis.frame import Frame
from calc_core.analysis.solution import AXIAL
from calc_core.analysis.standing import first_order_forces
from calc_core.model.member import Role
from calc_core.model.options import Code, Options
from calc_core.results import Status
from calc_core.sections import shapes
from calc_core.verify import Brief, verify
from tests.builders.braced_frames import member
from tests.builders.frames import (
    BALL,
    FIXED,
    FOOT,
    FORK,
    HEAD,
    INF,
    PINS,
    STEEL,
    THIN_ROD,
    W200,
    Builder,
    examine,
)
from tests.builders.generated import KINDS, generated
from tests.builders.outcomes import check_of, checks

BRIEF = Brief(Options(code=Code.NBR8800_2024, plane=False), suggestions=False)
EULER = math.pi**2 * STEEL.e * W200.i_minor / 4**2
TUBE = shapes.round_tube(diameter=0.1, thickness=0.005)


def swaying_pole(frame, x, times):
    frame.member((x, 0, 0), (x, 0, 4), name="Faulty")
    frame.support((x, 0, 0)).node_load((x, 0, 4), (0, 0, -times * EULER / 4))


def buckling_strut(frame, x, times):
    frame.member((x, 0, 0), (x, 0, 4), name="Faulty")
    frame.support((x, 0, 0), FOOT).support((x, 0, 4), HEAD)
    frame.node_load((x, 0, 4), (0, 0, -times * EULER))


def pushed_rod(frame, x, times):
    frame.member((x, 0, 0), (x, 0, 4), name="Faulty", ends=PINS)
    for foot in ((x + 3, 0, 0), (x, 3, 0)):
        frame.member(foot, (x, 0, 4), THIN_ROD, ends=PINS, tension_only=True, name="Faulty")
        frame.support(foot, BALL)
    frame.support((x, 0, 0), FOOT).node_load((x, 0, 4), (times * 1e3, 0, 0))


def hinged_portal(frame, x, times):
    for y in (0, 3):
        frame.member((x, y, 0), (x, y, 4), name="Faulty")
        frame.support((x, y, 0), FOOT).node_load((x, y, 4), (1e3, 0, -times * 1e3))
    frame.member((x, 0, 4), (x, 3, 4), name="Faulty", ends=PINS)


def snapping_tripod(frame, x, times, name="Faulty"):
    for k in range(3):
        foot = (x + 3 * math.cos(k * math.tau / 3), 3 * math.sin(k * math.tau / 3), 0)
        frame.member(foot, (x, 0, 0.15), TUBE, ends=PINS, name=name)
        frame.support(foot, BALL)
    limit = STEEL.e * TUBE.area * 0.05**3 / math.sqrt(3)
    frame.node_load((x, 0, 0.15), (0, 0, -times * limit))


FAULTS = (swaying_pole, buckling_strut, pushed_rod, hinged_portal, snapping_tripod)


def drawn(structure):
    """A builder that goes on from a structure with one load case."""
    frame = Builder()
    for point in structure.nodes:
        frame.node(point)
    frame.members, frame.supports = list(structure.members), list(structure.supports)
    frame.cases = {case.name: case for case in structure.cases}
    return frame


@cache
def sound(seed):
    structure = generated(seed).build(np.random.default_rng(seed).uniform(0.5, 2.0))
    return structure, verify(structure, BRIEF)


@pytest.mark.parametrize(
    "seed",
    [3, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(5, 5 + 3 * len(KINDS)))],
)
def test_distant_unstable_frames_change_no_verdict(seed):
    random, (structure, alone) = np.random.default_rng(seed), sound(seed)
    frame = drawn(structure)
    faults = [FAULTS[seed // 3 % len(FAULTS)], *random.choice(FAULTS, random.integers(3))]
    for number, fault in enumerate(faults):
        fault(frame, 100.0 + 20 * number, 1.1 * 20 ** random.random())
    found = verify(frame.build(), BRIEF)
    assert check_of(found, "stability").status is Status.FAIL
    assert alone.summary["pass"]
    for before, after in zip(alone.members, found.members, strict=False):
        assert (after.status, after.reason) == (before.status, before.reason)
        assert after.utilisation == approx(before.utilisation, rel=0.02, abs=0.005)
    assert Status.PASS not in {result.status for result in found.members[len(alone.members) :]}


@pytest.mark.parametrize("fault", [swaying_pole, buckling_strut, pushed_rod])
def test_a_dome_that_snaps_is_not_hidden_by_what_falls_beside_it(fault):
    frame = Builder()
    snapping_tripod(frame, 0.0, 0.9, "Dome")
    fault(frame, 50.0, 2.0)
    found = verify(frame.build(), BRIEF)
    assert [checks(r)["stability"].status for r in found.members[:3]] == [Status.FAIL] * 3


def test_each_frame_that_buckles_fails_at_its_own_load():
    frame = Builder()
    swaying_pole(frame, 0.0, 2.0)
    swaying_pole(frame, 9.0, 5.0)
    buckling_strut(frame, 20.0, 3.0)
    options = Options(shear_deformation=False, imperfections=False, plane=False)
    found = verify(frame.build(), Brief(options))
    used = [checks(result)["stability"].utilisation for result in found.members]
    assert used == approx([2.0, 5.0, 3.0], rel=0.005)


def test_each_region_has_its_own_buckling_factor():
    frame = Builder()
    for x, times in ((0.0, 0.5), (9.0, 0.3), (20.0, 0.01)):
        swaying_pole(frame, x, times)
    analyses = examine(frame.build(), shear_deformation=False, imperfections=False, plane=False)[0]
    assert analyses.buckling_factors[:2] == approx([2.0, 1 / 0.3], rel=0.005)
    assert 4.0 <= analyses.buckling_factors[2] <= 100.0


def test_a_part_keeps_the_forces_of_the_combinations_that_it_carries():
    frame = Builder()
    swaying_pole(frame, 0.0, 1.0)
    swaying_pole(frame, 9.0, 0.1)
    frame.combination("Light", {"D": 0.3}).combination("Heavy", {"D": 1.5})
    ultimate = verify(
        frame.build(), Brief(Options(imperfections=False, plane=False))
    ).analyses.ultimate
    assert ultimate.stable.tolist() == [True, False]
    assert ultimate.diagrams.known.tolist() == [[True, True], [False, True]]


def test_a_rod_that_is_pushed_takes_no_first_order_forces_from_its_neighbour():
    """The loads on corbels and on the faces of columns are found from these."""
    frame = Builder()
    swaying_pole(frame, 0.0, 0.1)
    pushed_rod(frame, 9.0, 1.0)
    structure = frame.build()
    forces = first_order_forces(Frame(structure), structure.combinations[:1])
    assert forces.known.tolist() == [[True, False, False, False]]
    assert forces.forces[0, 0, AXIAL] == approx(-0.1 * EULER / 4)


def test_a_ground_beam_between_fixed_feet_joins_no_frames():
    frame = Builder()
    swaying_pole(frame, 0.0, 2.0)
    swaying_pole(frame, 5.0, 0.1)
    frame.member((0, 0, 0), (5, 0, 0))
    statuses = [result.status for result in verify(frame.build(), BRIEF).members]
    assert statuses == [Status.FAIL, Status.PASS, Status.PASS]


def table(frame, z, top, section, load, **ends):
    """Four legs at the corners of a 4 m square, and the beams round their heads."""
    corners = [(0, 0), (4, 0), (4, 4), (0, 4)]
    for a, b in zip(corners, [*corners[1:], corners[0]], strict=True):
        frame.member((*a, z), (*a, top), section, name=f"Leg {top:g}")
        via = [(2, a[1], top)] if a[1] == b[1] else []
        frame.member((*a, top), (*b, top), via=via, name=f"Beam {top:g}", **ends)
        frame.node_load((*a, top), (0, 0, -load))
        if not z:
            frame.support((*a, z), FIXED)
    return frame


def test_what_carries_a_frame_that_sways_takes_its_weight_and_cannot_pass():
    critical = math.pi**2 * STEEL.e * TUBE.i_minor / 6**2
    frame = table(table(Builder(), 0, 3, W200, 1e3), 3, 6, TUBE, 2 * critical, ends=PINS)
    found = verify(frame.build(), BRIEF)
    by_name = {
        name: [r for r in found.members if r.member.identity.name == name]
        for name in ("Leg 3", "Beam 3", "Leg 6")
    }
    assert Status.FAIL in {result.status for result in by_name["Leg 6"]}
    for result in (*by_name["Leg 3"], *by_name["Beam 3"]):
        assert result.status is Status.PARTIAL and "unstable" in result.reason
        assert found.members[result.cause] in by_name["Leg 6"]
    forces = found.design_forces
    foot = forces.forces[0, forces.first[by_name["Leg 3"][0].index], AXIAL]
    assert foot == approx(-2 * critical - 1e3, rel=0.01)


@pytest.mark.parametrize(("rigid", "load"), [(True, 2e3), (True, 200e3), (False, 2e3)])
def test_a_joist_under_a_rigid_floor_is_judged_though_the_frame_sways(rigid, load):
    frame = table(Builder(), 0, 3, TUBE, 300e3, ends=PINS)
    joist = frame.member((2, 0, 3), (2, 4, 3), ends=PINS, name="Joist")
    frame.line_load(joist, (0, 0, -load))
    found = verify(frame.build(floors=(0, 3), rigid_floors=rigid), BRIEF)
    result = member(found, "Joist")
    others = {each.status for each in found.members if each is not result}
    assert found.status is Status.FAIL and Status.PASS not in others
    if rigid:
        assert checks(result)["bending_major"].demand == approx(load * 4**2 / 8, rel=1e-3)
        assert result.status is (Status.PASS if load < 1e4 else Status.FAIL)
    else:
        assert result.status is not Status.PASS


def test_it_is_the_chord_that_fails_when_posts_push_it_aside():
    """The post's head is held, and its foot has only the thin chord to hold it sideways."""
    frame, tie = Builder(), shapes.round_tube(diameter=0.04, thickness=0.004)
    frame.member((0, 0, 2), (8, 0, 2), via=[(4, 0, 2)], role=Role.CHORD, name="Top")
    frame.member((0, 0, 0), (8, 0, 0), tie, via=[(4, 0, 0)], role=Role.CHORD, name="Bottom")
    frame.member((4, 0, 0), (4, 0, 2), role=Role.WEB, ends=PINS, name="Post")
    for x in (0, 8):
        frame.support((x, 0, 0), FORK).support((x, 0, 2), FORK)
    frame.support((4, 0, 0), (0, 0, INF, 0, 0, 0)).support((4, 0, 2), (0, INF, 0, 0, 0, 0))
    found = verify(frame.node_load((4, 0, 2), (0, 0, -50e3)).build(), BRIEF)
    assert [r.member.identity.name for r in found.members if r.status is Status.FAIL] == ["Bottom"]
