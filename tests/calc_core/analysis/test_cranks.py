"""A post that rises 3 m and then leans 30° for 1.2 m, with a load on its free tip."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from calc_core.analysis.cranks import find_cranks
from calc_core.analysis.mesh import build_mesh
from calc_core.model.member import Role
from calc_core.results import Status
from calc_core.sections import shapes
from tests.builders.braced_frames import in_memory, member
from tests.builders.frames import FIXED, PINS, STEEL, Builder, examine
from tests.builders.outcomes import checks

SECTION = shapes.i_section(depth=0.3, width=0.3, web=0.01, flange=0.015)
HEIGHT, LEG, LEAN = 3.0, 1.2, math.radians(30)


def cranked(load, push=0.0, *, turn=0.0, downwards=False):
    way = (math.cos(turn), math.sin(turn), 0.0)
    reach, rise = LEG * math.sin(LEAN), LEG * math.cos(LEAN)
    foot, knee, tip = (0, 0, 0), (0, 0, HEIGHT), (reach * way[0], reach * way[1], HEIGHT + rise)
    frame, sense = Builder(), -1 if downwards else 1
    frame.member(*(foot, knee)[::sense], SECTION, up=way, name="Post")
    up = (*(math.cos(LEAN) * part for part in way[:2]), -math.sin(LEAN))
    frame.member(*(knee, tip)[::sense], SECTION, up=up, name="Leg")
    force = (-push * way[0], -push * way[1], -load)
    return in_memory(frame.support(foot, FIXED).node_load(tip, force), options={"plane": False})


@pytest.mark.parametrize(("turn", "downwards"), [(0.0, False), (0.7, True)])
def test_it_buckles_as_a_cantilever_and_not_by_twisting(turn, downwards):
    """Timoshenko's stepped cantilever: tan(k₁ l₁) tan(k₂ l₂) = k₁ / k₂, about the minor axis.

    The leg carries P cos α, and turns by cos α of the post's slope.
    """
    ei, cos = 200e9 * SECTION.i_minor, math.cos(LEAN)

    def balance(load):
        post, leg = math.sqrt(load / ei), math.sqrt(load * cos / ei)
        return math.tan(post * HEIGHT) * math.tan(leg * LEG) * leg * cos**2 - post

    exact = brentq(balance, 1e3, 0.999 * ei * (math.pi / 2 / HEIGHT) ** 2)
    found = cranked(200e3, turn=turn, downwards=downwards)
    assert 200e3 * found.analyses.buckling_factor == approx(exact, rel=0.005)
    assert found.summary["fail"] == 0


def test_its_moment_is_that_of_the_secant_formula_and_fails_it():
    post = checks(member(cranked(900e3), "Post"))
    ei, cos = 200e9 * SECTION.i_major, math.cos(LEAN)
    k, leg = math.sqrt(900e3 / ei), math.sqrt(900e3 * cos / ei)
    lever = math.tan(leg * LEG) / leg
    sway = math.cos(k * HEIGHT) - k * lever * cos * math.sin(k * HEIGHT)
    assert post["bending_major"].demand == approx(900e3 * lever * math.sin(LEAN) / sway, rel=0.005)
    assert post["bending_major"].status is Status.FAIL and "stability" not in post


def test_a_push_towards_the_post_is_not_passed_over():
    assert "twist" in member(cranked(100e3, 10e3), "Post").reason
    assert member(cranked(100e3, -10e3), "Post").status is Status.PASS


@pytest.mark.parametrize("rake", [4.0, 12.0])
def test_a_raked_post_twists_off_only_by_the_weight_that_it_lowers(rake):
    """It is stiff in bending. The tip circles the post at a radius r, so P r_z = GJ / L."""
    tilt, stiff = math.radians(rake), replace(SECTION, i_major=1.0, i_minor=1.0)
    knee = HEIGHT * np.array([-math.sin(tilt), 0, math.cos(tilt)])
    tip = knee + LEG * np.array([math.sin(LEAN), 0, math.cos(LEAN)])
    frame = Builder().support((0, 0, 0), FIXED).node_load(tip, (0, 0, -1e3))
    frame.member((0, 0, 0), knee, stiff)
    frame.member(tip, knee, stiff)
    lowered = LEG * math.sin(LEAN + tilt) * math.sin(tilt)
    analyses = examine(frame.build(), plane=False, imperfections=False, shear_deformation=False)[0]
    assert 1e3 * analyses.buckling_factor == approx(STEEL.g * stiff.j / HEIGHT / lowered, rel=0.01)


def carport(purlins):
    """Three posts in a row, each with a sloping cantilever."""
    frame = Builder()

    def on_rafter(reach, y):
        return (reach * math.cos(0.26), y, HEIGHT + reach * math.sin(0.26))

    for y in (0, 5, 10):
        frame.support((0, y, 0), FIXED).member((0, y, 0), (0, y, HEIGHT), SECTION)
        rafter = frame.member(on_rafter(0, y), on_rafter(4, y), SECTION, via=[on_rafter(2, y)])
        frame.line_load(rafter, (0, 0, -8e3))
        for reach in (0, 2, 4) if y and purlins else ():
            frame.member(on_rafter(reach, y - 5), on_rafter(reach, y), ends=PINS, role=Role.PURLIN)
    return frame, on_rafter(4, 0)


def test_purlins_do_not_make_a_row_of_cranked_posts_buckle():
    """The three swing together, as each does alone."""
    alone, linked = (examine(carport(p)[0].build(), plane=False)[0] for p in (False, True))
    assert linked.buckling_factor == approx(alone.buckling_factor, rel=0.05)


def test_a_leg_that_is_propped_or_anchored_is_no_crank():
    def cranks(frame):
        structure = frame.build()
        return len(list(find_cranks(structure, build_mesh(structure, shear_deformation=True))))

    (free, tip), (anchored, _), (propped, _) = (carport(True) for _ in range(3))
    for frame, far in ((anchored, (tip[0], -5, tip[2])), (propped, (9, 0, tip[2]))):
        frame.support(far, FIXED).member(tip, far, ends=PINS)
    assert [cranks(frame) for frame in (free, anchored, propped)] == [6, 0, 0]
